//! A dialect's side of its prompt.

use vbc_devices::prompt::Command;

use crate::Listing;

/// A line offered for typing over.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draft {
    pub text: String,
    /// How many of its first characters cannot be changed. The cursor starts after them.
    pub fixed: usize,
}

impl Draft {
    /// A line whose number cannot be changed.
    pub fn numbered(number: u32, body: &str) -> Draft {
        let lead = format!("{number} ");
        Draft { fixed: lead.len(), text: lead + body }
    }
}

pub trait Commands {
    /// What a typed line means, with this program in memory.
    fn interpret(&self, typed: &str, program: &Listing) -> Command;

    /// A line of the program as EDIT offers it.
    fn draft(&self, number: u32, body: &str) -> Draft;

    /// The program as a typed statement sees it, before it has run.
    fn before_run(&self, program: &Listing) -> Listing {
        program.clone()
    }

    /// Whether saving the program clears its variables, and so ends a stopped run.
    fn saving_clears(&self) -> bool {
        false
    }
}

/// Splits the digits off the start of a text. A number too large for any line is `u32::MAX`.
pub fn leading_number(text: &str) -> Option<(u32, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    (!digits.is_empty()).then(|| (digits.parse().unwrap_or(u32::MAX), rest))
}
