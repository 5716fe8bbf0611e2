//! Quick ways to the usual sums and products of fractions, of which the machines' functions are made.
//!
//! Each gives what the general operation does, or nothing if that would take more thought.

use crate::format::power_of_ten;
use crate::{Format, Number, Parts};

impl Format {
    /// The decimal places in one of the machine's own digits.
    #[inline]
    const fn step(self) -> i32 {
        if matches!(self, Format::Radix100) { 2 } else { 1 }
    }

    /// The number, if normalised parts are well inside the range and plainly not whole.
    #[inline]
    fn plain_fraction(self, parts: Parts) -> Option<Number> {
        (parts.is_plainly_fractional() && parts.exponent > self.exponent_range().0).then(|| Number::scaled(parts))
    }

    /// A sum that has the exponent of its larger operand.
    #[inline]
    pub(crate) fn quick_sum(self, left: Parts, right: Parts) -> Option<Number> {
        let (large, small) = if left.exponent < right.exponent { (right, left) } else { (left, right) };
        let gap = Some(large.exponent - small.exponent).filter(|&gap| gap <= self.digits())?;
        let (unit, subtracts) = (power_of_ten(gap), large.negative != small.negative);
        let half = match self {
            Format::Radix100 if subtracts => (unit / 2).saturating_sub(power_of_ten((gap - 4).max(0))),
            Format::Bcd14 if subtracts => (unit - 1) / 2,
            _ => unit / 2,
        };
        let aligned = (small.coefficient + half) / unit;
        let coefficient = if subtracts { large.coefficient.wrapping_sub(aligned) } else { large.coefficient + aligned };
        let inside = power_of_ten(self.digits() - self.step()) + 1..power_of_ten(self.digits());
        inside.contains(&coefficient).then(|| self.plain_fraction(Parts { coefficient, ..large }))?
    }

    /// A product, by an estimate from below and its wrapped remainder, as the emitted routine has it.
    #[inline]
    pub(crate) fn quick_product(self, left: Parts, right: Parts) -> Option<Number> {
        let (limit, radix) = (power_of_ten(self.digits()), power_of_ten(self.step()));
        let rough = match self {
            Format::Bcd8 => 0,
            Format::Radix100 | Format::Bcd14 => {
                const RECIPROCAL: u64 = ((1 << 78) / 10_u128.pow(14)) as u64;
                ((((left.coefficient >> 15) * (right.coefficient >> 15)) >> 31) * RECIPROCAL) >> 17
            }
        };
        let remainder = left.coefficient.wrapping_mul(right.coefficient).wrapping_sub(rough.wrapping_mul(limit));
        let short = rough * radix + (remainder + limit / radix / 2) / (limit / radix);
        let long = rough + (remainder + limit / 2) / limit;
        self.plain_fraction(Parts {
            negative: left.negative != right.negative,
            coefficient: std::hint::select_unpredictable(short < limit, short, long),
            exponent: left.exponent + right.exponent + self.digits() - i32::from(short < limit) * self.step(),
        })
    }
}
