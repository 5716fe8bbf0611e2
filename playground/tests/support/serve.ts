// Serves the built site on a free port, under a sub-path as GitHub Pages would.

import { preview } from "vite";

export default async function serve(): Promise<() => Promise<void>> {
  const server = await preview({ base: "/someone/vbc/", logLevel: "warn", preview: { port: 0 } });
  process.env["PLAYGROUND_URL"] = server.resolvedUrls?.local[0];
  return () => server.close();
}
