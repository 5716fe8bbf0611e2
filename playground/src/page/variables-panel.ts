// The program's variables, kept up to date while they are in view.

import { element } from "../console/dom.ts";
import type { Variable } from "./prompt.ts";

export class VariablesPanel {
  readonly element = element("dl", { class: "variables", "data-empty": "The program's variables appear here." });
  #shown = new Map<string, { row: HTMLElement; value: HTMLElement }>();

  show(variables: Variable[]): void {
    const names = variables.map(([name]) => name);
    if (names.join() !== [...this.#shown.keys()].join()) this.#lay(names);
    for (const [name, text] of variables) {
      const shown = this.#shown.get(name);
      if (!shown || shown.value.textContent === text) continue;
      shown.value.textContent = shown.value.title = text;
      shown.row.classList.toggle("wide", name.includes("(") || text.length > 16);
    }
  }

  #lay(names: string[]): void {
    const entries = names.map((name) => {
      const value = element("dd");
      return [name, { row: element("div", {}, element("dt", {}, name), value), value }] as const;
    });
    this.#shown = new Map(entries);
    this.element.replaceChildren(...entries.map(([, { row }]) => row));
  }
}
