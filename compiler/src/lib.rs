//! From the IR to a WebAssembly module: [`prepare`] runs the passes, and [`emit`] encodes the result.

mod analysis;
mod emit;
mod passes;

use std::fmt;

use vbc_ir::Program;

pub use emit::emit;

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
pub fn prepare(program: &mut Program, options: Options) -> Result<(), CompileError> {
    let check = |program: &Program, after| match options.verify {
        true => vbc_ir::verify(program).map_err(|cause| CompileError::Malformed { after, cause }),
        false => Ok(()),
    };
    check(program, "lowering")?;
    // Nothing can be proved of variables that the host may change.
    let optimises = options.optimise && !program.interactive;
    for &(name, pass) in if optimises { passes::OPTIMISING } else { passes::PLAIN } {
        pass(program);
        check(program, name)?;
    }
    Ok(())
}
