// The programs in the repository's `examples` folder. The first two remarks of each name and describe it.

import { isDialect } from "../console/machines.ts";
import type { Program } from "./library.ts";

export interface Example extends Program {
  about: string;
}

/** The game with which each machine greets a newcomer. */
const FEATURED = ["ti/pearls.bas", "sol/worm.bas", "tandy/bricks.bas"];
/** The machine seconds before a game first reads a key. */
const HEAD_STARTS: Record<string, number> = { "pearls.bas": 14 };

const texts = import.meta.glob<string>("../../../examples/*/*.bas", { query: "?raw", import: "default", eager: true });

function toExample([path, text]: [string, string]): Example[] {
  const [dialect, file = ""] = path.split("/").slice(-2);
  const remarks = Array.from(text.matchAll(/^\d+ *(?:REM|') *(.*)/gim), ([, remark = ""]) => remark.trim());
  const [title = file, about = ""] = remarks.filter((remark) => !/^dialect:/i.test(remark));
  return isDialect(dialect) ? [{ name: toTitleCase(title), about, dialect, text, headStart: HEAD_STARTS[file] }] : [];
}

function toTitleCase(text: string): string {
  return text.replaceAll(/(?<=\S)\S+/g, (rest) => rest.toLowerCase());
}

function isFeatured([path]: [string, string]): number {
  return Number(FEATURED.some((ending) => path.endsWith(ending)));
}

/** The featured ones first. */
export const EXAMPLES: Example[] = Object.entries(texts)
  .toSorted((a, b) => isFeatured(b) - isFeatured(a))
  .flatMap(toExample);
