//! From a file on disk to a module, for every command that compiles.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use clap::Args;
use vbc_abi::Dialect;
use vbc_devices::Chain;
use vbc_toolchain::limits::MAX_FILE_BYTES;
use vbc_toolchain::{BuildOptions, LowerOptions, Message};

use crate::failure::Failure;

/// How a file is to be read.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Source options")]
pub struct SourceOptions {
    /// ti, sol or tandy [default: detected]
    #[arg(long)]
    pub dialect: Option<Dialect>,
    /// Build despite syntax and type errors; the program fails if it gets to one
    #[arg(long)]
    pub lenient: bool,
    /// The program to take from a tape or disk image
    #[arg(long)]
    pub name: Option<String>,
}

/// How a program is to be compiled.
#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Compiler options")]
pub struct CompilerOptions {
    /// 0 turns the optimiser off
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 1)]
    pub level: u8,
    /// Verify the IR after every pass, which only finds bugs in vbc
    #[arg(long)]
    pub verify: bool,
}

/// A program that compiled.
pub struct Built {
    pub module: Vec<u8>,
    /// The tape or disk image that it came from.
    pub home_medium: Option<Vec<u8>>,
    /// Warnings and remarks for stderr, each ending in a line end.
    pub report: String,
}

impl CompilerOptions {
    fn build_options(self, lower: LowerOptions) -> BuildOptions {
        BuildOptions { lower, optimise: self.level > 0, verify: self.verify }
    }
}

/// Reads a file, refusing one that is over the limit.
pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
    if read.map_err(|error| Failure::cannot("read", path, error))? > MAX_FILE_BYTES {
        return Err(Failure::cannot("read", path, format!("it is over the limit of {} MiB", MAX_FILE_BYTES >> 20)));
    }
    Ok(bytes)
}

/// Compiles the contents of `path`, printing nothing.
pub fn build(path: &Path, file: &[u8], options: &SourceOptions, compiler: CompilerOptions) -> Result<Built, Failure> {
    let SourceOptions { dialect, lenient, name } = options.clone();
    let options = vbc_toolchain::SourceOptions { dialect, lenient, name, encoding: None };
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    let source =
        vbc_toolchain::read(file, &file_name, &options).map_err(|cause| Failure::cannot("read", path, cause))?;
    let build = vbc_toolchain::build(&source, &compiler.build_options(LowerOptions::default()));
    let messages = vbc_toolchain::messages(&source.listing, &build.diagnostics);
    let describe = |Message { severity, message, row, column, .. }: &Message| {
        format!("{}:{row}:{column}: {severity}: {message}\n", path.display())
    };
    let report = messages.iter().map(describe).collect();
    match build.output {
        Some(output) => Ok(Built { module: output.module, home_medium: source.image.map(|_| file.to_vec()), report }),
        None => Err(Failure(report)),
    }
}

/// Compiles, leniently, the program that another chains to.
pub fn build_chained(chain: &Chain, dialect: Dialect, compiler: CompilerOptions) -> Result<Built, Failure> {
    let options = compiler.build_options(LowerOptions { start_line: chain.start_line, ..LowerOptions::default() });
    let output = vbc_toolchain::build_chained(&chain.file, dialect, &options);
    let output = output.map_err(|cause| Failure::cannot("build", Path::new(&chain.name), cause))?;
    Ok(Built { module: output.module, home_medium: None, report: String::new() })
}
