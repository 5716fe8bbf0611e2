// `<vbc-player src="game.wasm" name="Game" speed="auto" autofocus>`.

import { element } from "../console/dom.ts";
import styles from "./player.css?inline";
import { Player } from "./player.ts";

const TAG = "vbc-player";

/** A function, since there is no `HTMLElement` to extend under Node. */
export function definePlayerElement(): void {
  class PlayerElement extends HTMLElement {
    static readonly observedAttributes = ["src", "speed"];
    readonly #player = new Player();
    #isPlaced = false;

    constructor() {
      super();
      this.attachShadow({ mode: "open" }).append(element("style", {}, styles), ...this.#player.elements);
    }

    connectedCallback(): void {
      this.#isPlaced = true;
      void this.#open();
    }

    disconnectedCallback(): void {
      this.#isPlaced = false;
      this.#player.close();
    }

    attributeChangedCallback(name: string, _before: string | null, value: string | null): void {
      if (name === "speed") this.#player.console.setSpeed(value ?? "auto");
      else if (this.#isPlaced) void this.#open();
    }

    async #open(): Promise<void> {
      const source = this.getAttribute("src");
      if (source === null) return;
      await this.#player.open(source, this.getAttribute("name") ?? source.slice(-100));
      if (this.autofocus) this.#player.console.focus();
    }
  }
  if (!customElements.get(TAG)) customElements.define(TAG, PlayerElement);
}
