//! Cuts lines into statements, and parses each by itself so that one mistake hides no other.

use chumsky::Parser as _;
use chumsky::input::Input as _;
use chumsky::span::SimpleSpan;
use vbc_media::sol::Word;
use vbc_syntax::{Diagnostic, Listing, MAX_NESTING, parse_described, syntax_error};

use crate::ast::{Action, Separator, Statement};
use crate::lexer::{Lexeme, Token, lex};
use crate::{grammar, hints};

/// The statements of a whole listing.
pub fn parse(listing: &Listing) -> Vec<Statement> {
    let mut statements = Vec::new();
    for line in &listing.lines {
        split(line.number, lex(listing.body(line), line.body.start), &mut statements);
    }
    let parsed = parse_each(&statements, &listing.text);
    for (statement, (action, flaw)) in statements.iter_mut().zip(parsed) {
        (statement.action, statement.flaw) = (action, flaw);
    }
    statements
}

fn split(line: u32, lexemes: Vec<Lexeme>, statements: &mut Vec<Statement>) {
    let Some(mut previous) = lexemes.first().map(|first| first.span) else { return };
    let (mut gathered, mut before): (Vec<Lexeme>, _) = (Vec::new(), Separator::Line);
    for lexeme in lexemes.into_iter().map(Some).chain([None]) {
        let is_condition = gathered.first().is_some_and(|first| first.token == Token::Word(Word::If));
        let span = lexeme.as_ref().map_or(previous, |lexeme| lexeme.span);
        let after = match lexeme {
            None => Separator::Line,
            Some(Lexeme { token: Token::Word(Word::Colon), .. }) => Separator::Colon,
            Some(Lexeme { token: Token::Word(Word::Else), .. }) => Separator::Else,
            Some(lexeme) => {
                let ends_condition = is_condition && lexeme.token == Token::Word(Word::Then);
                gathered.push(lexeme);
                if !ends_condition {
                    continue;
                }
                Separator::Then
            }
        };
        // A missing statement is blamed on the separator before it.
        let (first, last) = match (gathered.first(), gathered.last()) {
            (Some(first), Some(last)) => (first.span, last.span),
            _ => (previous, previous),
        };
        let (lexemes, span_of_all) = (std::mem::take(&mut gathered), first.start..last.end);
        statements.push(Statement {
            line,
            action: Action::Invalid,
            flaw: None,
            lexemes,
            span: span_of_all,
            before,
            after,
        });
        (before, previous) = (after, span);
    }
}

fn parse_each(statements: &[Statement], text: &str) -> Vec<(Action, Option<Diagnostic>)> {
    let action = grammar::action();
    let start_of_action = action.clone().lazy();
    let mut parsed = Vec::with_capacity(statements.len());
    for statement in statements {
        let end = SimpleSpan::from(statement.span.end..statement.span.end);
        let input = || statement.lexemes.as_slice().map(end, token_and_span);
        if statement.lexemes.is_empty() {
            parsed.push((Action::Invalid, Some(hints::missing_statement(statement))));
        } else if is_too_deep(statement) {
            let message = format!("this statement nests brackets and signs more than {MAX_NESTING} deep");
            parsed.push((Action::Invalid, Some(Diagnostic::error(statement.span.clone(), message))));
        } else {
            parsed.push(match parse_described(&action, input) {
                Ok(action) => (action, None),
                Err((_, error)) => {
                    let flaw = hints::explain(syntax_error(&error, text), statement, text);
                    (start_of_action.parse(input()).into_output().unwrap_or(Action::Invalid), Some(flaw))
                }
            });
        }
    }
    parsed
}

fn token_and_span(lexeme: &Lexeme) -> (&Token, &SimpleSpan) {
    (&lexeme.token, &lexeme.span)
}

/// Whether parsing it could recur too far. Every sign counts, which no line of real length minds.
pub fn is_too_deep(statement: &Statement) -> bool {
    let (mut depth, mut follows_operand) = (0_usize, false);
    statement.tokens().any(|token| {
        match token {
            Token::Word(Word::Open | Word::Not) => depth += 1,
            Token::Word(Word::Minus | Word::Plus) if !follows_operand => depth += 1,
            Token::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        follows_operand = !matches!(token, Token::Word(_));
        depth > MAX_NESTING
    })
}
