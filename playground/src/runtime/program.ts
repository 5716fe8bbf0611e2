// A computer that runs one compiled program, with no compiler at hand.

import { Computer, type ComputerExports, type Dialect, type Pause, type Setup } from "./computer.ts";
import type { Files } from "./files.ts";
import { Instance } from "./instance.ts";

/** As `wasm/player/src/program.rs` exports them. */
interface ProgramExports extends ComputerExports {
  open_program(): number;
  start_program(): number;
  advance_program(until: number): number;
  resume_program(): void;
}

export class ProgramComputer extends Computer<ProgramExports> {
  /** Throws, with the reason, if `module` is not one that vbc built. */
  constructor(runtime: WebAssembly.Module, module: Uint8Array, files: Files, setup: Setup) {
    const instance = new Instance<ProgramExports>(runtime, files);
    super(instance, instance.check(instance.give(module).open_program()).text() as Dialect, setup);
    instance.check(instance.exports.start_program());
  }

  override advance(until: number): Pause | undefined {
    return this.instance.exports.advance_program(until) ? this.instance.json() : undefined;
  }

  /** Goes on after an ending that is resumable. */
  resume(): void {
    this.instance.exports.resume_program();
  }

  /** Makes `input` and the script `keys` all that is ever typed, and ends the run at the machine time `maxTime`. */
  runUnattended(input: string, keys: string, maxTime: number): void {
    this.instance.check(this.instance.give(input, keys).set_input());
    this.instance.exports.set_max_time(maxTime);
  }
}
