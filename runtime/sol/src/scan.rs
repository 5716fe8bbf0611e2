//! Reads a number from the start of some text, as the interpreter does for literals, DATA, INPUT,
//! VAL and files alike.

use vbc_decimal::{Format, Number};
use vbc_media::sol::Word;

const GREATEST_EXPONENT: u32 = 126;

/// The number that `text` starts with, and how many bytes it takes. A sign may be semi-compiled.
///
/// There is none if it is out of range, or if its E has no digits straight after it, which is why
/// the interpreter cannot read back the `1E+ 10` that it prints.
pub fn scan_number(text: &[u8]) -> Option<(Number, usize)> {
    let digits_from = |at: usize| at + text[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let (is_negative, start) = sign(text, 0);
    let point = digits_from(start);
    let mut end = if text.get(point) == Some(&b'.') { digits_from(point + 1) } else { point };
    let mantissa = &text[start..end];
    if !mantissa.iter().any(u8::is_ascii_digit) {
        return None;
    }
    let is_zero = !mantissa.iter().any(|byte| matches!(byte, b'1'..=b'9'));
    let mut written = mantissa.to_vec();
    // A zero with no point is over before any E.
    if text.get(end) == Some(&b'E') && !(is_zero && end == point) {
        let (shrinks, first) = sign(text, end + 1);
        end = digits_from(first);
        let exponent: u32 = str::from_utf8(&text[first..end]).ok()?.parse().ok()?;
        if exponent > GREATEST_EXPONENT || (shrinks && exponent == 0) {
            return None;
        }
        written.extend(format!("E{}{exponent}", if shrinks { "-" } else { "" }).bytes());
    }
    let magnitude = Format::Bcd8.parse(&written).ok().filter(|number| number.is_zero() == is_zero)?;
    Some((if is_negative { -magnitude } else { magnitude }, end))
}

/// As [`scan_number`], after any blanks.
pub(crate) fn scan_typed_number(text: &[u8]) -> Option<(Number, usize)> {
    let blanks = text.iter().take_while(|&&byte| byte == b' ').count();
    scan_number(&text[blanks..]).map(|(number, length)| (number, blanks + length))
}

/// Whether there is a minus at `at`, and where the text goes on after any sign.
fn sign(text: &[u8], at: usize) -> (bool, usize) {
    match text.get(at).map(|&byte| (byte, Word::from_code(byte))) {
        Some((b'-', _) | (_, Some(Word::Minus))) => (true, at + 1),
        Some((b'+', _) | (_, Some(Word::Plus))) => (false, at + 1),
        _ => (false, at),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scanned(text: &str) -> Option<(String, usize)> {
        scan_number(text.as_bytes()).map(|(number, length)| (number.to_string(), length))
    }

    #[test]
    fn stops_at_the_first_byte_that_is_no_part_of_it() {
        assert_eq!(scanned("-12.5,3"), Some(("-12.5".into(), 5)));
        assert_eq!(scanned("1.E2X"), Some(("100".into(), 4)));
        assert_eq!(scanned("1e2"), Some(("1".into(), 1)));
        assert_eq!(scanned("0E5"), Some(("0".into(), 1)));
    }

    #[test]
    fn refuses_what_the_interpreter_refuses() {
        for text in ["", ".", "-", "$5", "1E", "1E+ 10", "1E127", "1E-127", "1E-0", "10E126", ".001E-126"] {
            assert_eq!(scanned(text), None, "{text}");
        }
    }
}
