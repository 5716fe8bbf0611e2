// Plays the runtime's samples through Web Audio, one frame's worth after another.

import { SAMPLE_RATE } from "../runtime/computer.ts";

/** How far ahead a sound is begun, in seconds, so that a late frame leaves no gap in it. */
const LEAD = 0.06;
const MAX_LEAD = 0.3;

export class Sound {
  isOn = true;
  #context: AudioContext | undefined;
  /** The sample, on the context's clock, at which what is queued ends. */
  #end = 0;

  play(samples: Int16Array): void {
    const isAudible = this.isOn && samples.some((sample) => sample !== 0);
    // Browsers allow no sound until the page has been touched.
    if (isAudible && navigator.userActivation.hasBeenActive) {
      this.#context ??= new AudioContext({ sampleRate: SAMPLE_RATE });
      if (this.#context.state === "suspended") void this.#context.resume();
    }
    const context = this.#context;
    if (context?.state !== "running") return;

    const lead = this.#end / SAMPLE_RATE - context.currentTime;
    if (lead > MAX_LEAD) return;
    if (lead <= 0) this.#end = Math.ceil((context.currentTime + LEAD) * SAMPLE_RATE);
    if (isAudible) {
      const buffer = new AudioBuffer({ length: samples.length, sampleRate: SAMPLE_RATE });
      buffer.getChannelData(0).set(Float32Array.from(samples, (sample) => sample / 2 ** 15));
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(context.destination);
      source.start(this.#end / SAMPLE_RATE);
    }
    this.#end += samples.length;
  }
}
