//! `vbc build`: compiles a program to a file.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use vbc_toolchain::Source;

use crate::failure::{Failure, tell};
use crate::output;
use crate::source::{self, CompilerOptions, SourceOptions};

#[derive(Args)]
pub struct Arguments {
    /// A listing, a saved program, or a tape or disk image
    file: PathBuf,
    /// The file to write, or - for stdout [default: beside FILE; stdout with --emit]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write a stage of the compiler as text, instead of the module
    #[arg(long, value_name = "STAGE")]
    emit: Option<Stage>,
    /// What is to run the result
    #[arg(long, default_value = "host")]
    target: Target,
    #[command(flatten)]
    source: SourceOptions,
    #[command(flatten)]
    compiler: CompilerOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// The intermediate representation, after the passes
    Ir,
    /// WebAssembly text
    Wat,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// A small module for `vbc run` or the web player
    Host,
}

impl Target {
    fn extension(self) -> &'static str {
        match self {
            Target::Host => "wasm",
        }
    }
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let path = &arguments.file;
    let file = source::read(path)?;
    let source = arguments.source.pick(path, arguments.source.open(path, &file)?)?;
    let (compiled, report) = source::compile(path, &source, arguments.compiler)?;
    tell(&report);
    let product = match (arguments.emit, arguments.target) {
        (Some(Stage::Ir), _) => compiled.program.to_string().into_bytes(),
        (Some(Stage::Wat), _) => vbc_toolchain::wat(&compiled.module).into_bytes(),
        (None, Target::Host) => compiled.module,
    };
    output::write(&destination(arguments, &source)?, &product, &[path])?;
    Ok(ExitCode::SUCCESS)
}

/// A program picked from a tape or disk gives its own name to the output, so that its neighbours
/// can be built beside it.
fn destination(arguments: &Arguments, source: &Source) -> Result<PathBuf, Failure> {
    let extension = arguments.target.extension();
    Ok(match &arguments.output {
        Some(path) => path.clone(),
        None if arguments.emit.is_some() => "-".into(),
        None if arguments.file == Path::new("-") => return Err(Failure::new("give `-o` to name the output")),
        None if arguments.source.name.is_some() && !source.name.is_empty() => {
            let name = source.name.replace(|next: char| !next.is_ascii_alphanumeric() && next != '-', "_");
            arguments.file.with_file_name(format!("{name}.{extension}"))
        }
        None => arguments.file.with_extension(extension),
    })
}
