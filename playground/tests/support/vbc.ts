// The `vbc` command that cargo built, and the files of the repository.

import { execFileSync } from "node:child_process";
import { resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../../..");
export const SITE = resolve(ROOT, "playground/dist");

const COMMAND = process.env["VBC"] ?? resolve(ROOT, process.env["CARGO_TARGET_DIR"] ?? "target", "debug/vbc");

/** Gives what the command prints, and throws if it fails. */
export function vbc(...words: string[]): string {
  return execFileSync(COMMAND, words, {
    env: { ...process.env, VBC_PARTS: SITE },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
  });
}
