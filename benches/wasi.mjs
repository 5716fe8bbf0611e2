// Runs a WASI command under Node: node wasi.mjs FILE
import { readFileSync } from "node:fs";
import process from "node:process";
import { setFlagsFromString } from "node:v8";
import { WASI } from "node:wasi";

// Node can crash if it collects garbage inside one of its fast WASI calls.
setFlagsFromString("--no-turbo-fast-api-calls");

const wasi = new WASI({ version: "preview1", returnOnExit: true });
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), wasi.getImportObject());
process.exitCode = wasi.start(instance);
