//! What is known of one number, and arithmetic on such knowledge.

use vbc_ir::{Comparison, Format, Number, Rounding};

/// As a bound, says that the number may be past the format's whole numbers on that side. It is far
/// enough from the ends of `i64` that sums of bounds cannot wrap.
pub const FAR: i64 = 1 << 60;

/// The number lies in `low..=high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i64,
    pub high: i64,
    /// It has no fraction, though it may be too large to be a plain integer.
    pub integral: bool,
}

impl Range {
    pub const UNKNOWN: Range = Range { low: -FAR, high: FAR, integral: false };

    pub const fn between(low: i64, high: i64) -> Range {
        Range { low, high, integral: true }
    }

    pub const fn exactly(value: i64) -> Range {
        Range::between(value, value)
    }

    /// Every plain integer.
    pub const fn whole(format: Format) -> Range {
        Range::between(1 - format.whole_limit(), format.whole_limit() - 1)
    }

    pub fn of(number: Number, format: Format) -> Range {
        match (number.as_whole(), format.round_to_whole(number, Rounding::Floor).as_whole()) {
            (Some(whole), _) => Range::exactly(whole),
            (_, Some(floor)) => Range { low: floor, high: floor + 1, integral: false }.fitted(format),
            _ => Range::exactly(number.signum() * FAR).fitted(format),
        }
    }

    /// Allows for the rounding of results that are past the whole numbers.
    pub fn fitted(self, format: Format) -> Range {
        let limit = format.whole_limit();
        let fit = |low: i64, high: i64| match () {
            _ if low <= -limit => -FAR,
            _ if high >= limit => low.min(limit / 2),
            _ => low,
        };
        Range { low: fit(self.low, self.high), high: -fit(-self.high, -self.low), ..self }
    }

    /// Whether the number is sure to be a plain integer.
    pub fn is_whole(self) -> bool {
        self.integral && self.low > -FAR && self.high < FAR
    }

    pub fn constant(self) -> Option<i64> {
        (self.low == self.high && self.is_whole()).then_some(self.low)
    }

    pub fn is_within(self, outer: Range) -> bool {
        outer.low <= self.low && self.high <= outer.high && (self.integral || !outer.integral)
    }

    pub fn join(self, other: Range) -> Range {
        Range {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            integral: self.integral && other.integral,
        }
    }

    /// What holds if both do, unless they cannot.
    pub fn meet(self, other: Range) -> Option<Range> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        (low <= high).then_some(Range { low, high, integral: self.integral || other.integral || low == high })
    }

    pub fn negated(self) -> Range {
        Range { low: -self.high, high: -self.low, ..self }
    }

    pub fn absolute(self) -> Range {
        Range { low: self.low.max(-self.high).max(0), high: self.high.max(-self.low), ..self }
    }

    /// The exact sum, to be [`fitted`](Range::fitted), as is the product.
    pub fn plus(self, other: Range) -> Range {
        Range { low: self.low + other.low, high: self.high + other.high, integral: self.integral && other.integral }
    }

    pub fn times(self, other: Range) -> Range {
        // On the Sol, the product of two tiny numbers can wrap round to a huge one.
        if !(self.integral && other.integral) {
            return Range::UNKNOWN;
        }
        let corners = [self.low, self.high].map(|left| [other.low, other.high].map(|right| left.saturating_mul(right)));
        let products = corners.as_flattened().iter().map(|&product| Range::exactly(product.clamp(-FAR, FAR)));
        products.reduce(Range::join).expect("there are four")
    }

    /// What is left of this if the comparison with `other` holds.
    pub fn satisfying(self, comparison: Comparison, other: Range) -> Option<Range> {
        let step = |bound: i64| i64::from(self.integral && bound.abs() < FAR);
        let at_most = |high: i64| self.meet(Range { high, ..Range::UNKNOWN });
        let at_least = |low: i64| self.meet(Range { low, ..Range::UNKNOWN });
        match comparison {
            Comparison::Equal => self.meet(other),
            Comparison::NotEqual => match other.constant() {
                Some(value) if value == self.low => at_least(value + step(value)),
                Some(value) if value == self.high => at_most(value - step(value)),
                _ => Some(self),
            },
            Comparison::Less => at_most(other.high - step(other.high)),
            Comparison::LessOrEqual => at_most(other.high),
            Comparison::Greater => at_least(other.low + step(other.low)),
            Comparison::GreaterOrEqual => at_least(other.low),
        }
    }
}
