//! `vbc completions` and `vbc man`, which describe the command line to shells and to `man`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Command};
use clap_complete::Shell;

use crate::failure::Failure;
use crate::output;

#[derive(Args)]
pub struct CompletionsArguments {
    /// The shell that is to read the script
    shell: Shell,
}

#[derive(Args)]
pub struct ManArguments {
    /// The folder to write them in, such as ~/.local/share/man/man1
    folder: PathBuf,
}

pub fn completions(arguments: &CompletionsArguments, mut command: Command) -> Result<ExitCode, Failure> {
    // The generator panics if it cannot write, so it is not given stdout.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "vbc", &mut script);
    output::print(&script).map(|()| ExitCode::SUCCESS)
}

pub fn man(ManArguments { folder }: &ManArguments, command: Command) -> Result<ExitCode, Failure> {
    let written = std::fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(command, folder));
    written.map(|()| ExitCode::SUCCESS).map_err(|cause| Failure::cannot("write in", folder, cause))
}
