// A roll of printed text, of which the end is kept.

import { element } from "./dom.ts";

const MAX_CHARACTERS = 100_000;

export class Paper {
  readonly element: HTMLElement;
  #text = "";
  #isShown = true;

  constructor(label: string, whenEmpty: string = "") {
    this.element = element("pre", { class: "paper", tabindex: "0", "aria-label": label, "data-empty": whenEmpty });
  }

  add(text: string): void {
    if (!text) return;
    this.#text = (this.#text + text).slice(-MAX_CHARACTERS);
    this.#isShown = false;
  }

  clear(): void {
    this.#text = this.element.textContent = "";
  }

  /** Shows what has been added, and follows it unless the reader has scrolled back. */
  show(): void {
    if (this.#isShown) return;
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    this.element.textContent = this.#text;
    if (scrollTop + clientHeight >= scrollHeight - 4) this.element.scrollTop = this.element.scrollHeight;
    this.#isShown = true;
  }
}
