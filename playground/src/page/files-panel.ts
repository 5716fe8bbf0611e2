// The machine's tapes and disks, to upload, download and delete.

import { button, element } from "../console/dom.ts";
import { StoredFiles } from "../console/store.ts";
import type { Dialect } from "../runtime/computer.ts";
import { attempt, warn } from "./notices.ts";
import { describeSize, download, pickFiles, readFile } from "./transfer.ts";

/** One for each machine, since it holds the files itself when the browser refuses to. */
const FILES: Partial<Record<Dialect, StoredFiles>> = {};

export function filesOf(dialect: Dialect): StoredFiles {
  return (FILES[dialect] ??= new StoredFiles(dialect, warn));
}

export class FilesPanel {
  readonly #list = element("ul", { "data-empty": "What a program saves is kept here, in this browser." });
  readonly element = element(
    "div",
    { class: "files" },
    this.#list,
    button("upload", "Upload", () => pickFiles((file) => attempt(`upload ${file.name}`, () => this.#upload(file)))),
  );
  readonly #open: (file: File) => void;
  #files = filesOf("ti");

  /** `open` takes a file whose programs the user wants to see. */
  constructor(open: (file: File) => void) {
    this.#open = open;
  }

  /** Shows this machine's files from now on, and gives them. */
  attach(dialect: Dialect): StoredFiles {
    this.#files = filesOf(dialect);
    this.#files.onChange = () => this.#show();
    this.#show();
    return this.#files;
  }

  #show(): void {
    this.#list.replaceChildren(...this.#files.keys().map((path) => this.#row(path)));
  }

  #row(path: string): HTMLElement {
    const files = this.#files;
    const bytes = files.get(path) ?? new Uint8Array();
    const name = path.split("/").at(-1) ?? path;
    const remove = (): unknown => confirm(`Delete ${path} from this browser?`) && files.delete(path);
    return element(
      "li",
      {},
      element("code", {}, path),
      element("span", {}, describeSize(bytes.length)),
      button("open", `Open the programs in ${path}`, () => this.#open(new File([bytes], name)), "bare"),
      button("rename", `Rename ${path}`, () => attempt(`rename ${path}`, () => this.#rename(path, bytes)), "bare"),
      button("download", `Download ${path}`, () => download(name, bytes), "bare"),
      button("remove", `Delete ${path}`, remove, "bare"),
    );
  }

  async #upload(file: File): Promise<void> {
    this.#put(file.name, await readFile(file));
  }

  #rename(path: string, bytes: Uint8Array): void {
    const wanted = prompt("The name by which programs know this file", path)?.trim();
    if (wanted && wanted !== path && this.#put(wanted, bytes)) this.#files.delete(path);
  }

  /** Says whether the file was stored. */
  #put(path: string, bytes: Uint8Array): boolean {
    const isAllowed = this.#files.get(path) === undefined || confirm(`Replace the ${path} that is here?`);
    if (isAllowed) this.#files.set(path, bytes);
    return isAllowed;
  }
}
