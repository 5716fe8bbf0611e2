//! What statements cost on the original, in cycles of its 8080.
//!
//! The interpreter works through a statement's tokens as it meets them, so the cost is close to a
//! sum over those. The figures are fitted to cycle counts of the original, with typical operands.

use vbc_media::sol::Word;
use vbc_sol_machine::timing::Cycles;

use crate::ast::Statement;
use crate::lexer::{Lexeme, Token};

const STATEMENT: Cycles = 600;
/// Passing over a byte of a remark, or on the way to NEXT.
const SKIPPED_BYTE: Cycles = 60;
/// Passing over a byte on the way to ELSE.
const UNTAKEN_BYTE: Cycles = 100;
/// What a search adds for each statement that it looks at.
const SEARCHED_STATEMENT: Cycles = 300;
const SEARCHED_LINE: Cycles = 236;

/// Running a statement, apart from its jumps and its host calls.
pub fn running(statement: &Statement) -> Cycles {
    match statement.keyword() {
        Some(Word::Rem | Word::Data | Word::Def) => searching(statement) + STATEMENT - SEARCHED_STATEMENT,
        _ => STATEMENT + evaluating(&statement.lexemes),
    }
}

/// Passing over a statement in a search for NEXT or FNEND.
pub fn searching(statement: &Statement) -> Cycles {
    SEARCHED_STATEMENT + statement.bytes() as Cycles * SKIPPED_BYTE
}

/// Passing over statements that a false IF leaves out.
pub fn skipping(statements: &[Statement]) -> Cycles {
    statements.iter().map(|statement| statement.bytes() as Cycles * UNTAKEN_BYTE).sum()
}

/// Finding a line, which is always done from the first.
pub fn finding_line(lines_before: usize) -> Cycles {
    (lines_before as Cycles + 1) * SEARCHED_LINE
}

pub fn evaluating(lexemes: &[Lexeme]) -> Cycles {
    let (mut depth, mut follows_text) = (0_usize, false);
    let mut cost = |lexeme: &Lexeme| {
        let is_text =
            matches!(&lexeme.token, Token::Text(_)) || matches!(&lexeme.token, Token::Name(name) if name.is_text);
        let joins_text = std::mem::replace(&mut follows_text, is_text);
        match lexeme.token {
            Token::Number(_) => 1180 + 310 * lexeme.bytes as Cycles,
            Token::Text(_) => 500 + 60 * lexeme.bytes as Cycles,
            Token::Name(name) => {
                if name.is_text {
                    1500
                } else {
                    950
                }
            }
            Token::Format(_) => 1500,
            Token::Comma if depth > 0 => 2500,
            Token::Close => {
                depth = depth.saturating_sub(1);
                0
            }
            Token::Word(Word::Open) => {
                depth += 1;
                1800
            }
            Token::Word(Word::Plus) if joins_text => 500,
            Token::Word(word) => word_cost(word),
            _ => 100,
        }
    };
    lexemes.iter().map(&mut cost).sum()
}

fn word_cost(word: Word) -> Cycles {
    use Word::*;
    match word {
        Equal => 800,
        Less | LessOrEqual | Greater | GreaterOrEqual | NotEqual | And | Or => 1400,
        Not => 1850,
        Plus | Minus => 2700,
        Times => 8800,
        Over => 25_000,
        Power => 224_000,
        Int | Sgn | Chr | Gosub | Return => 250,
        Print => 500,
        If | Len | Tab => 1200,
        On | Next => 1700,
        For | Pos | Val => 2700,
        Asc | Out | Search | Mat | Input | Cursor | Dim | Eof | Call => 3000,
        Poke => 3900,
        Inp | Peek | Free | Str | Fn => 5000,
        Typ => 8000,
        Rnd => 18_000,
        Exp => 85_000,
        Sin | Cos => 118_000,
        Atn | Log => 128_000,
        Sqr => 136_000,
        Log10 => 158_000,
        Tan => 267_000,
        _ => 0,
    }
}
