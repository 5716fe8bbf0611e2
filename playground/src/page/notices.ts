// Messages that appear over the page.

import { button, element } from "../console/dom.ts";
import { messageOf } from "../runtime/instance.ts";

const NEWS_MILLISECONDS = 6000;
const MAX_NOTICES = 4;

function show(message: string, kind: string): HTMLElement {
  const board = document.querySelector("#notices");
  const close = button("close", "Dismiss", () => notice.remove(), "bare");
  const notice = element("div", { class: `notice ${kind}` }, element("p", {}, message), close);
  const others = [...(board?.children ?? [])].filter((other) => other.firstChild?.textContent !== message);
  board?.replaceChildren(...others.slice(1 - MAX_NOTICES), notice);
  return notice;
}

/** Says something that soon goes away by itself. */
export function tell(message: string): void {
  const notice = show(message, "news");
  setTimeout(() => notice.remove(), NEWS_MILLISECONDS);
}

/** Says something that stays until it is dismissed. */
export function warn(message: string): void {
  show(message, "trouble");
}

/** Does what the user asked for, or warns that it could not be done, and why. */
export function attempt(what: string, action: () => unknown): void {
  const perform = async (): Promise<unknown> => action();
  perform().catch((error: unknown) => warn(`Cannot ${what}: ${messageOf(error)}`));
}
