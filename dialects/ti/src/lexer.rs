//! Cuts a line into tokens as the console does when the line is entered.
//!
//! A word is a keyword only as a whole, so `GOTO120` is a name; a number ends at the first letter,
//! so `1TO 3` is three tokens.

use chumsky::span::SimpleSpan;
use logos::Logos;
use vbc_media::ti::charset;

use crate::token::{COMMANDS, Symbol, Token};

pub type Spanned = (Token, SimpleSpan);

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t]+")]
enum Shape {
    #[regex(r"[A-Za-z@\[\]\\_][A-Za-z0-9@\[\]\\_]*\$?")]
    Word,
    #[regex(r"([0-9]+\.?|\.)[0-9]*([Ee][+-]?[0-9]*)?")]
    Number,
    #[token("\"")]
    Quote,
    #[regex(r"[,;:()&=<>+\-*/^#]")]
    Mark,
}

/// The tokens of `body`, whose spans are counted as if it began at `offset`.
pub fn lex(body: &str, offset: usize) -> Vec<Spanned> {
    let mut tokens: Vec<Spanned> = Vec::new();
    let mut position = 0;
    loop {
        let rest = &body[position..];
        if ends_with(&tokens, &[Symbol::Rem]) || ends_with(&tokens, &[Symbol::Data]) {
            tokens.push((Token::Raw(rest.to_owned()), (offset + position..offset + body.len()).into()));
            return tokens;
        }
        let mut lexer = Shape::lexer(rest);
        let Some(shape) = lexer.next() else { return tokens };
        let start = position + lexer.span().start;
        let (token, length) = match shape {
            Ok(shape) => token(shape, lexer.slice(), &body[start..], &tokens),
            Err(()) => {
                let stray = body[start..].chars().next().unwrap_or_default();
                (Token::Stray(stray), stray.len_utf8())
            }
        };
        position = start + length;
        tokens.push((token, (offset + start..offset + position).into()));
    }
}

/// The token that starts `rest`, of which logos matched `written`, and its length.
fn token(shape: Shape, written: &str, rest: &str, before: &[Spanned]) -> (Token, usize) {
    let digits = written.bytes().take_while(u8::is_ascii_digit).count();
    let word = written.to_ascii_uppercase();
    let token = match shape {
        Shape::Quote => return string(rest),
        Shape::Number if digits > 0 && expects_line_number(before) => {
            return (Token::LineNumber(written[..digits].parse().unwrap_or(u32::MAX)), digits);
        }
        Shape::Number => Token::Number(word),
        Shape::Word if ends_with(before, &[Symbol::Call]) => Token::Subprogram(word),
        Shape::Word | Shape::Mark => match (Symbol::spelt(&word), COMMANDS.iter().find(|&&command| command == word)) {
            (Some(symbol), _) => Token::Symbol(symbol),
            (None, Some(command)) => Token::Command(command),
            (None, None) => Token::Name(word),
        },
    };
    (token, written.len())
}

fn string(rest: &str) -> (Token, usize) {
    match vbc_ti_machine::fields::unquote(rest.as_bytes()) {
        Some((text, length)) => (Token::Text(charset::encode(&String::from_utf8_lossy(&text))), length),
        None => (Token::Unclosed, rest.len()),
    }
}

fn ends_with(tokens: &[Spanned], symbols: &[Symbol]) -> bool {
    let start = tokens.len().checked_sub(symbols.len());
    start.is_some_and(|start| tokens[start..].iter().zip(symbols).all(|((token, _), &symbol)| token.is(symbol)))
}

fn expects_line_number(before: &[Spanned]) -> bool {
    use Symbol::*;
    match before {
        [.., (Token::LineNumber(_), _), (Token::Symbol(Comma), _)] => true,
        [.., (Token::Symbol(Goto | Gosub | Then | Else | Restore | Break | Unbreak), _)] => true,
        _ => ends_with(before, &[Go, To]) || ends_with(before, &[Go, Sub]),
    }
}
