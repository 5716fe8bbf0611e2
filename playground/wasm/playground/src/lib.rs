//! The compiler and the prompt, added to all that the player exports. `playground/src/page/compiler.ts`
//! and `prompt.ts` are the other side of everything here.

mod catalogue;
mod compiler;
mod debugger;
mod highlight;
mod prompt;
