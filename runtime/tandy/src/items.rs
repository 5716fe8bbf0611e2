//! Lists of items with commas between them, as DATA and a reply to INPUT have.

use vbc_decimal::Number;
use vbc_devices::Fault;

use crate::{fault, numeral};

/// Cuts a list at the commas that are not inside a quoted item.
pub fn split(list: &str) -> Vec<&str> {
    let mut items = Vec::new();
    let (mut start, mut is_quoted) = (0, false);
    for (index, character) in list.char_indices() {
        match character {
            '"' => is_quoted = !is_quoted && list[start..index].trim_ascii().is_empty(),
            ',' if !is_quoted => {
                items.push(list[start..index].trim_ascii());
                start = index + 1;
            }
            _ => {}
        }
    }
    items.push(if is_quoted { list[start..].trim_ascii_start() } else { list[start..].trim_ascii() });
    items
}

/// An item as a string. Nothing may follow a closing quote.
pub(crate) fn text(item: &str) -> Result<Vec<u8>, Fault> {
    let Some(quoted) = item.strip_prefix('"') else { return Ok(encode(item)) };
    match quoted.split_once('"') {
        None => Ok(encode(quoted)),
        Some((inside, "")) => Ok(encode(inside)),
        Some(_) => Err(fault::SYNTAX),
    }
}

/// An item as a number. An empty one is zero.
pub(crate) fn number(item: &str) -> Result<Number, Fault> {
    match numeral::scan(item.as_bytes())? {
        (number, true) => Ok(number),
        (_, false) => Err(fault::SYNTAX),
    }
}

/// Text in the machine's character set, with a question mark for whatever that lacks.
pub fn encode(text: &str) -> Vec<u8> {
    text.chars().map(|character| vbc_media::tandy::charset::from_char(character).unwrap_or(b'?')).collect()
}

pub(crate) fn decode(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| vbc_media::tandy::charset::to_char(byte)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_leading_quote_hides_commas() {
        assert_eq!(split(r#" a b ,"c,d" ,,5" nail,"open, "#), ["a b", r#""c,d""#, "", r#"5" nail"#, r#""open, "#]);
        assert_eq!(text(r#""a"b"#), Err(fault::SYNTAX));
    }
}
