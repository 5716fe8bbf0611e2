// Breakpoints in the gutter. They are kept by line number, which is what the machine knows.

import { type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, GutterMarker, gutter, keymap } from "@codemirror/view";
import { element } from "../../console/dom.ts";
import { lineNumberOf } from "./lines.ts";

const toggle = StateEffect.define<number>();

export const breakpointLines = StateField.define<ReadonlySet<number>>({
  create: () => new Set(),
  update(lines, { effects }) {
    const line = effects.find((effect) => effect.is(toggle))?.value;
    if (line === undefined) return lines;
    const next = new Set(lines);
    if (!next.delete(line)) next.add(line);
    return next;
  },
});

class Dot extends GutterMarker {
  override toDOM(): Node {
    return element("span", { title: "Breakpoint (F9)" });
  }
}

const SET = Object.assign(new Dot(), { elementClass: "breakpoint" });
const UNSET = new Dot();

function lineAt(state: EditorState, position: number): number | undefined {
  return lineNumberOf(state.doc.lineAt(position));
}

function toggleAt(view: EditorView, position: number): boolean {
  const line = lineAt(view.state, position);
  if (line !== undefined) view.dispatch({ effects: toggle.of(line) });
  return true;
}

export const breakpoints: Extension = [
  breakpointLines,
  gutter({
    class: "breakpoints",
    lineMarker({ state }, row) {
      const line = lineAt(state, row.from);
      if (line === undefined) return null;
      return state.field(breakpointLines).has(line) ? SET : UNSET;
    },
    lineMarkerChange: ({ startState, state }) => startState.field(breakpointLines) !== state.field(breakpointLines),
    domEventHandlers: { mousedown: (view, row) => toggleAt(view, row.from) },
  }),
  keymap.of([{ key: "F9", run: (view) => toggleAt(view, view.state.selection.main.head) }]),
];
