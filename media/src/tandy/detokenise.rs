//! A stored line to text, as LIST shows it.

use super::keywords::{self, APOSTROPHE, ELSE, FIRST_PREFIX};
use super::{charset, literal};

const CUT_SHORT: &str = "the file is cut short";

/// Lists the line at the start of `rest`, which is left after the line or at the damage.
pub(super) fn line(rest: &mut &[u8]) -> Result<String, String> {
    let mut text = String::new();
    let mut after_token = false;
    while rest.first() != Some(&0) {
        let (piece, length) = piece(rest)?;
        let is_token = !is_plain(rest[0]) || length > 1;
        // `?X` is stored as PRINT and X with nothing between, and must not list as the name PRINTX.
        let would_join = text.bytes().last().is_some_and(keywords::continues_name)
            && piece.bytes().next().is_some_and(keywords::continues_name);
        if would_join && (is_token || after_token) {
            text.push(' ');
        }
        after_token = is_token && piece != "FN";
        text += &piece;

        *rest = &rest[length..];
        let (verbatim, after) = rest.split_at(keywords::verbatim_length(&piece, rest));
        if matches!(piece.as_str(), "REM" | "DATA") && verbatim.first().copied().is_some_and(keywords::continues_name) {
            text.push(' ');
        }
        text.extend(verbatim.iter().copied().map(charset::to_char));
        *rest = after;
    }
    *rest = &rest[1..];
    Ok(text)
}

/// Whether a byte stands for itself outside strings, remarks and data.
pub(super) fn is_plain(byte: u8) -> bool {
    matches!(byte, b'\t' | b'\n' | b'\r' | b' '..=b'~')
}

/// The text of the keyword, number or character that `bytes` start with, and its stored length.
fn piece(bytes: &[u8]) -> Result<(String, usize), String> {
    let keyword = |token: u16, length| match keywords::word_of(token) {
        Some(word) => Ok((word.to_owned(), length)),
        None => Err(format!("{token:02X} is not a Tandy 600 token: the file is damaged, or is another BASIC's")),
    };
    match *bytes {
        [] | [FIRST_PREFIX..=0xFF] => Err(CUT_SHORT.into()),
        _ if bytes.starts_with(&APOSTROPHE) => Ok(("'".into(), APOSTROPHE.len())),
        _ if bytes.starts_with(&ELSE) => Ok(("ELSE".into(), ELSE.len())),
        [prefix @ FIRST_PREFIX..=0xFF, second, ..] => keyword(u16::from_be_bytes([prefix, second]), 2),
        [first, ..] if is_plain(first) => Ok((char::from(first).into(), 1)),
        [first, ref after @ ..] => {
            let Some(length) = literal::payload_bytes(first) else { return keyword(first.into(), 1) };
            let text = literal::list(first, after.get(..length).ok_or(CUT_SHORT)?);
            Ok((text.ok_or("a number is not decimal: the file is damaged, or is another BASIC's")?, 1 + length))
        }
    }
}
