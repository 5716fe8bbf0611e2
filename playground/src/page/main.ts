// Puts the page together, and opens the first program.

import moduleUrl from "../../generated/vbc-playground.wasm?url";
import { button, element } from "../console/dom.ts";
import { DIALECTS, MACHINES } from "../console/machines.ts";
import { Compiler } from "./compiler.ts";
import { EXAMPLES } from "./examples.ts";
import { Gallery } from "./gallery.ts";
import type { Program } from "./library.ts";
import { isShared } from "./link.ts";
import { attempt } from "./notices.ts";
import { openFile, openLink } from "./opening.ts";
import { offerDownloads, shareLink } from "./sharing.ts";
import { acceptDrops, pickFiles } from "./transfer.ts";
import { Workbench, blankProgram } from "./workbench.ts";

function fill(id: string, elements: HTMLElement[]): void {
  document.getElementById(id)?.replaceChildren(...elements);
}

/** Compiles while it downloads, unless the server does not know WebAssembly's media type. */
async function loadModule(): Promise<WebAssembly.Module> {
  const response = await fetch(moduleUrl);
  if (!response.ok) throw new Error(`the server answered ${response.status} for the compiler`);
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

function start(module: WebAssembly.Module): void {
  const compiler = new Compiler(module);
  const open = (file: File): void => attempt(`open ${file.name}`, () => openFile(workbench, compiler, file));
  const machines = DIALECTS.map((dialect) => {
    const made = element("button", { type: "button", value: dialect }, MACHINES[dialect].name);
    made.addEventListener("click", () => workbench.visit(dialect));
    return made;
  });
  const changed = ({ name, dialect }: Program): void => {
    document.title = `${name} · vbc playground`;
    for (const each of machines) each.ariaPressed = String(each.value === dialect);
  };
  const workbench = new Workbench(module, compiler, { changed, open });
  const { runner, source, details, library } = workbench;
  const gallery = new Gallery(module, workbench);
  const startAfresh = (): void => {
    workbench.play(blankProgram(workbench.program.dialect));
    source.edit();
  };

  fill("machines", machines);
  fill("actions", [
    button("programs", "Programs", () => gallery.show()),
    button("add", "New", startAfresh),
    button("open", "Open", () => pickFiles(open)),
    button("share", "Share", () => attempt("make a link", () => shareLink(workbench.program))),
    button("download", "Download", () => offerDownloads(workbench, compiler)),
  ]);
  fill("machine", [runner.console.element]);
  fill("source", source.elements);
  fill("details", details.elements);

  acceptDrops(open);
  const runOnShortcut = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    runner.run();
    runner.console.focus();
  };
  addEventListener("keydown", runOnShortcut);
  const followLink = (): void => {
    if (isShared(location.hash)) attempt("open the link", () => openLink(workbench));
  };
  addEventListener("hashchange", followLink);

  // What was open last is not run on the way to a link's program: it might write to a tape.
  const latest = isShared(location.hash)
    ? undefined
    : (library.recall(EXAMPLES) ?? EXAMPLES.find(({ dialect }) => dialect === "ti"));
  workbench.play(latest ?? blankProgram("ti"));
  followLink();
}

attempt("start the playground", async () => start(await loadModule()));
