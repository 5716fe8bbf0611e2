// What is under the machine: its variables, all that it has printed, and its tapes and disks.

import { element } from "../console/dom.ts";
import { Paper } from "../console/paper.ts";
import type { Printed } from "../runtime/computer.ts";
import { FilesPanel } from "./files-panel.ts";
import type { Variable } from "./prompt.ts";
import { Tabs } from "./tabs.ts";
import { VariablesPanel } from "./variables-panel.ts";

/** Milliseconds between looks at the machine. */
const REFRESH = 120;

export class DetailsPane {
  readonly files: FilesPanel;
  readonly elements: HTMLElement[];
  readonly #variables = new VariablesPanel();
  readonly #transcript = new Paper("Transcript", "All that the program prints is kept here.");
  readonly #printer = new Paper("Printer", "What the program sends to the printer comes out here.");
  readonly #tabs: Tabs<"Variables" | "Transcript" | "Tapes and disks" | "Printer">;
  readonly #readVariables: () => Variable[];
  #nextRefresh = 0;

  constructor(readVariables: () => Variable[], open: (file: File) => void) {
    this.#readVariables = readVariables;
    this.files = new FilesPanel(open);
    this.#tabs = new Tabs({
      Variables: this.#variables.element,
      Transcript: this.#transcript.element,
      "Tapes and disks": this.files.element,
      Printer: this.#printer.element,
    });
    this.elements = [element("div", { class: "bar" }, this.#tabs.bar), this.#tabs.panels];
  }

  /** Takes what one frame printed. Only the tab in view costs any time. */
  frame({ transcript, printer }: Printed): void {
    this.#transcript.add(transcript);
    this.#printer.add(printer);
    const started = performance.now();
    if (started < this.#nextRefresh) return;
    if (this.#tabs.selected === "Variables") this.#variables.show(this.#readVariables());
    if (this.#tabs.selected === "Transcript") this.#transcript.show();
    if (this.#tabs.selected === "Printer") this.#printer.show();
    // Very large arrays take a while to read, and are read that much less often.
    this.#nextRefresh = started + Math.max(REFRESH, 20 * (performance.now() - started));
  }

  clear(): void {
    this.#transcript.clear();
  }
}
