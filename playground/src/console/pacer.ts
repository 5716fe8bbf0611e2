// Keeps machine time in step with real time, in slices short enough that the page never stalls.

import { type Computer, type Pause, SECOND } from "../runtime/computer.ts";

/** A multiple of the original pace. `auto` is 1 for a game and `Infinity` for anything else. */
export type Speed = number | "auto";

/** The milliseconds of each frame that a program may use. */
const BUDGET = 9;
/** The least and the most machine time that a program is allowed at one go. */
const SLICES = { least: SECOND / 50, most: 30 * SECOND };
const HURRIED_RATE = 12;

export class Pacer {
  speed: Speed = "auto";
  /** The machine time that is being shown. A program's last statement may have taken it further. */
  time = 0;
  /** The machine time before which `auto` hurries a game. */
  hurryUntil = 0;
  #slice = SLICES.least;

  /** Lets `elapsed` microseconds of real time pass. */
  advance(computer: Computer, elapsed: number): Pause | undefined {
    const rate = this.#rate(computer);
    const goal = rate === Infinity ? Infinity : this.time + elapsed * rate;
    const deadline = performance.now() + BUDGET;
    let pause: Pause | undefined;
    // The rate changes when a game starts, which must not have the rest of the frame at full speed.
    do {
      const started = performance.now();
      pause = computer.advance(Math.min(goal, computer.now + this.#slice));
      const next = performance.now() - started < 1 ? this.#slice * 2 : this.#slice / 4;
      this.#slice = Math.min(SLICES.most, Math.max(SLICES.least, next));
    } while (!pause && computer.now < goal && performance.now() < deadline && this.#rate(computer) === rate);

    if (pause && pause.kind !== "held") computer.idle(goal === Infinity ? elapsed : Math.max(0, goal - computer.now));
    this.time = Math.min(goal, computer.now);
    return pause;
  }

  #rate(computer: Computer): number {
    if (this.speed !== "auto") return this.speed;
    if (!computer.isLive) return Infinity;
    return this.time < this.hurryUntil ? HURRIED_RATE : 1;
  }
}
