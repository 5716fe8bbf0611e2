// Underlines what the compiler has to say.

import type { Diagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { Message } from "../compiler.ts";

export function describe({ message, label, hint }: Message): string {
  return [message, label, hint].filter((part) => part !== null).join("\n");
}

export function toDiagnostic(text: Text, message: Message): Diagnostic {
  const row = text.line(Math.min(message.row, text.lines));
  const offset = (column: number): number =>
    row.from +
    Array.from(row.text)
      .slice(0, column - 1)
      .join("").length;
  const { severity, column, end_column } = message;
  return { from: offset(column), to: offset(end_column), severity, message: describe(message) };
}
