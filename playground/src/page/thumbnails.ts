// Pictures of the examples, made by running each for a while where nobody sees.

import { type Picture, SECOND } from "../runtime/computer.ts";
import type { Source } from "./compiler.ts";
import { PromptComputer } from "./prompt.ts";

/** How many seconds of machine time are looked at. */
const SECONDS = 100;

/** How often the colour changes from one pixel to the next. */
function detail({ image }: Picture): number {
  const pixels = new Uint32Array(image.data.buffer, image.data.byteOffset);
  let changes = 0;
  for (let index = 1; index < pixels.length; index++) changes += Number(pixels[index] !== pixels[index - 1]);
  return changes;
}

/** The busiest screen that the program shows before it needs someone to type. */
export function thumbnail(module: WebAssembly.Module, { dialect, text }: Source): Picture | undefined {
  const computer = new PromptComputer(module, dialect, new Map(), { attended: false, seed: 1 });
  computer.setProgram(text);
  computer.run(false);
  let best: { picture: Picture; score: number } | undefined;
  for (let second = 1, pause; second <= SECONDS && !pause; second++) {
    while (!pause && computer.now < second * SECOND) pause = computer.advance(second * SECOND);
    const picture = computer.takePicture();
    const score = picture ? detail(picture) : 0;
    if (picture && score >= (best?.score ?? 0)) best = { picture, score };
  }
  return best?.picture;
}
