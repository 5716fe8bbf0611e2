// Links that hold a program: `#v=1&dialect=ti&name=NAME&program=TEXT`, where the text is UTF-8,
// compressed with zlib, in URL-safe base 64. The part after `#` never reaches a server.

import { isDialect } from "../console/machines.ts";
import { compress, decompress, fromBase64, toBase64 } from "../runtime/bytes.ts";
import type { Source } from "./compiler.ts";

const VERSION = "1";
/** The compiler's own limit for a listing. */
const MAX_TEXT_BYTES = 4 << 20;

export async function toFragment({ name, dialect, text }: Source): Promise<string> {
  const packed = toBase64(await compress(new TextEncoder().encode(text)));
  const program = packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${new URLSearchParams({ v: VERSION, dialect, name, program })}`;
}

export function isShared(fragment: string): boolean {
  return fragment.startsWith("#v=");
}

/** Rejects, with the reason, if the link cannot be read. */
export async function fromFragment(fragment: string): Promise<Source> {
  const { v, dialect, name = "", program = "" } = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  if (v !== VERSION) throw new Error("it was made by a newer playground");
  if (!isDialect(dialect)) throw new Error("it names no machine that this playground has");
  try {
    const bytes = await decompress(fromBase64(program.replaceAll("-", "+").replaceAll("_", "/")), MAX_TEXT_BYTES);
    return { name: name.slice(0, 80) || "Shared program", dialect, text: new TextDecoder().decode(bytes) };
  } catch (cause) {
    throw new Error("it is damaged or too large; it may have been cut short when it was copied", { cause });
  }
}
