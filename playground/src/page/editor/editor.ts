// The program's editor.

import { acceptCompletion, completionKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { linter, lintKeymap, nextDiagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, type ViewUpdate, highlightActiveLine, keymap, placeholder } from "@codemirror/view";
import type { Dialect } from "../../runtime/computer.ts";
import type { Compiler, Message, Token } from "../compiler.ts";
import { breakpointLines, breakpoints } from "./breakpoints.ts";
import { toDiagnostic } from "./diagnostics.ts";
import { highlighting } from "./highlight.ts";
import { keywordHelp } from "./keywords.ts";
import { type LineMark, lineMark, setLineMark } from "./line-mark.ts";
import { rowOfLine } from "./lines.ts";
import { theme } from "./theme.ts";

/** Milliseconds from an edit to its check: enough for the keystroke to be drawn first. */
const CHECK_DELAY = 20;

export interface EditorListener {
  edited(text: string): void;
  checked(messages: Message[]): void;
  breakpointsChanged(): void;
}

export class Editor {
  readonly #view = new EditorView();
  readonly element = this.#view.dom;
  readonly #compiler: Compiler;
  readonly #listener: EditorListener;
  readonly #language = new Compartment();

  constructor(compiler: Compiler, listener: EditorListener) {
    this.#compiler = compiler;
    this.#listener = listener;
  }

  get breakpoints(): number[] {
    return [...this.#view.state.field(breakpointLines)];
  }

  /** Shows another program, with a history and breakpoints of its own. */
  open(dialect: Dialect, text: string): void {
    // Tab takes a completion, not Enter: a line often ends in a name that begins some keyword.
    const completion = [
      ...completionKeymap.filter(({ key }) => key !== "Enter"),
      { key: "Tab", run: acceptCompletion },
    ];
    const editing = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");
    const extensions = [
      this.#language.of(this.#languageOf(dialect)),
      [theme, breakpoints, lineMark, history(), highlightActiveLine(), EditorView.lineWrapping],
      placeholder('10 PRINT "HELLO"'),
      keymap.of([...completion, ...editing, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorView.updateListener.of((update) => this.#updated(update)),
    ];
    this.#view.setState(EditorState.create({ doc: text, extensions }));
    this.#view.scrollDOM.scrollTop = 0;
  }

  setDialect(dialect: Dialect): void {
    this.#view.dispatch({ effects: this.#language.reconfigure(this.#languageOf(dialect)) });
  }

  /** Changes the text as an edit that can be undone. */
  replace(text: string): void {
    const before = this.#view.state.doc.toString();
    let from = 0;
    while (from < before.length && before[from] === text[from]) from++;
    this.#view.dispatch({ changes: { from, to: before.length, insert: text.slice(from) } });
  }

  mark(mark: LineMark | undefined): void {
    this.#view.dispatch({ effects: setLineMark.of(mark) });
    const row = mark && rowOfLine(this.#view.state.doc, mark.line);
    if (!row) return;
    // Only the editor scrolls: on a phone, the page must stay at the machine's screen.
    const { scrollDOM } = this.#view;
    const { top, bottom } = this.#view.lineBlockAt(row.from);
    const isInView = top >= scrollDOM.scrollTop && bottom + 60 <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!isInView) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
  }

  goToNextProblem(): void {
    nextDiagnostic(this.#view);
  }

  focus(): void {
    this.#view.focus();
  }

  #languageOf(dialect: Dialect): Extension {
    const tokensOf = (row: string): Token[] => this.#compiler.highlight(dialect, row);
    const check = linter(
      ({ state }) => {
        const messages = this.#compiler.check(dialect, state.doc.toString());
        this.#listener.checked(messages);
        return messages.map((message) => toDiagnostic(state.doc, message));
      },
      { delay: CHECK_DELAY },
    );
    return [highlighting(tokensOf), keywordHelp(this.#compiler.keywords(dialect), tokensOf), check];
  }

  #updated({ docChanged, startState, state }: ViewUpdate): void {
    if (docChanged) this.#listener.edited(state.doc.toString());
    if (startState.field(breakpointLines) !== state.field(breakpointLines)) this.#listener.breakpointsChanged();
  }
}
