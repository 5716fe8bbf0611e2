//! Decimal text to a number. Each machine decides for itself which text counts as one.

use crate::{ArithmeticError, Format, Number, Parts};

/// Far outside every format's range, and far inside an `i32`'s.
const EXPONENT_CAP: i32 = 1 << 24;

impl Format {
    /// Rounds the longest start of `text` that reads as `[sign] digits [. digits] [E [sign] digits]`.
    ///
    /// Any part may be missing, and `D` or lower case may stand for `E`. Being `const`, it also
    /// serves to write a function's coefficients as text.
    pub const fn parse(self, text: &[u8]) -> Result<Number, ArithmeticError> {
        let (negative, mut at) = sign(text, 0);
        let mut parts = Parts { negative, coefficient: 0, exponent: 0 };
        let mut in_fraction = false;
        while at < text.len() && parts.exponent.abs() < EXPONENT_CAP {
            match text[at] {
                b'.' if !in_fraction => in_fraction = true,
                // Rounding half away from zero looks at one spare digit, so later ones can go.
                digit @ b'0'..=b'9' if parts.digits() < 18 => {
                    parts.coefficient = parts.coefficient * 10 + (digit - b'0') as u64;
                    parts.exponent -= in_fraction as i32;
                }
                b'0'..=b'9' => parts.exponent += !in_fraction as i32,
                _ => break,
            }
            at += 1;
        }
        if at < text.len() && matches!(text[at], b'E' | b'e' | b'D' | b'd') {
            let (shrinks, mut at) = sign(text, at + 1);
            let mut exponent = 0;
            while at < text.len() && text[at].is_ascii_digit() && exponent < EXPONENT_CAP {
                exponent = exponent * 10 + (text[at] - b'0') as i32;
                at += 1;
            }
            parts.exponent += if shrinks { -exponent } else { exponent };
        }
        self.round(parts)
    }

    /// A number written in the source of vbc itself.
    ///
    /// # Panics
    /// If it is out of range; in a `const`, that fails the build.
    pub const fn constant(self, text: &str) -> Number {
        match self.parse(text.as_bytes()) {
            Ok(number) => number,
            Err(_) => panic!("the constant is out of range"),
        }
    }
}

/// Whether there is a minus at `at`, and where the text goes on after any sign.
const fn sign(text: &[u8], at: usize) -> (bool, usize) {
    if at < text.len() && matches!(text[at], b'+' | b'-') { (text[at] == b'-', at + 1) } else { (false, at) }
}
