// Which of a machine's keys are down, whatever is pressing them.

import type { Computer } from "../runtime/computer.ts";

export class Keys {
  computer: Computer | undefined;
  /** Whether letters are sent as capitals. */
  capitals = false;
  /** The name of each key that is down, by what holds it. A key's name can change with Shift while it is down. */
  readonly #held = new Map<string, string>();

  /** Says whether the machine has such a key. Pressing again is auto-repeat. */
  press(holder: string, name: string): boolean {
    const key = this.#held.get(holder) ?? (this.capitals && /^[a-z]$/.test(name) ? name.toUpperCase() : name);
    if (!this.computer?.setKey(key, true)) return false;
    this.#held.set(holder, key);
    this.#steer();
    return true;
  }

  release(holder: string): void {
    const key = this.#held.get(holder);
    if (key === undefined) return;
    this.#held.delete(holder);
    if (!this.#isDown(key)) this.computer?.setKey(key, false);
    this.#steer();
  }

  releaseAll(): void {
    for (const holder of this.#held.keys()) this.release(holder);
  }

  #isDown(key: string): boolean {
    return [...this.#held.values()].includes(key);
  }

  /** The arrows and the space bar are also the first joystick. */
  #steer(): void {
    const axis = (up: string, down: string): number => Number(this.#isDown(up)) - Number(this.#isDown(down));
    const [x, y] = [axis("ArrowRight", "ArrowLeft"), axis("ArrowUp", "ArrowDown")];
    this.computer?.setJoystick(0, { x, y, fire: this.#isDown(" ") });
  }
}
