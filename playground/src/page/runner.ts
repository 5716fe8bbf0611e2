// The machine at its prompt, with the buttons that run the editor's program on it.

import { Console } from "../console/console.ts";
import { button } from "../console/dom.ts";
import { type Dialect, type Pause, type Printed, SECOND, type Setup } from "../runtime/computer.ts";
import type { Files } from "../runtime/files.ts";
import type { LineMark } from "./editor/line-mark.ts";
import { warn } from "./notices.ts";
import { PromptComputer, type Variable } from "./prompt.ts";

export interface RunnerListener {
  /** What was typed at the prompt has changed the program. */
  edited(text: string): void;
  /** The line at which the program has stopped, or none once it goes on. */
  marked(mark: LineMark | undefined): void;
  printed(printed: Printed): void;
  /** The user wants the machine switched off and on. */
  restart(): void;
}

export class Runner {
  readonly console: Console;
  /** How many machine seconds at the start of each run are hurried through. */
  headStart = 0;
  readonly #module: WebAssembly.Module;
  readonly #listener: RunnerListener;
  readonly #break = button("break", "Break", () => this.#computer?.pressBreak());
  readonly #continue = button("continue", "Continue", () => this.#resume(false));
  #state: Pause["kind"] | "running" = "ready";
  #isMarked = false;
  /** The editor's text, until the machine has it. A running program is left to run. */
  #pending: string | undefined;
  /** Why the machine would not take the editor's text. */
  #refusal: string | undefined;

  constructor(module: WebAssembly.Module, listener: RunnerListener) {
    this.#module = module;
    this.#listener = listener;
    const run = button("run", "Run", () => this.run(), "primary");
    run.title = "Run (Ctrl+Enter)";
    const step = button("step", "Step", () => this.#step());
    const restart = button("restart", "Restart", () => listener.restart());
    restart.title = "Switch the machine off and on, and run the program";
    const commands = [run, this.#break, this.#continue, step, restart];
    this.console = new Console(
      { prepare: () => this.#deliverAtPrompt(), frame: this.#frame.bind(this), trouble: warn },
      commands,
    );
  }

  /** None once it has crashed. */
  get #computer(): PromptComputer | undefined {
    const { computer } = this.console;
    return computer instanceof PromptComputer ? computer : undefined;
  }

  get #isAtPrompt(): boolean {
    return this.#state === "ready" || this.#state === "over";
  }

  switchOn(dialect: Dialect, files: Files, setup: Setup): void {
    this.console.computer = new PromptComputer(this.#module, dialect, files, setup);
    this.#state = "ready";
    this.#mark(undefined);
  }

  setProgram(text: string): void {
    this.#pending = text;
  }

  setBreakpoints(lines: number[]): void {
    this.#computer?.setBreakpoints(lines);
  }

  variables(): Variable[] {
    return this.#computer?.variables() ?? [];
  }

  run(stepping: boolean = false): void {
    if (!this.#computer) return this.#listener.restart();
    this.#deliver();
    if (this.#refusal !== undefined) return warn(`Cannot run the program: ${this.#refusal}`);
    this.#computer.run(stepping);
    this.console.hurry(this.headStart * SECOND);
    this.#state = "running";
    this.#mark(undefined);
  }

  #resume(stepping: boolean): void {
    this.#deliverAtPrompt();
    this.#computer?.resume(stepping);
    this.#state = "running";
    this.#mark(undefined);
  }

  /** Holds a running program before its next line, and starts one that is not running. */
  #step(): void {
    this.#deliverAtPrompt();
    if (this.#isAtPrompt && !this.#computer?.canContinue) this.run(true);
    else this.#resume(true);
  }

  #deliver(): void {
    if (this.#pending !== undefined) this.#refusal = this.#computer?.setProgram(this.#pending);
    this.#pending = undefined;
  }

  #deliverAtPrompt(): void {
    if (this.#isAtPrompt) this.#deliver();
  }

  #frame(pause: Pause | undefined, printed: Printed): void {
    const computer = this.#computer;
    if (!computer) return;
    this.#listener.printed(printed);
    const edited = computer.takeEditedProgram();
    if (edited !== undefined) {
      this.#listener.edited(edited);
      this.#pending = this.#refusal = undefined;
    }
    this.#follow(pause);
    this.#break.disabled = this.#isAtPrompt;
    this.#continue.disabled = !(this.#state === "held" || (this.#isAtPrompt && computer.canContinue));
    this.console.element.dataset["state"] = this.#state;
  }

  #follow(pause: Pause | undefined): void {
    if (pause?.kind === "over") {
      const { line, cause, resumable } = pause;
      if (line !== null && (cause !== null || resumable)) this.#mark({ line, fault: cause ?? undefined });
      else if (cause !== null) warn(cause);
    } else if (pause?.kind === "held") {
      if (!this.#isMarked) this.#mark({ line: pause.line });
    } else if (pause?.kind !== "ready" && this.#isMarked) {
      this.#mark(undefined);
    }
    this.#state = pause?.kind ?? "running";
  }

  #mark(mark: LineMark | undefined): void {
    this.#isMarked = mark !== undefined;
    this.#listener.marked(mark);
  }
}
