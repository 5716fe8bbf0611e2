// Colours the rows that are in view.

import { type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Token } from "../compiler.ts";

/** Gives each token the class `token-KIND`. */
export function highlighting(tokensOf: (row: string) => Token[]): Extension {
  function decorate(view: EditorView): DecorationSet {
    const marks = new RangeSetBuilder<Decoration>();
    for (const { from: start } of view.viewportLineBlocks) {
      for (const [from, to, kind] of tokensOf(view.state.doc.lineAt(start).text)) {
        marks.add(start + from, start + to, Decoration.mark({ class: `token-${kind}` }));
      }
    }
    return marks.finish();
  }

  return ViewPlugin.define(
    (view) => ({
      decorations: decorate(view),
      update(update: ViewUpdate): void {
        if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}
