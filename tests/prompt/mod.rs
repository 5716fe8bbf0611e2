//! The READY prompt, through `vbc repl`.

mod dialogues;
mod keys;
mod scripts;
#[cfg(unix)]
mod terminal;

use crate::support::{Output, Scratch};

/// Types a script at a machine's prompt.
fn repl(scratch: &Scratch, dialect: &str, options: &[&str], script: &str) -> Output {
    scratch.vbc_typing(&[&["repl", "--dialect", dialect], options].concat(), script)
}
