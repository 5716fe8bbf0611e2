// Work, tapes and disks: opening them, keeping them and passing them on.

import { readFileSync, writeFileSync } from "node:fs";
import { Playground, expect, test } from "./support/playground.ts";
import { VISIT_COUNTER } from "./support/programs.ts";
import { vbc } from "./support/vbc.ts";

test("a share link plays in another browser, and its text is never HTML", async ({ browser, page, playground }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await playground.open("sol", "10 PRINT 1\n", markup);
  await playground.append(`20 PRINT "${markup}"`);
  await playground.button("Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const other = new Playground(await browser.newPage());
  await other.page.goto(link);
  await expect(other.screen).toContainText(markup);
  await expect(other.page.getByLabel("Dialect")).toHaveValue("sol");
  await other.button("Programs").click();
  await expect(other.page.locator(".own")).toContainText(markup);
  await expect(other.page.locator("img[src=x]")).toHaveCount(0);
  await other.page.close();
});

test("a link of version 1 still opens, and a cut or newer one says why not", async ({ page, playground }) => {
  const link = "./#v=1&dialect=tandy&name=Old&program=eJwzNFAICPL0C1Ew0zLnAgAU_ALQ";
  await page.goto(link);
  await expect(playground.screen).toContainText(" 42");
  await page.goto(link.slice(0, -6));
  await expect(playground.notices).toContainText("may have been cut short");
  await page.goto(link.replace("v=1", "v=2"));
  await expect(playground.notices).toContainText("a newer playground");
  await expect(playground.editor).toHaveText("10 PRINT 6*7");
});

test("work survives a reload, an example, a link and NEW", async ({ page, playground }) => {
  await playground.open("tandy", "10 PRINT 1\n", "Mine");
  await playground.append("20 REM precious");
  await page.reload();
  await expect(playground.editor).toContainText("precious");
  await playground.expectState("ready");
  await playground.enter("NEW");
  await expect(playground.editor).not.toContainText("precious");
  await playground.button("Programs").click();
  await page.locator(".cards .choice").first().click();
  await playground.open("tandy", "10 PRINT 2\n", "Theirs");
  await playground.button("Programs").click();
  await page.getByRole("button", { name: /^Mine/ }).click();
  await expect(playground.editor).toContainText("precious");
});

test("two tabs that change one program keep both versions", async ({ context, page, playground }) => {
  await playground.open("sol", "10 PRINT 1\n");
  const other = new Playground(await context.newPage());
  await other.page.goto("./");
  await other.append("20 REM THERE");
  await page.bringToFront();
  await playground.append("20 REM HERE");
  await playground.button("Programs").click();
  await expect(page.locator(".own .choice")).toHaveCount(2);
});

test("a tape is read after a reload", async ({ page, playground }) => {
  const program = `10 INPUT M
20 IF M=2 THEN 70
30 FILE #1;"NOTE",2
40 PRINT #1;"FROM TAPE"
50 CLOSE #1
60 END
70 DIM A$(20)
80 FILE #1;"NOTE",1
90 READ #1;A$
100 PRINT "READ ";A$
`;
  const answer = async (mode: string): Promise<void> => {
    await playground.expectState("waiting");
    await playground.enter(mode);
    await expect(playground.screen).toContainText("PREPARE TAPE");
    await playground.enter("");
  };
  await playground.open("sol", program);
  await answer("1");
  await expect((await playground.showTab("Tapes and disks")).getByRole("listitem")).toHaveCount(1);
  await page.reload();
  await answer("2");
  await expect(playground.screen).toContainText("READ FROM TAPE");
});

test("a disk file is downloaded, deleted and uploaded", async ({ page, playground }) => {
  page.on("dialog", (question) => void question.accept());
  await playground.open("tandy", VISIT_COUNTER);
  const files = await playground.showTab("Tapes and disks");
  const { name, bytes } = await playground.take(files.getByRole("button", { name: /^Download/ }));
  expect([name, bytes.toString()]).toEqual(["COUNT.DAT", expect.stringMatching(/^ 1\s/)]);
  await files.getByRole("button", { name: /^Delete/ }).click();
  await expect(files.getByRole("listitem")).toHaveCount(0);
  await playground.choose("Upload", name, bytes.toString().replace("1", "41"));
  await expect(files.getByRole("listitem")).toHaveCount(1);
  await playground.button("Run").click();
  await expect(playground.screen).toContainText("Visit 42");
});

test("full storage is reported, and the work stays on the page", async ({ page, playground }) => {
  await playground.open("sol", "10 PRINT 1\n");
  await page.evaluate(() => {
    for (let size = 1 << 22, index = 0; size >= 1; index++) {
      try {
        localStorage.setItem(String(index), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await playground.append("20 REM MORE THAN THERE IS ROOM FOR");
  await expect(playground.notices).toContainText("storage is full");
  await playground.button("New").click();
  await playground.button("Programs").click();
  await page.locator(".own .choice").first().click();
  await expect(playground.editor).toContainText("ROOM FOR");
});

test("refused storage is reported, and files last for the visit", async ({ page, playground }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get(): never {
        throw new DOMException("denied", "SecurityError");
      },
    });
  });
  await playground.open("tandy", VISIT_COUNTER);
  await expect(playground.notices).toContainText("refuses this page any storage");
  await expect(playground.screen).toContainText("Visit 1");
  await playground.button("Restart").click();
  await expect(playground.screen).toContainText("Visit 2");
});

for (const [dialect, format] of [
  ["ti", "tifiles"],
  ["sol", "svt"],
  ["tandy", "tokenised"],
] as const) {
  test(`${dialect}: a saved program opens on its own machine`, async ({ page, playground }) => {
    const [listing, image] = [test.info().outputPath("answer.bas"), test.info().outputPath("answer.image")];
    writeFileSync(listing, "10 PRINT 6*7\n");
    vbc("convert", listing, "--dialect", dialect, "--to", format, "-o", image);
    await page.goto("./");
    await playground.choose("Open", "answer.image", readFileSync(image));
    await expect(playground.editor).toContainText(/10 +PRINT 6\*7/);
    await expect(page.getByLabel("Dialect")).toHaveValue(dialect);
    await expect(playground.screen).toContainText(" 42");
  });
}

test("a dropped listing opens, and a file of noise is refused", async ({ page, playground }) => {
  await playground.open("sol", "10 PRINT 1\n");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['10 PRINT SEG$("DROPPED",1,4);42\n'], "drop.bas"));
    return transfer;
  });
  await playground.editor.dispatchEvent("drop", { dataTransfer });
  await expect(playground.screen).toContainText("DROP 42");
  await playground.choose("Open", "noise.bin", Buffer.from([0, 1, 2, 3, 0, 200, 0, 0, 7]));
  await expect(playground.notices).toContainText("Cannot open noise.bin: ");
  await expect(page).toHaveTitle(/^drop /);
});
