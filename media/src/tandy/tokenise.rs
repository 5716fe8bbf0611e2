//! A line of text to its stored form, as the machine's editor makes it.

use super::detokenise::is_plain;
use super::keywords::{self, APOSTROPHE, ELSE, continues_name};
use super::{charset, literal};

/// The words after which numbers are line numbers, for RENUM to find.
const BEFORE_LINE_NUMBERS: [&str; 12] =
    ["GOTO", "GOSUB", "THEN", "ELSE", "RESTORE", "RESUME", "RETURN", "RUN", "ERL", "LIST", "LLIST", "EDIT"];

/// How digits are stored, which depends on what came before them.
#[derive(Clone, Copy, PartialEq)]
enum Digits {
    Value,
    LineNumber,
    /// After a name they stay as text, like the 1 of `AS 1`.
    Text,
}

pub(super) fn line(text: &str) -> Result<Vec<u8>, String> {
    let code = |character| {
        let code = charset::from_char(character).filter(|&code| code != 0);
        code.ok_or_else(|| format!("a Tandy 600 program cannot hold the character {character:?}"))
    };
    let bytes = text.chars().map(code).collect::<Result<Vec<u8>, String>>()?;
    let (mut rest, mut tokens, mut digits) = (&bytes[..], Vec::new(), Digits::Value);
    while let Some(&first) = rest.first() {
        let stays_text = digits == Digits::Text && first != b'&';
        let number = if stays_text { None } else { literal::store(rest, digits == Digits::LineNumber, &mut tokens)? };
        if let Some(length) = number {
            rest = &rest[length..];
        } else if let Some((word, length)) = keyword(rest) {
            store_keyword(word, &mut tokens);
            let (verbatim, after) = rest[length..].split_at(keywords::verbatim_length(word, &rest[length..]));
            tokens.extend(verbatim);
            rest = after;
            // Operators keep line numbers coming, for `ERL=10` and `LIST 10-20`.
            let keeps = digits == Digits::LineNumber && matches!(word, "=" | "<" | ">" | "-");
            digits = if keeps || BEFORE_LINE_NUMBERS.contains(&word) { Digits::LineNumber } else { Digits::Value };
        } else if first.is_ascii_alphabetic() {
            let (name, after) = rest.split_at(name_length(rest));
            tokens.extend(name.to_ascii_uppercase());
            (rest, digits) = (after, Digits::Text);
        } else if is_plain(first) {
            tokens.push(first);
            rest = &rest[1..];
            let keeps = first.is_ascii_whitespace() || continues_name(first);
            if !(keeps || (first == b',' && digits == Digits::LineNumber)) {
                digits = Digits::Value;
            }
        } else {
            return Err(format!("{:?} can be stored only in a string, a remark or DATA", charset::to_char(first)));
        }
    }
    Ok(tokens)
}

fn name_length(text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| continues_name(byte)).count()
}

/// The keyword, operator or quotation mark at the start of `text`, and its length there.
///
/// Only a whole word is a keyword, so TOTAL is a name; but FN is one whatever follows it.
fn keyword(text: &[u8]) -> Option<(&'static str, usize)> {
    let known = |length: usize| Some((keywords::word_of(keywords::token_of(text.get(..length)?)?)?, length));
    let length = name_length(text);
    match text[0] {
        b'"' => Some(("\"", 1)),
        b'\'' => Some(("'", 1)),
        b'?' => Some(("PRINT", 1)),
        _ if length == 0 => known(1),
        _ if text[..length].eq_ignore_ascii_case(b"GO") => {
            let second = text[length..].trim_ascii_start();
            let ending = &second[..name_length(second)];
            let word = ["GOTO", "GOSUB"].into_iter().find(|word| ending.eq_ignore_ascii_case(&word.as_bytes()[2..]))?;
            Some((word, text.len() - second.len() + ending.len()))
        }
        // The longer try takes in the `$` of `LEFT$` and the bracket of `TAB(`.
        _ => known(length + 1).or_else(|| known(length)).or_else(|| known(2).filter(|&(word, _)| word == "FN")),
    }
}

fn store_keyword(word: &str, tokens: &mut Vec<u8>) {
    match (word, keywords::token_of(word.as_bytes()).map(u16::to_be_bytes)) {
        ("'", _) => tokens.extend(APOSTROPHE),
        ("ELSE", _) => tokens.extend(ELSE),
        (_, Some([0, token])) => tokens.push(token),
        (_, Some(pair)) => tokens.extend(pair),
        (_, None) => tokens.extend(word.bytes()),
    }
}
