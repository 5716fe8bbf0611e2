// The tests run on the built site, in the Chromium that this computer has.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

/** `xtask/src/prerequisites.rs` looks for these too. */
const BROWSERS = ["chromium", "chromium-browser", "google-chrome"];

function findBrowser(): string {
  const folders = process.env["PATH"]?.split(delimiter) ?? [];
  const paths = BROWSERS.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env["CHROMIUM"] ?? paths.find((path) => existsSync(path));
  if (!found) throw new Error("the browser tests need Chromium or Chrome: set CHROMIUM to its path");
  return found;
}

export default defineConfig({
  testDir: "tests",
  globalSetup: "./tests/support/serve.ts",
  reporter: "list",
  fullyParallel: true,
  workers: 2,
  // These only bound a failure: no test depends on how fast the computer is.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: process.env["PLAYGROUND_URL"] ?? "",
    viewport: { width: 1440, height: 900 },
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] },
  },
  projects: [
    { name: "tests", testMatch: "*.test.ts" },
    { name: "measurements", testMatch: "measurements.ts" },
  ],
});
