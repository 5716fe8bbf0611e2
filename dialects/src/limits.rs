//! How large a source can be. `docs/files.md` states these with the limits on a running program.

pub use vbc_syntax::MAX_NESTING;

/// Any file. The largest real ones are cassette recordings.
pub const MAX_FILE_BYTES: usize = 64 << 20;
/// A text file, or the listing of a saved program.
pub const MAX_TEXT_BYTES: usize = 4 << 20;
/// One line. No machine took more than 255.
pub const MAX_LINE_CHARACTERS: usize = 1024;
/// How many faults are worth describing. A file with more is not a program with mistakes in it.
pub const MAX_DIAGNOSTICS: usize = 200;
