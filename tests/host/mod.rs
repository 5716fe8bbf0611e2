//! `vbc run` and `vbc test`, between pipes and in a terminal.

mod embedding;
mod options;
mod piped;
#[cfg(unix)]
pub mod pseudo_terminal;
#[cfg(unix)]
mod stored_files;
#[cfg(unix)]
mod terminal;
mod test_command;
mod untrusted;
