//! How a command says that it could not do its job.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

/// All that is to be said on stderr, ending in a line end. The exit status is 2.
#[derive(Debug)]
pub struct Failure(pub String);

impl Failure {
    pub fn new(message: impl Display) -> Failure {
        Failure(format!("vbc: {message}\n"))
    }

    /// As in "cannot read game.bas: permission denied".
    pub fn cannot(verb: &str, path: &Path, cause: impl Display) -> Failure {
        Failure::new(format_args!("cannot {verb} {}: {cause}", path.display()))
    }

    pub fn report(&self) -> ExitCode {
        tell(&self.0);
        ExitCode::from(2)
    }
}

/// Writes to stderr. Unlike `eprint!`, it does not panic if nobody is reading.
pub fn tell(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}
