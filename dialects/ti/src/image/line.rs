//! One line, from text to the bytes that the console stores, and back as LIST shows it.

use vbc_media::ti::charset;
use vbc_media::ti::program::Line;
use vbc_syntax::ImageError;
use vbc_ti_machine::fields::{self, Field};

use crate::lexer::lex;
use crate::token::{Symbol, Token};
use crate::{LINE_NUMBERS, entry, extended};

/// Each of these is followed by a length and that many characters.
const QUOTED: u8 = 0xC7;
const UNQUOTED: u8 = 0xC8;
/// This is followed by a word.
const LINE_NUMBER: u8 = 0xC9;

/// A text too long for its length byte makes the line too long as well, which is refused later.
fn counted(kind: u8, text: &[u8]) -> Vec<u8> {
    [&[kind, text.len() as u8], text].concat()
}

pub fn tokenise(number: u32, body: &str) -> Result<Line, ImageError> {
    let refused = |reason: &str| ImageError(format!("the TI would refuse line {number}: {reason}"));
    if !LINE_NUMBERS.contains(&number) {
        return Err(refused("its number is out of range"));
    }
    let tokens = lex(if body.trim().is_empty() { "REM" } else { body }, 0);
    if let Some(refusal) = entry::refusal(&tokens) {
        return Err(refused(&extended::explained(refusal.diagnostic, &tokens).message));
    }
    let mut bytes = Vec::new();
    for (token, _) in tokens {
        match token {
            Token::Symbol(symbol) => bytes.push(symbol as u8),
            Token::Name(name) => bytes.extend(name.bytes()),
            Token::Number(text) | Token::Subprogram(text) => bytes.extend(counted(UNQUOTED, text.as_bytes())),
            Token::Text(text) => bytes.extend(counted(QUOTED, &text)),
            Token::LineNumber(target) => {
                bytes.extend([[LINE_NUMBER].as_slice(), &(target as u16).to_be_bytes()].concat())
            }
            Token::Raw(items) if bytes.last() == Some(&(Symbol::Data as u8)) => bytes.extend(data_items(&items)),
            // The console stores one blank after a remark.
            Token::Raw(remark) => bytes.extend(charset::encode(&format!("{} ", remark.trim_end()))),
            Token::Command(_) | Token::Unclosed | Token::Stray(_) => unreachable!("these are refused on entry"),
        }
    }
    Ok(Line { number: number as u16, tokens: bytes })
}

fn data_items(items: &str) -> Vec<u8> {
    let stored = fields::split(&charset::encode(items)).into_iter().map(|field| match field {
        Field::Quoted(text) => counted(QUOTED, &text),
        Field::Bare(text) | Field::Malformed(text) if !text.is_empty() => counted(UNQUOTED, &text),
        _ => Vec::new(),
    });
    stored.collect::<Vec<_>>().join(&(Symbol::Comma as u8))
}

pub fn detokenise(line: &Line) -> Result<String, ImageError> {
    let number = line.number;
    let damaged = |fault: &str| ImageError(format!("the program is damaged: line {number} {fault}"));
    let extended =
        |feature: &str| ImageError(format!("it is a TI Extended BASIC program: line {number} uses `{feature}`"));
    let (mut text, mut previous, mut rest) = (String::new(), None, line.tokens.as_slice());
    while let [code, after @ ..] = rest {
        let symbol = Symbol::from_code(*code);
        let (piece, after) = match (*code, after) {
            _ if previous == Some(Symbol::Rem) => (charset::decode(rest), [].as_slice()),
            (..0x80, _) => {
                let (name, after) = rest.split_at(rest.iter().take_while(|code| code.is_ascii()).count());
                (charset::decode(name), after)
            }
            (QUOTED | UNQUOTED, [length, after @ ..]) if after.len() >= usize::from(*length) => {
                let (codes, after) = after.split_at(usize::from(*length));
                let piece = charset::decode(codes);
                (if *code == QUOTED { format!("\"{}\"", piece.replace('"', "\"\"")) } else { piece }, after)
            }
            (LINE_NUMBER, [high, low, after @ ..]) => (u16::from_be_bytes([*high, *low]).to_string(), after),
            (QUOTED | UNQUOTED | LINE_NUMBER, _) => return Err(damaged("ends inside a token")),
            _ => match (symbol, extended::token_spelling(*code)) {
                (Some(symbol), _) => (symbol.spelling().to_owned(), after),
                (None, Some(word)) => return Err(extended(word)),
                (None, None) => return Err(damaged(&format!("has the unknown token >{code:02X}"))),
            },
        };
        if previous == Some(Symbol::Call) && extended::is_subprogram(&piece) {
            return Err(extended(&format!("CALL {piece}")));
        }
        if needs_blank(previous, &text, &piece) {
            text.push(' ');
        }
        text += &piece;
        (previous, rest) = (symbol, after);
    }
    Ok(text.trim_end().to_owned())
}

/// Whether LIST puts a blank between what it has written and the next piece.
fn needs_blank(previous: Option<Symbol>, written: &str, piece: &str) -> bool {
    let is_wordlike = |character: char| character.is_ascii_alphanumeric() || "\"$.@[\\]_".contains(character);
    match previous {
        Some(Symbol::Rem) => piece.starts_with(is_wordlike),
        Some(symbol) if symbol.begins_clause() => true,
        _ => written.ends_with(is_wordlike) && piece.starts_with(is_wordlike),
    }
}
