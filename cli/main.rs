//! The `vbc` command.

mod failure;
mod host;
mod run;
mod source;
mod test;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Compiles TI-99/4A, Sol-20 and Tandy 600 BASIC to WebAssembly, and runs it.
#[derive(Parser)]
#[command(name = "vbc", version, after_help = EXIT_STATUS)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXIT_STATUS: &str = "Exit status:
  0  the program ended
  1  it stopped on a BASIC error, or a test failed
  2  nothing was built: bad usage, a bad file or a compile error
  3  the run hit --max-time or ran out of input";

#[derive(Subcommand)]
enum Command {
    /// Run a program or a built module
    Run(run::Arguments),
    /// Run programs and compare them with the .out, .screen and .png files beside them
    Test(test::Arguments),
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Run(arguments) => run::execute(&arguments),
        Command::Test(arguments) => test::execute(&arguments),
    };
    outcome.unwrap_or_else(|failure| failure.report())
}
