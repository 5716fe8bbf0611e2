//! A BASIC number in one `i64`, laid out so that whole numbers need no conversion.

use std::fmt;

/// How a [`Number`](super::Number) is laid out.
///
/// A *whole* number below its format's limit is the plain two's-complement integer. Every other
/// value is *scaled*:
///
/// ```text
/// SCALED ± ((exponent + EXPONENT_BIAS) << EXPONENT_SHIFT | coefficient)
/// ```
///
/// with the coefficient normalised to the format's full width. It follows that:
///
/// - each value has one encoding, so equality is equality of bits;
/// - two whole numbers, or two scaled ones, are ordered as signed integers;
/// - the integer sum of two encodings is small only if both are whole, so one range check guards
///   an addition, and one bounds check guards a subscript;
/// - `bits << SIGN_SHIFT` has the sign of the value.
pub mod encoding {
    /// The midpoint of the scaled encodings.
    pub const SCALED: i64 = 1 << 60;
    /// Every whole encoding, and any sum of two, is below this; everything scaled is above.
    pub const WHOLE_BELOW: i64 = 1 << 59;
    /// Where the exponent starts; the coefficient lies under it.
    pub const EXPONENT_SHIFT: i64 = 48;
    /// Added to the power of ten to make it positive.
    pub const EXPONENT_BIAS: i64 = 256;
    /// Selects the coefficient from a scaled magnitude.
    pub const COEFFICIENT_MASK: i64 = (1 << EXPONENT_SHIFT) - 1;
    /// The left shift that discards `SCALED`.
    pub const SIGN_SHIFT: i64 = 4;
}

use encoding::{COEFFICIENT_MASK, EXPONENT_BIAS, EXPONENT_SHIFT, SCALED, SIGN_SHIFT, WHOLE_BELOW};

/// A number in some [`Format`](crate::Format). See [`encoding`] for its layout.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Number(i64);

/// A number taken apart: its magnitude is `coefficient * 10^exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parts {
    pub negative: bool,
    pub coefficient: u64,
    pub exponent: i32,
}

impl Number {
    pub const ZERO: Number = Number(0);
    pub const ONE: Number = Number(1);

    /// A whole number that the caller knows to be below its format's limit; eight digits suit all.
    pub const fn whole(value: i64) -> Number {
        Number(value)
    }

    /// Trusts `bits` to be canonical. Use [`Format::adopt`](crate::Format::adopt) on a module's.
    pub const fn from_bits(bits: i64) -> Number {
        Number(bits)
    }

    pub const fn bits(self) -> i64 {
        self.0
    }

    /// Encodes normalised parts as scaled, whether or not that is their canonical form.
    pub(crate) const fn scaled(parts: Parts) -> Number {
        let exponent = parts.exponent as i64 + EXPONENT_BIAS;
        let magnitude = exponent << EXPONENT_SHIFT | parts.coefficient as i64;
        Number(if parts.negative { SCALED - magnitude } else { SCALED + magnitude })
    }

    /// The value, if it is whole and below the format's limit.
    pub const fn as_whole(self) -> Option<i64> {
        if self.0 < WHOLE_BELOW { Some(self.0) } else { None }
    }

    /// The parts as stored: a whole number has exponent 0, others a full-width coefficient.
    pub const fn parts(self) -> Parts {
        if self.0 < WHOLE_BELOW {
            return Parts { negative: self.0 < 0, coefficient: self.0.unsigned_abs(), exponent: 0 };
        }
        let magnitude = (self.0 - SCALED).abs();
        Parts {
            negative: self.0 < SCALED,
            coefficient: (magnitude & COEFFICIENT_MASK) as u64,
            exponent: ((magnitude >> EXPONENT_SHIFT) - EXPONENT_BIAS) as i32,
        }
    }

    pub const fn is_zero(self) -> bool {
        self.0 == 0
    }

    pub const fn is_negative(self) -> bool {
        self.signum() < 0
    }

    /// -1, 0 or 1.
    pub const fn signum(self) -> i64 {
        (self.0 << SIGN_SHIFT).signum()
    }

    pub fn abs(self) -> Number {
        if self.is_negative() { -self } else { self }
    }
}

impl std::ops::Neg for Number {
    type Output = Number;

    fn neg(self) -> Number {
        Number(if self.0 < WHOLE_BELOW { -self.0 } else { 2 * SCALED - self.0 })
    }
}

impl Parts {
    /// The same value with no trailing zeros in the coefficient.
    pub const fn trimmed(mut self) -> Parts {
        while self.coefficient != 0 && self.coefficient.is_multiple_of(10) {
            self.coefficient /= 10;
            self.exponent += 1;
        }
        self
    }

    /// A quick test that most fractions pass and no whole number does: a multiple of 10^n is one of 2^n.
    #[inline]
    pub(crate) const fn is_plainly_fractional(self) -> bool {
        (self.coefficient.trailing_zeros() as i32) < -self.exponent
    }

    /// How many digits the coefficient has; none for zero.
    #[inline]
    pub const fn digits(self) -> i32 {
        match self.coefficient.checked_ilog10() {
            Some(logarithm) => logarithm as i32 + 1,
            None => 0,
        }
    }
}

/// Exact and machine-neutral (`12`, `-0.25`, `1.5E-20`); each machine has its own PRINT format.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(whole) = self.as_whole() {
            return write!(out, "{whole}");
        }
        let parts = self.parts().trimmed();
        let sign = if parts.negative { "-" } else { "" };
        let digits = parts.coefficient.to_string();
        let point = parts.digits() + parts.exponent;
        if parts.exponent < 0 && point > 0 {
            let (whole, fraction) = digits.split_at(point as usize);
            write!(out, "{sign}{whole}.{fraction}")
        } else if (-4..=0).contains(&point) {
            write!(out, "{sign}0.{}{digits}", "0".repeat(-point as usize))
        } else {
            let (first, rest) = digits.split_at(1);
            let point_sign = if rest.is_empty() { "" } else { "." };
            write!(out, "{sign}{first}{point_sign}{rest}E{}", point - 1)
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
