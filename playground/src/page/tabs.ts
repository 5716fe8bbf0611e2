// A row of tabs over their panels.

import { element } from "../console/dom.ts";

export class Tabs<Label extends string> {
  readonly bar = element("div", { class: "tabs", role: "tablist" });
  readonly panels = element("div", { class: "panels" });
  selected: Label;
  readonly #parts: { label: Label; tab: HTMLElement; panel: HTMLElement }[];
  readonly #changed: () => void;

  /** The first is selected. */
  constructor(contents: Record<Label, HTMLElement>, changed: () => void = () => {}) {
    const labels = Object.keys(contents) as [Label, ...Label[]];
    this.selected = labels[0];
    this.#changed = changed;
    this.#parts = labels.map((label, index) => {
      const tab = element("button", { type: "button", role: "tab" }, label);
      tab.addEventListener("click", () => this.select(label));
      tab.addEventListener("keydown", ({ key }) => {
        const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
        const next = step === undefined ? undefined : this.#parts.at((index + step) % labels.length);
        next?.tab.focus();
        next?.tab.click();
      });
      return { label, tab, panel: element("div", { role: "tabpanel", "aria-label": label }, contents[label]) };
    });
    this.bar.append(...this.#parts.map(({ tab }) => tab));
    this.panels.append(...this.#parts.map(({ panel }) => panel));
    this.#show();
  }

  select(label: Label): void {
    this.selected = label;
    this.#show();
    this.#changed();
  }

  #show(): void {
    for (const { label, tab, panel } of this.#parts) {
      panel.hidden = label !== this.selected;
      tab.ariaSelected = String(!panel.hidden);
      tab.tabIndex = panel.hidden ? -1 : 0;
    }
  }
}
