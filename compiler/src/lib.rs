//! From the IR to a WebAssembly module.

use std::fmt;

use vbc_ir::Program;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether the optimisation passes run.
    pub optimise: bool,
    /// Whether the IR is verified after every pass, which only finds bugs in vbc.
    pub verify: bool,
}

/// Why there is no module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CompileError {
    /// The program is past one of the compiler's limits.
    TooLarge(String),
    /// A bug in vbc: the IR was malformed after this pass.
    Malformed { after: &'static str, cause: String },
}

impl fmt::Display for CompileError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            CompileError::TooLarge(cause) => write!(out, "the program is too large: {cause}"),
            CompileError::Malformed { after, cause } => write!(out, "a bug in vbc left bad IR after {after}: {cause}"),
        }
    }
}

impl std::error::Error for CompileError {}

/// Runs the passes, which leave the program ready for [`emit`].
pub fn prepare(program: &mut Program, _options: Options) -> Result<(), CompileError> {
    vbc_ir::verify(program).map_err(|cause| CompileError::Malformed { after: "lowering", cause })
}

/// Encodes a prepared program. The same program always gives the same bytes.
pub fn emit(_program: &Program) -> Result<Vec<u8>, CompileError> {
    Err(CompileError::TooLarge("there is no emitter yet".to_owned()))
}
