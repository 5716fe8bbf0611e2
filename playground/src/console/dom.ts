// Making elements. Text only ever becomes text nodes, so nothing is read as HTML.

import { type IconName, icon } from "./icons.ts";

type Attributes = Record<string, string>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** A button with an icon and a label. The class `bare` leaves the label to tooltips and screen readers. */
export function button(name: IconName, label: string, action: () => void, kind: string = ""): HTMLButtonElement {
  const attributes = { type: "button", class: `button ${kind}`, title: label, "aria-label": label };
  const made = element("button", attributes, icon(name), element("span", {}, label));
  made.addEventListener("click", action);
  return made;
}

/** A button that stays in or out. */
export class Toggle {
  readonly element: HTMLButtonElement;
  readonly #changed: (isOn: boolean) => void;

  constructor(name: IconName, label: string, isOn: boolean, changed: (isOn: boolean) => void) {
    this.#changed = changed;
    this.element = button(name, label, () => (this.isOn = !this.isOn), "bare");
    this.isOn = isOn;
  }

  get isOn(): boolean {
    return this.element.ariaPressed === "true";
  }

  set isOn(isOn: boolean) {
    this.element.ariaPressed = String(isOn);
    this.#changed(isOn);
  }
}
