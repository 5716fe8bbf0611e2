// The figures in `docs/playground.md`, and its picture: `npm run measure`. They depend on the computer,
// so they are printed and not judged.

import { join } from "node:path";
import type { Dialect } from "../src/runtime/computer.ts";
import { expect, test } from "./support/playground.ts";
import { ROOT } from "./support/vbc.ts";

/** A thousand lines that every dialect reads. */
const LONG_PROGRAM = Array.from({ length: 250 }, (_, index) => {
  const line = 40 * (index + 1);
  return `${line} FOR I=1 TO ${index}
${line + 10} IF A(3)*I>SQR(B+${index}.5)/7 THEN ${line + 30}
${line + 20} PRINT "VALUE";I,A(2)+INT(B*${index})
${line + 30} NEXT I
`;
}).join("");

function summary(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  return `median ${sorted[sorted.length >> 1]?.toFixed(1)} ms, worst ${sorted.at(-1)?.toFixed(1)} ms`;
}

/** Runs in the page: milliseconds from the next key press to the next change in the list of problems. */
async function timeNextCheck(): Promise<number> {
  const pressed = await new Promise<number>((resolve) => {
    addEventListener("keydown", ({ timeStamp }) => resolve(timeStamp), { once: true, capture: true });
  });
  await new Promise((resolve) => {
    new MutationObserver(resolve).observe(document.querySelector(".problems") ?? document, { childList: true });
  });
  return performance.now() - pressed;
}

/** Runs in the page. */
async function framesPerSecond(): Promise<number> {
  const start = await new Promise(requestAnimationFrame);
  let [frames, now] = [0, start];
  for (; now - start < 4000; frames++) now = await new Promise(requestAnimationFrame);
  return (frames * 1000) / (now - start);
}

for (const dialect of ["ti", "sol", "tandy"] satisfies Dialect[]) {
  test(`${dialect}: from an edit to diagnostics, on 1,000 lines`, async ({ page, playground }) => {
    await playground.open(dialect, `1 END\n${LONG_PROGRAM}`);
    await playground.append("20000 PRINT 1");
    await expect(page.locator(".problems")).toHaveText("No problems");
    const times: number[] = [];
    for (let edit = 0; edit < 20; edit++) {
      const time = page.evaluate(timeNextCheck);
      await page.waitForTimeout(150);
      await page.keyboard.press(edit % 2 ? "Backspace" : "(");
      times.push(await time);
    }
    console.log(`${dialect}: ${summary(times)}`);
  });
}

test("frames a second on each example", async ({ page, playground }) => {
  test.slow();
  await page.goto("./");
  await playground.button("Programs").click();
  await expect(page.locator(".choice canvas:not([width])")).toHaveCount(0);
  for (const card of await page.locator(".cards .choice").all()) {
    await card.click();
    await page.keyboard.press("Space");
    console.log(`${await page.title()}: ${(await page.evaluate(framesPerSecond)).toFixed(1)}`);
    await playground.button("Programs").click();
  }
});

test("from the address to a running game, and its picture", async ({ page, playground }) => {
  await page.goto("./");
  await playground.expectState("running");
  console.log(`${await page.evaluate(() => Math.round(performance.now()))} ms`);
  await page.waitForTimeout(8000);
  await page.screenshot({ path: join(ROOT, "playground/test-results/playground.png") });
});
