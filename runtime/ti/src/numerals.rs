//! Numbers to text as PRINT and STR$ write them, and back as VAL, INPUT and READ take them.

use vbc_decimal::{ArithmeticError, Number, Parts};
use vbc_devices::Microseconds;

use crate::FORMAT;

/// The significant digits of a number that is written in full, and also its most decimals.
const PLAIN_DIGITS: i32 = 10;
/// The significant digits of one that has an exponent.
const SCIENTIFIC_DIGITS: i32 = 6;
const MAX_WHOLE_DIGITS: i32 = 128;

/// The digits that are left after rounding, without trailing zeros, and how many come before the point.
fn rounded(mut parts: Parts, significant: i32) -> (String, i32) {
    let dropped = parts.digits() - significant;
    if dropped > 0 {
        parts.coefficient = (parts.coefficient / 10_u64.pow(dropped as u32 - 1) + 5) / 10;
        parts.exponent += dropped;
    }
    let parts = parts.trimmed();
    (parts.coefficient.to_string(), parts.digits() + parts.exponent)
}

/// The number with no blank before or after it.
pub fn format(value: Number) -> String {
    if let Some(whole) = value.as_whole().filter(|whole| whole.abs() < 10_i64.pow(PLAIN_DIGITS as u32)) {
        return whole.to_string();
    }
    let (parts, sign) = (value.parts(), if value.is_negative() { "-" } else { "" });
    let (digits, point) = rounded(parts, PLAIN_DIGITS);
    if (1..=PLAIN_DIGITS).contains(&point) {
        // A number that only rounds to a whole one keeps its point.
        let padded = format!("{digits:0<width$}", width = point as usize);
        let (whole, fraction) = padded.split_at(point as usize);
        return format!("{sign}{whole}.{fraction}");
    }
    let (short, short_point) = rounded(parts, SCIENTIFIC_DIGITS);
    if point <= 0 && short.len() as i32 - short_point <= PLAIN_DIGITS {
        let (digits, point) = rounded(parts, PLAIN_DIGITS + parts.digits() + parts.exponent);
        return format!("{sign}.{}{digits}", "0".repeat(point.unsigned_abs() as usize));
    }
    if short_point > MAX_WHOLE_DIGITS {
        // The console will not round up past its largest number.
        return format!("{sign}9.99999E+**");
    }
    let ((first, rest), exponent) = (short.split_at(1), short_point - 1);
    let figures = if exponent.abs() > 99 { "**".to_owned() } else { format!("{:02}", exponent.abs()) };
    format!("{sign}{first}.{rest}E{}{figures}", if exponent < 0 { '-' } else { '+' })
}

/// How long the console takes to [`format`] a number.
pub fn format_time(value: Number) -> Microseconds {
    if value.as_whole().is_some() { 89_000 } else { 99_000 }
}

/// The value of `text`, if it is a number with nothing but blanks around it. A lone sign is zero.
pub fn parse(text: &[u8]) -> Option<Result<Number, ArithmeticError>> {
    fn unsigned(text: &[u8]) -> &[u8] {
        text.strip_prefix(b"+").or(text.strip_prefix(b"-")).unwrap_or(text)
    }
    let is_digits = |text: &[u8]| !text.is_empty() && text.iter().all(u8::is_ascii_digit);
    let text = crate::fields::trimmed(text);
    let mut parts = unsigned(text).splitn(2, |&code| code == b'E');
    let mantissa: Vec<&[u8]> = parts.next()?.splitn(2, |&code| code == b'.').collect();
    let is_number = is_digits(&mantissa.concat()) && parts.next().is_none_or(|exponent| is_digits(unsigned(exponent)));
    (is_number || matches!(text, b"+" | b"-")).then(|| FORMAT.parse(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_recorded_number_prints_as_on_the_console() {
        for row in include_str!("../../../tests/vectors/ti/format.tsv").lines().skip(1) {
            let (value, printed) = row.split_once('\t').unwrap();
            assert_eq!(format(FORMAT.constant(value)), printed, "{value}");
        }
    }

    #[test]
    fn only_whole_numerals_parse() {
        for (text, value) in [(" 1.E+2 ", "100"), ("-.5", "-.5"), ("+", "0"), ("007", "7")] {
            assert_eq!(parse(text.as_bytes()), Some(Ok(FORMAT.constant(value))), "{text}");
        }
        for text in ["", " ", ".", "1E", "1e2", "1 2", "- 2", "1.2.3", "E5", "--1"] {
            assert_eq!(parse(text.as_bytes()), None, "{text}");
        }
    }
}
