//! Numbers in a program line, which are stored in binary or BCD after a byte that gives the kind.

use vbc_decimal::{Format, Number};

use super::{LAST_LINE, bcd};

const OCTAL: u8 = 0x0B;
const HEXADECIMAL: u8 = 0x0C;
const LINE_NUMBER: u8 = 0x0E;
const BYTE: u8 = 0x0F;
const DIGIT_ZERO: u8 = 0x11;
const DIGIT_NINE: u8 = 0x1A;
const INTEGER: u8 = 0x1C;
const SINGLE: u8 = 0x1D;
const DOUBLE: u8 = 0x1F;

/// How many bytes follow `kind`, if it starts a number.
pub(super) fn payload_bytes(kind: u8) -> Option<usize> {
    match kind {
        DIGIT_ZERO..=DIGIT_NINE => Some(0),
        BYTE => Some(1),
        OCTAL | HEXADECIMAL | LINE_NUMBER | INTEGER => Some(2),
        SINGLE => Some(bcd::SINGLE_BYTES),
        DOUBLE => Some(bcd::DOUBLE_BYTES),
        _ => None,
    }
}

/// Text that reads back as the same number of the same type, unless the digits are not decimal.
pub(super) fn list(kind: u8, payload: &[u8]) -> Option<String> {
    let word = || payload.iter().rev().fold(0, |word, &byte| word << 8 | u16::from(byte));
    Some(match kind {
        OCTAL => format!("&O{:o}", word()),
        HEXADECIMAL => format!("&H{:X}", word()),
        LINE_NUMBER | BYTE => word().to_string(),
        INTEGER => (word() as i16).to_string(),
        SINGLE | DOUBLE => list_decimal(bcd::decode(payload)?, kind == DOUBLE),
        _ => (kind - DIGIT_ZERO).to_string(),
    })
}

fn list_decimal(number: Number, double: bool) -> String {
    let parts = number.parts().trimmed();
    let (sign, digits) = (if parts.negative { "-" } else { "" }, parts.coefficient.to_string());
    let point = digits.len() as i32 + parts.exponent;
    let width = if double { Format::Bcd14.digits() } else { Format::NARROW_DIGITS };
    if point > width || -parts.exponent > width {
        let (first, rest) = digits.split_at(1);
        let (dot, letter) = (if rest.is_empty() { "" } else { "." }, if double { 'D' } else { 'E' });
        return format!("{sign}{first}{dot}{rest}{letter}{:+03}", point - 1);
    }
    let zeros = |count: i32| "0".repeat(count.max(0) as usize);
    let (whole, fraction) = digits.split_at(point.clamp(0, digits.len() as i32) as usize);
    let dot = if fraction.is_empty() { "" } else { "." };
    let suffix = match double {
        true if point.max(parts.digits()) <= Format::NARROW_DIGITS => "#",
        false if as_integer(number).is_some() => "!",
        _ => "",
    };
    format!("{sign}{whole}{}{dot}{}{fraction}{suffix}", zeros(parts.exponent), zeros(-point))
}

fn as_integer(number: Number) -> Option<i16> {
    number.as_whole()?.try_into().ok()
}

fn count_digits(text: &[u8], radix: u32) -> usize {
    text.iter().take_while(|&&byte| char::from(byte).is_digit(radix)).count()
}

fn word_in(digits: &[u8], radix: u32) -> Option<u16> {
    u16::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()
}

fn out_of_range(text: &[u8]) -> String {
    format!("the number {} is out of range", String::from_utf8_lossy(&text[..text.len().min(40)]))
}

/// Stores the number at the start of `text`, if there is one, and says how long its text is.
pub(super) fn store(text: &[u8], may_be_line: bool, tokens: &mut Vec<u8>) -> Result<Option<usize>, String> {
    let (kind, radix, start) = match text {
        [b'&', b'H' | b'h', ..] => (HEXADECIMAL, 16, 2),
        [b'&', b'O' | b'o', ..] => (OCTAL, 8, 2),
        [b'&', ..] => (OCTAL, 8, 1),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => return store_decimal(text, may_be_line, tokens).map(Some),
        _ => return Ok(None),
    };
    let end = start + count_digits(&text[start..], radix);
    if end == start {
        return Ok(None);
    }
    let word = word_in(&text[start..end], radix).ok_or_else(|| out_of_range(&text[..end]))?;
    tokens.push(kind);
    tokens.extend(word.to_le_bytes());
    Ok(Some(end))
}

fn store_decimal(text: &[u8], may_be_line: bool, tokens: &mut Vec<u8>) -> Result<usize, String> {
    let whole_end = count_digits(text, 10);
    let has_point = text.get(whole_end) == Some(&b'.');
    let digits_end = if has_point { whole_end + 1 + count_digits(&text[whole_end + 1..], 10) } else { whole_end };
    let end = match text[digits_end..] {
        [b'E' | b'e' | b'D' | b'd', b'+' | b'-', b'0'..=b'9', ..] | [b'E' | b'e' | b'D' | b'd', b'0'..=b'9', ..] => {
            digits_end + 2 + count_digits(&text[digits_end + 2..], 10)
        }
        _ => digits_end,
    };
    let suffix = text.get(end).copied().filter(|suffix| b"%!#".contains(suffix));
    let length = end + usize::from(suffix.is_some());
    let plain = length == whole_end;
    if let Some(line) = word_in(&text[..end], 10).filter(|&line| may_be_line && plain && line <= LAST_LINE) {
        tokens.push(LINE_NUMBER);
        tokens.extend(line.to_le_bytes());
        return Ok(length);
    }

    let too_large = || out_of_range(&text[..length]);
    let number = Format::Bcd14.parse(&text[..end]).map_err(|_| too_large())?;
    let digits = text[..digits_end].iter().filter(|digit| digit.is_ascii_digit());
    let long = digits.skip_while(|&&digit| digit == b'0').count() > Format::NARROW_DIGITS as usize;
    let has_d = end > digits_end && text[digits_end].eq_ignore_ascii_case(&b'D');
    if suffix == Some(b'%') || (plain && as_integer(number).is_some()) {
        let rounded = Format::Bcd14.round_to_whole(number, vbc_decimal::Rounding::HalfAway);
        match as_integer(rounded).ok_or_else(too_large)?.to_le_bytes() {
            [digit @ 0..10, 0] => tokens.push(DIGIT_ZERO + digit),
            [byte, 0] => tokens.extend([BYTE, byte]),
            [low, high] => tokens.extend([INTEGER, low, high]),
        }
    } else if suffix.map_or(long || has_d, |suffix| suffix == b'#') {
        tokens.push(DOUBLE);
        tokens.extend(bcd::encode(number));
    } else {
        tokens.push(SINGLE);
        tokens.extend(&bcd::encode(Format::Bcd14.narrow(number).map_err(|_| too_large())?)[..bcd::SINGLE_BYTES]);
    }
    Ok(length)
}
