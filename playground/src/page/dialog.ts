// A modal dialog, which exists only while it is open.

import { button, element } from "../console/dom.ts";

export function showDialog(title: string, ...contents: HTMLElement[]): HTMLDialogElement {
  const close = button("close", "Close", () => dialog.close(), "bare");
  const heading = element("div", { class: "heading" }, element("h2", {}, title), close);
  const dialog = element("dialog", { "aria-label": title }, heading, element("div", { class: "body" }, ...contents));
  dialog.addEventListener("close", () => dialog.remove());
  // Its children fill it, so only a click on the backdrop reaches the dialog itself.
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog) dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export interface Choice {
  label: string;
  detail: string;
  /** With none, it cannot be chosen. */
  action?: (() => void) | undefined;
}

/** A button for a dialog, which closes when it is pressed. */
export function choiceButton({ label, detail, action }: Choice, ...first: HTMLElement[]): HTMLButtonElement {
  const parts = [...first, element("strong", {}, label), element("span", {}, detail)];
  const made = element("button", { type: "button", class: "choice" }, ...parts);
  made.disabled = !action;
  made.addEventListener("click", () => {
    made.closest("dialog")?.close();
    action?.();
  });
  return made;
}

export function offer(title: string, choices: Choice[]): void {
  showDialog(title, ...choices.map((choice) => choiceButton(choice)));
}
