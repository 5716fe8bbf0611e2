// Programs from outside: files of any kind that vbc reads, and shared links.

import { isStorageFull } from "../runtime/files.ts";
import type { Catalogue, Compiler } from "./compiler.ts";
import { type Choice, offer } from "./dialog.ts";
import { filesOf } from "./files-panel.ts";
import { tell } from "./notices.ts";
import { fromFragment } from "./link.ts";
import { readFile } from "./transfer.ts";
import type { Workbench } from "./workbench.ts";

export async function openFile(workbench: Workbench, compiler: Compiler, file: File): Promise<void> {
  const bytes = await readFile(file);
  const catalogue = compiler.open(file.name, bytes);
  const { dialect, image, note, entries } = catalogue;
  const choices = entries.map(({ name, kind, listing }): Choice => {
    const label = name || file.name.replace(/(\.(ti|sol|tandy))?\.\w+$/i, "") || file.name;
    if ("Err" in listing) return { label, detail: listing.Err };
    const action = (): void => {
      const medium = catalogue.is_medium ? keepMedium(catalogue, file.name, bytes) : undefined;
      workbench.play(workbench.library.adopt({ name: label, dialect, text: listing.Ok, medium }));
      if (note !== null) tell(note);
    };
    return { label, detail: kind, action };
  });
  const [only, ...others] = choices;
  if (!only) throw new Error(`this ${image} is empty`);
  if (others.length > 0) return offer(`${file.name}: ${image}`, choices);
  if (!only.action) throw new Error(only.detail);
  only.action();
}

/** Keeps a tape or disk among its machine's files, under a name that no other file has, and gives that. */
function keepMedium({ dialect }: Catalogue, name: string, bytes: Uint8Array): string | undefined {
  const files = filesOf(dialect);
  const isOther = (kept: Uint8Array | undefined): boolean =>
    kept !== undefined && (kept.length !== bytes.length || kept.some((byte, index) => byte !== bytes[index]));
  let path = name;
  for (let copy = 2; isOther(files.get(path)); copy++) path = `${copy}-${name}`;
  try {
    files.set(path, bytes);
    return path;
  } catch (error) {
    // The store has said that it is full, and the program itself can still run.
    if (isStorageFull(error)) return undefined;
    throw error;
  }
}

/** The link leaves the address bar, so that a reload comes back to the user's changes. */
export async function openLink(workbench: Workbench): Promise<void> {
  const fragment = location.hash;
  history.replaceState(null, "", location.pathname + location.search);
  workbench.play(workbench.library.adopt(await fromFragment(fragment)));
}
