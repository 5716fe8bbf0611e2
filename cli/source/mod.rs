//! From a file on disk to a program and a module, for every command that takes one.

mod report;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use clap::Args;
use vbc_abi::Dialect;
use vbc_devices::Chain;
use vbc_toolchain::limits::MAX_FILE_BYTES;
use vbc_toolchain::{BuildOptions, Contents, Encoding, Output, Source};

pub use report::{Reporter, printable};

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
    /// utf-8, windows-1252 or cp437, for text with no byte-order mark [default: detected]
    #[arg(long)]
    pub encoding: Option<Encoding>,
}

impl SourceOptions {
    fn for_toolchain(&self) -> vbc_toolchain::SourceOptions {
        let SourceOptions { dialect, lenient, name, encoding } = self.clone();
        vbc_toolchain::SourceOptions { dialect, lenient, name, encoding }
    }

    /// Recognises the contents of `path`.
    pub fn open(&self, path: &Path, file: &[u8]) -> Result<Contents, Failure> {
        vbc_toolchain::open(file, &self.for_toolchain()).map_err(|cause| unreadable(path, &cause.0))
    }

    /// Takes the program out of the contents of `path`, and settles its dialect.
    pub fn pick(&self, path: &Path, contents: Contents) -> Result<Source, Failure> {
        contents.into_source(&path.to_string_lossy(), &self.for_toolchain()).map_err(|cause| unreadable(path, &cause.0))
    }

    /// The program in the file at `path`.
    pub fn load(&self, path: &Path) -> Result<Source, Failure> {
        self.pick(path, self.open(path, &read(path)?)?)
    }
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

impl CompilerOptions {
    pub fn for_toolchain(self) -> BuildOptions {
        BuildOptions { optimise: self.level > 0, verify: self.verify, ..BuildOptions::default() }
    }
}

/// A program that compiled.
pub struct Built {
    pub module: Vec<u8>,
    /// The tape or disk image that it came from.
    pub home_medium: Option<Vec<u8>>,
    /// Warnings and remarks for stderr, each ending in a line end.
    pub report: String,
}

/// Reads a file, or stdin for `-`, refusing one that is over the limit.
pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let limit = MAX_FILE_BYTES as u64;
    let read_all = || {
        let mut bytes = Vec::new();
        let stated_size = if path == "-" {
            io::stdin().take(limit + 1).read_to_end(&mut bytes)?;
            0
        } else {
            let file = File::open(path)?;
            let size = file.metadata()?.len();
            file.take(if size > limit { 0 } else { limit + 1 }).read_to_end(&mut bytes)?;
            size
        };
        if stated_size.max(bytes.len() as u64) > limit {
            return Err(io::Error::other(format!("it is over the limit of {} MiB for a file", limit >> 20)));
        }
        Ok(bytes)
    };
    read_all().map_err(|error| Failure::cannot("read", path, error))
}

/// A damaged file's own bytes can be part of the cause.
fn unreadable(path: &Path, cause: &str) -> Failure {
    Failure::cannot("read", path, printable(cause))
}

/// Compiles the contents of `path`, printing nothing.
pub fn build(path: &Path, file: &[u8], options: &SourceOptions, compiler: CompilerOptions) -> Result<Built, Failure> {
    let source = options.pick(path, options.open(path, file)?)?;
    let (output, report) = compile(path, &source, compiler)?;
    Ok(Built { module: output.module, home_medium: source.image.map(|_| file.to_vec()), report })
}

/// Compiles a program, and gives what there is to say about it besides.
pub fn compile(path: &Path, source: &Source, compiler: CompilerOptions) -> Result<(Output, String), Failure> {
    let build = vbc_toolchain::build(source, &compiler.for_toolchain());
    let report = Reporter::for_source(path, source).verdict(&build.diagnostics)?;
    Ok((build.output.expect("only an error prevents a build"), report))
}

/// Compiles, leniently, the program that another chains to.
pub fn build_chained(chain: &Chain, dialect: Dialect, compiler: CompilerOptions) -> Result<Built, Failure> {
    let mut options = compiler.for_toolchain();
    options.lower.start_line = chain.start_line;
    match vbc_toolchain::build_chained(&chain.file, dialect, &options) {
        Ok(output) => Ok(Built { module: output.module, home_medium: None, report: String::new() }),
        Err(cause) => Err(Failure::cannot("build", Path::new(&printable(&chain.name)), printable(&cause))),
    }
}
