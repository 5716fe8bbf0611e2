// The open program, kept the same in the editor, in the machine and in the browser's storage.

import type { Dialect } from "../runtime/computer.ts";
import type { Compiler, Source } from "./compiler.ts";
import { DetailsPane } from "./details-pane.ts";
import { EXAMPLES } from "./examples.ts";
import { filesOf } from "./files-panel.ts";
import { Library, type Program } from "./library.ts";
import { Runner } from "./runner.ts";
import { SourcePane } from "./source-pane.ts";

export interface WorkbenchListener {
  /** Another program is open, or the program has another name or dialect. */
  changed(program: Program): void;
  open(file: File): void;
}

export function blankProgram(dialect: Dialect): Program {
  return { name: "Untitled", dialect, text: "" };
}

/** A program's lines, without what renumbering or listing changes. */
function bodies(text: string): string[] {
  return text.replaceAll(/[\d ]/g, "").toUpperCase().split("\n").filter(Boolean);
}

/** Whether most of a program is gone, as after NEW or a load. */
function isReplaced(before: string, after: string): boolean {
  const [old, present] = [bodies(before), new Set(bodies(after))];
  const lost = old.filter((body) => !present.has(body)).length;
  return lost > 1 && lost > old.length / 2;
}

export class Workbench {
  readonly library = new Library();
  readonly source: SourcePane;
  readonly runner: Runner;
  readonly details: DetailsPane;
  readonly #listener: WorkbenchListener;
  /** What each machine last had open during this visit. */
  readonly #latest = new Map<Dialect, Program>();
  #program = blankProgram("ti");

  constructor(module: WebAssembly.Module, compiler: Compiler, listener: WorkbenchListener) {
    this.#listener = listener;
    this.source = new SourcePane(compiler, {
      changed: (change) => this.#change(change),
      breakpointsChanged: () => this.runner.setBreakpoints(this.source.editor.breakpoints),
    });
    this.runner = new Runner(module, {
      edited: (text) => this.#editedAtPrompt(text),
      marked: (mark) => this.source.editor.mark(mark),
      printed: (printed) => this.details.frame(printed),
      restart: () => this.#restart(),
    });
    this.details = new DetailsPane(() => this.runner.variables(), listener.open);
  }

  get program(): Program {
    return this.#program;
  }

  /** The tape or disk that the program came from. */
  get medium(): Uint8Array | undefined {
    const { dialect, medium } = this.#program;
    return medium === undefined ? undefined : filesOf(dialect).get(medium);
  }

  /** Opens a program and runs it. The one that was open is in the library already, if it was ever changed. */
  play(program: Program): void {
    this.#show(program);
    this.#restart();
    this.runner.console.focus();
  }

  /** Goes to another machine, and to what it last had open or else to its first example. */
  visit(dialect: Dialect): void {
    const example = EXAMPLES.find((each) => each.dialect === dialect);
    if (dialect !== this.#program.dialect) this.play(this.#latest.get(dialect) ?? example ?? blankProgram(dialect));
  }

  discard(program: Program): void {
    this.library.delete(program);
    if (this.#latest.get(program.dialect)?.id === program.id) this.#latest.delete(program.dialect);
    if (program.id === this.#program.id) this.play(blankProgram(program.dialect));
  }

  #show(program: Program): void {
    this.#set(program);
    this.library.remember(program);
    this.source.open(program);
    this.runner.setBreakpoints([]);
    this.runner.headStart = program.headStart ?? 0;
  }

  #set(program: Program): void {
    this.#program = program;
    this.#latest.set(program.dialect, program);
    this.#listener.changed(program);
  }

  #restart(): void {
    this.#switchOn();
    if (this.#program.text.trim()) this.runner.run();
  }

  #switchOn(): void {
    const { dialect, text } = this.#program;
    const files = this.details.files.attach(dialect);
    this.details.clear();
    this.runner.switchOn(dialect, files, { attended: true, medium: this.medium });
    this.runner.setProgram(text);
    this.runner.setBreakpoints(this.source.editor.breakpoints);
  }

  #change(change: Partial<Source>): void {
    if (change.dialect) this.#latest.delete(this.#program.dialect);
    this.#set(this.library.save({ ...this.#program, ...change }));
    if (change.dialect) this.#switchOn();
    if (change.text !== undefined) this.runner.setProgram(change.text);
  }

  /** What replaces the program is kept beside it, so that no command destroys work. */
  #editedAtPrompt(text: string): void {
    if (!isReplaced(this.#program.text, text)) return this.source.editor.replace(text);
    const program = { ...blankProgram(this.#program.dialect), text, medium: this.#program.medium };
    this.#show(text ? this.library.adopt(program) : program);
  }
}
