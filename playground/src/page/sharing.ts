// The ways in which a program leaves the page: as a link, or as a file.

import { element } from "../console/dom.ts";
import type { Bytes } from "../runtime/bytes.ts";
import type { Compiler, Source, Target } from "./compiler.ts";
import { type Choice, offer, showDialog } from "./dialog.ts";
import { filesOf } from "./files-panel.ts";
import { attempt, warn } from "./notices.ts";
import { toFragment } from "./link.ts";
import { download } from "./transfer.ts";
import type { Workbench } from "./workbench.ts";

export async function shareLink(source: Source): Promise<void> {
  const link = new URL(await toFragment(source), location.href).href;
  const field = element("input", { class: "link", readonly: "", "aria-label": "Link", value: link });
  const about = element("p", {}, "The whole program is in this link. Nothing is sent to a server.");
  showDialog("Share", about, field);
  field.select();
  try {
    await navigator.clipboard.writeText(link);
    about.prepend(element("strong", {}, "Copied. "));
  } catch {
    // The link is selected, for the user to copy.
  }
}

/** A file of the site's own. */
async function fetchPart(path: string): Promise<Bytes> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${path}`);
  return new Uint8Array(await response.arrayBuffer());
}

export function offerDownloads({ program, medium, runner }: Workbench, compiler: Compiler): void {
  const stem =
    program.name
      .toLowerCase()
      .replaceAll(/[^\p{L}\d]+/gu, "-")
      .replaceAll(/^-|-$/g, "") || "program";
  const choice = (label: string, detail: string, ending: string, make: () => Promise<BlobPart> | BlobPart): Choice => ({
    label,
    detail: `${stem}${ending}: ${detail}`,
    action: () => attempt(`make ${stem}${ending}`, async () => download(stem + ending, await make())),
  });
  const ship = async (target: Target, part?: string): Promise<Bytes> => {
    const runtime = part === undefined ? undefined : await fetchPart(part);
    const { file, notes } = compiler.ship(program, target, { files: filesOf(program.dialect), runtime, medium });
    notes.forEach(warn);
    return file;
  };
  offer("Download", [
    choice("Web page", "one file that plays anywhere", ".html", () => ship("html", "vbc-player.js")),
    choice("Module", "for vbc run and the player", ".wasm", () => ship("host")),
    choice("WASI command", "for wasmtime or Node", ".wasi.wasm", () =>
      ship("wasi", `vbc-wasi-${program.dialect}.wasm`),
    ),
    choice("Listing", "the program as text", `.${program.dialect}.bas`, () => program.text),
    choice("Screenshot", "the screen as it is now", ".png", () => runner.console.display.screenshot()),
  ]);
}
