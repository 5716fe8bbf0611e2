// Marks the line at which the program is held, or has failed.

import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { rowOfLine } from "./lines.ts";

export interface LineMark {
  line: number;
  /** Why the program failed there, if it did. */
  fault?: string | undefined;
}

export const setLineMark = StateEffect.define<LineMark | undefined>();

function decorate(text: Text, mark: LineMark | undefined): DecorationSet {
  const row = mark && rowOfLine(text, mark.line);
  if (!row) return Decoration.none;
  const attributes = mark.fault ? { class: "faulted", "data-fault": mark.fault } : { class: "held" };
  return Decoration.set(Decoration.line({ attributes }).range(row.from));
}

export const lineMark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const effect = effects.find((each) => each.is(setLineMark));
    if (effect) return decorate(newDoc, effect.value);
    return docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});
