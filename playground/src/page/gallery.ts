// The dialog in which a program is chosen: the user's own, then each machine's examples.

import { button, element } from "../console/dom.ts";
import { DIALECTS, MACHINES } from "../console/machines.ts";
import { choiceButton, showDialog } from "./dialog.ts";
import { EXAMPLES, type Example } from "./examples.ts";
import type { Program } from "./library.ts";
import { thumbnail } from "./thumbnails.ts";
import type { Workbench } from "./workbench.ts";

export class Gallery {
  readonly #module: WebAssembly.Module;
  readonly #workbench: Workbench;
  readonly #cards = new Map(EXAMPLES.map((example) => [example, this.#card(example)]));
  readonly #unpainted = [...EXAMPLES].toSorted((a, b) => DIALECTS.indexOf(a.dialect) - DIALECTS.indexOf(b.dialect));

  constructor(module: WebAssembly.Module, workbench: Workbench) {
    this.#module = module;
    this.#workbench = workbench;
  }

  show(): void {
    const own = this.#workbench.library.all().map((program) => this.#ownRow(program));
    const shelves = DIALECTS.map((dialect) => {
      const cards = [...this.#cards].filter(([example]) => example.dialect === dialect).map(([, card]) => card);
      return section(MACHINES[dialect].name, `cards ${dialect}`, cards);
    });
    const dialog = showDialog("Programs", ...(own.length > 0 ? [section("Yours", "own", own)] : []), ...shelves);
    dialog.classList.add("gallery");
    this.#paintNext(dialog);
  }

  #card(example: Example): HTMLElement {
    const action = (): void => this.#workbench.play(example);
    return choiceButton(
      { label: example.name, detail: example.about, action },
      element("canvas", { "aria-hidden": "true" }),
    );
  }

  #ownRow(program: Program): HTMLElement {
    const saved = new Date(program.saved ?? 0).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const detail = `${MACHINES[program.dialect].name} · ${saved}`;
    const remove = (): void => {
      if (!confirm(`Delete “${program.name}” from this browser?`)) return;
      this.#workbench.discard(program);
      row.remove();
    };
    const choice = choiceButton({ label: program.name, detail, action: () => this.#workbench.play(program) });
    const row = element("div", {}, choice, button("remove", `Delete ${program.name}`, remove, "bare"));
    return row;
  }

  /** One at a time, so that the dialog stays lively. */
  #paintNext(dialog: HTMLDialogElement): void {
    const example = dialog.open ? this.#unpainted.shift() : undefined;
    if (!example) return;
    setTimeout(() => this.#paintNext(dialog), 20);
    const [canvas, picture] = [this.#cards.get(example)?.querySelector("canvas"), thumbnail(this.#module, example)];
    if (!canvas || !picture) return;
    Object.assign(canvas, { width: picture.image.width, height: picture.image.height });
    canvas.getContext("2d")?.putImageData(picture.image, 0, 0);
    canvas.style.background = picture.border;
  }
}

function section(title: string, kind: string, members: HTMLElement[]): HTMLElement {
  return element("section", {}, element("h3", {}, title), element("div", { class: kind }, ...members));
}
