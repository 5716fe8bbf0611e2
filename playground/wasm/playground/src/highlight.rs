//! A dialect's keywords, and the colouring of one row by them. A half-typed row has colours too.

use vbc_abi::Dialect;
use vbc_player::exchange::{reply_json, take_dialect, take_text};
use vbc_toolchain::front_end;

/// The start and end, as JavaScript indexes strings, and the kind.
type Token = (usize, usize, &'static str);

/// The length of the longest keyword that `rest` begins with.
fn keyword_length(dialect: Dialect, rest: &str) -> Option<usize> {
    let names = front_end(dialect).keywords().iter().map(|keyword| keyword.name);
    // A keyword of several words, such as CALL HCHAR, also lends its first.
    let names = names.flat_map(|name| [name, name.split(' ').next().unwrap_or(name)]);
    // The Sol's names are one letter, so its keywords need nothing to part them from what follows.
    let ends_at = |length: usize| dialect == Dialect::Sol || !rest[length..].starts_with(is_in_name);
    let fits = |name: &&str| rest.get(..name.len()).is_some_and(|word| word.eq_ignore_ascii_case(name));
    names.filter(fits).map(str::len).filter(|&length| ends_at(length)).max()
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || "$_@".contains(character)
}

fn length_while(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(belongs).len()
}

/// The length of what `rest` begins with, and its kind if it has a colour.
fn next_token(dialect: Dialect, rest: &str, first: char) -> (usize, Option<&'static str>) {
    match first {
        '"' => (rest[1..].find('"').map_or(rest.len(), |end| end + 2), Some("text")),
        '\'' if dialect == Dialect::Tandy => (rest.len(), Some("remark")),
        '0'..='9' | '.' => (length_while(rest, |next| next.is_ascii_digit() || next == '.'), Some("number")),
        _ if !first.is_ascii_alphabetic() => (first.len_utf8(), None),
        _ => match keyword_length(dialect, rest) {
            Some(length) if rest[..length].eq_ignore_ascii_case("REM") => (rest.len(), Some("remark")),
            Some(length) => (length, Some("keyword")),
            None if dialect == Dialect::Sol => (1 + length_while(&rest[1..], |next| next.is_ascii_digit()), None),
            None => (length_while(rest, is_in_name), None),
        },
    }
}

fn tokens(dialect: Dialect, row: &str) -> Vec<Token> {
    let (mut tokens, mut rest, mut index) = (Vec::new(), row, 0);
    while let Some(first) = rest.chars().next() {
        let (length, kind) = next_token(dialect, rest, first);
        let end = index + rest[..length].encode_utf16().count();
        let is_line_number = kind == Some("number") && row.trim_start().len() == rest.len();
        tokens.extend(kind.map(|kind| (index, end, if is_line_number { "line" } else { kind })));
        (rest, index) = (&rest[length..], end);
    }
    tokens
}

vbc_player::exports! {
    /// Takes a dialect and a row.
    fn highlight() -> bool {
        reply_json(&tokens(take_dialect(), &take_text()));
        true
    }

    /// Takes a dialect, and replies with each keyword's name, usage and help.
    fn keywords() -> bool {
        let keywords = front_end(take_dialect()).keywords().iter();
        reply_json(&keywords.map(|keyword| [keyword.name, keyword.usage, keyword.help]).collect::<Vec<_>>());
        true
    }
}
