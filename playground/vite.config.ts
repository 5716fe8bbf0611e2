// Two builds: the player, as one module, and then the site, which carries the player as a file.

import { readFileSync, readdirSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { type Plugin, type UserConfig, defineConfig } from "vite";

/** What is in this folder goes into the site as it is. */
const CARRIED = "generated/carried";
const PACKED_RUNTIME = "virtual:packed-runtime";

/** Packs the runtime into the player, and puts the player's types beside it. */
const playerParts: Plugin = {
  name: "player-parts",
  resolveId: (id) => (id === PACKED_RUNTIME ? `\0${id}` : undefined),
  load(id) {
    if (id !== `\0${PACKED_RUNTIME}`) return undefined;
    const packed = deflateSync(readFileSync("generated/vbc-player.wasm"), { level: 9 });
    return `export default "${packed.toString("base64")}";`;
  },
  generateBundle() {
    const source = readFileSync("generated/types/player/index.d.ts");
    this.emitFile({ type: "asset", fileName: "vbc-player.d.ts", source });
  },
};

const player: UserConfig = {
  plugins: [playerParts],
  build: {
    outDir: CARRIED,
    lib: { entry: "src/player/index.ts", formats: ["es"], fileName: "vbc-player" },
    rolldownOptions: { output: { minify: true } },
  },
};

/** `vbc build --target wasi` finds its runtimes in the site by these names, as the page does. */
const wasiRuntimes: Plugin = {
  name: "wasi-runtimes",
  generateBundle() {
    for (const fileName of readdirSync("generated").filter((name) => name.startsWith("vbc-wasi-"))) {
      this.emitFile({ type: "asset", fileName, source: readFileSync(`generated/${fileName}`) });
    }
  },
};

const site: UserConfig = {
  plugins: [wasiRuntimes],
  // Every address is relative, so that the site works under any path.
  base: "./",
  publicDir: CARRIED,
  build: { modulePreload: false },
  preview: { host: "127.0.0.1" },
};

export default defineConfig(({ mode }) => (mode === "player" ? player : site));
