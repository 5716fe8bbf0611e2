//! The contract between a compiled module and its host, as `docs/abi.md` describes it.

pub mod calls;
pub mod layout;
mod metadata;

pub use calls::{Effects, HostCall, Type};
pub use metadata::{ArrayEntry, DataItem, Dialect, ListedLine, Metadata, MetadataError, VariableEntry};

/// The version of everything in this crate. It is also part of [`NAMESPACE`].
pub const VERSION: u32 = 1;
/// The module name of every import.
pub const NAMESPACE: &str = "vbc1";
/// The name under which a module imports its memory.
pub const MEMORY_IMPORT: &str = "memory";
/// The one export: `() -> i32` runs until there is a [`Signal`], and may be called again.
pub const RUN_EXPORT: &str = "run";
/// The custom section that holds the [`Metadata`].
pub const METADATA_SECTION: &str = "vbc";

/// The line of a statement typed at the prompt, and of errors that name no line.
pub const NO_LINE: u32 = 65_536;

/// A run-time error, in its machine's own numbering.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fault(pub u16);

/// Why `run` returned. A host call also stops the module by storing one in the header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i32)]
pub enum Signal {
    /// The program is over.
    Ended = 1,
    /// A run-time error that no handler took; the header has its code and line.
    Faulted = 2,
    /// A host call could not finish. Calling `run` again makes the same call again.
    Waiting = 3,
    /// The clock reached the deadline.
    Yielded = 4,
    /// The program stopped itself, and may be continued.
    Stopped = 5,
}

impl Signal {
    pub fn from_code(code: i32) -> Option<Signal> {
        [Signal::Ended, Signal::Faulted, Signal::Waiting, Signal::Yielded, Signal::Stopped]
            .into_iter()
            .find(|&signal| signal as i32 == code)
    }
}

/// Trouble that the module meets and the machine interprets, through [`calls::EXCEPTION`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i32)]
pub enum Exception {
    Overflow = 0,
    DivisionByZero = 1,
    /// Subroutines, functions or loops are nested too deeply.
    StackFull = 2,
}

impl Exception {
    pub fn from_code(code: i64) -> Option<Exception> {
        [Exception::Overflow, Exception::DivisionByZero, Exception::StackFull]
            .into_iter()
            .find(|&exception| exception as i64 == code)
    }
}
