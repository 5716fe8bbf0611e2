// What leaves the playground or `vbc build` for someone who has no vbc, and the player that runs it.

import { execFileSync } from "node:child_process";
import { copyFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "./support/playground.ts";
import { BLOCK_GAME, VISIT_COUNTER } from "./support/programs.ts";
import { SITE, vbc } from "./support/vbc.ts";

/** Writes a file for this test alone, and gives its path. */
function scratch(name: string, contents: string | Buffer): string {
  writeFileSync(test.info().outputPath(name), contents);
  return test.info().outputPath(name);
}

/** Runs `vbc build` on a listing, and gives the path of the product. */
function build(name: string, listing: string, product: string, ...options: string[]): string {
  vbc("build", scratch(name, listing), "-o", test.info().outputPath(product), ...options);
  return test.info().outputPath(product);
}

function node(script: string): string {
  const options = { cwd: test.info().outputPath(), encoding: "utf8" } as const;
  return execFileSync(process.execPath, ["--no-warnings", scratch("script.mjs", script)], options);
}

test("all that the page loads is under 1 MiB gzipped", async ({ page, playground }) => {
  const bodies: Promise<Buffer>[] = [];
  page.on("response", (response) => bodies.push(response.body()));
  await page.goto("./");
  await playground.showTab("WebAssembly");
  await playground.button("Programs").click();
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
  expect(sizes.length).toBeGreaterThan(3);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1 << 20);
});

test("an HTML file from vbc build is played from file://", async ({ page, playground }) => {
  const file = build("block.ti.bas", BLOCK_GAME, "block.html", "--target", "html");
  expect(statSync(file).size).toBeLessThan(600_000);
  await page.goto(pathToFileURL(file).href);
  await expect.poll(() => playground.colourAt(12, 10)).toBe("red");
  await page.keyboard.down("ArrowRight");
  await expect.poll(() => playground.colourAt(12, 20)).toBe("red");
  await playground.button("Break").click();
  await expect(playground.screen).toContainText("BREAKPOINT AT");
  await playground.button("Continue").click();
  await expect(playground.button("Break")).toBeEnabled();
  await page.keyboard.press("q");
  await expect(playground.screen).toContainText("ENDED AT 20");
});

test("a downloaded page keeps its data, and carries the program that it chains to", async ({ page, playground }) => {
  await playground.open("tandy", '10 RUN "COUNT.BAS"\n');
  await playground.showTab("Tapes and disks");
  await playground.choose("Upload", "COUNT.BAS", VISIT_COUNTER);
  await expect(page.getByRole("listitem")).toContainText("COUNT.BAS");
  const { name, bytes } = await playground.download("Web page");
  await page.goto(pathToFileURL(scratch(name, bytes)).href);
  await expect(playground.screen).toContainText("Visit 1");
  await page.reload();
  await expect(playground.screen).toContainText("Visit 2");
});

test("the downloads run under vbc and under Node's WASI", async ({ playground }) => {
  await playground.open("sol", "10 PRINT 1/3\n", "A third");
  const module = await playground.download("Module");
  expect(module.name).toBe("a-third.wasm");
  expect(vbc("run", scratch(module.name, module.bytes)).trim()).toBe(".33333333");

  scratch("command.wasm", (await playground.download("WASI command")).bytes);
  const printed = node(`
    import { readFileSync } from "node:fs";
    import { WASI } from "node:wasi";
    const wasi = new WASI({ version: "preview1" });
    wasi.start((await WebAssembly.instantiate(readFileSync("command.wasm"), wasi.getImportObject())).instance);`);
  expect(printed.trim()).toBe(".33333333");

  expect((await playground.download("Listing")).bytes.toString()).toBe("10 PRINT 1/3\n");
  expect((await playground.download("Screenshot")).bytes.toString("latin1", 1, 4)).toBe("PNG");
});

test("a Node script runs a module through the player", () => {
  build("game.ti.bas", "10 INPUT N\n20 PRINT SQR(N)\n30 GOTO 10\n", "game.wasm");
  copyFileSync(join(SITE, "vbc-player.js"), test.info().outputPath("vbc-player.js"));
  const printed = node(`
    import { readFileSync } from "node:fs";
    import { run } from "./vbc-player.js";
    const result = await run(readFileSync("game.wasm"), { input: "1764\\n-1\\n" });
    const refusal = await run(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0])).catch(String);
    console.log(JSON.stringify({ ...result, refusal }));`);
  expect(JSON.parse(printed)).toMatchObject({
    status: 1,
    output: expect.stringMatching(/ 42\s.*\* BAD ARGUMENT IN 20/s),
    messages: [expect.stringMatching(/^line 20: /)],
    refusal: expect.stringContaining("not a module that `vbc build` made"),
  });
});

test("a page plays a module with <vbc-player>, or says why it cannot", async ({ page, playground }) => {
  const path = build("game.sol.bas", "10 PRINT 6*7\n", "game.wasm");
  const body = `<script type="module" src="vbc-player.js"></script>
    <vbc-player src="game.wasm"></vbc-player><vbc-player src="lost.wasm"></vbc-player>`;
  await page.route("**/own.html", (route) => route.fulfill({ body, contentType: "text/html" }));
  await page.route("**/game.wasm", (route) => route.fulfill({ path }));
  await page.route("**/lost.wasm", (route) => route.fulfill({ status: 404 }));
  await page.goto("./own.html");
  await expect(playground.screen.first()).toContainText(" 42");
  await expect(page.getByRole("status").last()).toHaveText("Cannot run lost.wasm: the server answered 404");
});
