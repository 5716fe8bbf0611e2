// Gamepads. The first holds the arrows and the space bar, and with them the first joystick, so it
// also plays games that only read keys. The second is the second joystick.

import type { Joystick } from "../runtime/computer.ts";
import type { Keys } from "./keys.ts";

/** In the standard mapping. */
const BUTTONS = { fire: [0, 1, 2, 3], start: [9], up: [12], down: [13], left: [14], right: [15] };
const DEAD_ZONE = 0.5;

function isPressed(pad: Gamepad | undefined, indices: number[]): boolean {
  return indices.some((index) => pad?.buttons[index]?.pressed);
}

function joystickOf(pad: Gamepad | undefined): Joystick {
  const axis = (tilt: number, more: number[], less: number[]): number =>
    Number(tilt > DEAD_ZONE || isPressed(pad, more)) - Number(tilt < -DEAD_ZONE || isPressed(pad, less));
  return {
    x: axis(pad?.axes[0] ?? 0, BUTTONS.right, BUTTONS.left),
    y: axis(-(pad?.axes[1] ?? 0), BUTTONS.up, BUTTONS.down),
    fire: isPressed(pad, BUTTONS.fire),
  };
}

export class Gamepads {
  readonly #keys: Keys;
  #held = new Set<string>();
  /** Asking before then is refused in a page that may not use gamepads. */
  #wasConnected = false;

  constructor(keys: Keys) {
    this.#keys = keys;
    addEventListener("gamepadconnected", () => (this.#wasConnected = true));
  }

  poll(): void {
    if (!this.#wasConnected) return;
    const [first, second] = navigator.getGamepads().filter((pad) => pad !== null);
    const { x, y, fire } = joystickOf(first);
    const states = { ArrowLeft: x < 0, ArrowRight: x > 0, ArrowUp: y > 0, ArrowDown: y < 0 };
    const all = Object.entries({ ...states, " ": fire, Enter: isPressed(first, BUTTONS.start) });
    const held = new Set(all.filter(([, isDown]) => isDown).map(([key]) => key));
    for (const key of this.#held) if (!held.has(key)) this.#keys.release(`gamepad ${key}`);
    for (const key of held) if (!this.#held.has(key)) this.#keys.press(`gamepad ${key}`, key);
    this.#held = held;
    this.#keys.computer?.setJoystick(1, joystickOf(second));
  }
}
