// The real keyboard, while the screen has the focus. Tab and the browser's own keys are left alone.

import type { Keys } from "./keys.ts";
import { MACHINES } from "./machines.ts";

/** With Ctrl, these paste, reload, and go to the address bar. */
const BROWSER_LETTERS = "vrl";

export function listenToKeyboard(glass: HTMLElement, keys: Keys): void {
  glass.addEventListener("keydown", (event) => {
    if (press(event, keys)) event.preventDefault();
  });
  glass.addEventListener("keyup", (event) => keys.release(event.code));
  // No key-up comes once the focus has gone.
  glass.addEventListener("blur", () => keys.releaseAll());
  // A paste goes to the selection, not to the focus.
  document.addEventListener("paste", (event) => {
    if (glass.matches(":focus")) keys.computer?.type(event.clipboardData?.getData("text") ?? "");
  });
}

/** Says whether the key was the machine's. */
function press(event: KeyboardEvent, keys: Keys): boolean {
  const { computer } = keys;
  if (!computer || event.metaKey || event.isComposing) return false;
  // AltGr, which types characters, comes as Ctrl and Alt together.
  const letter = event.ctrlKey && !event.altKey ? event.key.toLowerCase() : undefined;
  const isCopying = Boolean(getSelection()?.toString());
  if (event.key === "Pause" || (letter === "c" && !isCopying)) {
    computer.pressBreak();
    return true;
  }
  if (letter !== undefined) {
    if (!/^[a-z]$/.test(letter) || letter === "c" || event.shiftKey || BROWSER_LETTERS.includes(letter)) return false;
    return keys.press(event.code, String.fromCharCode(letter.charCodeAt(0) % 32));
  }
  if (event.altKey && event.key.length > 1) return false;
  if (/^F\d/.test(event.key) && !MACHINES[computer.dialect].functionKeys) return false;
  return keys.press(event.code, event.key);
}
