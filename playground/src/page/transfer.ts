// Files to and from the user's own computer.

import { element } from "../console/dom.ts";
import type { Bytes } from "../runtime/bytes.ts";

/** The compiler's own limit for a file. */
const MAX_FILE_BYTES = 64 << 20;

export function download(name: string, contents: BlobPart): void {
  const url = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function pickFiles(take: (file: File) => void): void {
  const input = element("input", { type: "file", multiple: "" });
  input.addEventListener("change", () => [...(input.files ?? [])].forEach(take));
  input.click();
}

function hasFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

/** Takes the files that are dropped anywhere on the page, before the editor can. */
export function acceptDrops(take: (file: File) => void): void {
  const { classList } = document.body;
  addEventListener("dragover", (event) => {
    if (classList.toggle("dropping", hasFiles(event))) event.preventDefault();
  });
  addEventListener("dragleave", () => classList.remove("dropping"));
  const drop = (event: DragEvent): void => {
    classList.remove("dropping");
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    [...(event.dataTransfer?.files ?? [])].forEach(take);
  };
  addEventListener("drop", drop, { capture: true });
}

export async function readFile(file: File): Promise<Bytes> {
  if (file.size > MAX_FILE_BYTES) throw new Error(`it is over the limit of ${MAX_FILE_BYTES >> 20} MiB for a file`);
  return new Uint8Array(await file.arrayBuffer());
}

export function describeSize(bytes: number): string {
  return bytes < 1000 ? `${bytes} bytes` : `${(bytes / 1000).toFixed(1)} KB`;
}
