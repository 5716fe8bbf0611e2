// Shows the compiler's IR or WebAssembly text, of any length.

import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Token } from "../compiler.ts";
import { highlighting } from "./highlight.ts";
import { theme } from "./theme.ts";

/** Each group is named for a kind of token. The first word of a row, or of a bracket, is its operation. */
const TOKEN =
  /(?<remark>\(;.*?;\)|;.*)|(?<text>"(?:\\.|[^"\\])*")|(?<number>-?\b\d[\w.]*)|(?<keyword>(?<=^\s*|\(|= )[a-z][\w.]*\b(?!:| =))/g;

const MARGIN = EditorView.theme({ ".cm-scroller": { paddingLeft: "12px" } });

function tokensOf(row: string): Token[] {
  return Array.from(row.matchAll(TOKEN), ({ 0: token, index, groups = {} }): Token => {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined) ?? "";
    return [index, index + token.length, kind];
  });
}

export class Viewer {
  readonly #view: EditorView;
  readonly element: HTMLElement;

  constructor(label: string) {
    const attributes = EditorView.contentAttributes.of({ "aria-label": label, inputmode: "none" });
    const extensions = [theme, highlighting(tokensOf), EditorState.readOnly.of(true), keymap.of(searchKeymap), MARGIN];
    this.#view = new EditorView({ extensions: [extensions, attributes] });
    this.element = this.#view.dom;
  }

  show(text: string): void {
    const { doc } = this.#view.state;
    if (text !== doc.toString()) this.#view.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
  }
}
