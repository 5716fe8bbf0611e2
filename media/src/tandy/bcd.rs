//! The stored form of singles and doubles, in programs, databases and `MKS$` and `MKD$` strings.
//!
//! The first byte is a sign bit and an excess-64 exponent; the rest are pairs of decimal digits.
//! The value is `0.digits * 10^exponent`, and an exponent byte of zero makes it zero.

use vbc_decimal::{Format, Number, Parts};

pub const SINGLE_BYTES: usize = 4;
pub const DOUBLE_BYTES: usize = 8;

const SIGN: u8 = 0x80;
const EXCESS: i32 = 64;

/// The bytes of a double. Those of a number that has been narrowed start with its single.
pub fn encode(number: Number) -> [u8; DOUBLE_BYTES] {
    let mut bytes = [0; DOUBLE_BYTES];
    let Parts { negative, mut coefficient, exponent } = Format::Bcd14.normalised(number);
    let biased = exponent + Format::Bcd14.digits() + EXCESS;
    if coefficient != 0 && biased > 0 {
        bytes[0] = biased as u8 | if negative { SIGN } else { 0 };
        for byte in bytes[1..].iter_mut().rev() {
            *byte = (coefficient / 10 % 10 * 16 + coefficient % 10) as u8;
            coefficient /= 100;
        }
    }
    bytes
}

/// The number in the bytes of a single or a double, unless they hold a digit above nine.
pub fn decode(bytes: &[u8]) -> Option<Number> {
    let (&first, pairs) = bytes.split_first().filter(|_| bytes.len() <= DOUBLE_BYTES)?;
    if first & !SIGN == 0 {
        return Some(Number::ZERO);
    }
    let mut digits = pairs.iter().flat_map(|pair| [pair >> 4, pair & 15]);
    let coefficient = digits.try_fold(0, |sum, digit| (digit < 10).then_some(sum * 10 + u64::from(digit)))?;
    let exponent = i32::from(first & !SIGN) - EXCESS - 2 * pairs.len() as i32;
    Format::Bcd14.round(Parts { negative: first & SIGN != 0, coefficient, exponent }).ok()
}
