// A machine's cabinet and screen: pixels on a canvas, under the same screen as text that can be
// selected, copied and read aloud.

import type { Dialect, Picture, Screen } from "../runtime/computer.ts";
import { element } from "./dom.ts";
import { MACHINES } from "./machines.ts";

/** Beyond this, a larger canvas only costs time. */
const MAX_SCALE = 6;
/** How many pieces of output a screen reader is offered. */
const MAX_ANNOUNCEMENTS = 30;

function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d", { alpha: false });
  if (!context) throw new Error("this browser cannot draw on a canvas");
  return context;
}

export class Display {
  readonly #canvas = element("canvas", { "aria-hidden": "true" });
  readonly #text = element("pre", { class: "screen-text" });
  readonly #cursor = element("div", { class: "cursor", hidden: "" });
  readonly #log = element("div", { class: "unseen", role: "log" });
  readonly #badge = element("span");
  /** The picture at its own size. */
  readonly #source = element("canvas");
  /** What has the focus while the machine has the keyboard. */
  readonly glass = element(
    "div",
    { class: "glass", tabindex: "0", role: "group" },
    element("div", { class: "picture" }, this.#canvas, this.#cursor, this.#text),
  );
  readonly element = element(
    "div",
    { class: "cabinet" },
    this.glass,
    element(
      "div",
      { class: "badge", "aria-hidden": "true" },
      this.#badge,
      element("span", { class: "hint" }, "Click the screen to type"),
      element("span", { class: "lamp" }),
    ),
    this.#log,
  );
  #dialect: Dialect = "ti";
  #border = "black";

  constructor() {
    new ResizeObserver(() => this.#paint()).observe(this.#canvas);
  }

  get text(): string {
    return this.#text.textContent;
  }

  setMachine(dialect: Dialect): void {
    this.#dialect = dialect;
    this.#badge.textContent = MACHINES[dialect].name;
    this.glass.ariaLabel = `${MACHINES[dialect].name} screen and keyboard`;
    this.#log.replaceChildren();
  }

  showPicture({ image, border }: Picture): void {
    resize(this.#source, image.width, image.height).putImageData(image, 0, 0);
    this.glass.style.backgroundColor = this.#border = border;
    this.#paint();
  }

  showText({ text, columns, rows, cursor }: Screen): void {
    // Setting it again would drop the selection.
    if (text !== this.text) this.#text.textContent = text;
    const [row, column] = cursor ?? [0, 0];
    for (const [name, value] of Object.entries({ columns, rows, row, column })) {
      this.glass.style.setProperty(`--${name}`, String(value));
    }
    this.#cursor.hidden = !cursor;
  }

  /** Has a screen reader say what the program printed. */
  announce(printed: string): void {
    this.#log.append(element("span", {}, printed.slice(-2000)));
    if (this.#log.childElementCount > MAX_ANNOUNCEMENTS) this.#log.firstChild?.remove();
  }

  /** The picture and its border as a PNG, in the screen's proportions and with every pixel the same size. */
  async screenshot(): Promise<Blob> {
    const { width, height } = this.#source;
    const across = Math.ceil(700 / width);
    const down = Math.round((across * width * this.#canvas.clientHeight) / (height * this.#canvas.clientWidth));
    const margin = 24;
    const context = resize(element("canvas"), width * across + 2 * margin, height * down + 2 * margin);
    context.fillStyle = this.#border;
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    context.drawImage(this.#source, margin, margin, width * across, height * down);
    return new Promise((resolve, reject) => {
      context.canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("the browser made no picture"))));
    });
  }

  /**
   * Enlarges the picture by whole numbers to just over the size at which it is shown. The browser
   * smooths away the rest, so that pixels are both sharp and even at any size.
   */
  #paint(): void {
    const { width, height } = this.#source;
    const [across, down] = [scale(this.#canvas.clientWidth, width), scale(this.#canvas.clientHeight, height)];
    const context = resize(this.#canvas, width * across, height * down);
    context.globalAlpha = 1;
    context.drawImage(this.#source, 0, 0, width * across, height * down);

    // The gaps take the border's colour, so that the picture has no edge where the two are alike.
    context.fillStyle = this.#border;
    const isGrid = MACHINES[this.#dialect].texture === "grid";
    context.globalAlpha = Math.min(down - 1, 3) * (isGrid ? 0.1 : 0.04);
    for (let row = 1; row <= height; row++) context.fillRect(0, row * down - 1, width * across, 1);
    if (!isGrid) return;
    for (let column = 1; column <= width; column++) context.fillRect(column * across - 1, 0, 1, height * down);
  }
}

function scale(shown: number, own: number): number {
  return Math.max(1, Math.min(MAX_SCALE, Math.ceil((shown * devicePixelRatio) / own)));
}

function resize(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = contextOf(canvas);
  context.imageSmoothingEnabled = false;
  return context;
}
