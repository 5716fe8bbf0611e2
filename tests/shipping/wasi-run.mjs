// Runs any WASI command in the current folder: node wasi-run.mjs [--no-folder] COMMAND [ARGUMENT...]

import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { WASI } from "node:wasi";

// Node can crash if it collects garbage inside one of its fast WASI calls.
setFlagsFromString("--no-turbo-fast-api-calls");

const hasFolder = process.argv[2] !== "--no-folder";
const args = process.argv.slice(hasFolder ? 2 : 3);
const wasi = new WASI({ version: "preview1", args, preopens: hasFolder ? { ".": "." } : {} });
const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), wasi.getImportObject());
process.exitCode = wasi.start(instance);
