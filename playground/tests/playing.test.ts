// Sitting at the machine: keys, screen, sound and speed.

import { devices } from "@playwright/test";
import { expect, test } from "./support/playground.ts";
import { BLOCK_GAME } from "./support/programs.ts";

test("a newcomer finds a game running, on each machine", async ({ page, playground }) => {
  await page.goto("./");
  await expect(page.locator(".glass")).toBeFocused();
  for (const machine of ["TI-99/4A", "Sol-20", "Tandy 600"]) {
    await playground.button(machine).click();
    await expect(page.getByRole("group", { name: `${machine} screen and keyboard` })).toBeVisible();
    await playground.expectState("running");
    await expect(playground.screen).toContainText(/\w/);
    await expect(page.locator(".problems")).toHaveText("No problems");
  }
});

test("a held key plays a game on the canvas", async ({ page, playground }) => {
  await playground.open("ti", BLOCK_GAME);
  await expect.poll(() => playground.colourAt(12, 10)).toBe("red");
  await page.keyboard.down("ArrowRight");
  await expect.poll(() => playground.colourAt(12, 20)).toBe("red");
  await page.keyboard.up("ArrowRight");
  expect(await playground.colourAt(12, 10)).toBe("other");
  await page.keyboard.press("q");
  await expect(playground.screen).toContainText("ENDED AT 20");
});

test("a gamepad is the joystick", async ({ page, playground }) => {
  await playground.open("ti", BLOCK_GAME);
  await page.evaluate(() => {
    navigator.getGamepads = () => [{ axes: [-1, 0], buttons: [] } as unknown as Gamepad];
    dispatchEvent(new Event("gamepadconnected"));
  });
  await expect.poll(() => playground.colourAt(12, 5)).toBe("red");
});

for (const dialect of ["ti", "sol", "tandy"] as const) {
  test(`${dialect}: INPUT is answered on the screen`, async ({ page, playground }) => {
    await playground.open(dialect, '10 INPUT N\n20 PRINT "TWICE IS";N*2\n');
    await playground.expectState("waiting");
    await page.keyboard.type("29");
    await page.keyboard.press("Backspace");
    await playground.enter("1");
    await expect(playground.screen).toContainText("TWICE IS 42");
    await expect(page.getByRole("log")).toContainText("TWICE IS 42");
  });

  test(`${dialect}: Break stops an endless loop at full speed, and Continue goes on`, async ({ page, playground }) => {
    await playground.open(dialect, "10 GOTO 10\n");
    await page.getByLabel("Speed").selectOption("max");
    await playground.expectState("running");
    await playground.button("Break").click();
    await playground.expectState("ready");
    await expect(page.locator(".held")).toHaveText("10 GOTO 10");
    await playground.button("Continue").click();
    await playground.expectState("running");
    await page.keyboard.press("Control+c");
    await playground.expectState("ready");
  });
}

test("the original pace holds a long loop back, and full speed lets it go", async ({ page, playground }) => {
  await playground.open("ti", '10 INPUT A\n20 FOR I=1 TO 200000\n30 NEXT I\n40 PRINT "THERE"\n');
  await page.getByLabel("Speed").selectOption("original");
  await playground.enter("1");
  await expect(playground.variable("I")).toHaveText(/^\d{3,4}$/);
  await page.getByLabel("Speed").selectOption("max");
  await expect(playground.screen).toContainText("THERE");
});

test("a tone reaches Web Audio at its pitch", async ({ page, playground }) => {
  await playground.open("ti", "10 CALL SOUND(4000,440,0)\n20 GOTO 10\n");
  const cycles = page.evaluate(
    () =>
      new Promise<number[]>((resolve) => {
        const hertz: number[] = [];
        AudioBufferSourceNode.prototype.start = function (): void {
          const { buffer } = this;
          if (!buffer) return;
          const samples = [...buffer.getChannelData(0)];
          const rises = samples.flatMap((sample, index) => (sample > 0 && (samples[index - 1] ?? 1) <= 0 ? index : []));
          hertz.push(...rises.slice(1).map((rise, index) => buffer.sampleRate / (rise - (rises[index] ?? 0))));
          if (hertz.length >= 440) resolve(hertz);
        };
      }),
  );
  await page.locator(".glass").click();
  // The median cycle, because how much silence is heard around the tone depends on when the frames fall.
  const hertz = (await cycles).toSorted((low, high) => low - high);
  expect(hertz[hertz.length >> 1]).toBeCloseTo(440, -1);
});

test("the screen's text can be copied, and text pasted", async ({ page, context, playground }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await playground.open("tandy", '10 INPUT A$: PRINT "<b>";A$;"</b>"\n');
  await page.evaluate(() => navigator.clipboard.writeText("pasted\n"));
  await page.keyboard.press("ControlOrMeta+v");
  await expect(playground.screen).toContainText("<b>pasted</b>");
  await playground.button("Copy the screen's text").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("<b>pasted</b>\n");
});

test.describe("on a phone", () => {
  const { viewport, hasTouch, isMobile } = devices["Pixel 7"];
  test.use({ viewport, hasTouch, isMobile });

  test("the on-screen keys play a game, and nothing overflows", async ({ page, playground }) => {
    await playground.open("ti", BLOCK_GAME);
    await playground.button("ArrowLeft").hover();
    await page.mouse.down();
    await expect.poll(() => playground.colourAt(12, 5)).toBe("red");
    await page.mouse.up();
    await playground.button("q").tap();
    await expect(playground.screen).toContainText("ENDED AT 5");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
  });
});
