//! Cuts a line into tokens.
//!
//! The line is semi-compiled first, as the interpreter does when it is typed, so by now its blanks
//! are gone and each keyword is one byte.

use std::fmt;

use chumsky::span::SimpleSpan;
use logos::{Lexer, Logos};
use vbc_decimal::Number;
use vbc_media::sol::{Word, compile_line};
use vbc_sol_machine::{Formats, scan_number};

/// A letter, perhaps a digit, and `$` for a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name {
    pub letter: char,
    digit: Option<char>,
    pub is_text: bool,
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let characters = [Some(self.letter), self.digit, self.is_text.then_some('$')];
        out.write_str(&characters.into_iter().flatten().collect::<String>())
    }
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(utf8 = false)]
pub enum Token {
    #[regex(br"(?-u)[\x80-\x95\x97-\xFF]", word)]
    Word(Word),
    #[regex(br"(?s-u)\x96..", |lexer| u16::from_le_bytes([lexer.slice()[1], lexer.slice()[2]]))]
    LineNumber(u16),
    #[regex(br"[0-9.]", number)]
    Number(Number),
    #[regex(br"[A-Z][0-9]?\$?", name)]
    Name(Name),
    #[token(b"\"", text)]
    Text(Vec<u8>),
    /// What follows a `%`, which may not be valid.
    #[token(b"%", format)]
    Format(Vec<u8>),
    #[token(b")")]
    Close,
    #[token(b",")]
    Comma,
    #[token(b";")]
    Semicolon,
    #[token(b"#")]
    Hash,
    /// A stray character, a string with no closing quote, or a number that cannot be read.
    Invalid,
}

fn word(lexer: &mut Lexer<'_, Token>) -> Option<Word> {
    let word = Word::from_code(lexer.slice()[0])?;
    if word == Word::Rem {
        lexer.bump(lexer.remainder().len());
    }
    Some(word)
}

fn number(lexer: &mut Lexer<'_, Token>) -> Option<Number> {
    let rest = &lexer.source()[lexer.span().start..];
    let scanned = scan_number(rest);
    let looks_numeric = || rest.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'E')).count();
    lexer.bump(scanned.map_or_else(looks_numeric, |(_, length)| length) - 1);
    scanned.map(|(number, _)| number)
}

fn name(lexer: &mut Lexer<'_, Token>) -> Name {
    let bytes = lexer.slice();
    let digit = bytes.get(1).filter(|byte| byte.is_ascii_digit()).map(|&digit| digit.into());
    Name { letter: bytes[0].into(), digit, is_text: bytes.ends_with(b"$") }
}

fn text(lexer: &mut Lexer<'_, Token>) -> Option<Vec<u8>> {
    let rest = lexer.remainder();
    let length = rest.iter().position(|&byte| byte == b'"');
    lexer.bump(length.map_or(rest.len(), |length| length + 1));
    length.map(|length| rest[..length].to_vec())
}

fn format(lexer: &mut Lexer<'_, Token>) -> Vec<u8> {
    let rest = lexer.remainder();
    let to_separator =
        |_| rest.iter().take_while(|&&byte| ![b',', b';', b'"', Word::Colon as u8].contains(&byte)).count();
    let length = Formats::default().apply(rest).unwrap_or_else(to_separator);
    lexer.bump(length);
    rest[..length].to_vec()
}

impl fmt::Display for Token {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Token::Word(word) => return write!(out, "`{}`", word.spelling()),
            Token::LineNumber(_) => "a line number",
            Token::Number(_) => "a number",
            Token::Name(_) => "a variable",
            Token::Text(_) => "a string",
            Token::Format(_) => "a format",
            Token::Close => "`)`",
            Token::Comma => "`,`",
            Token::Semicolon => "`;`",
            Token::Hash => "`#`",
            Token::Invalid => "something unreadable",
        })
    }
}

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    /// Where it is in the listing's text.
    pub span: SimpleSpan,
    /// How long it is when semi-compiled.
    pub bytes: usize,
}

/// The tokens of a line whose body starts at `offset` in the listing.
pub fn lex(body: &str, offset: usize) -> Vec<Lexeme> {
    let line = compile_line(body);
    let lexeme = |(token, bytes): (Result<Token, ()>, logos::Span)| {
        let span = offset + line.origins[bytes.start].start..offset + line.origins[bytes.end - 1].end;
        Lexeme { token: token.unwrap_or(Token::Invalid), span: span.into(), bytes: bytes.len() }
    };
    Token::lexer(&line.bytes).spanned().map(lexeme).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(body: &str) -> Vec<&str> {
        lex(body, 0).into_iter().map(|lexeme| &body[lexeme.span.into_range()]).collect()
    }

    #[test]
    fn blanks_mean_nothing() {
        assert_eq!(written("a 1 $=1 2 . 5 e-3"), ["", "a 1 $", "=", "1 2 . 5 e-3"]);
        assert_eq!(written("FORI=STOP"), ["FOR", "I", "=", "STOP"]);
    }

    #[test]
    fn a_format_is_one_token() {
        assert_eq!(written("P.%$C+9E2;A;%5X,B"), ["P.", "%$C+9E2", ";", "A", ";", "%5X", ",", "B"]);
    }

    #[test]
    fn a_remark_takes_the_rest_of_the_line() {
        assert_eq!(written("REM \"A: B"), ["REM \"A: B"]);
    }
}
