//! Opens a file, picks a program out of it, and lowers that.

use std::fmt;

use vbc_abi::Dialect;
use vbc_ir::Program;
use vbc_syntax::{CatalogueEntry, Diagnostic, Diagnostics, FrontEnd, Image, Listing, LowerOptions, Severity};

use crate::limits::{MAX_DIAGNOSTICS, MAX_FILE_BYTES, MAX_LINE_CHARACTERS, MAX_TEXT_BYTES};
use crate::{Basis, Encoding, FRONT_ENDS, detect, front_end, hints, text};

/// How many of an image's programs a message names.
const MAX_NAMES: usize = 12;
/// How many of its files a message gives the reason for refusing.
const MAX_REFUSALS: usize = 2;

#[derive(Clone, Debug, Default)]
pub struct SourceOptions {
    /// Detected if not given.
    pub dialect: Option<Dialect>,
    /// Makes errors warnings: the program fails as the machine did, and only if it gets there.
    pub lenient: bool,
    /// Picks a program from a tape or disk.
    pub name: Option<String>,
    /// Detected if not given.
    pub encoding: Option<Encoding>,
}

/// Why a file has no program to offer, in lower case and without a full stop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(pub String);

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for ReadError {}

/// What a file turned out to be.
#[derive(Clone, Debug)]
pub enum Contents {
    Text { listing: Listing, diagnostics: Diagnostics },
    Image { dialect: Dialect, image: Image },
}

/// One program, in a known dialect.
#[derive(Clone, Debug)]
pub struct Source {
    pub dialect: Dialect,
    pub basis: Basis,
    pub listing: Listing,
    /// The kind of image that it came from, if it was not text.
    pub image: Option<&'static str>,
    /// Its name in that image; empty if it has none.
    pub name: String,
    pub lenient: bool,
    /// What was wrong with the file, apart from the statements in it.
    diagnostics: Diagnostics,
}

/// Recognises a file by its content.
pub fn open(file: &[u8], options: &SourceOptions) -> Result<Contents, ReadError> {
    if file.len() > MAX_FILE_BYTES {
        return Err(ReadError(format!("it is over the limit of {} MiB for a file", MAX_FILE_BYTES >> 20)));
    }
    if file.starts_with(b"\0asm") {
        return Err(ReadError("it is a WebAssembly module, not a BASIC program".to_owned()));
    }
    let mut damage = None;
    for front_end in if text::is_utf16(file) { &[] } else { FRONT_ENDS } {
        match front_end.read_image(file) {
            Some(Ok(image)) => return Ok(Contents::Image { dialect: front_end.dialect(), image }),
            Some(Err(error)) => damage = damage.or(Some(ReadError(error.0))),
            None => {}
        }
    }
    if let Some(damage) = damage {
        return Err(damage);
    }
    let (listing, diagnostics) = text::read(file, options.encoding)?;
    Ok(Contents::Text { listing, diagnostics })
}

/// Reads the program in a file. `file_name` only helps to detect the dialect, and may be empty.
pub fn read(file: &[u8], file_name: &str, options: &SourceOptions) -> Result<Source, ReadError> {
    open(file, options)?.into_source(file_name, options)
}

impl Contents {
    /// Each program of a tape or disk as an image of its own; anything else as it is.
    pub fn into_programs(self) -> Vec<Contents> {
        match self {
            Contents::Image { dialect, image } if image.entries.iter().any(|entry| entry.program.is_ok()) => {
                let programs = image.entries.into_iter().filter(|entry| entry.program.is_ok());
                let alone =
                    |entry| Contents::Image { dialect, image: Image { kind: image.kind, entries: vec![entry] } };
                programs.map(alone).collect()
            }
            other => vec![other],
        }
    }

    pub fn into_source(self, file_name: &str, options: &SourceOptions) -> Result<Source, ReadError> {
        let (listing, diagnostics, name, format, image) = match self {
            Contents::Text { listing, diagnostics } => (listing, diagnostics, String::new(), None, None),
            Contents::Image { dialect, image } => {
                let (name, listing) = pick(&image, options.name.as_deref())?;
                (listing, Vec::new(), name, Some(dialect), Some(image.kind))
            }
        };
        check_size(&listing)?;
        let (dialect, basis) = match options.dialect {
            Some(dialect) => (dialect, Basis::Given),
            None => detect::detect(&listing, file_name, format),
        };
        Ok(Source { dialect, basis, listing, image, name, lenient: options.lenient || image.is_some(), diagnostics })
    }
}

