// The debugger, and the prompt on the machine's screen.

import { expect, test } from "./support/playground.ts";

const SUM = '10 DIM A(2)\n20 N$="SUM"\n30 FOR I=1 TO 2\n40 A(I)=I*1.5\n50 T=T+A(I)\n60 NEXT I\n70 PRINT N$;T\n';

test("a breakpoint holds the program, which steps and shows its variables", async ({ page, playground }) => {
  await playground.open("ti", SUM);
  await page.locator(".breakpoints .cm-gutterElement").nth(4).click();
  await playground.button("Restart").click();
  await expect(page.locator(".held")).toHaveText("50 T=T+A(I)");
  await expect(playground.variable("I")).toHaveText("1");
  await expect(playground.variable("N$")).toHaveText('"SUM"');
  await expect(playground.variable("A(2)")).toHaveText("0, 1.5, 0");
  await playground.button("Step").click();
  await expect(page.locator(".held")).toHaveText("60 NEXT I");
  await expect(playground.variable("T")).toHaveText("1.5");
  await playground.button("Continue").click();
  await expect(playground.variable("I")).toHaveText("2");
  await expect(page.locator(".held")).toHaveText("50 T=T+A(I)");
  await expect(playground.screen).not.toContainText("SUM");
  await playground.button("Continue").click();
  await expect(playground.screen).toContainText("SUM 4.5");
  await expect(page.locator(".held")).toHaveCount(0);
});

test("Step starts a program at its first line, and Break leaves the debugger", async ({ page, playground }) => {
  await playground.open("tandy", SUM);
  await expect(playground.screen).toContainText("SUM 4.5");
  await playground.button("Step").click();
  await expect(page.locator(".held")).toHaveText("10 DIM A(2)");
  await playground.button("Break").click();
  await playground.expectState("ready");
  await playground.enter("PRINT 6*7");
  await expect(playground.screen).toContainText(" 42");
});

test("a run-time error marks its line, until that is edited", async ({ page, playground }) => {
  await playground.open("ti", "10 PRINT 1\n20 PRINT SQR(-1)");
  await expect(playground.screen).toContainText("* BAD ARGUMENT IN 20");
  await expect(page.locator(".faulted")).toHaveText("20 PRINT SQR(-1)");
  await playground.append(" ");
  await expect(page.locator(".faulted")).toHaveCount(0);
});

for (const [dialect, command] of [
  ["ti", "CONTINUE"],
  ["sol", "CONT"],
  ["tandy", "CONT"],
] as const) {
  test(`${dialect}: a stopped program goes on with a variable changed at the prompt`, async ({ playground }) => {
    await playground.open(dialect, '10 A=7\n20 IF A=7 THEN 20\n30 PRINT "NOW";A*2\n');
    const variable = playground.variable(dialect === "tandy" ? "A#" : "A");
    await expect(variable).toHaveText("7");
    await playground.button("Break").click();
    await playground.expectState("ready");
    await playground.enter("PRINT A*11");
    await expect(playground.screen).toContainText(" 77");
    await playground.enter("A=21");
    await expect(variable).toHaveText("21");
    await playground.enter(command);
    await expect(playground.screen).toContainText("NOW 42");
  });

  test(`${dialect}: the editor and the prompt show the same program`, async ({ playground }) => {
    await playground.open(dialect, "10 PRINT 1\n");
    await playground.expectState("ready");
    await playground.enter("20 PRINT 222");
    await expect(playground.editor).toHaveText(/10 PRINT 1\s*20 PRINT 222/);
    await playground.append("30 PRINT 333");
    await playground.enter("LIST");
    await expect(playground.screen).toContainText("30 PRINT 333");
  });
}

test("editing a stopped program ends its run", async ({ playground }) => {
  await playground.open("tandy", "10 STOP\n20 PRINT 1\n");
  await expect(playground.button("Continue")).toBeEnabled();
  await playground.append("30 END");
  await expect(playground.button("Continue")).toBeDisabled();
});

test.describe("between two frames", () => {
  test.beforeEach(({ page }) => page.clock.install());

  test("Step starts a program again that has only just ended", async ({ page, playground }) => {
    await playground.open("tandy", SUM);
    await expect(playground.screen).toContainText(/SUM 4.5\s+Ok/);
    await playground.holdFrames();
    await playground.button("Run").click();
    await page.clock.runFor(16);
    await playground.expectState("over");
    await playground.button("Step").click();
    await page.clock.resume();
    await expect(page.locator(".held")).toHaveText("10 DIM A(2)");
  });

  test("a line typed at the prompt does not overtake one typed in the editor", async ({ page, playground }) => {
    await playground.open("sol", "10 PRINT 1\n");
    await expect(playground.screen).toContainText(/1\s+READY/);
    await playground.holdFrames();
    await playground.append("20 PRINT 222");
    await playground.enter("30 PRINT 333");
    await page.clock.resume();
    await expect(playground.editor).toHaveText(/10 PRINT 1\s*20 PRINT 222\s*30 PRINT 333/);
  });
});
