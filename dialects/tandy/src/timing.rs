//! How long the machine takes over a statement.
//!
//! An interpreter's time goes token by token. No machine was there to be measured, so the costs are
//! estimates, scaled to an owner's report of 19 ms for each pass of a loop that tests one pixel.

use crate::keywords::{Role, Word};
use crate::lexer::{Spanned, Token};

/// Finding the statement and looking for Break.
const STATEMENT: u32 = 800;

/// In microseconds. The machine's calls add whatever depends on their arguments.
pub fn statement(tokens: &[Spanned<'_>]) -> u32 {
    tokens.iter().map(|&(token, _)| cost(token)).fold(STATEMENT, u32::saturating_add)
}

fn cost(token: Token<'_>) -> u32 {
    match token {
        Token::Name(_) => 900,
        Token::Function(_) => 2_000,
        Token::Number(_) | Token::Text(_) => 400,
        Token::Relation(_) => 700,
        Token::Symbol('+' | '-') => 900,
        Token::Symbol('*') => 3_500,
        Token::Symbol('/') => 7_000,
        Token::Symbol('^') => 60_000,
        Token::Symbol('(') => 600,
        Token::Word(Word::Next) => 2_400,
        Token::Word(Word::Rnd) => 8_000,
        Token::Word(Word::Sqr) => 45_000,
        Token::Word(Word::Sin | Word::Cos | Word::Atn | Word::Exp | Word::Log) => 70_000,
        Token::Word(Word::Tan) => 140_000,
        Token::Word(Word::Point) => 9_600,
        Token::Word(Word::Pset | Word::Preset | Word::Line) => 4_000,
        Token::Word(word) if word.role() == Role::Function => 1_200,
        Token::Word(_) => 400,
        Token::Symbol(_) | Token::Data(_) | Token::Remark => 100,
    }
}
