// The runtime's imports for disks and tapes. `wasm/player/src/files.rs` is the other side.

/** Whole files by path, as in a `Map`. */
export interface Files {
  get(path: string): Uint8Array | undefined;
  /** Throws a `QuotaExceededError` if there is no room. */
  set(path: string, bytes: Uint8Array): unknown;
  delete(path: string): boolean;
  keys(): Iterable<string>;
}

/** What the imports need of the instance. */
interface Exchange {
  give(...values: (string | Uint8Array)[]): unknown;
  bytesAt(address: number, length: number): Uint8Array;
  textAt(address: number, length: number): string;
}

const STATUS = { done: 0, notFound: 1, full: 2, refused: 3 };

export function isStorageFull(error: unknown): boolean {
  return error instanceof DOMException && error.name === "QuotaExceededError";
}

export function fileImports(files: Files, exchange: Exchange): WebAssembly.ModuleImports {
  /** `action` says whether the file was there. An exception must not unwind through the runtime. */
  function attempt(action: () => boolean): number {
    try {
      return action() ? STATUS.done : STATUS.notFound;
    } catch (error) {
      if (isStorageFull(error)) return STATUS.full;
      exchange.give(String(error));
      return STATUS.refused;
    }
  }

  function deliver(contents: string | Uint8Array | undefined): boolean {
    if (contents !== undefined) exchange.give(contents);
    return contents !== undefined;
  }

  return {
    read_file: (path: number, pathLength: number): number =>
      attempt(() => deliver(files.get(exchange.textAt(path, pathLength)))),
    write_file: (path: number, pathLength: number, bytes: number, length: number): number =>
      attempt(() => {
        files.set(exchange.textAt(path, pathLength), exchange.bytesAt(bytes, length));
        return true;
      }),
    remove_file: (path: number, pathLength: number): number =>
      attempt(() => files.delete(exchange.textAt(path, pathLength))),
    list_files: (): number => attempt(() => deliver([...files.keys()].toSorted().join("\n"))),
  };
}
