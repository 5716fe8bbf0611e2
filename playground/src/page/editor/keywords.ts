// Completion of a dialect's keywords, and their help on hover.

import { type CompletionContext, type CompletionResult, autocompletion } from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import { type EditorView, type Tooltip, hoverTooltip } from "@codemirror/view";
import { element } from "../../console/dom.ts";
import type { Keyword, Token } from "../compiler.ts";

function helpCard([, usage, help]: Keyword): HTMLElement {
  return element("div", { class: "keyword-help" }, element("code", {}, usage), element("p", {}, help));
}

export function keywordHelp(keywords: Keyword[], tokensOf: (row: string) => Token[]): Extension {
  /** The token that holds the character at `position`, with its place in the document. */
  function tokenAt(state: EditorState, position: number): Token | undefined {
    const row = state.doc.lineAt(position);
    const placed = tokensOf(row.text).map(([from, to, kind]): Token => [row.from + from, row.from + to, kind]);
    return placed.find(([from, to]) => from <= position && position < to);
  }

  const options = keywords.map((keyword) => ({ label: keyword[0], info: () => helpCard(keyword) }));

  function complete(context: CompletionContext): CompletionResult | null {
    const word = context.matchBefore(/[a-z]+\$?/i);
    // One letter is far more often a variable.
    if (!context.explicit && (word?.text.length ?? 0) < 2) return null;
    const kind = tokenAt(context.state, Math.max(0, context.pos - 1))?.[2];
    if (kind === "text" || kind === "remark") return null;
    const typed = word?.text.toUpperCase() ?? "";
    const fitting = options.filter(({ label }) => label.split(" ").some((part) => part.startsWith(typed)));
    const from = word?.from ?? context.pos;
    // After `CALL `, the keyword `CALL HCHAR` adds only its second word.
    const before = context.state.sliceDoc(context.state.doc.lineAt(from).from, from).toUpperCase();
    const lead = `${/([A-Z]+) +$/.exec(before)?.[1] ?? ""} `;
    const rest = (label: string): string => (label.startsWith(lead) ? label.slice(lead.length) : label);
    return { from, options: fitting.map((option) => ({ ...option, apply: rest(option.label) })), filter: false };
  }

  function explain(view: EditorView, position: number, side: number): Tooltip | null {
    const token = tokenAt(view.state, Math.max(0, side < 0 ? position - 1 : position));
    if (token?.[2] !== "keyword") return null;
    const written = view.state.sliceDoc(token[0], token[1]).toUpperCase();
    const keyword = keywords.find(([name]) => name === written);
    return keyword ? { pos: token[0], end: token[1], above: true, create: () => ({ dom: helpCard(keyword) }) } : null;
  }

  return [autocompletion({ override: [complete], icons: false, defaultKeymap: false }), hoverTooltip(explain)];
}
