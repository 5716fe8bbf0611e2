//! Gathers the diagnostics of a listing: one fault for each line, since the rest follow from it.

use vbc_syntax::{Diagnostic, Diagnostics, Severity};

use crate::parser::Line;
use crate::prescan::Scan;
use crate::token::{Symbol, Token};
use crate::{extended, keywords};

pub struct Report<'a> {
    lines: &'a [Line],
    is_at_fault: Vec<bool>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Report<'a> {
    /// Begins with what the parser and the pre-scan found.
    pub fn new(lines: &'a [Line], scan: &Scan, diagnostics: &'a mut Diagnostics) -> Report<'a> {
        let mut report = Report { lines, is_at_fault: vec![false; lines.len()], diagnostics };
        for (index, line) in lines.iter().enumerate() {
            match &line.error {
                Some(error) => report.fault(index, with_hint(error.clone(), line)),
                None if extended::is_in_disguise(&line.tokens) => {
                    let message = "in TI BASIC, `AT` is an array and this prints one of its elements";
                    report.warn(
                        index,
                        Diagnostic::warning(line.tokens[1].1.into_range(), message).with_hint(extended::HINT),
                    );
                }
                None => {}
            }
        }
        // Where Extended BASIC has put several statements on a line, FOR and NEXT cannot be counted.
        let hides_loops =
            |line: &Line| line.tokens.iter().skip(1).any(|(token, _)| token.is(Symbol::For) || token.is(Symbol::Next));
        let can_count = !lines.iter().any(hides_loops);
        for failure in &scan.failures {
            if can_count || failure.fault != vbc_ti_machine::errors::FOR_NEXT_ERROR {
                report.fault(failure.index, failure.diagnostic.clone());
            }
        }
        report
    }

    /// Nothing is said of a line typed at the prompt, whose index is past the listing's.
    pub fn fault(&mut self, index: usize, diagnostic: Diagnostic) {
        if self.is_at_fault.get(index) == Some(&false) {
            let diagnostic = extended::explained(diagnostic, &self.lines[index].tokens);
            self.is_at_fault[index] = diagnostic.severity != Severity::Warning;
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn warn(&mut self, index: usize, diagnostic: Diagnostic) {
        if index < self.lines.len() {
            self.diagnostics.push(diagnostic);
        }
    }
}

/// Explains the slips that come of knowing other BASICs.
fn with_hint(diagnostic: Diagnostic, line: &Line) -> Diagnostic {
    use Symbol::*;
    let position = line.tokens.iter().position(|(_, span)| span.start == diagnostic.span.start);
    let at_fault = position.and_then(|position| line.tokens[position].0.symbol());
    let follows_rnd = position.is_some_and(|position| position > 0 && line.tokens[position - 1].0.is(Rnd));
    let hint = match (line.keyword(), at_fault) {
        _ if diagnostic.hint.is_some() => return diagnostic,
        (_, Some(LeftBracket)) if follows_rnd => Some("RND takes no argument".to_owned()),
        (Some(Input), _) if matches!(line.tokens.get(1), Some((Token::Text(_), _))) => {
            Some("a colon follows the prompt, as in `INPUT \"NAME? \":N$`".to_owned())
        }
        (_, Some(Colon)) => Some("TI BASIC has one statement to a line".to_owned()),
        (Some(keyword @ (Def | Dim | Next | Option)), _) => keywords::usage_hint(keyword.spelling()),
        (None, _) => joined_keyword(line),
        _ => None,
    };
    Diagnostic { hint, ..diagnostic }
}

/// A hint for a line like `GOTO100`, whose keyword has run into what follows.
fn joined_keyword(line: &Line) -> Option<String> {
    let (Token::Name(name), _) = line.tokens.first()? else { return None };
    let keywords = (2..name.len()).rev().filter_map(|length| Symbol::spelt(&name[..length]));
    let keyword = keywords.filter(|keyword| keyword.begins_clause()).map(Symbol::spelling).next()?;
    // One letter more is likelier to be a misspelling, which has a hint of its own.
    let is_joined = name[keyword.len()..].contains(|next: char| !next.is_ascii_alphabetic())
        || matches!(keyword, "IF" | "FOR" | "NEXT" | "REM");
    is_joined.then(|| format!("TI BASIC needs a blank after `{keyword}`"))
}
