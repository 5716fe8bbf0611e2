// A machine to sit at: screen, sound, keys and speed control. The playground and the player each
// put a computer in it, and add their own buttons.

import { type Computer, type Pause, type Printed, SECOND } from "../runtime/computer.ts";
import { messageOf } from "../runtime/instance.ts";
import { Display } from "./display.ts";
import { Toggle, button, element } from "./dom.ts";
import { Gamepads } from "./gamepads.ts";
import { listenToKeyboard } from "./keyboard.ts";
import { Keys } from "./keys.ts";
import { MACHINES } from "./machines.ts";
import { Pacer } from "./pacer.ts";
import { Sound } from "./sound.ts";
import { touchKeys } from "./touch-keys.ts";

/** The label of each speed, by its name in `vbc run --speed`. */
const SPEEDS = [
  ["auto", "Auto speed"],
  ["original", "Original"],
  ["2", "2× speed"],
  ["4", "4× speed"],
  ["10", "10× speed"],
  ["100", "100× speed"],
  ["max", "Full speed"],
] as const;

/** A longer gap between frames means that the page was hidden, and is not made up. */
const MAX_FRAME = SECOND / 4;

export interface Listener {
  /** Called before every frame, so before the machine takes the keys that were typed since the last. */
  prepare?(): void;
  /** Called after every frame. With no pause, the program is running. */
  frame(pause: Pause | undefined, printed: Printed): void;
  /** Something to tell the user. */
  trouble(message: string): void;
}

export class Console {
  readonly display = new Display();
  readonly element: HTMLElement;
  readonly #listener: Listener;
  readonly #keys = new Keys();
  readonly #gamepads = new Gamepads(this.#keys);
  readonly #pacer = new Pacer();
  readonly #sound = new Sound();
  readonly #speed = element("select", { class: "button", "aria-label": "Speed" });
  readonly #capitals = new Toggle("capitals", "Capitals lock", false, (isOn) => {
    this.#keys.capitals = isOn;
  });
  #lastFrame = 0;

  constructor(listener: Listener, commands: HTMLElement[]) {
    this.#listener = listener;
    const board = touchKeys(this.#keys);
    const hasTouch = matchMedia("(pointer: coarse)").matches;
    const switches = [
      new Toggle("sound", "Sound", true, (isOn) => (this.#sound.isOn = isOn)).element,
      this.#capitals.element,
      new Toggle("keys", "On-screen keys", hasTouch, (isOn) => (board.hidden = !isOn)).element,
      button("copy", "Copy the screen's text", () => void this.#copyText(), "bare"),
      button("enlarge", "Full screen", () => void this.#toggleFullScreen(), "bare enlarge"),
    ];
    const controls = element(
      "div",
      { class: "controls" },
      element("div", { class: "commands" }, ...commands),
      element("div", { class: "switches" }, this.#speed, ...switches),
    );
    const stage = element("div", { class: "stage" }, this.display.element);
    this.element = element("div", { class: "console" }, stage, controls, board);

    this.#speed.append(...SPEEDS.map(([value, label]) => element("option", { value }, label)));
    this.#speed.addEventListener("change", () => this.setSpeed(this.#speed.value));
    controls.addEventListener("click", (event) => {
      if (event.detail > 0 && event.target !== this.#speed) this.focus();
    });
    listenToKeyboard(this.display.glass, this.#keys);
    requestAnimationFrame((time) => this.#frame(time));
  }

  /** None once it has crashed. */
  get computer(): Computer | undefined {
    return this.#keys.computer;
  }

  /** Puts a computer in the console, or with none, switches it off. */
  set computer(computer: Computer | undefined) {
    this.#keys.releaseAll();
    this.#keys.computer = computer;
    if (!computer) return;
    this.#pacer.time = this.#pacer.hurryUntil = computer.now;
    if (this.element.dataset["machine"] !== computer.dialect) this.#capitals.isOn = MACHINES[computer.dialect].capitals;
    this.element.dataset["machine"] = computer.dialect;
    this.display.setMachine(computer.dialect);
  }

  /** Takes `auto`, `original`, `max`, or a multiple of the original. */
  setSpeed(name: string): void {
    const multiple = { original: 1, max: Infinity }[name] ?? Number(name);
    this.#pacer.speed = multiple > 0 ? multiple : "auto";
    if (multiple > 0 && !SPEEDS.some(([value]) => value === name)) {
      this.#speed.append(element("option", { value: name }, `${name}× speed`));
    }
    this.#speed.value = multiple > 0 ? name : "auto";
  }

  /** At the automatic speed, lets this much machine time pass quickly even in a game. */
  hurry(time: number): void {
    this.#pacer.hurryUntil = this.#pacer.time + time;
  }

  focus(): void {
    this.display.glass.focus({ preventScroll: true });
  }

  #frame(time: number): void {
    requestAnimationFrame((next) => this.#frame(next));
    const elapsed = Math.min(MAX_FRAME, Math.round((time - this.#lastFrame) * 1000));
    this.#lastFrame = time;
    if (!this.#keys.computer) return;
    try {
      this.#advance(this.#keys.computer, elapsed);
    } catch (error) {
      // After a trap, nothing in the instance can be relied on.
      this.#keys.computer = undefined;
      this.#listener.trouble(`The machine has crashed (${messageOf(error)}). Restart it.`);
    }
  }

  #advance(computer: Computer, elapsed: number): void {
    this.#listener.prepare?.();
    this.#gamepads.poll();
    const pause = this.#pacer.advance(computer, elapsed);
    this.#sound.play(computer.takeSound(this.#pacer.time, elapsed));
    const picture = computer.takePicture();
    if (picture) this.display.showPicture(picture);
    this.display.showText(computer.screen());
    const printed = computer.takePrinted();
    if (printed.transcript) this.display.announce(printed.transcript);
    for (const note of printed.notes) this.#listener.trouble(note);
    this.#listener.frame(pause, printed);
  }

  async #copyText(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.display.text);
    } catch {
      this.#listener.trouble("The browser would not copy. Select the screen's text with the pointer instead.");
    }
  }

  async #toggleFullScreen(): Promise<void> {
    try {
      await (document.fullscreenElement ? document.exitFullscreen() : this.element.requestFullscreen());
    } catch {
      this.#listener.trouble("The browser does not allow this page the full screen.");
    }
  }
}
