// Every recorded case and example, compiled by the wasm32 compiler and run in Chromium on the wasm32
// runtime. `cargo test` holds wasmtime to the same recordings.

import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { Compiler } from "../src/page/compiler.ts";
import { toFragment } from "../src/page/link.ts";
import type * as Player from "../src/player/index.ts";
import type { Dialect } from "../src/runtime/computer.ts";
import { expect, test } from "./support/playground.ts";
import { ROOT, vbc } from "./support/vbc.ts";

const compiler = new Compiler(
  new WebAssembly.Module(readFileSync(join(ROOT, "playground/generated/vbc-playground.wasm"))),
);

/** The part of a run's result that each kind of recording holds. */
const RECORDINGS = { out: "output", screen: "screen", printer: "printer" } as const;

/** These cases write a listing and then run it. That takes a compiler, which the page has and the player has not. */
const WRITE_PROGRAMS = [
  ["sol", join(ROOT, "tests/cases/sol/tape-chain.bas")],
  ["tandy", join(ROOT, "tests/cases/tandy/run-chain.bas")],
] as const;

function filesUnder(folder: string): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : [];
  return entries.filter((entry) => entry.isFile()).map(({ parentPath, name }) => join(parentPath, name));
}

function textOf(path: string): string {
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}

/** Text as `vbc test` compares it. */
function rows(text: string): string {
  return text.replaceAll(/[^\S\n]+$/gm, "").replaceAll(/^\n+|\n+$/g, "");
}

function build(dialect: Dialect, path: string, files: Map<string, Uint8Array>): Uint8Array {
  const listing = compiler.open(path, readFileSync(path)).entries[0]?.listing;
  if (!listing || "Err" in listing) throw new Error(`${path} holds no program`);
  return compiler.ship({ name: "", dialect, text: listing.Ok }, "host", { files }).file;
}

interface Case {
  module: string;
  input: string;
  keys: string;
  /** Each is a path and its content. Bytes cross to the page in base 64. */
  files: [string, string][];
}

/** Runs in the page, with the seed and clock of `vbc test`. */
async function runCase({ module, input, keys, files }: Case): Promise<Player.RunResult> {
  const { run } = (await import(new URL("vbc-player.js", location.href).href)) as typeof Player;
  const [program = new Uint8Array(), ...contents] = [module, ...files.map(([, content]) => content)].map((text) =>
    Uint8Array.from(atob(text), (character) => character.charCodeAt(0)),
  );
  const stored = new Map(contents.map((bytes, index) => [files[index]?.[0] ?? "", bytes]));
  return run(program, { input, keys, files: stored, seed: 0, clock: new Date("1985-10-28T09:00:00") });
}

for (const dialect of ["ti", "sol", "tandy"] as const) {
  const programsIn = (folder: string): string[] =>
    filesUnder(join(ROOT, folder, dialect)).filter((path) => path.endsWith(".bas") && !path.includes(".files"));

  test(`${dialect}: every case gives its recorded output on the wasm32 runtime`, async ({ page }) => {
    test.slow();
    await page.route("**/blank.html", (route) => route.fulfill({ body: "", contentType: "text/html" }));
    await page.goto("./blank.html");
    let compared = 0;
    for (const path of [...programsIn("tests/cases"), ...programsIn("examples")]) {
      const beside = (extension: string): string => path.replace(/bas$/, extension);
      const recordings = Object.entries(RECORDINGS).filter(([extension]) => existsSync(beside(extension)));
      if (recordings.length === 0 || WRITE_PROGRAMS.some(([, writer]) => writer === path)) continue;
      const files = filesUnder(beside("files")).map(
        (file) => [relative(beside("files"), file), readFileSync(file)] as const,
      );
      const result = await page.evaluate(runCase, {
        module: Buffer.from(build(dialect, path, new Map(files))).toString("base64"),
        input: textOf(beside("in")),
        keys: textOf(beside("keys")),
        files: files.map(([name, bytes]): [string, string] => [name, bytes.toString("base64")]),
      });
      expect.soft(result.status, `${path}: ${result.messages.join("\n")}`).toBeLessThan(2);
      for (const [extension, part] of recordings) {
        expect.soft(rows(result[part]), beside(extension)).toBe(rows(textOf(beside(extension))));
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(100);
  });

  test(`${dialect}: the wasm32 compiler builds each example to the same bytes as vbc`, () => {
    const product = test.info().outputPath("example.wasm");
    expect(programsIn("examples")).not.toEqual([]);
    for (const path of programsIn("examples")) {
      vbc("build", path, "--dialect", dialect, "-o", product);
      const module = compiler.build({ name: "", dialect, text: textOf(path) }, "module");
      expect.soft(readFileSync(product).equals(module), path).toBe(true);
    }
  });
}

for (const [dialect, path] of WRITE_PROGRAMS) {
  test(`${dialect}: a case that writes a program runs it on the page`, async ({ page, playground }) => {
    // The second program soon takes the first one's place, so there is no title to wait for.
    await page.goto(`./${await toFragment({ name: "Writer", dialect, text: textOf(path) })}`);
    const transcript = await playground.showTab("Transcript");
    await expect(async () => {
      await playground.enter("");
      expect(rows(await transcript.innerText())).toContain(rows(textOf(path.replace(/bas$/, "out"))));
    }).toPass();
  });
}
