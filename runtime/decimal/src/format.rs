//! The three decimal formats: their widths and ranges, and rounding a value into them.

use std::cmp::Ordering;

use crate::{ArithmeticError, Number, Parts};

/// A machine's way of holding and rounding numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Format {
    /// The TI's seven base-100 digits: 13 or 14 decimal digits, and always an even exponent.
    Radix100,
    /// The Sol's eight BCD digits.
    Bcd8,
    /// The Tandy's fourteen BCD digits. A single is one of these after [`Format::narrow`].
    Bcd14,
}

/// A way to drop a number's fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    Floor,
    TowardZero,
    /// To the nearest; a half goes toward plus infinity.
    HalfUp,
    /// To the nearest; a half goes away from zero.
    HalfAway,
}

/// `10^n` for every `n` that fits a `u64`.
const POWERS_OF_TEN: [u64; 20] = {
    let mut powers = [1; 20];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10;
        index += 1;
    }
    powers
};

#[inline]
pub(crate) const fn power_of_ten(exponent: i32) -> u64 {
    POWERS_OF_TEN[exponent as usize]
}

impl Format {
    pub const ALL: [Format; 3] = [Format::Radix100, Format::Bcd8, Format::Bcd14];

    /// The digits that [`Format::narrow`] keeps.
    pub const NARROW_DIGITS: i32 = 6;

    /// The most decimal digits that a coefficient has.
    pub const fn digits(self) -> i32 {
        match self {
            Format::Bcd8 => 8,
            Format::Radix100 | Format::Bcd14 => 14,
        }
    }

    /// Whole numbers of smaller magnitude are plain integers, and arithmetic among them is exact.
    pub const fn whole_limit(self) -> i64 {
        power_of_ten(self.digits()) as i64
    }

    /// The least and greatest exponents of a normalised coefficient.
    pub const fn exponent_range(self) -> (i32, i32) {
        match self {
            Format::Radix100 => (-140, 114),
            Format::Bcd8 => (-135, 119),
            Format::Bcd14 => (-77, 49),
        }
    }

    /// The largest number, with the given sign.
    pub const fn largest(self, negative: bool) -> Number {
        let coefficient = self.whole_limit() as u64 - 1;
        Number::scaled(Parts { negative, coefficient, exponent: self.exponent_range().1 })
    }

    /// How many places a coefficient of `digits` digits moves left (or right) to fill the format.
    #[inline]
    const fn shift_to_fill(self, digits: i32, exponent: i32) -> i32 {
        let shift = self.digits() - digits;
        match self {
            Format::Radix100 => shift - ((exponent - shift) & 1),
            Format::Bcd8 | Format::Bcd14 => shift,
        }
    }

    /// The parts as the machine holds them, with a full-width coefficient. Zero is all zeros.
    #[inline]
    pub const fn normalised(self, number: Number) -> Parts {
        let mut parts = number.parts();
        if number.as_whole().is_some() && !number.is_zero() {
            let shift = self.shift_to_fill(parts.digits(), 0);
            parts.coefficient *= power_of_ten(shift);
            parts.exponent = -shift;
        }
        parts
    }

    /// A key that orders all numbers as signed integers: the scaled encoding, even of a whole one.
    #[inline]
    pub const fn order_key(self, number: Number) -> i64 {
        if number.is_zero() { crate::encoding::SCALED } else { Number::scaled(self.normalised(number)).bits() }
    }

    #[inline]
    pub fn compare(self, left: Number, right: Number) -> Ordering {
        self.order_key(left).cmp(&self.order_key(right))
    }

    /// The nearest number to `parts`, a half going away from zero. Underflow gives zero.
    #[inline]
    pub const fn round(self, parts: Parts) -> Result<Number, ArithmeticError> {
        if parts.coefficient == 0 || parts.exponent == 0 && parts.coefficient < self.whole_limit() as u64 {
            let whole = parts.coefficient as i64;
            return Ok(Number::whole(if parts.negative { -whole } else { whole }));
        }
        let mut parts = shifted(parts, self.shift_to_fill(parts.digits(), parts.exponent));
        if parts.coefficient == self.whole_limit() as u64 {
            parts = shifted(parts, self.shift_to_fill(self.digits() + 1, parts.exponent));
        }
        let (least, greatest) = self.exponent_range();
        if parts.exponent > greatest {
            return Err(ArithmeticError::Overflow { negative: parts.negative });
        }
        if parts.exponent < least {
            return Ok(Number::ZERO);
        }
        if -self.digits() < parts.exponent && parts.exponent <= 0 && !parts.is_plainly_fractional() {
            let unit = power_of_ten(-parts.exponent);
            if parts.coefficient.is_multiple_of(unit) {
                let whole = (parts.coefficient / unit) as i64;
                return Ok(Number::whole(if parts.negative { -whole } else { whole }));
            }
        }
        Ok(Number::scaled(parts))
    }

    /// The nearest number to any integer.
    pub fn integer(self, value: i64) -> Number {
        let parts = Parts { negative: value < 0, coefficient: value.unsigned_abs(), exponent: 0 };
        self.round(parts).unwrap_or(self.largest(parts.negative))
    }

    /// A valid number from any bits, since a module may be hostile. Valid bits are unchanged.
    pub fn adopt(self, bits: i64) -> Number {
        if bits.unsigned_abs() < self.whole_limit() as u64 {
            return Number::whole(bits);
        }
        self.round(Number::from_bits(bits).parts()).unwrap_or(Number::ZERO)
    }

    /// Rounds to six significant digits, as storing in a Tandy single does.
    ///
    /// Fourteen digits are more than twice six, so a sum, product or quotient of singles that is
    /// narrowed afterwards equals the exact result rounded once.
    pub fn narrow(self, number: Number) -> Result<Number, ArithmeticError> {
        let parts = number.parts();
        self.round(shifted(parts, (Format::NARROW_DIGITS - parts.digits()).min(0)))
    }

    /// Drops the fraction. A number too large to have one is unchanged.
    pub fn round_to_whole(self, number: Number, rounding: Rounding) -> Number {
        let Parts { negative, coefficient, exponent } = number.parts();
        if exponent >= 0 {
            return number;
        }
        let unit = power_of_ten((-exponent).min(self.digits() + 1));
        let twice_fraction = coefficient % unit * 2;
        let grows = match rounding {
            Rounding::Floor => negative,
            Rounding::TowardZero => false,
            Rounding::HalfUp if negative => twice_fraction > unit,
            Rounding::HalfUp | Rounding::HalfAway => twice_fraction >= unit,
        };
        let magnitude = (coefficient / unit) as i64 + i64::from(grows);
        Number::whole(if negative { -magnitude } else { magnitude })
    }

    /// The rounded value, if it lies in `range`.
    pub fn to_integer(self, number: Number, rounding: Rounding, range: std::ops::RangeInclusive<i64>) -> Option<i64> {
        self.round_to_whole(number, rounding).as_whole().filter(|whole| range.contains(whole))
    }
}

/// Moves the coefficient `places` to the left, or to the right rounding half away from zero.
#[inline]
const fn shifted(mut parts: Parts, places: i32) -> Parts {
    parts.coefficient = if places >= 0 {
        parts.coefficient * power_of_ten(places)
    } else {
        (parts.coefficient / power_of_ten(-places - 1) + 5) / 10
    };
    parts.exponent -= places;
    parts
}
