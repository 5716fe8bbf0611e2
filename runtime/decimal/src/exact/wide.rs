//! Numbers of about 31 digits, each the sum of two `f64`s.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// `high + low`, where `low` is too small to change `high`.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    pub high: f64,
    pub low: f64,
}

/// The powers of ten that an `f64` holds exactly.
pub const EXACT_POWERS: [f64; 23] = {
    let mut powers = [1.0; 23];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10.0;
        index += 1;
    }
    powers
};

impl Wide {
    pub const ONE: Wide = Wide::new(1.0);

    pub const fn new(high: f64) -> Wide {
        Wide { high, low: 0.0 }
    }

    pub fn from_integer(value: i128) -> Wide {
        let high = value as f64;
        Wide { high, low: (value - high as i128) as f64 }
    }

    /// The exact sum.
    const fn sum(left: f64, right: f64) -> Wide {
        let high = left + right;
        let taken = high - left;
        Wide { high, low: (left - (high - taken)) + (right - taken) }
    }

    /// The exact product. WebAssembly has no fused multiply-add, so the factors are split in two.
    const fn product(left: f64, right: f64) -> Wide {
        const fn halves(value: f64) -> (f64, f64) {
            let spread = value * ((1 << 27) + 1) as f64;
            let upper = spread - (spread - value);
            (upper, value - upper)
        }
        let ((left_upper, left_lower), (right_upper, right_lower)) = (halves(left), halves(right));
        let high = left * right;
        let crossed = (left_upper * right_upper - high) + left_upper * right_lower + left_lower * right_upper;
        Wide { high, low: crossed + left_lower * right_lower }
    }

    /// As `/`, for constants.
    pub const fn over(self, divisor: Wide) -> Wide {
        let quotient = self.high / divisor.high;
        let taken = Wide::product(quotient, divisor.high);
        let remainder = (self.high - taken.high) - taken.low + self.low - quotient * divisor.low;
        Wide::sum(quotient, remainder / divisor.high)
    }

    pub fn times_power_of_ten(mut self, mut exponent: i32) -> Wide {
        while exponent != 0 {
            let step = exponent.clamp(-22, 22);
            let power = Wide::new(EXACT_POWERS[step.unsigned_abs() as usize]);
            self = if step > 0 { self * power } else { self / power };
            exponent -= step;
        }
        self
    }

    /// The polynomial in `self` with these coefficients, the constant one first.
    pub fn polynomial(self, coefficients: &mut dyn DoubleEndedIterator<Item = &Wide>) -> Wide {
        coefficients.rev().fold(Wide::new(0.0), |total, &coefficient| total * self + coefficient)
    }
}

impl Add for Wide {
    type Output = Wide;

    fn add(self, other: Wide) -> Wide {
        let highs = Wide::sum(self.high, other.high);
        Wide::sum(highs.high, highs.low + (self.low + other.low))
    }
}

impl Neg for Wide {
    type Output = Wide;

    fn neg(self) -> Wide {
        Wide { high: -self.high, low: -self.low }
    }
}

impl Sub for Wide {
    type Output = Wide;

    fn sub(self, other: Wide) -> Wide {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Wide;

    fn mul(self, other: Wide) -> Wide {
        let highs = Wide::product(self.high, other.high);
        Wide::sum(highs.high, highs.low + (self.high * other.low + self.low * other.high))
    }
}

impl Div for Wide {
    type Output = Wide;

    fn div(self, other: Wide) -> Wide {
        self.over(other)
    }
}
