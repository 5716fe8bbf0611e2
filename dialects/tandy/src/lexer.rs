//! A line's text as tokens.
//!
//! Only a whole word is a keyword, so TOTAL is a name, and so is the `TO9` of `FOR I=1 TO9`.

use std::fmt;

use chumsky::span::SimpleSpan;
use logos::{Lexer, Logos};
use vbc_ir::Comparison;

use crate::keywords::Word;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'text> {
    #[token("?", |_| Word::Print)]
    Word(Word),
    /// With its type tag, if it has one.
    #[regex(r"[A-Za-z][A-Za-z0-9.]*")]
    Name(&'text str),
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([DEde][+-]?[0-9]+)?[%!#]?")]
    #[regex(r"&[Hh][0-9A-Fa-f]+|&[Oo]?[0-7]+")]
    Number(&'text str),
    /// The end of the line closes a string as well as a quotation mark does.
    #[regex(r#""[^"]*"?"#, |lexer| lexer.slice()[1..].trim_end_matches('"'))]
    Text(&'text str),
    /// The name after FN.
    Function(&'text str),
    /// DATA, with the items that follow it.
    Data(&'text str),
    #[token("'", remark)]
    Remark,
    #[token("=", |_| Comparison::Equal)]
    #[token("<", |_| Comparison::Less)]
    #[token(">", |_| Comparison::Greater)]
    #[regex(r"< *>|> *<", |_| Comparison::NotEqual)]
    #[regex(r"< *=|= *<", |_| Comparison::LessOrEqual)]
    #[regex(r"> *=|= *>", |_| Comparison::GreaterOrEqual)]
    Relation(Comparison),
    /// Any other character, whether or not it means something.
    #[regex(r"[!-~]", |lexer| lexer.slice().chars().next(), priority = 0)]
    Symbol(char),
}

pub const EQUALS: Token<'static> = Token::Relation(Comparison::Equal);

pub type Spanned<'text> = (Token<'text>, SimpleSpan);

/// The tokens of a line's body, which begins at `offset` in the listing.
pub fn tokens(body: &str, offset: usize) -> Vec<Spanned<'_>> {
    let (mut lexer, mut tokens) = (Token::lexer(body), Vec::new());
    while let Some(token) = lexer.next() {
        let token = match token {
            Ok(Token::Name(_)) => word(&mut lexer),
            token => token.unwrap_or(Token::Symbol(char::REPLACEMENT_CHARACTER)),
        };
        tokens.push((token, (offset + lexer.span().start..offset + lexer.span().end).into()));
    }
    tokens
}

fn remark<'text>(lexer: &mut Lexer<'text, Token<'text>>) {
    lexer.bump(lexer.remainder().len());
}

/// Decides what a run of letters and digits is, and takes whatever belongs with it.
fn word<'text>(lexer: &mut Lexer<'text, Token<'text>>) -> Token<'text> {
    let spelling = lexer.slice().to_ascii_uppercase();
    let following = lexer.remainder().chars().next();
    if spelling.starts_with("FN") {
        return function(lexer);
    }
    if following == Some('$') {
        lexer.bump(1);
        return Word::spelt(&(spelling + "$")).map_or(Token::Name(lexer.slice()), Token::Word);
    }
    match Word::spelt(&spelling).or_else(|| two_word_jump(lexer, &spelling)) {
        Some(Word::Rem) => {
            remark(lexer);
            Token::Remark
        }
        Some(Word::Data) => data(lexer),
        // The bracket is a part of these two keywords.
        Some(word) if following == Some('(') || !matches!(word, Word::Tab | Word::Spc) => Token::Word(word),
        _ => {
            take_tag(lexer);
            Token::Name(lexer.slice())
        }
    }
}

fn take_tag<'text>(lexer: &mut Lexer<'text, Token<'text>>) {
    lexer.bump(usize::from(lexer.remainder().starts_with(['%', '!', '#', '$'])));
}

/// The word that comes next after any blanks, and how far away its end is.
fn next_word(rest: &str) -> (&str, usize) {
    let start = rest.trim_ascii_start();
    let length = start.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'.').count();
    (&start[..length], rest.len() - start.len() + length)
}

