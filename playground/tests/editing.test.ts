// The editor, and what the compiler shows in and beside it.

import { expect, test } from "./support/playground.ts";

test("a mistake is underlined as it is typed, and a mended program runs", async ({ page, playground }) => {
  await playground.open("ti", "10 PRINT 1\n");
  await playground.append("20 PRINT (40+2");
  await expect(page.locator(".problems")).toHaveText(/^Line 20: /);
  await expect(page.locator(".cm-lintRange-error, .cm-lintPoint-error")).toHaveCount(1);
  await page.keyboard.type(")");
  await expect(page.locator(".problems")).toHaveText("No problems");
  await page.keyboard.press("Control+Enter");
  await expect(playground.screen).toContainText(" 42");
  await expect(page.locator(".glass")).toBeFocused();
});

test("colours follow the dialect", async ({ page, playground }) => {
  await playground.open("ti", '10 TOTAL$=SEG$("é😀 TO",1,2)\n20 REM PRINT\n30 FORI=ATOB\n');
  await expect(page.locator(".token-keyword")).toHaveText(["SEG$"]);
  // The warning about a character that the TI lacks cuts the string's element in pieces.
  expect((await page.locator(".token-text").allTextContents()).join("")).toBe('"é😀 TO"');
  await expect(page.locator(".token-number")).toHaveText(["1", "2"]);
  await expect(page.locator(".token-remark")).toHaveText(["REM PRINT"]);
  await page.getByLabel("Dialect").selectOption("sol");
  await expect(page.locator(".cm-line").nth(2).locator(".token-keyword")).toHaveText(["FOR", "TO"]);
  await expect(page.getByRole("group", { name: "Sol-20 screen and keyboard" })).toBeVisible();
});

test("a keyword is completed, and explained on hover", async ({ page, playground }) => {
  await playground.open("ti", "10 REM\n");
  await playground.append("20 CALL HC");
  await page.getByRole("option", { name: /HCHAR/ }).click();
  await expect(page.locator(".cm-line").nth(1)).toHaveText("20 CALL HCHAR");
  await page.keyboard.type("(1,1,42)");
  await page.locator(".token-keyword").last().hover();
  await expect(page.locator(".cm-tooltip-hover .keyword-help")).toContainText(/CALL HCHAR\(row/i);
});

test("tabs show the IR and the WebAssembly text, with time and size", async ({ page, playground }) => {
  await playground.open("sol", "10 PRINT 1234\n");
  await expect(page.locator(".figures")).toHaveText(/^[\d.]+ (bytes|KB) module, compiled in \d+ ms$/);
  await expect(await playground.showTab("IR")).toContainText("1234");
  await expect(await playground.showTab("WebAssembly")).toContainText('(import "vbc1" "memory"');
});

test("text that is no program is explained, and the page carries on", async ({ page, playground }) => {
  await playground.open("ti", "Dear reader,\n");
  await expect(playground.notices).toContainText("Cannot run the program");
  await expect(page.locator(".problems")).toHaveAttribute("data-severity", "error");
  await playground.editor.fill(`10 PRINT ${"(".repeat(3000)}1`);
  await expect(page.locator(".problems")).toHaveText(/^(Line 10|Row 1): /);
  await playground.editor.fill("10 PRINT 6*7");
  await playground.button("Run").click();
  await expect(playground.screen).toContainText(" 42");
});

test("the gallery has a picture of every example, and plays the one chosen", async ({ page, playground }) => {
  await page.goto("./");
  await playground.button("Programs").click();
  await expect(page.getByRole("dialog").getByRole("heading", { level: 3 })).toHaveCount(3);
  await expect(page.locator(".choice canvas:not([width])")).toHaveCount(0, { timeout: 120_000 });
  const card = page.locator(".cards.sol .choice").last();
  const name = await card.locator("strong").textContent();
  await card.click();
  await expect(page).toHaveTitle(`${name} · vbc playground`);
  await expect(playground.button("Sol-20")).toHaveAttribute("aria-pressed", "true");
});
