// One compiled program in a console, with Restart, Break and Continue.

import { Console } from "../console/console.ts";
import { button, element } from "../console/dom.ts";
import { Paper } from "../console/paper.ts";
import { StoredFiles } from "../console/store.ts";
import type { Pause, Printed } from "../runtime/computer.ts";
import { messageOf } from "../runtime/instance.ts";
import { ProgramComputer } from "../runtime/program.ts";
import { runtime } from "./runtime.ts";

export class Player {
  readonly console: Console;
  readonly elements: HTMLElement[];
  readonly #message = element("pre", { class: "message", role: "status" });
  readonly #paper = new Paper("Printer");
  readonly #break = button("break", "Break", () => this.#computer?.pressBreak());
  readonly #continue = button("continue", "Continue", () => this.#computer?.resume());
  #computer: ProgramComputer | undefined;
  #boot: (() => ProgramComputer) | undefined;
  /** Counts the calls of `open` and `close`, so that a slow download cannot undo a later one. */
  #turn = 0;

  constructor() {
    const restart = button("restart", "Restart", () => this.#restart());
    const listener = { frame: this.#frame.bind(this), trouble: this.#say.bind(this) };
    this.console = new Console(listener, [restart, this.#break, this.#continue]);
    this.elements = [this.console.element, this.#message, this.#paper.element];
  }

  /** Plays the module at `url`, keeping its files under `name`. */
  async open(url: string, name: string): Promise<void> {
    this.close();
    const turn = this.#turn;
    try {
      const response = await fetch(url);
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      const [module, compiled] = [new Uint8Array(await response.arrayBuffer()), await runtime()];
      if (turn !== this.#turn) return;
      const files = new StoredFiles(`player ${name}`, this.#say.bind(this));
      this.#boot = () => new ProgramComputer(compiled, module, files, { attended: true });
      this.#restart();
    } catch (error) {
      this.#say(`Cannot run ${name}: ${messageOf(error)}`);
    }
  }

  close(): void {
    this.#turn++;
    this.console.computer = this.#computer = this.#boot = undefined;
  }

  #restart(): void {
    this.#say("");
    this.console.computer = this.#computer = this.#boot?.();
  }

  #frame(pause: Pause | undefined, { printer }: Printed): void {
    this.#paper.add(printer);
    this.#paper.show();
    if (pause?.kind === "ready") return;
    const ending = pause?.kind === "over" ? pause : undefined;
    this.#break.disabled = ending !== undefined;
    this.#continue.disabled = !ending?.resumable;
    if (ending?.message) this.#say(ending.message);
  }

  #say(message: string): void {
    this.#message.textContent = message;
  }
}
