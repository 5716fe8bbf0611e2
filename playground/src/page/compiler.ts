// The compiler, as `wasm/playground/src` exports it.

import type { Bytes } from "../runtime/bytes.ts";
import type { Dialect } from "../runtime/computer.ts";
import type { Files } from "../runtime/files.ts";
import { type BaseExports, Instance } from "../runtime/instance.ts";

/** Each says whether it succeeded. */
type Call = "check" | "highlight" | "keywords" | "open_file" | "build" | "ship" | "shipping_notes";
type CompilerExports = BaseExports & Record<Call, () => number>;

export interface Source {
  name: string;
  dialect: Dialect;
  text: string;
}

/** Rows and columns count from 1, and columns are code points. */
export interface Message {
  severity: "error" | "warning";
  message: string;
  label: string | null;
  hint: string | null;
  /** The BASIC line's number. */
  line: number | null;
  row: number;
  column: number;
  end_column: number;
}

/** Its ends are indices into the row's string. */
export type Token = [from: number, to: number, kind: string];

export type Keyword = [name: string, usage: string, help: string];

/** What a file holds. */
export interface Catalogue {
  dialect: Dialect;
  /** The kind of tape, disk or saved program, if it is one. */
  image: string | null;
  /** Whether it is a tape or disk, whose other files a program may want. */
  is_medium: boolean;
  /** What vbc had to guess. */
  note: string | null;
  /** Each has a listing, or the reason why not. */
  entries: { name: string; kind: string; listing: { Ok: string } | { Err: string } }[];
}

export type Target = "host" | "wasi" | "html";

export interface Luggage {
  /** Where the programs that it chains to are found. */
  files: Files;
  /** The player for `html`, and the WASI runtime for `wasi`. */
  runtime?: Uint8Array | undefined;
  /** The tape or disk that it came from. */
  medium?: Uint8Array | undefined;
}

export interface Shipment {
  file: Bytes;
  /** Why a program that this one chains to was left out. */
  notes: string[];
}

export class Compiler {
  readonly #module: WebAssembly.Module;
  #spare: Instance<CompilerExports> | undefined;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
  }

  check(dialect: Dialect, text: string): Message[] {
    return this.#call("check", dialect, text).json();
  }

  highlight(dialect: Dialect, row: string): Token[] {
    return this.#call("highlight", dialect, row).json();
  }

  keywords(dialect: Dialect): Keyword[] {
    return this.#call("keywords", dialect).json();
  }

  /** Throws, with the reason, if the file is nothing that vbc reads. */
  open(name: string, file: Uint8Array): Catalogue {
    return this.#call("open_file", name, file).json();
  }

  /** Builds as leniently as the machine ran. Throws, with the reason, if even that fails. */
  build({ dialect, text }: Source, product: "module" | "ir" | "wat"): Bytes {
    return this.#call("build", dialect, text, product).bytes();
  }

  /** Builds for someone who has no vbc, with the programs that this one chains to. */
  ship({ name, dialect, text }: Source, target: Target, { files, runtime, medium }: Luggage): Shipment {
    const instance = new Instance<CompilerExports>(this.#module, files);
    const file = instance.check(instance.give(dialect, text, target, name, runtime ?? "", medium ?? "").ship()).bytes();
    return { file, notes: instance.check(instance.exports.shipping_notes()).json() };
  }

  #call(name: Call, ...values: (string | Uint8Array)[]): Instance<CompilerExports> {
    const instance = this.#spare ?? new Instance(this.#module, new Map());
    // An instance that traps is not put back, since nothing in it can be relied on.
    this.#spare = undefined;
    const succeeded = instance.give(...values)[name]();
    this.#spare = instance;
    return instance.check(succeeded);
  }
}
