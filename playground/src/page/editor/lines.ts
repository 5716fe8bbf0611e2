// Finds a program's numbered lines among the editor's rows.

import type { Line, Text } from "@codemirror/state";

export function lineNumberOf(row: Line): number | undefined {
  const digits = /^[\s>]*(\d+)/.exec(row.text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Of two rows with one number, the later is the one that runs. */
export function rowOfLine(text: Text, line: number): Line | undefined {
  for (let row = text.lines; row >= 1; row--) {
    if (lineNumberOf(text.line(row)) === line) return text.line(row);
  }
  return undefined;
}
