// An instance of one of the Rust modules: what it imports, and how values cross to it.

import type { Bytes } from "./bytes.ts";
import { type Files, fileImports } from "./files.ts";

/** As `wasm/player/src/exchange.rs` and `engine.rs` export them. */
export interface BaseExports {
  memory: WebAssembly.Memory;
  argument(length: number): number;
  reply_address(): number;
  reply_length(): number;
  host_call: WebAssembly.ExportValue;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Instance<Exports extends BaseExports> {
  readonly exports: Exports;
  /** The `run` of the program that was instantiated last. */
  #run: () => number = () => 0;

  constructor(module: WebAssembly.Module, files: Files) {
    const engine = {
      instantiate: (program: number, length: number, adapter: number, adapterLength: number): boolean =>
        this.#instantiate(this.bytesAt(program, length), this.bytesAt(adapter, adapterLength)),
      run: (): number => this.#run(),
    };
    const { exports } = new WebAssembly.Instance(module, { engine, files: fileImports(files, this) });
    this.exports = exports as unknown as Exports;
  }

  /** Queues the arguments that are not numbers, for the export that is called next. */
  give(...values: (string | Uint8Array)[]): Exports {
    for (const value of values) {
      const bytes = typeof value === "string" ? encoder.encode(value) : value;
      const address = this.exports.argument(bytes.length);
      new Uint8Array(this.exports.memory.buffer).set(bytes, address);
    }
    return this.exports;
  }

  bytesAt(address: number, length: number): Bytes {
    return new Uint8Array(this.exports.memory.buffer, address, length).slice();
  }

  textAt(address: number, length: number): string {
    return decoder.decode(this.bytesAt(address, length));
  }

  /** The reply to the latest call. */
  bytes(): Bytes {
    return this.bytesAt(this.exports.reply_address(), this.exports.reply_length());
  }

  text(): string {
    return decoder.decode(this.bytes());
  }

  json<Reply>(): Reply {
    return JSON.parse(this.text()) as Reply;
  }

  /** Throws the reply, if the call that returned `succeeded` failed. */
  check(succeeded: number): this {
    if (!succeeded) throw new Error(this.text());
    return this;
  }

  #instantiate(program: Bytes, adapter: Bytes): boolean {
    try {
      const { host_call, memory } = this.exports;
      const calls = new WebAssembly.Instance(new WebAssembly.Module(adapter), { runtime: { host_call } }).exports;
      const { run } = new WebAssembly.Instance(new WebAssembly.Module(program), { vbc1: { ...calls, memory } }).exports;
      if (typeof run !== "function") throw new Error("it does not export `run`");
      this.#run = run as () => number;
      return true;
    } catch (error) {
      this.give(messageOf(error));
      return false;
    }
  }
}
