// The user's programs. Each is kept under its own id, so opening one never overwrites another.

import { isDialect } from "../console/machines.ts";
import { Store } from "../console/store.ts";
import type { Source } from "./compiler.ts";
import { warn } from "./notices.ts";

export interface Program extends Source {
  /** None until it is first saved. */
  id?: string | undefined;
  /** When it was last saved, in milliseconds from 1970. */
  saved?: number | undefined;
  /** The path, among its machine's files, of the tape or disk that it came from. */
  medium?: string | undefined;
  /** The machine seconds that it takes to set its scene, which nobody need wait for. */
  headStart?: number | undefined;
}

function parse(record: string | undefined): Program | undefined {
  try {
    const program = JSON.parse(record ?? "") as Partial<Program>;
    const { name, dialect, text } = program;
    if (typeof name !== "string" || typeof text !== "string" || !isDialect(dialect)) return undefined;
    return { ...program, name, dialect, text };
  } catch {
    return undefined;
  }
}

export class Library {
  readonly #programs = new Store("programs", warn);
  /** Losing the place is not worth a warning. */
  readonly #place = new Store("place", () => {});
  /** What the browser would not keep. It stays here for as long as the page is open. */
  readonly #atRisk = new Map<string, Program>();

  constructor() {
    addEventListener("beforeunload", (event) => {
      if (this.#atRisk.size > 0) event.preventDefault();
    });
  }

  /** The latest first. */
  all(): Program[] {
    const ids = new Set([...this.#programs.names(), ...this.#atRisk.keys()]);
    return [...ids].flatMap((id) => this.#find(id) ?? []).toSorted((a, b) => (b.saved ?? 0) - (a.saved ?? 0));
  }

  isKept({ id }: Program): boolean {
    return id !== undefined && !this.#atRisk.has(id);
  }

  /** Gives the program as it was saved. If another tab has changed it meanwhile, both versions are kept. */
  save(program: Program): Program {
    const isOurs = program.id !== undefined && this.#find(program.id)?.saved === program.saved;
    const id = (isOurs && program.id) || crypto.getRandomValues(new Uint32Array(2)).join("-");
    const saved = { ...program, id, saved: Date.now() };
    this.#atRisk.set(id, saved);
    if (this.#programs.set(id, JSON.stringify(saved)) === "kept") this.#atRisk.delete(id);
    if (!isOurs) this.remember(saved);
    return saved;
  }

  /** Saves a program from outside, unless the very same one is here already. */
  adopt(program: Program): Program {
    const same = ({ dialect, text }: Program): boolean => dialect === program.dialect && text === program.text;
    return this.all().find(same) ?? this.save(program);
  }

  delete({ id = "" }: Program): void {
    this.#programs.delete(id);
    this.#atRisk.delete(id);
  }

  /** Notes the program to come back to. */
  remember({ id, name, dialect }: Program): void {
    this.#place.set("latest", JSON.stringify({ id, name, dialect, text: "" }));
  }

  /** The program to come back to: one of these, or one of `examples`. */
  recall(examples: Program[]): Program | undefined {
    const latest = parse(this.#place.get("latest"));
    if (latest?.id !== undefined) return this.#find(latest.id);
    return examples.find(({ name, dialect }) => name === latest?.name && dialect === latest.dialect);
  }

  #find(id: string): Program | undefined {
    return this.#atRisk.get(id) ?? parse(this.#programs.get(id));
  }
}
