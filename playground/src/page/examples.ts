// The programs in the repository's `examples` folder. The first two remarks of each name and describe it.

import { isDialect } from "../console/machines.ts";
import type { Source } from "./compiler.ts";

export interface Example extends Source {
  about: string;
}

/** The game with which each machine greets a newcomer. */
const FEATURED = ["ti/snake.bas"];

const texts = import.meta.glob<string>("../../../examples/*/*.bas", { query: "?raw", import: "default", eager: true });

function toExample([path, text]: [string, string]): Example[] {
  const [dialect, file = ""] = path.split("/").slice(-2);
  const remarks = Array.from(text.matchAll(/^\d+ *(?:REM|') *(.*)/gim), ([, remark = ""]) => remark.trim());
  const [title = file, about = ""] = remarks.filter((remark) => !/^dialect:/i.test(remark));
  return isDialect(dialect) ? [{ name: fromCapitals(title), about: fromCapitals(about), dialect, text }] : [];
}

/** Sentence case, for what was written on a machine with no small letters. A lone letter may be a key. */
function fromCapitals(text: string): string {
  if (/[a-z]/.test(text)) return text;
  const small = text.replaceAll(/[A-Z']{2,}|(?<=[A-Z]{2} )A(?= [A-Z]{2})/g, (word) => word.toLowerCase());
  return small.replaceAll(/(?<=^|[.!?] )[a-z]/g, (letter) => letter.toUpperCase());
}

function isFeatured([path]: [string, string]): number {
  return Number(FEATURED.some((ending) => path.endsWith(ending)));
}

/** The featured ones first. */
export const EXAMPLES: Example[] = Object.entries(texts)
  .toSorted((a, b) => isFeatured(b) - isFeatured(a))
  .flatMap(toExample);
