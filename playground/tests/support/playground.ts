// The page as a user sees it. Any test also fails on an uncaught error, or a request to another origin.

import { readFile } from "node:fs/promises";
import { type Locator, type Page, test as base, expect } from "@playwright/test";
import { toFragment } from "../../src/page/link.ts";
import type { Dialect } from "../../src/runtime/computer.ts";

export class Playground {
  readonly page: Page;
  /** The text of the machine's screen. */
  readonly screen: Locator;
  readonly editor: Locator;
  readonly notices: Locator;

  constructor(page: Page) {
    this.page = page;
    this.screen = page.locator(".screen-text");
    this.editor = page.getByRole("textbox", { name: "Program" });
    this.notices = page.locator("#notices");
  }

  /** Opens a program, which starts to run. */
  async open(dialect: Dialect, text: string, name: string = "Test"): Promise<void> {
    await this.page.goto(`./${await toFragment({ name, dialect, text })}`);
    await expect(this.page).toHaveTitle(`${name} · vbc playground`);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async showTab(name: string): Promise<Locator> {
    await this.page.getByRole("tab", { name }).click();
    return this.page.getByRole("tabpanel", { name });
  }

  /** Waits for the machine to be `running`, `waiting` for input, `held` or `ready` for a command. */
  async expectState(state: string): Promise<void> {
    await expect(this.page.locator(".console")).toHaveAttribute("data-state", state);
  }

  /** Lets no frame pass until the page's clock is moved, which must have been installed before the page opened. */
  async holdFrames(): Promise<void> {
    await this.page.clock.pauseAt(Date.now() + 3_600_000);
  }

  /** Types a line on the machine's keyboard. */
  async enter(line: string): Promise<void> {
    await this.page.locator(".glass").focus();
    await this.page.keyboard.type(`${line}\n`);
  }

  /** Types at the end of the editor's text. */
  async append(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+End");
    await this.page.keyboard.type(text);
  }

  variable(name: string): Locator {
    return this.page.locator(`.variables dt:text-is("${name}") + dd`);
  }

  /** Gives the file that pressing `button` downloads. */
  async take(button: Locator): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async download(kind: string): Promise<{ name: string; bytes: Buffer }> {
    await this.button("Download").click();
    return this.take(this.page.getByRole("dialog").getByRole("button", { name: new RegExp(`^${kind}`) }));
  }

  /** Picks a file in the chooser that the button with this label opens. */
  async choose(label: string, name: string, contents: Buffer | string): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(label).click()]);
    await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) });
  }

  /** The colour on the canvas at the middle of a cell of the TI's screen, counted as CALL HCHAR does. */
  async colourAt(row: number, column: number): Promise<"red" | "other"> {
    const [red = 0, green = 0] = await this.page
      .locator(".picture canvas")
      .evaluate(
        (canvas: HTMLCanvasElement, { x, y }) => [
          ...(canvas.getContext("2d")?.getImageData(x * canvas.width, y * canvas.height, 1, 1).data ?? []),
        ],
        { x: (column - 0.5) / 32, y: (row - 0.5) / 24 },
      );
    return red > 2 * green ? "red" : "other";
  }
}

export const test = base.extend<{ playground: Playground }>({
  async playground({ page, context, baseURL }, use) {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error().stack)));
    context.on("request", (request) => {
      if (/^https?:/.test(request.url()) && !request.url().startsWith(String(baseURL))) faults.push(request.url());
    });
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});

export { expect };
