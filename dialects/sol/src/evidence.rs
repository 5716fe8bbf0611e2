//! What marks a listing out as being for the Sol.

use std::collections::BTreeSet;

use vbc_media::sol::Word;
use vbc_syntax::{Diagnostics, Evidence, Listing, LowerOptions, Severity};

use crate::ast::{Action, Statement, Term};
use crate::lexer::Token;
use crate::{hints, lower, parser};

pub fn weigh(listing: &Listing) -> Evidence {
    let statements = parser::parse(listing);
    let mut diagnostics = Diagnostics::new();
    lower::lower(listing, &statements, &LowerOptions::default(), &mut diagnostics);
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.severity != Severity::Warning);
    let places: BTreeSet<usize> = errors.map(|error| error.span.start).collect();
    let mut evidence = Evidence::default();
    for line in statements.chunk_by(|one, other| one.line == other.line) {
        let has_error =
            |statement: &Statement| places.range(statement.span.start..=statement.span.end).next().is_some();
        // BASIC/5 counts for the Sol, whose front end can say what it is.
        if line.iter().any(hints::is_basic_5) {
            evidence.telltale_lines += 1;
        } else if line.iter().any(|statement| statement.flaw.is_some() || has_error(statement)) {
            evidence.faulty_lines += 1;
        } else if line.iter().any(|statement| is_telltale(statement, &listing.text)) {
            evidence.telltale_lines += 1;
        }
    }
    evidence
}

fn is_telltale(statement: &Statement, text: &str) -> bool {
    use Word::*;
    let has_own_form = match &statement.action {
        Action::Let(assignments) => assignments.len() > 1,
        Action::Input(input) => input.limits.is_some() || input.stays_on_row || input.prompt.is_some(),
        Action::Return(value) => value.as_ref().is_some_and(|value| !matches!(value.term, Term::Number(_))),
        Action::PrintFile(..) | Action::ReadFile(..) => true,
        Action::Nothing | Action::Scratch => return false,
        _ => false,
    };
    has_own_form
        || statement.lexemes.iter().any(|lexeme| match &lexeme.token {
            Token::Word(
                Mat | Typ | Cursor | ErrSet | ErrClr | Exit | FnEnd | Search | Set | Pause | File | Rewind | TuOn
                | TuOff | Xeq | Free | Chr | Str | Err | Log10 | Call | Bye,
            )
            | Token::Format(_) => true,
            Token::Word(_) => text[lexeme.span.into_range()].ends_with('.'),
            Token::Text(text) => text.starts_with(b"&K"),
            _ => false,
        })
}
