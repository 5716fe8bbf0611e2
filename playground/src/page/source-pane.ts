// The program: its name and dialect, its editor, and what the compiler makes of it.

import { element } from "../console/dom.ts";
import { DIALECTS, MACHINES, isDialect } from "../console/machines.ts";
import { messageOf } from "../runtime/instance.ts";
import type { Compiler, Message, Source } from "./compiler.ts";
import { Editor } from "./editor/editor.ts";
import { Viewer } from "./editor/viewer.ts";
import { Tabs } from "./tabs.ts";
import { describeSize } from "./transfer.ts";

/** Milliseconds without an edit before the program is built for its figures. */
const BUILD_DELAY = 400;

export interface SourceListener {
  changed(change: Partial<Source>): void;
  breakpointsChanged(): void;
}

export class SourcePane {
  readonly editor: Editor;
  readonly elements: HTMLElement[];
  readonly #compiler: Compiler;
  readonly #name = element("input", { class: "name", "aria-label": "Name", maxlength: "80", spellcheck: "false" });
  readonly #dialect = element("select", { class: "button", "aria-label": "Dialect" });
  readonly #problems = element("button", { type: "button", class: "problems" });
  readonly #figures = element("span", { class: "figures" });
  readonly #viewers = { IR: new Viewer("IR"), WebAssembly: new Viewer("WebAssembly text") };
  readonly #tabs: Tabs<"BASIC" | "IR" | "WebAssembly">;
  #source: Source = { name: "", dialect: "ti", text: "" };
  #timer: number | undefined;

  constructor(compiler: Compiler, listener: SourceListener) {
    this.#compiler = compiler;
    const change = (part: Partial<Source>): void => {
      this.#source = { ...this.#source, ...part };
      listener.changed(part);
    };
    this.editor = new Editor(compiler, {
      edited: (text) => change({ text }),
      checked: (messages) => this.#checked(messages),
      breakpointsChanged: () => listener.breakpointsChanged(),
    });
    const { IR, WebAssembly } = this.#viewers;
    const contents = { BASIC: this.editor.element, IR: IR.element, WebAssembly: WebAssembly.element };
    this.#tabs = new Tabs(contents, () => this.#build());
    this.elements = [
      element("div", { class: "bar" }, this.#tabs.bar, element("div", { class: "title" }, this.#name, this.#dialect)),
      this.#tabs.panels,
      element("div", { class: "status" }, this.#problems, this.#figures),
    ];

    this.#dialect.append(...DIALECTS.map((value) => element("option", { value }, MACHINES[value].basic)));
    this.#dialect.addEventListener("change", () => {
      const dialect = this.#dialect.value;
      if (!isDialect(dialect)) return;
      change({ dialect });
      this.editor.setDialect(dialect);
    });
    this.#name.addEventListener("input", () => change({ name: this.#name.value.trim() || "Untitled" }));
    this.#problems.addEventListener("click", () => {
      this.edit();
      this.editor.goToNextProblem();
    });
  }

  open(source: Source): void {
    this.#source = source;
    this.#name.value = source.name;
    this.#dialect.value = source.dialect;
    this.editor.open(source.dialect, source.text);
  }

  /** Puts the cursor in the editor. */
  edit(): void {
    this.#tabs.select("BASIC");
    this.editor.focus();
  }

  #checked(messages: Message[]): void {
    const errors = messages.filter(({ severity }) => severity === "error");
    const first = errors[0] ?? messages[0];
    const more = messages.length > 1 ? ` (and ${messages.length - 1} more)` : "";
    const place = first?.line === null ? `Row ${first.row}` : `Line ${first?.line}`;
    this.#problems.textContent = first ? `${place}: ${first.message}${more}` : "No problems";
    this.#problems.dataset["severity"] = first?.severity ?? "none";
    this.#problems.disabled = !first;
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#build(), BUILD_DELAY);
  }

  #build(): void {
    const tab = this.#tabs.selected;
    try {
      const started = performance.now();
      const { length } = this.#compiler.build(this.#source, "module");
      const milliseconds = Math.max(1, Math.round(performance.now() - started));
      this.#figures.textContent = `${describeSize(length)} module, compiled in ${milliseconds} ms`;
      if (tab === "BASIC") return;
      const text = this.#compiler.build(this.#source, tab === "IR" ? "ir" : "wat");
      this.#viewers[tab].show(new TextDecoder().decode(text));
    } catch (error) {
      this.#figures.textContent = "No module";
      if (tab !== "BASIC") this.#viewers[tab].show(`;; Nothing was built: ${messageOf(error)}`);
    }
  }
}