/// FN is a keyword whatever follows it, so no variable can begin with it.
fn function<'text>(lexer: &mut Lexer<'text, Token<'text>>) -> Token<'text> {
    if lexer.slice().len() == "FN".len() {
        lexer.bump(next_word(lexer.remainder()).1);
    }
    take_tag(lexer);
    let name = lexer.slice()["FN".len()..].trim_ascii_start();
    if name.starts_with(char::is_alphabetic) { Token::Function(name) } else { Token::Word(Word::Fn) }
}

/// `GO TO` and `GO SUB`.
fn two_word_jump<'text>(lexer: &mut Lexer<'text, Token<'text>>, first: &str) -> Option<Word> {
    if first != "GO" {
        return None;
    }
    let (second, length) = next_word(lexer.remainder());
    Word::spelt(&format!("GO{}", second.to_ascii_uppercase())).inspect(|_| lexer.bump(length))
}

/// The items run to the first colon outside quotation marks; an apostrophe is one of their characters.
fn data<'text>(lexer: &mut Lexer<'text, Token<'text>>) -> Token<'text> {
    let mut is_quoted = false;
    let ends = |character| {
        is_quoted ^= character == '"';
        character == ':' && !is_quoted
    };
    let items = lexer.remainder().split(ends).next().unwrap_or_default();
    lexer.bump(items.len());
    Token::Data(items)
}

impl Token<'_> {
    /// Whether a value must follow.
    pub fn is_operator(self) -> bool {
        use Word::{And, Eqv, Imp, Mod, Not, Or, Xor};
        matches!(
            self,
            Token::Relation(_)
                | Token::Symbol('+' | '-' | '*' | '/' | '\\' | '^')
                | Token::Word(And | Eqv | Imp | Mod | Not | Or | Xor)
        )
    }

    /// The line that this token names, where a line number is wanted.
    pub fn line_number(self) -> Option<u32> {
        let Token::Number(digits) = self else { return None };
        digits.parse().ok().filter(|number| crate::LINE_NUMBERS.contains(number))
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Token::Word(word) => write!(out, "`{}`", word.keyword().name),
            Token::Symbol(symbol) => write!(out, "`{symbol}`"),
            EQUALS => out.write_str("`=`"),
            Token::Relation(_) => out.write_str("a comparison"),
            Token::Name(_) => out.write_str("a name"),
            Token::Number(_) => out.write_str("a number"),
            Token::Text(_) => out.write_str("a string"),
            Token::Function(_) => out.write_str("a function"),
            Token::Data(_) => out.write_str("`DATA`"),
            Token::Remark => out.write_str("a remark"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Token::{Data, Function, Name, Number, Remark, Symbol, Text};
    use super::*;

    fn lexed(body: &str) -> Vec<Token<'_>> {
        tokens(body, 0).into_iter().map(|(token, _)| token).collect()
    }

    #[test]
    fn only_whole_words_are_keywords() {
        assert_eq!(lexed("total 1to9 a.b%"), [Name("total"), Number("1"), Name("to9"), Name("a.b%")]);
        assert_eq!(lexed("print#1else"), [Token::Word(Word::Print), Symbol('#'), Number("1"), Token::Word(Word::Else)]);
        assert_eq!(lexed("TAB (GO  TO"), [Name("TAB"), Symbol('('), Token::Word(Word::Goto)]);
        assert_eq!(lexed("fnord$ FN X"), [Function("ord$"), Function("X")]);
    }

    #[test]
    fn strings_remarks_and_data_keep_their_text() {
        assert_eq!(lexed(r#"DATA it's,":":"" "a'b"#), [Data(r#" it's,":""#), Symbol(':'), Text(""), Text("a'b")]);
        assert_eq!(lexed("A'B:C"), [Name("A"), Remark]);
    }
}
