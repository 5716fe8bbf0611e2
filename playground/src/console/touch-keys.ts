// On-screen keys, which are held for as long as they are touched.

import { element } from "./dom.ts";
import type { Keys } from "./keys.ts";

const LETTERS = ["1234567890", "qwertyuiop", 'asdfghjkl"', "zxcvbnm,"];
const SYMBOLS = ["!@#$%^&*()", "+-=/<>[]{}", "?;:'_|\\~`\"", "."];
const FUNCTION_KEYS = Array.from({ length: 10 }, (_, index) => `F${index + 1}`);
/** Each key of the pad: its name, its face, and its place in the grid. */
const PAD = [
  ["ArrowLeft", "◀", "left"],
  ["ArrowUp", "▲", "up"],
  ["ArrowDown", "▼", "down"],
  ["ArrowRight", "▶", "right"],
  ["Escape", "esc", "escape"],
  ["Enter", "enter", "enter"],
  [" ", "space", "space"],
] as const;

function row(...members: HTMLElement[]): HTMLElement {
  return element("div", { class: "key-row" }, ...members);
}

export function touchKeys(keys: Keys): HTMLElement {
  function key(name: string, face: string = name): HTMLButtonElement {
    const label = name === " " ? "Space" : name;
    const made = element("button", { type: "button", class: "key", tabindex: "-1", "aria-label": label }, face);
    const holder = `touch ${name}`;
    made.addEventListener("pointerdown", (event) => {
      made.setPointerCapture(event.pointerId);
      keys.press(holder, name);
    });
    made.addEventListener("lostpointercapture", () => keys.release(holder));
    // A screen reader clicks without a pointer.
    made.addEventListener("click", (event) => {
      if (event.detail === 0 && keys.press(holder, name)) keys.release(holder);
    });
    return made;
  }

  function layer(rows: string[], kind: string, other: string): HTMLElement {
    const shift = element("button", { type: "button", class: "key shift", tabindex: "-1" }, other);
    shift.addEventListener("click", () => board.classList.toggle("shifted"));
    const made = rows.map((characters) => row(...Array.from(characters, (character) => key(character))));
    made.at(-1)?.prepend(shift);
    made.at(-1)?.append(key("Backspace", "⌫"));
    return element("div", { class: kind }, ...made);
  }

  const pad = PAD.map(([name, face, place]) => {
    const made = key(name, face);
    made.style.gridArea = place;
    return made;
  });
  const board = element(
    "div",
    { class: "touch-keys", role: "group", "aria-label": "On-screen keyboard" },
    element("div", { class: "pad" }, ...pad),
    element("div", { class: "function-keys" }, row(...FUNCTION_KEYS.map((name) => key(name)))),
    layer(LETTERS, "letters", "+=#"),
    layer(SYMBOLS, "symbols", "abc"),
  );
  // The screen keeps the focus, and a long press is a held key.
  for (const name of ["mousedown", "contextmenu"]) board.addEventListener(name, (event) => event.preventDefault());
  return board;
}
