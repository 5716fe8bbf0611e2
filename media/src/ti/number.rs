//! A number as the TI stores it: an exponent of 100, then seven radix-100 digits.

use vbc_decimal::{Format, Number, Parts};

pub const BYTES: usize = 8;
/// The exponent byte of a value whose seven digits, read as one integer, need no scaling.
const BIAS: i32 = 64 + 6;

pub fn encode(number: Number) -> [u8; BYTES] {
    let mut bytes = [0; BYTES];
    if number.is_zero() {
        return bytes;
    }
    let Parts { negative, mut coefficient, exponent } = Format::Radix100.normalised(number);
    bytes[0] = (exponent / 2 + BIAS) as u8;
    for digit in bytes[1..].iter_mut().rev() {
        *digit = (coefficient % 100) as u8;
        coefficient /= 100;
    }
    if negative { with_first_word_negated(bytes) } else { bytes }
}

/// The number, unless one of its digits is over 99.
pub fn decode(bytes: [u8; BYTES]) -> Option<Number> {
    if bytes[..2] == [0, 0] {
        return Some(Number::ZERO);
    }
    let negative = bytes[0] >= 0x80;
    let [exponent, digits @ ..] = if negative { with_first_word_negated(bytes) } else { bytes };
    let coefficient = digits.iter().try_fold(0, |sum, &digit| (digit < 100).then(|| sum * 100 + u64::from(digit)))?;
    Format::Radix100.round(Parts { negative, coefficient, exponent: (i32::from(exponent) - BIAS) * 2 }).ok()
}

fn with_first_word_negated(mut bytes: [u8; BYTES]) -> [u8; BYTES] {
    [bytes[0], bytes[1]] = u16::from_be_bytes([bytes[0], bytes[1]]).wrapping_neg().to_be_bytes();
    bytes
}
