//! Breakpoints and stepping, for a module built with checkpoints.

use std::collections::BTreeSet;

/// Decides at which checkpoints a program is held.
#[derive(Clone, Debug, Default)]
pub struct Debugger {
    /// The lines to hold the program before.
    pub breakpoints: BTreeSet<u32>,
    /// Whether to hold it before every line.
    pub stepping: bool,
    /// It is held now, and going on repeats the checkpoint that held it.
    pub(crate) is_holding: bool,
}

impl Debugger {
    /// Whether the checkpoint at the start of this line holds the program.
    pub(crate) fn holds_at(&mut self, line: u32) -> bool {
        self.is_holding = !self.is_holding && (self.stepping || self.breakpoints.contains(&line));
        self.is_holding
    }
}
