//! What no recorded case shows of the Tandy 600. `tests/database.rs` has its library.

mod chaining;
mod devices;
mod diagnostics;
mod files;
mod keywords;
mod traps;
mod types;

use vbc_abi::Dialect;
use vbc_toolchain::{BuildOptions, Source, SourceOptions};

use crate::support::{self, Output, Scratch};

/// A handler that reports each error and goes on, for the end of a listing that names line 9000.
const REPORTER: &str = "8999 END\n9000 PRINT \"ERR\";ERR;\"IN\";ERL:RESUME NEXT\n";

#[track_caller]
fn run(listing: &str) -> Output {
    support::run("tandy", listing)
}

/// Runs a listing, whose lines lie between 1 and 8999, with every error reported.
#[track_caller]
fn run_trapped(listing: &str) -> Output {
    Scratch::new().run("tandy", &format!("0 ON ERROR GOTO 9000\n{listing}\n{REPORTER}"), &["--lenient"], "").exits(0)
}

#[track_caller]
fn run_with_keys(listing: &str, keys: &str) -> Output {
    Scratch::new().run("tandy", listing, &["--keys", keys, "--max-time", "600"], "")
}

#[track_caller]
fn source(listing: &str) -> Source {
    let options = SourceOptions { dialect: Some(Dialect::Tandy), ..SourceOptions::default() };
    vbc_toolchain::read(listing.as_bytes(), "", &options).unwrap()
}

/// The IR of a listing, with no optimisation to hide what the front end wrote.
#[track_caller]
fn ir(listing: &str) -> String {
    let options = BuildOptions { optimise: false, verify: true, ..BuildOptions::default() };
    vbc_toolchain::build(&source(listing), &options).output.expect("it builds").program.to_string()
}
