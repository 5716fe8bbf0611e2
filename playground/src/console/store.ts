// What is kept in the browser between visits. Every key begins with the version of its format.

import { fromBinary, toBinary } from "../runtime/bytes.ts";
import { type Files, isStorageFull } from "../runtime/files.ts";

const FORMAT = "vbc1";

/** Texts by name, under one heading of `localStorage`, or for this visit only if the browser refuses that. */
export class Store {
  readonly #prefix: string;
  readonly #report: (trouble: string) => void;
  readonly #unkept = new Map<string, string>();

  constructor(heading: string, report: (trouble: string) => void) {
    this.#prefix = `${FORMAT}/${heading}/`;
    this.#report = report;
  }

  get(name: string): string | undefined {
    return this.#unkept.get(name) ?? storage()?.getItem(this.#prefix + name) ?? undefined;
  }

  /** A text that the browser refuses is held for this visit; one for which it has no room is not. */
  set(name: string, text: string): "kept" | "refused" | "full" {
    try {
      localStorage.setItem(this.#prefix + name, text);
      this.#unkept.delete(name);
      return "kept";
    } catch (error) {
      if (isStorageFull(error)) {
        this.#report("The browser's storage is full, so this was not saved. Download or delete something.");
        return "full";
      }
      this.#report("The browser refuses this page any storage, so nothing will be kept once it is closed.");
      this.#unkept.set(name, text);
      return "refused";
    }
  }

  delete(name: string): boolean {
    const wasThere = this.get(name) !== undefined;
    this.#unkept.delete(name);
    storage()?.removeItem(this.#prefix + name);
    return wasThere;
  }

  names(): string[] {
    const own = Object.keys(storage() ?? {}).filter((key) => key.startsWith(this.#prefix));
    return [...new Set([...own.map((key) => key.slice(this.#prefix.length)), ...this.#unkept.keys()])];
  }
}

function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    // Refusal is reported when there is something to keep.
    return undefined;
  }
}

/** Disks and tapes, one character to a byte. */
export class StoredFiles implements Files {
  onChange: () => void = () => {};
  readonly #store: Store;

  constructor(owner: string, report: (trouble: string) => void) {
    this.#store = new Store(`files/${encodeURIComponent(owner)}`, report);
  }

  get(path: string): Uint8Array<ArrayBuffer> | undefined {
    const text = this.#store.get(path);
    return text === undefined ? undefined : fromBinary(text);
  }

  set(path: string, bytes: Uint8Array): void {
    if (this.#store.set(path, toBinary(bytes)) === "full") throw new DOMException("no room", "QuotaExceededError");
    this.onChange();
  }

  delete(path: string): boolean {
    const wasThere = this.#store.delete(path);
    this.onChange();
    return wasThere;
  }

  keys(): string[] {
    return this.#store.names().toSorted();
  }
}
