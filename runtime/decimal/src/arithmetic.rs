//! The four operations, each rounded as its machine rounds it.

use crate::format::power_of_ten;
use crate::{Format, Number, Parts};

/// A result that no number can hold. `negative` is the sign that it would have had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArithmeticError {
    Overflow { negative: bool },
    DivisionByZero { negative: bool },
}

type Outcome = Result<Number, ArithmeticError>;

/// The Sol's exponent byte is this much more than the exponent of an eight-digit coefficient.
const BCD8_BIAS: i32 = 136;

impl Format {
    #[inline]
    pub fn add(self, left: Number, right: Number) -> Outcome {
        let quick = self.scaled_parts(left, right).and_then(|(left, right)| self.quick_sum(left, right));
        quick.map_or_else(|| self.general_sum(left, right), Ok)
    }

    #[inline]
    pub fn multiply(self, left: Number, right: Number) -> Outcome {
        let quick = self.scaled_parts(left, right).and_then(|(left, right)| self.quick_product(left, right));
        quick.map_or_else(|| self.general_product(left, right), Ok)
    }

    #[inline]
    fn scaled_parts(self, left: Number, right: Number) -> Option<(Parts, Parts)> {
        (left.as_whole().is_none() && right.as_whole().is_none()).then(|| (left.parts(), right.parts()))
    }

    #[inline]
    fn general_sum(self, left: Number, right: Number) -> Outcome {
        if left.is_zero() || right.is_zero() {
            return Ok(if left.is_zero() { right } else { left });
        }
        let (mut large, mut small) = (self.normalised(left), self.normalised(right));
        if (large.exponent, large.coefficient) < (small.exponent, small.coefficient) {
            std::mem::swap(&mut large, &mut small);
        }
        let gap = large.exponent - small.exponent;
        let subtracts = large.negative != small.negative;
        // How many guard digits the sum has, and the smaller operand aligned with them.
        let (guard, aligned) = match self {
            // The Sol rounds the operand before adding, and never shifts it more than eight
            // places, so a negligible one that starts with 5 to 9 still moves the last digit.
            Format::Bcd8 => (0, (small.coefficient * 10 / power_of_ten(gap.min(8)) + 5) / 10),
            Format::Radix100 if gap > 14 => (0, 0),
            Format::Bcd14 if gap > 15 => (0, 0),
            Format::Radix100 | Format::Bcd14 => {
                let (widened, unit) = (small.coefficient * 10_000, power_of_ten(gap));
                // The TI forgets what lies past its guard digits; an exact difference borrows.
                let borrows = self == Format::Bcd14 && subtracts && widened % unit != 0;
                (4, widened / unit + u64::from(borrows))
            }
        };
        let base = large.coefficient * power_of_ten(guard);
        let mut coefficient = if subtracts { base - aligned } else { base + aligned };
        if self == Format::Bcd8 && coefficient >= power_of_ten(8) {
            // A carry pushes the last digit out unrounded.
            coefficient -= coefficient % 10;
        }
        self.round(Parts { negative: large.negative, coefficient, exponent: large.exponent - guard })
    }

    #[inline]
    pub fn subtract(self, left: Number, right: Number) -> Outcome {
        self.add(left, -right)
    }

    #[inline]
    fn general_product(self, left: Number, right: Number) -> Outcome {
        if left.is_zero() || right.is_zero() {
            return Ok(Number::ZERO);
        }
        let (left, right) = (self.normalised(left), self.normalised(right));
        let negative = left.negative != right.negative;
        let mut exponent = left.exponent + right.exponent;
        if self != Format::Bcd8 {
            let product = u128::from(left.coefficient) * u128::from(right.coefficient);
            let coefficient = (product / u128::from(power_of_ten(9))) as u64;
            return self.round(Parts { negative, coefficient, exponent: exponent + 9 });
        }
        let coefficient = left.coefficient * right.coefficient;
        // The Sol checks its exponent byte before normalising, and lets it wrap afterwards.
        match exponent + 8 + BCD8_BIAS {
            ..0 => return Ok(Number::ZERO),
            0 if coefficient < power_of_ten(15) => exponent += 256,
            256.. => return Err(ArithmeticError::Overflow { negative }),
            _ => {}
        }
        self.round(Parts { negative, coefficient, exponent })
    }

    #[inline]
    pub fn divide(self, left: Number, right: Number) -> Outcome {
        if right.is_zero() {
            return Err(ArithmeticError::DivisionByZero { negative: left.is_negative() });
        }
        if left.is_zero() {
            return Ok(Number::ZERO);
        }
        let (left, right) = (self.normalised(left), self.normalised(right));
        let negative = left.negative != right.negative;
        let gap = left.exponent - right.exponent;
        // The Sol works out eight digits and stops; the others have a digit left to round by.
        let places = match self {
            Format::Bcd8 => 7 + i32::from(left.coefficient < right.coefficient),
            Format::Radix100 | Format::Bcd14 => 17,
        };
        if self == Format::Bcd8 && gap <= 127 && gap - places + BCD8_BIAS == 256 {
            // The exponent byte wraps to the one that means zero.
            return Ok(Number::ZERO);
        }
        if self == Format::Bcd8 && gap > 127 {
            return Err(ArithmeticError::Overflow { negative });
        }
        let dividend = u128::from(left.coefficient) * u128::from(power_of_ten(places));
        let coefficient = (dividend / u128::from(right.coefficient)) as u64;
        self.round(Parts { negative, coefficient, exponent: gap - places })
    }
}
