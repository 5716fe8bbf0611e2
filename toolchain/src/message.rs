//! Diagnostics with rows and columns, for editors and for `--format json`.

use serde::Serialize;
use vbc_syntax::{Diagnostic, Listing, Severity};

/// A diagnostic that stands alone. Rows and columns count from 1, and columns are characters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Message {
    /// `error` or `warning`.
    pub severity: &'static str,
    pub message: String,
    pub label: Option<String>,
    pub hint: Option<String>,
    /// The BASIC line's number.
    pub line: Option<u32>,
    /// The row of the file, or of an image's listing.
    pub row: usize,
    pub column: usize,
    /// One past the last column. A span never leaves its row.
    pub end_column: usize,
}

pub fn messages(listing: &Listing, diagnostics: &[Diagnostic]) -> Vec<Message> {
    let text = &listing.text;
    let row_starts: Vec<usize> = [0].into_iter().chain(text.match_indices('\n').map(|(end, _)| end + 1)).collect();
    let mut numbers = vec![None; row_starts.len()];
    let row_of = |offset: usize| row_starts.partition_point(|&start| start <= offset) - 1;
    for line in &listing.lines {
        numbers[row_of(line.number_span.start)] = Some(line.number);
    }
    let message = |diagnostic: &Diagnostic| {
        let row = row_of(diagnostic.span.start);
        let row_text = text[row_starts[row]..].lines().next().unwrap_or_default();
        let column = |offset: usize| {
            1 + row_text.char_indices().take_while(|&(index, _)| row_starts[row] + index < offset).count()
        };
        Message {
            severity: if diagnostic.severity == Severity::Warning { "warning" } else { "error" },
            message: diagnostic.message.clone(),
            label: diagnostic.label.clone(),
            hint: diagnostic.hint.clone(),
            line: numbers[row],
            row: row + 1,
            column: column(diagnostic.span.start),
            end_column: column(diagnostic.span.end),
        }
    };
    diagnostics.iter().map(message).collect()
}