/// The program with this name, or else the only one.
fn pick(image: &Image, name: Option<&str>) -> Result<(String, Listing), ReadError> {
    let all: Vec<&CatalogueEntry> = image.entries.iter().collect();
    let programs: Vec<&CatalogueEntry> = all.iter().copied().filter(|entry| entry.program.is_ok()).collect();
    let kind = image.kind;
    let entry = match (name, programs.as_slice(), all.as_slice()) {
        (_, _, []) => return Err(ReadError(format!("this {kind} is empty"))),
        (_, _, [only]) if only.name.is_empty() => only,
        (Some(name), _, _) => {
            let exact = all.iter().find(|entry| entry.name == name);
            let found = exact.or_else(|| all.iter().find(|entry| entry.name.eq_ignore_ascii_case(name)));
            found.ok_or_else(|| ReadError(format!("this {kind} has no `{name}`; it holds {}", names(&all))))?
        }
        (None, [only], _) | (None, [], [only]) => only,
        (None, [], _) => {
            return Err(ReadError(format!("this {kind} has no program that vbc runs ({})", refusals(&all))));
        }
        (None, many, _) => {
            let count = many.len();
            return Err(ReadError(format!(
                "this {kind} holds {count} programs; pick one with `--name`: {}",
                names(many)
            )));
        }
    };
    match &entry.program {
        Ok(listing) => Ok((entry.name.clone(), listing.clone())),
        Err(error) if entry.name.is_empty() => Err(ReadError(error.0.clone())),
        Err(error) => Err(ReadError(format!("{}: {}", entry.name, error.0))),
    }
}

fn names(entries: &[&CatalogueEntry]) -> String {
    let names: Vec<&str> = entries.iter().take(MAX_NAMES).map(|entry| entry.name.as_str()).collect();
    names.join(", ") + if entries.len() > MAX_NAMES { " and more" } else { "" }
}

/// Why each of the first few entries is refused.
fn refusals(entries: &[&CatalogueEntry]) -> String {
    let reason = |entry: &&CatalogueEntry| Some(format!("{}: {}", entry.name, entry.program.as_ref().err()?.0));
    let reasons: Vec<String> = entries.iter().filter_map(reason).take(MAX_REFUSALS).collect();
    reasons.join("; ") + if entries.len() > MAX_REFUSALS { "; `vbc list` has the rest" } else { "" }
}

fn check_size(listing: &Listing) -> Result<(), ReadError> {
    if listing.text.len() > MAX_TEXT_BYTES {
        return Err(ReadError(format!("it is over the limit of {} MiB for a listing", MAX_TEXT_BYTES >> 20)));
    }
    match listing.lines.iter().find(|line| listing.body(line).chars().count() > MAX_LINE_CHARACTERS) {
        Some(line) => {
            Err(ReadError(format!("line {} is over the limit of {MAX_LINE_CHARACTERS} characters", line.number)))
        }
        None => Ok(()),
    }
}

impl Source {
    /// A listing that is already in memory, built as leniently as the machine ran it.
    pub fn from_listing(dialect: Dialect, listing: Listing) -> Source {
        let (name, diagnostics) = (String::new(), Vec::new());
        Source { dialect, basis: Basis::Given, listing, image: None, name, lenient: true, diagnostics }
    }

    pub fn front_end(&self) -> &'static dyn FrontEnd {
        front_end(self.dialect)
    }

    /// The program, unless something stops the build, and all that there is to say, in file order.
    pub fn lower(&self, options: &LowerOptions) -> (Option<Program>, Diagnostics) {
        let mut diagnostics = self.file_faults();
        if diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Fatal) {
            return (None, diagnostics);
        }
        let program = self.front_end().lower(&self.listing, options, &mut diagnostics);
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics.dedup();
        for diagnostic in diagnostics.iter_mut().take(MAX_DIAGNOSTICS) {
            hints::add_hint(diagnostic, &self.listing, self.front_end());
        }
        self.relent(&mut diagnostics);
        let builds = diagnostics.iter().all(|diagnostic| diagnostic.severity == Severity::Warning);
        (builds.then_some(program), diagnostics)
    }

    /// What is wrong with the file and its line numbers, without reading any statement.
    pub fn file_faults(&self) -> Diagnostics {
        let range = self.front_end().line_numbers();
        let label = format!("{} numbers its lines from {} to {}", self.dialect.title(), range.start(), range.end());
        let outside = self.listing.lines.iter().filter(|line| !range.contains(&line.number));
        let refusals = outside.take(MAX_DIAGNOSTICS + 1).map(|line| {
            Diagnostic::fatal(line.number_span.clone(), "this line number is out of range").with_label(&label)
        });
        let mut diagnostics: Diagnostics = self.diagnostics.iter().cloned().chain(refusals).collect();
        self.relent(&mut diagnostics);
        diagnostics
    }

    fn relent(&self, diagnostics: &mut Diagnostics) {
        for diagnostic in diagnostics {
            if self.lenient && diagnostic.severity == Severity::Error {
                diagnostic.severity = Severity::Warning;
            }
        }
    }
}
