//! Diagnostics as people read them, drawn by ariadne.

use std::io::{self, IsTerminal};
use std::path::Path;

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind};
use vbc_syntax::Listing;
use vbc_toolchain::limits::MAX_DIAGNOSTICS;
use vbc_toolchain::{Basis, Diagnostic, Severity, Source};

use crate::failure::Failure;

/// A row longer than any machine took is named and not drawn, since it would fill the screen.
const LONGEST_SHOWN_ROW: usize = 300;

/// Writes reports on one listing.
pub struct Reporter<'listing> {
    /// The file, with the program's name if it is one of several.
    title: String,
    listing: &'listing Listing,
    /// What is said before any diagnostic.
    preface: String,
}

impl<'listing> Reporter<'listing> {
    pub fn new(path: &Path, listing: &'listing Listing) -> Reporter<'listing> {
        Reporter { title: printable(&path.to_string_lossy()), listing, preface: String::new() }
    }

    /// A reporter that also says which dialect was chosen, if nothing marked one out, or that the
    /// program is empty.
    pub fn for_source(path: &Path, source: &'listing Source) -> Reporter<'listing> {
        let mut reporter = Reporter::new(path, &source.listing);
        if !source.name.is_empty() {
            reporter.title += &format!("({})", printable(&source.name));
        }
        if source.listing.lines.is_empty() {
            reporter.preface = format!("vbc: {} has no lines\n", reporter.title);
        } else if source.basis == Basis::Guess {
            let (title, dialect) = (&reporter.title, source.dialect.title());
            reporter.preface = format!("vbc: reading {title} as {dialect}; `--dialect` chooses another\n");
        }
        reporter
    }

    /// The report, which is a failure if any diagnostic is more than a warning.
    pub fn verdict(&self, diagnostics: &[Diagnostic]) -> Result<String, Failure> {
        let report = self.preface.clone() + &self.draw_all(diagnostics);
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.severity != Severity::Warning).count();
        let count = match errors {
            0 => return Ok(report),
            1 => "1 error".to_owned(),
            2..=MAX_DIAGNOSTICS => format!("{errors} errors"),
            _ => format!("over {MAX_DIAGNOSTICS} errors"),
        };
        let is_fatal = diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Fatal);
        let advice =
            if is_fatal { "" } else { "; with `--lenient` it fails only if it gets to one, as on the machine" };
        Err(Failure(format!("{report}vbc: {} has {count}{advice}\n", self.title)))
    }

    fn draw_all(&self, diagnostics: &[Diagnostic]) -> String {
        if diagnostics.is_empty() {
            return String::new();
        }
        // Errors are the last to be left out.
        let mut shown: Vec<&Diagnostic> = diagnostics.iter().collect();
        shown.sort_by_key(|diagnostic| diagnostic.severity == Severity::Warning);
        shown.truncate(MAX_DIAGNOSTICS);
        shown.sort_by_key(|diagnostic| diagnostic.span.start);

        let text = ariadne::Source::from(with_visible_controls(&self.listing.text));
        let mut drawn = Vec::new();
        for diagnostic in shown {
            self.draw(diagnostic, &text, &mut drawn).expect("a vector takes any write");
        }
        let mut report: String =
            String::from_utf8_lossy(&drawn).lines().flat_map(|row| [row.trim_end(), "\n"]).collect();
        if diagnostics.len() > MAX_DIAGNOSTICS {
            report += &format!("vbc: only {MAX_DIAGNOSTICS} of the faults are shown\n");
        }
        report
    }

    fn draw(&self, diagnostic: &Diagnostic, text: &ariadne::Source, out: &mut Vec<u8>) -> io::Result<()> {
        let (kind, colour) = match diagnostic.severity {
            Severity::Warning => (ReportKind::Warning, Color::Yellow),
            Severity::Error | Severity::Fatal => (ReportKind::Error, Color::Red),
        };
        let place = (self.title.as_str(), diagnostic.span.clone());
        let config = Config::new().with_index_type(IndexType::Byte).with_color(wants_colour()).with_tab_width(1);
        let mut report = Report::build(kind, place.clone()).with_config(config);
        let message = printable(&diagnostic.message);
        let row = text.get_byte_line(diagnostic.span.start).filter(|_| diagnostic.span != (0..0));
        if row.is_none_or(|(row, ..)| row.len() > LONGEST_SHOWN_ROW) {
            let place = row.map(|(_, index, _)| format!("{}:{}: ", self.title, index + 1)).unwrap_or_default();
            let parts = [&diagnostic.label, &diagnostic.hint].into_iter().flatten().map(|part| printable(part));
            report.set_message(parts.fold(place + &message, |message, part| format!("{message}; {part}")));
        } else {
            report.set_message(message);
            // Ariadne underlines only a span that has a label.
            let label = diagnostic.label.as_deref().map_or_else(|| "here".to_owned(), printable);
            report.add_label(Label::new(place).with_message(label).with_color(colour));
            report.with_helps(diagnostic.hint.as_deref().map(printable));
        }
        report.finish().write((self.title.as_str(), text), out)
    }
}

fn wants_colour() -> bool {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    io::stderr().is_terminal() && !is_refused && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Text from a file, made safe to send to a terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "?")
}

/// As [`printable`], but with the rows kept and every byte offset unchanged.
fn with_visible_controls(text: &str) -> String {
    let visible = |character: char| match character {
        '\n' | '\t' => character,
        _ if character.is_ascii_control() => '?',
        _ if character.is_control() => '¿',
        _ => character,
    };
    text.chars().map(visible).collect()
}
