// One of the machines, as the runtime's exports offer it. Machine time is in microseconds.

import type { BaseExports, Instance } from "./instance.ts";

export const SECOND = 1_000_000;
export const SAMPLE_RATE = 44_100;

export type Dialect = "ti" | "sol" | "tandy";

export interface ComputerExports extends BaseExports {
  switch_on(seed: number, startTime: number, attended: boolean): void;
  now(): number;
  idle(time: number): void;
  set_max_time(time: number): void;
  is_live(): number;
  set_key(isDown: boolean): number;
  set_joystick(index: number, x: number, y: number, fire: boolean): void;
  press_break(): void;
  type_text(): void;
  set_input(): number;
  picture(): number;
  screen(): void;
  sound(end: number, duration: number): void;
  printed(): void;
}

/** A run's inputs, other than keys and files. */
export interface Setup {
  seed?: number | undefined;
  clock?: Date | undefined;
  /** Whether someone is there to answer the machine's tape prompts. */
  attended: boolean;
  /** A tape image to have in the first recorder. */
  tape?: Uint8Array | undefined;
  /** The image that the program came from, so that it can reach the files beside it. */
  medium?: Uint8Array | undefined;
}

export interface Ending {
  kind: "over";
  /** The exit status that `vbc run` would have. */
  status: number;
  line: number | null;
  /** What went wrong, if anything did. */
  cause: string | null;
  /** The same with the line's number and text, as `vbc run` says it. */
  message: string | null;
  resumable: boolean;
}

/** Why the machine has paused: for typing, for a command, in the debugger, or at the end of a run. */
export type Pause = { kind: "waiting" } | { kind: "ready" } | { kind: "held"; line: number } | Ending;

/** `x` is 1 to the right and `y` is 1 upward. */
export interface Joystick {
  x: number;
  y: number;
  fire: boolean;
}

export interface Picture {
  image: ImageData;
  /** The CSS colour around it. */
  border: string;
}

export interface Screen {
  text: string;
  columns: number;
  rows: number;
  cursor: [row: number, column: number] | null;
}

export interface Printed {
  transcript: string;
  printer: string;
  /** What vbc itself has to say. */
  notes: string[];
}

export abstract class Computer<Exports extends ComputerExports = ComputerExports> {
  readonly dialect: Dialect;
  protected readonly instance: Instance<Exports>;

  constructor(instance: Instance<Exports>, dialect: Dialect, setup: Setup) {
    this.instance = instance;
    this.dialect = dialect;
    const { seed = Math.floor(Math.random() * 2 ** 32), clock = new Date(), tape = "", medium = "" } = setup;
    const localSeconds = clock.getTime() / 1000 - clock.getTimezoneOffset() * 60;
    instance.give(dialect, tape, medium).switch_on(seed, localSeconds, setup.attended);
  }

  /** Runs towards the machine time `until`. It may come back early with nothing to report. */
  abstract advance(until: number): Pause | undefined;

  get now(): number {
    return this.instance.exports.now();
  }

  /** Whether the program polls keys, draws or sounds, and so wants its original pace. */
  get isLive(): boolean {
    return Boolean(this.instance.exports.is_live());
  }

  /** Lets machine time pass while nothing runs. */
  idle(time: number): void {
    this.instance.exports.idle(time);
  }

  /** Presses or releases the key that a `KeyboardEvent` calls `name`. Says whether there is one. */
  setKey(name: string, isDown: boolean): boolean {
    return Boolean(this.instance.give(name).set_key(isDown));
  }

  setJoystick(index: number, { x, y, fire }: Joystick): void {
    this.instance.exports.set_joystick(index, x, y, fire);
  }

  pressBreak(): void {
    this.instance.exports.press_break();
  }

  type(text: string): void {
    this.instance.give(text).type_text();
  }

  /** The screen as pixels, if it has changed since the last call. */
  takePicture(): Picture | undefined {
    const width = this.instance.exports.picture();
    if (width === 0) return undefined;
    const bytes = this.instance.bytes();
    const image = new ImageData(new Uint8ClampedArray(bytes.buffer, 4), width);
    return { image, border: `rgb(${bytes.subarray(0, 3).join(" ")})` };
  }

  screen(): Screen {
    this.instance.exports.screen();
    return this.instance.json();
  }

  /** The samples since the last call up to `end`, or only the last `duration` of them. */
  takeSound(end: number, duration: number): Int16Array {
    this.instance.exports.sound(end, duration);
    return new Int16Array(this.instance.bytes().buffer);
  }

  takePrinted(): Printed {
    this.instance.exports.printed();
    return this.instance.json();
  }
}
