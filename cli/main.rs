//! The `vbc` command.

mod build;
mod check;
mod convert;
mod failure;
mod host;
mod list;
mod output;
mod renum;
mod repl;
mod run;
mod ship;
mod source;
mod terminal;
mod test;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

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
    /// Compile a program to WebAssembly
    Build(build::Arguments),
    /// Run a program or a built module
    Run(run::Arguments),
    /// Report all that is wrong with programs, without building them
    Check(check::Arguments),
    /// Run programs and compare them with the .out, .screen and .png files beside them
    Test(test::Arguments),
    /// Print a program's listing, or the catalogue of a tape or disk
    List(list::Arguments),
    /// Renumber a program's lines, with every reference to them
    Renum(renum::Arguments),
    /// Turn a saved program into text, or text into a machine's saved form
    Convert(convert::Arguments),
    /// Work at a machine's READY prompt
    Repl(repl::Arguments),
    /// Serve the playground to this computer's browser
    Playground(ship::playground::Arguments),
    /// Print a shell's completions for vbc
    Completions(ship::manual::CompletionsArguments),
    /// Write vbc's man pages
    Man(ship::manual::ManArguments),
}

fn main() -> ExitCode {
    survive_file_size_limit();
    let outcome = match Cli::parse().command {
        Command::Build(arguments) => build::execute(&arguments),
        Command::Run(arguments) => run::execute(&arguments),
        Command::Check(arguments) => check::execute(&arguments),
        Command::Test(arguments) => test::execute(&arguments),
        Command::List(arguments) => list::execute(&arguments),
        Command::Repl(arguments) => repl::execute(&arguments),
        Command::Renum(arguments) => renum::execute(&arguments),
        Command::Convert(arguments) => convert::execute(&arguments),
        Command::Playground(arguments) => ship::playground::execute(&arguments),
        Command::Completions(arguments) => ship::manual::completions(&arguments, Cli::command()),
        Command::Man(arguments) => ship::manual::man(&arguments, Cli::command()),
    };
    outcome.unwrap_or_else(|failure| failure.report())
}

/// Makes a write past `ulimit -f` fail as on a full disk, instead of killing the process.
fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
}
