// The runtime, which is packed into the player so that the player is one file.

import packed from "virtual:packed-runtime";
import { decompress, fromBase64 } from "../runtime/bytes.ts";

let compiled: Promise<WebAssembly.Module> | undefined;

export async function runtime(): Promise<WebAssembly.Module> {
  compiled ??= decompress(fromBase64(packed)).then((bytes) => WebAssembly.compile(bytes));
  return compiled;
}
