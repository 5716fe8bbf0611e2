//! From a BASIC file to a WebAssembly module: the one path that the command line, the playground,
//! chaining and the prompt all take.
//!
//! [`read`] gives a [`Source`], which [`check`] diagnoses and [`build`] compiles.

mod bundle;
mod html;
mod message;
mod wasi;

pub use bundle::{Bundled, Luggage, bundle};
pub use html::html;
pub use message::{Message, messages};
pub use vbc_compiler::CompileError;
pub use vbc_dialects::{Basis, Contents, Encoding, ReadError, Source, SourceOptions, front_end, limits, open, read};
pub use vbc_syntax::{Diagnostic, Diagnostics, LowerOptions, Severity};
pub use wasi::wasi;

use vbc_abi::Dialect;
use vbc_ir::Program;

#[derive(Clone, Debug)]
pub struct BuildOptions {
    pub lower: LowerOptions,
    /// Whether the optimisation passes run.
    pub optimise: bool,
    /// Whether the IR is verified after every pass, which only finds bugs in vbc.
    pub verify: bool,
}

impl Default for BuildOptions {
    fn default() -> BuildOptions {
        BuildOptions { lower: LowerOptions::default(), optimise: true, verify: false }
    }
}

/// The outcome of [`build`].
#[derive(Debug)]
pub struct Build {
    /// In file order. Their spans are in the text of the source's listing.
    pub diagnostics: Diagnostics,
    /// None if any diagnostic is more than a warning.
    pub output: Option<Output>,
}

#[derive(Debug)]
pub struct Output {
    pub module: Vec<u8>,
    /// The IR as it was emitted. It displays as `--emit ir` shows it.
    pub program: Program,
}

/// All that is wrong with a program, found without compiling it.
pub fn check(source: &Source) -> Diagnostics {
    source.lower(&LowerOptions::default()).1
}

pub fn build(source: &Source, options: &BuildOptions) -> Build {
    let (program, mut diagnostics) = source.lower(&options.lower);
    let output = program.and_then(|program| {
        let refuse = |error: CompileError| diagnostics.push(Diagnostic::fatal(0..0, error.to_string()));
        compile(program, options).map_err(refuse).ok()
    });
    Build { diagnostics, output }
}

fn compile(mut program: Program, options: &BuildOptions) -> Result<Output, CompileError> {
    vbc_compiler::prepare(&mut program, vbc_compiler::Options { optimise: options.optimise, verify: options.verify })?;
    Ok(Output { module: vbc_compiler::emit(&program)?, program })
}

/// Reads a program that a machine has loaded from its own devices: as leniently as it did, and
/// with any failure as one line of text.
pub fn read_saved(file: &[u8], dialect: Dialect) -> Result<Source, String> {
    let options = SourceOptions { dialect: Some(dialect), lenient: true, ..SourceOptions::default() };
    let source = read(file, "", &options).map_err(|error| error.0)?;
    first_error(&source.file_faults(), &source).map_or(Ok(source), Err)
}

/// Builds a program that a running one chains to, as [`read_saved`] reads it.
pub fn build_chained(file: &[u8], dialect: Dialect, options: &BuildOptions) -> Result<Output, String> {
    let source = read_saved(file, dialect)?;
    build(&source, options).or_reason(&source)
}

impl Build {
    /// The output, or the first thing that prevented it.
    pub fn or_reason(self, source: &Source) -> Result<Output, String> {
        self.output.ok_or_else(|| first_error(&self.diagnostics, source).expect("a build fails only with an error"))
    }
}

fn first_error(diagnostics: &[Diagnostic], source: &Source) -> Option<String> {
    let error = diagnostics.iter().find(|diagnostic| diagnostic.severity != Severity::Warning)?;
    Some(match source.listing.line_at(error.span.start).filter(|_| error.span != (0..0)) {
        Some(line) => format!("{} in line {}", error.message, line.number),
        None => error.message.clone(),
    })
}

/// A module as WebAssembly text. The printer is large, and is linked only where this is called.
pub fn wat(module: &[u8]) -> String {
    wasmprinter::print_bytes(module).unwrap_or_else(|error| format!(";; {error}\n"))
}
