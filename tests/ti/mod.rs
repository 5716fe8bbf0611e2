//! The TI-99/4A, through the `vbc` command.

mod files;
mod images;
mod keys;
mod recorded;
mod screen;
mod sound;

use crate::support::{Output, Scratch};

/// A listing of these statements, numbered 10, 20 and so on.
fn numbered<'text>(statements: impl IntoIterator<Item = &'text str>) -> String {
    statements.into_iter().zip(1..).map(|(statement, line)| format!("{line}0 {statement}\n")).collect()
}

/// Runs statements that are separated by `|`.
fn run_in(scratch: &Scratch, statements: &str, options: &[&str]) -> Output {
    scratch.run_once("ti", &numbered(statements.split('|')), options, "")
}

fn run(statements: &str, options: &[&str]) -> Output {
    run_in(&Scratch::new(), statements, options)
}
