//! Numbers as text: how the machine prints them, and how it reads them.

use vbc_decimal::Number;
use vbc_devices::Fault;

use crate::{FORMAT, Kind, fault};

/// A number as STR$ gives it, after its sign or a blank.
pub(crate) fn show(number: Number, kind: Kind) -> String {
    let sign = if number.is_negative() { '-' } else { ' ' };
    if number.is_zero() {
        return " 0".to_owned();
    }
    let parts = number.parts().trimmed();
    let digits = parts.coefficient.to_string();
    let point = parts.digits() + parts.exponent;
    let is_plain = match kind {
        Kind::Single => point <= 7 && parts.exponent >= -7,
        _ => point <= 14 && point > -15 && parts.exponent >= -16,
    };
    if !is_plain {
        let (first, rest) = digits.split_at(1);
        let dot = if rest.is_empty() { "" } else { "." };
        let letter = if kind == Kind::Single { 'E' } else { 'D' };
        format!("{sign}{first}{dot}{rest}{letter}{:+03}", point - 1)
    } else if parts.exponent >= 0 {
        format!("{sign}{digits}{}", "0".repeat(parts.exponent as usize))
    } else if point > 0 {
        let (whole, fraction) = digits.split_at(point as usize);
        format!("{sign}{whole}.{fraction}")
    } else {
        format!("{sign}.{}{digits}", "0".repeat(-point as usize))
    }
}

/// The number that `text` starts with, and whether that is all of it. Blanks count for nothing.
pub(crate) fn scan(text: &[u8]) -> Result<(Number, bool), Fault> {
    let text: Vec<u8> = text.iter().filter(|byte| !byte.is_ascii_whitespace()).map(u8::to_ascii_uppercase).collect();
    if let [b'&', rest @ ..] = &text[..] {
        return scan_radix(rest);
    }
    let skip = |at: usize, set: &[u8]| at + usize::from(text.get(at).is_some_and(|byte| set.contains(byte)));
    let skip_digits = |at: usize| at + text[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let mantissa_end = skip_digits(skip(skip_digits(skip(0, b"+-")), b"."));
    let end = match text.get(mantissa_end) {
        Some(b'E' | b'D') => skip_digits(skip(mantissa_end + 1, b"+-")),
        _ => skip(mantissa_end, b"%!#"),
    };
    let mut number = FORMAT.parse(&text[..end]).map_err(fault::arithmetic)?;
    if text[..end].ends_with(b"!") {
        number = Kind::Single.convert(number)?;
    }
    Ok((number, end == text.len()))
}

/// What follows an ampersand: sixteen bits, read as a signed integer.
fn scan_radix(text: &[u8]) -> Result<(Number, bool), Fault> {
    let (radix, digits) = match text {
        [b'H', digits @ ..] => (16, digits),
        [b'O', digits @ ..] | digits => (8, digits),
    };
    let (mut word, mut length) = (0, 0);
    for digit in digits.iter().map_while(|&byte| char::from(byte).to_digit(radix)) {
        word = u16::try_from(u32::from(word) * radix + digit).map_err(|_| fault::OVERFLOW)?;
        length += 1;
    }
    Ok((Number::whole(word.cast_signed().into()), length == digits.len()))
}

/// The value and kind of a constant in a program.
pub fn constant(written: &str) -> Result<(Number, Kind), Fault> {
    let (number, _) = scan(written.as_bytes())?;
    let written = written.to_ascii_uppercase();
    let (mantissa, suffix) = written.split_at(written.find(['E', 'D', '%', '!', '#']).unwrap_or(written.len()));
    let has_point = mantissa.contains('.');
    let significant = if has_point { mantissa.trim_end_matches('0') } else { mantissa };
    let digits = significant.bytes().filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count();
    let kind = match suffix.chars().next() {
        _ if written.starts_with('&') => Kind::Integer,
        Some('D') => Kind::Double,
        Some(tag) if let Some(kind) = Kind::from_tag(tag) => kind,
        None if !has_point && number.as_whole().is_some_and(|whole| whole <= 32767) => Kind::Integer,
        _ if digits <= 6 => Kind::Single,
        _ => Kind::Double,
    };
    Ok((kind.convert(number)?, kind))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constants_are_typed_and_shown_by_their_digits() {
        for (written, kind, shown) in [
            ("32767", Kind::Integer, " 32767"),
            ("32768", Kind::Single, " 32768"),
            ("100000", Kind::Single, " 100000"),
            ("1000000", Kind::Double, " 1000000"),
            ("1E6", Kind::Single, " 1000000"),
            ("1e7", Kind::Single, " 1E+07"),
            ("1E-7", Kind::Single, " .0000001"),
            ("1E-8", Kind::Single, " 1E-08"),
            ("1D-15", Kind::Double, " .000000000000001"),
            ("1D-16", Kind::Double, " 1D-16"),
            ("1D14", Kind::Double, " 1D+14"),
            ("1.5000000", Kind::Single, " 1.5"),
            ("1.2345678E3", Kind::Double, " 1234.5678"),
            ("12.345678901234!", Kind::Single, " 12.3457"),
            ("&HFFFE", Kind::Integer, "-2"),
            ("&o123", Kind::Integer, " 83"),
            ("&17", Kind::Integer, " 15"),
        ] {
            let (number, found) = constant(written).unwrap();
            assert_eq!((found, show(number, found).as_str()), (kind, shown), "{written}");
        }
        for written in ["1E63", "&H10000", "40000%"] {
            assert_eq!(constant(written), Err(fault::OVERFLOW), "{written}");
        }
    }

    #[test]
    fn a_scan_stops_where_the_number_does() {
        assert_eq!(scan(b"100 DOLLARS"), Ok((Number::whole(100), false)));
        assert_eq!(scan(b" - 1 2"), Ok((Number::whole(-12), true)));
        assert_eq!(scan(b""), Ok((Number::ZERO, true)));
        assert_eq!(scan(b"1.0.5"), Ok((Number::ONE, false)));
    }
}
