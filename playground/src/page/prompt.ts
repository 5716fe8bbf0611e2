// A computer at its READY prompt, with the compiler inside it.

import { Computer, type ComputerExports, type Dialect, type Pause, type Setup } from "../runtime/computer.ts";
import type { Files } from "../runtime/files.ts";
import { Instance } from "../runtime/instance.ts";

/** As `wasm/playground/src/prompt.rs` and `debugger.rs` export them. */
interface PromptExports extends ComputerExports {
  start_prompt(): void;
  advance_prompt(until: number): number;
  set_program(): number;
  take_edited_program(): number;
  run_program(stepping: boolean): void;
  continue_program(stepping: boolean): void;
  can_continue(): number;
  set_breakpoints(): void;
  variables(): void;
}

/** A variable's name and value, or an array's name, shape and first elements. */
export type Variable = [name: string, value: string];

export class PromptComputer extends Computer<PromptExports> {
  /** The runtime would go on if it were asked again, so a hold is kept here. */
  #hold: Pause | undefined;

  constructor(module: WebAssembly.Module, dialect: Dialect, files: Files, setup: Setup) {
    super(new Instance(module, files), dialect, setup);
    this.instance.exports.start_prompt();
  }

  override advance(until: number): Pause | undefined {
    if (this.#hold || !this.instance.exports.advance_prompt(until)) return this.#hold;
    const pause = this.instance.json<Pause>();
    if (pause.kind === "held") this.#hold = pause;
    return pause;
  }

  override pressBreak(): void {
    this.#hold = undefined;
    super.pressBreak();
  }

  /** Replaces the program in the machine's memory. If the text is no listing, says why. */
  setProgram(text: string): string | undefined {
    return this.instance.give(text).set_program() ? undefined : this.instance.text();
  }

  /** The program, if something typed at the prompt has changed it since the last call. */
  takeEditedProgram(): string | undefined {
    return this.instance.exports.take_edited_program() ? this.instance.text() : undefined;
  }

  /** As RUN, whatever the machine is doing. If `stepping`, the program is held before every line. */
  run(stepping: boolean): void {
    this.#hold = undefined;
    this.instance.exports.run_program(stepping);
  }

  /** Goes on from the debugger's hold, or as CONT. */
  resume(stepping: boolean): void {
    this.#hold = undefined;
    this.instance.exports.continue_program(stepping);
  }

  get canContinue(): boolean {
    return Boolean(this.instance.exports.can_continue());
  }

  setBreakpoints(lines: number[]): void {
    this.instance.give(lines.join(" ")).set_breakpoints();
  }

  variables(): Variable[] {
    this.instance.exports.variables();
    return this.instance.json();
  }
}
