//! What a dialect supplies.

use std::ops::RangeInclusive;

use vbc_abi::Dialect;
use vbc_ir::Program;

use crate::{Commands, Diagnostics, Listing, Span};

/// A word of a dialect, with the help that an editor shows for it.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    pub name: &'static str,
    /// How it is written, such as `SEG$(text$, start, length)`.
    pub usage: &'static str,
    /// What it does, in one sentence.
    pub help: &'static str,
}

#[derive(Clone, Debug, Default)]
pub struct LowerOptions {
    /// Lets a debugger stop at each line.
    pub checkpoints: bool,
    /// Starts here, not at the first line, as a chained program may.
    pub start_line: Option<u32>,
    /// Starts with this line typed at the prompt, which is charged to [`vbc_abi::NO_LINE`]. It can
    /// use the listing's functions and jump into it; reaching its own end ends the run.
    pub immediate: Option<String>,
}

/// How well a listing fits a dialect.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Evidence {
    /// The lines that the dialect cannot read.
    pub faulty_lines: usize,
    /// The lines that it can read, and that use something which marks it out from other BASICs.
    pub telltale_lines: usize,
}

/// A saved program, or a tape or disk of them.
#[derive(Clone, Debug)]
pub struct Image {
    /// What kind of file it is, such as "TI disk image".
    pub kind: &'static str,
    pub entries: Vec<CatalogueEntry>,
}

impl Image {
    /// Whether it is a collection of files, and not simply one saved program.
    pub fn is_medium(&self) -> bool {
        !matches!(self.entries.as_slice(), [only] if only.name.is_empty() || only.program.is_ok())
    }
}

/// One file in an image.
#[derive(Clone, Debug)]
pub struct CatalogueEntry {
    /// Empty if the format stores no name.
    pub name: String,
    /// Such as "program" or "DIS/VAR 80".
    pub kind: String,
    pub bytes: usize,
    /// Its listing, or why it has none: it is data, machine code, another BASIC's, or damaged.
    pub program: Result<Listing, ImageError>,
}

/// What is wrong with an image and where, in lower case and without a full stop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImageError(pub String);

/// A form in which a program can be saved for the real machine or an emulator.
#[derive(Clone, Copy, Debug)]
pub struct ImageFormat {
    /// Its name after `--to`.
    pub name: &'static str,
    /// The file name endings that suggest it.
    pub extensions: &'static [&'static str],
    pub description: &'static str,
}

/// A dialect of BASIC. No input, however bad, may make any method panic or run long.
pub trait FrontEnd: Commands + Sync {
    fn dialect(&self) -> Dialect;

    fn keywords(&self) -> &'static [Keyword];

    /// The line numbers that the machine accepts.
    fn line_numbers(&self) -> RangeInclusive<u32>;

    fn evidence(&self, listing: &Listing) -> Evidence;

    /// Lowers the whole listing and reports all that is wrong with it. A faulty statement becomes
    /// code that fails as the machine did, so the result always passes the verifier.
    fn lower(&self, listing: &Listing, options: &LowerOptions, diagnostics: &mut Diagnostics) -> Program;

    /// The line numbers that a line's body mentions, and where in the body they are.
    fn line_references(&self, body: &str) -> Vec<(Span, u32)>;

    /// Reads a file, if its content is one of this machine's formats.
    fn read_image(&self, file: &[u8]) -> Option<Result<Image, ImageError>>;

    /// The forms that [`FrontEnd::write_image`] can write; the first is the usual one.
    fn image_formats(&self) -> &'static [ImageFormat];

    /// Saves a listing under `name`, in the format with the name `format`.
    fn write_image(&self, listing: &Listing, name: &str, format: &str) -> Result<Vec<u8>, ImageError>;
}
