//! Parses each line of a listing. Every line gives a statement, however little of it is right.

mod expression;
mod parts;
mod statement;

use chumsky::input::Input as _;
use vbc_abi::Fault;
use vbc_syntax::{Diagnostic, MAX_NESTING, Severity, Span, parse_described, syntax_error};
use vbc_ti_machine::errors;

use crate::ast::Statement;
use crate::entry;
use crate::lexer::{Spanned, lex};
use crate::token::{Symbol, Token};

pub struct Line {
    pub number: u32,
    /// Where its body is in the text.
    pub span: Span,
    pub tokens: Vec<Spanned>,
    pub statement: Statement,
    /// The first thing wrong with its syntax.
    pub error: Option<Diagnostic>,
    /// The console's error, if it would not even have stored the line.
    pub refusal: Option<Fault>,
}

impl Line {
    /// The keyword that it begins with.
    pub fn keyword(&self) -> Option<Symbol> {
        self.tokens.first()?.0.symbol()
    }
}

/// Parses the lines whose numbers and bodies in `text` are given.
pub fn parse(text: &str, bodies: impl Iterator<Item = (u32, Span)>) -> Vec<Line> {
    let bodies: Vec<(u32, Span)> = bodies.collect();
    let tokens: Vec<Vec<Spanned>> = bodies.iter().map(|(_, span)| lex(&text[span.clone()], span.start)).collect();
    let statements: Vec<(Statement, Option<Diagnostic>)> = {
        let parser = statement::line();
        let lines = tokens.iter().zip(&bodies);
        let parsed = lines.map(|(tokens, (_, span))| {
            if entry::nests_too_deeply(tokens) {
                let message = format!("this line nests brackets and signs more than {MAX_NESTING} deep");
                return (Statement::Broken, Some(Diagnostic::fatal(span.clone(), message)));
            }
            let end = tokens.last().map_or(span.end, |(_, last)| last.end);
            match parse_described(&parser, || tokens.as_slice().split_token_span((end..end).into())) {
                Ok(statement) => (statement, None),
                Err((recovered, error)) => (recovered.unwrap_or(Statement::Broken), Some(syntax_error(&error, text))),
            }
        });
        parsed.collect()
    };
    let lines = bodies.into_iter().zip(tokens).zip(statements);
    let assemble = |(((number, span), tokens), (statement, error))| {
        judged(Line { number, span, tokens, statement, error, refusal: None })
    };
    lines.map(assemble).collect()
}

/// Settles how grave a line's error is, and which account of it is the more helpful.
fn judged(mut line: Line) -> Line {
    if line.error.as_ref().is_some_and(|error| error.severity == Severity::Fatal) {
        return line;
    }
    if let Some(refusal) = entry::refusal(&line.tokens) {
        let is_at_a_value = |(token, span): &Spanned| {
            span.start == refusal.diagnostic.span.start && matches!(token, Token::Name(_) | Token::Number(_))
        };
        // Of two values side by side, the parser can also say what should have come between them.
        let is_vague = refusal.fault == errors::INCORRECT_STATEMENT && line.tokens.iter().any(is_at_a_value);
        line.error = line.error.filter(|_| is_vague).or(Some(refusal.diagnostic));
        (line.statement, line.refusal) = (Statement::Broken, Some(refusal.fault));
    } else if let Some(error) = line.error.as_mut().filter(|_| line.statement.ignores_the_rest()) {
        *error = Diagnostic::warning(error.span.start..line.span.end, "the console ignores this part of the line");
    }
    line
}
