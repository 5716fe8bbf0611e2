// CodeMirror's own parts, in the page's colours. What this project adds is in `styles/editor.css`.

import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

export const theme: Extension = EditorView.theme(
  {
    "&": { height: "100%", fontSize: "13.5px" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55" },
    ".cm-content": { padding: "10px 0", caretColor: "var(--accent)" },
    // A row that wraps hangs clear of its number.
    ".cm-line": { padding: "0 12px 0 calc(4px + 4ch)", textIndent: "-4ch", wordBreak: "break-all" },
    ".token-remark, .token-text, .token-keyword, .token-number": { wordBreak: "normal" },
    ".cm-gutters": { border: "none", background: "none", color: "#6b7280" },
    ".cm-activeLine": { background: "none" },
    "&.cm-focused .cm-activeLine": { background: "#ffffff0a" },
    ".cm-panels": { background: "var(--raised)" },
    ".cm-tooltip": {
      maxWidth: "min(440px, 90vw)",
      border: "1px solid #454b58",
      borderRadius: "6px",
      background: "var(--raised)",
      boxShadow: "0 6px 20px #0007",
    },
    ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "#221703" },
  },
  { dark: true },
);
