//! Finds the program among a file's rows, as the machine would if they were typed in turn.

use std::collections::BTreeMap;

use vbc_syntax::{Diagnostic, Diagnostics, Listing, ListingLine, Span};

use crate::ReadError;
use crate::limits::{MAX_DIAGNOSTICS, MAX_LINE_CHARACTERS};

/// First words of what a captured screen has besides the program: commands and the machine's replies.
const SCREEN_WORDS: [&str; 9] = ["LIST", "LLIST", "NEW", "SCR", "SCRATCH", "SAVE", "BYE", "READY", "OK"];
/// How rows start that are plainly not meant to run.
const REMARK_MARKS: [&str; 8] = ["#", "//", "'", "!", "```", "**", "---", "==="];
/// First words that make a row above the listing look like a statement, not a title.
const STATEMENT_WORDS: [&str; 8] = ["PRINT", "INPUT", "DIM", "CALL", "CLS", "LET", "DEF", "RANDOMIZE"];

/// A row, without its indentation or `>` prompt.
struct Row<'text> {
    text: &'text str,
    start: usize,
    prompted: bool,
}

impl<'text> Row<'text> {
    fn new(whole: &'text str, start: usize) -> Row<'text> {
        let indented = whole.trim_start();
        let text = indented.strip_prefix('>').unwrap_or(indented).trim_start();
        let start = start + whole.len() - text.len();
        // Blanks at the end belong to a string that is left open.
        let text = if text.matches('"').count() % 2 == 1 { text } else { text.trim_end() };
        Row { text, start, prompted: indented.starts_with('>') }
    }

    fn span(&self) -> Span {
        self.start..self.start + self.text.len()
    }

    fn numbered(&self) -> Option<ListingLine> {
        let digits = self.text.bytes().take_while(u8::is_ascii_digit).count();
        let number_span = self.start..self.start + digits;
        let body = number_span.end + usize::from(self.text[digits..].starts_with(' '))..self.span().end;
        (digits > 0).then(|| ListingLine { number: self.text[..digits].parse().unwrap_or(u32::MAX), number_span, body })
    }

    fn starts_with_any(&self, words: &[&str]) -> bool {
        let first = self.text.split(|character: char| !character.is_ascii_alphabetic()).next().unwrap_or_default();
        words.iter().any(|word| word.eq_ignore_ascii_case(first))
    }

    fn is_run(&self) -> bool {
        self.starts_with_any(&["RUN"]) && self.text[3..].bytes().all(|byte| byte == b' ' || byte.is_ascii_digit())
    }

    fn is_harmless(&self) -> bool {
        self.starts_with_any(&SCREEN_WORDS)
            || self.starts_with_any(&["REM"])
            || self.text.ends_with("BASIC READY")
            || REMARK_MARKS.iter().any(|mark| self.text.starts_with(mark))
    }
}

fn rows(text: &str) -> impl Iterator<Item = Row<'_>> {
    text.split_terminator('\n').scan(0, |start, whole| {
        let row = Row::new(whole, *start);
        *start += whole.len() + 1;
        Some(row)
    })
}

/// Cuts tidied text into lines.
pub fn gather(text: String) -> Result<(Listing, Diagnostics), ReadError> {
    if let Some(index) = text.lines().position(|row| row.chars().nth(MAX_LINE_CHARACTERS).is_some()) {
        return Err(ReadError(format!("row {} is over the limit of {MAX_LINE_CHARACTERS} characters", index + 1)));
    }
    let mut gathered = Gathered { text: &text, lines: BTreeMap::new(), latest: None, diagnostics: Vec::new() };
    let last_numbered = rows(&text).filter(|row| row.numbered().is_some()).last().map(|row| row.start);
    let (mut in_output, mut in_footer) = (false, false);
    for row in rows(&text) {
        // What follows RUN is the program's output, up to the next sign of someone typing.
        in_output &= !row.prompted && !row.starts_with_any(&["LIST"]);
        match row.numbered() {
            Some(line) if in_output => gathered.skip_output(&line),
            Some(line) => gathered.enter(line),
            None if row.text.is_empty() => in_footer |= Some(row.start) > last_numbered,
            None if row.is_run() => in_output = gathered.latest.is_some(),
            None if in_output || row.is_harmless() => {}
            None => gathered.skip_unnumbered(&row, in_footer),
        }
    }
    if last_numbered.is_none() && !text.trim().is_empty() {
        return Err(ReadError("no row starts with a line number, which these BASICs need on every line".to_owned()));
    }
    let Gathered { lines, diagnostics, .. } = gathered;
    Ok((Listing { lines: lines.into_values().collect(), text }, diagnostics))
}

struct Gathered<'text> {
    text: &'text str,
    lines: BTreeMap<u32, ListingLine>,
    /// The number of the line that was read last.
    latest: Option<u32>,
    diagnostics: Diagnostics,
}

impl Gathered<'_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        // One past the limit shows that there were more; an error must not be lost behind warnings.
        let is_worse = |last: &Diagnostic| last.severity < diagnostic.severity;
        if self.diagnostics.len() <= MAX_DIAGNOSTICS || self.diagnostics.last().is_some_and(is_worse) {
            self.diagnostics.push(diagnostic);
        }
    }

    fn enter(&mut self, line: ListingLine) {
        let (number, span, body) = (line.number, line.number_span.clone(), &self.text[line.body.clone()]);
        self.latest = Some(number);
        let (earlier, outcome) = if body.is_empty() {
            (self.lines.remove(&number), "a number alone deletes the line")
        } else {
            (self.lines.insert(number, line), "this one replaces the earlier one")
        };
        if earlier.is_some_and(|earlier| self.text[earlier.body] != *body) {
            self.report(Diagnostic::warning(span, format!("line {number} is given twice")).with_label(outcome));
        }
    }

    fn skip_output(&mut self, line: &ListingLine) {
        let follows_on = self.latest.is_some_and(|latest| latest < line.number);
        if follows_on && Row::new(&self.text[line.body.clone()], 0).starts_with_any(&STATEMENT_WORDS) {
            let warning = Diagnostic::warning(line.number_span.clone(), "this row comes after RUN, and is left out");
            self.report(warning.with_hint("if it is a line of the program and not its output, remove the RUN"));
        }
    }

    fn skip_unnumbered(&mut self, row: &Row<'_>, in_footer: bool) {
        match self.latest {
            None if !row.starts_with_any(&STATEMENT_WORDS) => {}
            Some(latest) if !in_footer => {
                let hint =
                    format!("if it is the rest of line {latest}, join the two; otherwise number it or remove it");
                self.report(Diagnostic::error(row.span(), "this row has no line number").with_hint(hint));
            }
            _ => self.report(Diagnostic::warning(row.span(), "this row has no line number, and is left out")),
        }
    }
}
