/**
 * Runs modules that `vbc build` made. In a page, importing this also defines `<vbc-player src="game.wasm">`.
 *
 * @module
 */

import { type Ending, SECOND } from "../runtime/computer.ts";
import { ProgramComputer } from "../runtime/program.ts";
import { definePlayerElement } from "./element.ts";
import { runtime } from "./runtime.ts";

export interface RunOptions {
  /** All that is typed. A newline is Enter. */
  input?: string;
  /** Key presses at given machine times, as for `vbc run --keys`. */
  keys?: string;
  /** Disks and tapes by path, as under `vbc run --files`. What the program writes is put here. */
  files?: Map<string, Uint8Array>;
  /** A tape image to have in the first recorder. */
  tape?: Uint8Array;
  /** Stands in for the machine's unpredictable seeds. It is 0 unless given, so that runs repeat. */
  seed?: number;
  /** The date and time at which the run starts. */
  clock?: Date;
  /** Stops the run after this many seconds of machine time. */
  maxTime?: number;
  /** Takes the transcript piece by piece, which leaves the result's `output` empty. */
  onOutput?: (text: string) => void;
}

export interface RunResult {
  /** The exit status of `vbc run`: 0 ended, 1 a BASIC error, 2 a bad module, 3 out of time or input. */
  status: number;
  /** The transcript. */
  output: string;
  /** The final screen, as text. */
  screen: string;
  /** What went to the printer. */
  printer: string;
  /** What `vbc run` would say on stderr, such as the line of an error. */
  messages: string[];
  /** How many seconds the machine would have taken. */
  machineTime: number;
}

/** An engine swaps in its optimised code only between calls, so no call may be very long. */
const SLICE = 2000 * SECOND;

/**
 * Runs a module to its end at full speed, as `vbc run` does in a pipe. The thread is busy until then.
 * Rejects, with the reason, if vbc did not build the module.
 */
export async function run(module: Uint8Array | ArrayBuffer, options: RunOptions = {}): Promise<RunResult> {
  const { input = "", files = new Map<string, Uint8Array>(), seed = 0, maxTime = Infinity, clock, tape } = options;
  const setup = { attended: false, seed, clock, tape };
  const computer = new ProgramComputer(await runtime(), new Uint8Array(module), files, setup);
  computer.runUnattended(input, options.keys ?? "", maxTime * SECOND);

  const result = { output: "", printer: "", messages: [] as string[] };
  const { onOutput = (text: string): unknown => (result.output += text) } = options;
  let ending: Ending | undefined;
  while (!ending) {
    const pause = computer.advance(computer.now + SLICE);
    if (pause?.kind === "over") ending = pause;
    const { transcript, printer, notes } = computer.takePrinted();
    if (transcript) onOutput(transcript);
    result.printer += printer;
    result.messages.push(...notes.filter((note) => !result.messages.includes(note)));
  }
  if (ending.message !== null) result.messages.push(ending.message);
  return { ...result, status: ending.status, screen: computer.screen().text, machineTime: computer.now / SECOND };
}

if ("customElements" in globalThis) definePlayerElement();
