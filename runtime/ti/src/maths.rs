//! The console's functions, as the chains of rounded operations that give its very digits.

use vbc_decimal::{ArithmeticError, Number, Parts, Rounding};
use vbc_devices::Fault;

use crate::{FORMAT, errors};

macro_rules! numbers {
    ($($text:literal)*) => { &[$(FORMAT.constant($text)),*] };
}

const HALF: Number = FORMAT.constant(".5");
const ROOT_OF_TEN: Number = FORMAT.constant("3.162277660169");
const LOG_OF_TEN: Number = FORMAT.constant("2.302585092994");
const LOG10_OF_E: Number = FORMAT.constant(".43429448190325");
const HALF_PI: Number = FORMAT.constant("1.570796326795");
const QUARTER_PI: Number = FORMAT.constant(".78539816339745");
const TWO_OVER_PI: Number = FORMAT.constant(".63661977236758");
const TAN_OF_EIGHTH_PI: Number = FORMAT.constant(".4142135623731");
const TAN_OF_THREE_EIGHTHS_PI: Number = FORMAT.constant("2.414213562373");
/// SIN refuses an angle of this many right angles.
const TOO_MANY_QUADRANTS: i64 = 10_000_000_000;

// Polynomials, with the highest coefficient first.
const ROOT_NUMERATOR: &[Number] = numbers![".5881229" ".5267875" ".0058812"];
const ROOT_DENOMINATOR: &[Number] = numbers!["1" ".0999998"];
const EXP_ODD: &[Number] = numbers!["18.312360159275" "831.4067212937" "5178.0919915162"];
const EXP_EVEN: &[Number] = numbers!["1" "159.3741523603" "2709.3169408516" "4497.6335574058"];
const LOG_NUMERATOR: &[Number] =
    numbers![".35670510308844" "-11.983033313688" "63.775482288617" "-108.8371223558" "57.947381384444"];
const LOG_DENOMINATOR: &[Number] =
    numbers!["1" "-13.132597728846" "47.451822360261" "-64.076458075256" "28.973690692222"];
const SINE: &[Number] = numbers![
    "-6.447316E-10" "5.688203332688E-8" "-3.598809117031E-6" "1.604411684698E-4"
    "-.0046817541310602" ".07969262624562" "-.64596409750622" "1.570796326795"
];
const ARCTANGENT: &[Number] = numbers![
    "-.0253571879882" ".05027913843885" "-.0650699994014" ".07673712439164" "-.09089547919672"
    ".11111049925053" "-.14285712697596" ".19999999978996" "-.33333333333225" "1"
];

pub type Answer = Result<Number, Fault>;

/// One function's arithmetic. An overflow gives the largest number, and one warning at the end.
#[derive(Default)]
pub struct Calculator {
    pub overflowed: bool,
}

fn floor(value: Number) -> Number {
    FORMAT.round_to_whole(value, Rounding::Floor)
}

fn negated_if(negative: bool, value: Number) -> Number {
    if negative { -value } else { value }
}

/// The `n` for which a positive number is `m * 10^n` with `m` from 0.1 up to 1.
fn magnitude(value: Number) -> i32 {
    value.parts().digits() + value.parts().exponent
}

impl Calculator {
    pub fn settle(&mut self, outcome: Result<Number, ArithmeticError>) -> Number {
        outcome.unwrap_or_else(
            |(ArithmeticError::Overflow { negative } | ArithmeticError::DivisionByZero { negative })| {
                self.overflowed = true;
                FORMAT.largest(negative)
            },
        )
    }

    fn add(&mut self, left: Number, right: Number) -> Number {
        self.settle(FORMAT.add(left, right))
    }

    fn multiply(&mut self, left: Number, right: Number) -> Number {
        self.settle(FORMAT.multiply(left, right))
    }

    fn divide(&mut self, left: Number, right: Number) -> Number {
        self.settle(FORMAT.divide(left, right))
    }

    /// `value * 10^places`.
    fn shift(&mut self, value: Number, places: i32) -> Number {
        self.settle(FORMAT.round(Parts { exponent: value.parts().exponent + places, ..value.parts() }))
    }

    fn polynomial(&mut self, coefficients: &[Number], x: Number) -> Number {
        coefficients[1..].iter().fold(coefficients[0], |sum, &coefficient| {
            let product = self.multiply(sum, x);
            self.add(product, coefficient)
        })
    }

    /// `P(x * x)`.
    fn even_series(&mut self, coefficients: &[Number], x: Number) -> Number {
        let square = self.multiply(x, x);
        self.polynomial(coefficients, square)
    }

    /// `x * P(x * x)`.
    fn odd_series(&mut self, coefficients: &[Number], x: Number) -> Number {
        let sum = self.even_series(coefficients, x);
        self.multiply(x, sum)
    }

    /// `(x - 1) / (x + 1)`, with the 1 taken off in halves.
    fn ratio_about_one(&mut self, x: Number) -> Number {
        let less_half = self.add(x, -HALF);
        let (below, above) = (self.add(less_half, -HALF), self.add(x, Number::ONE));
        self.divide(below, above)
    }

    pub fn square_root(&mut self, value: Number) -> Answer {
        if value.signum() <= 0 {
            return if value.is_zero() { Ok(value) } else { Err(errors::BAD_ARGUMENT) };
        }
        let hundreds = (magnitude(value) + 1).div_euclid(2);
        let fraction = self.shift(value, -2 * hundreds);
        let (above, below) = (self.polynomial(ROOT_NUMERATOR, fraction), self.polynomial(ROOT_DENOMINATOR, fraction));
        let mut root = self.divide(above, below);
        for _ in 0..3 {
            let quotient = self.divide(fraction, root);
            let sum = self.add(root, quotient);
            root = self.multiply(sum, HALF);
        }
        Ok(self.shift(root, hundreds))
    }

    pub fn exponential(&mut self, value: Number) -> Answer {
        let decades = self.multiply(value, LOG10_OF_E);
        let Some(whole) = FORMAT.to_integer(decades, Rounding::Floor, -127..=127) else {
            let overflow = Err(ArithmeticError::Overflow { negative: false });
            return Ok(if value.is_negative() { Number::ZERO } else { self.settle(overflow) });
        };
        let mut fraction = self.add(decades, Number::whole(-whole));
        let is_upper_half = FORMAT.compare(fraction, HALF).is_ge();
        if is_upper_half {
            fraction = self.add(fraction, -HALF);
        }
        let (odd, even) = (self.odd_series(EXP_ODD, fraction), self.even_series(EXP_EVEN, fraction));
        let (sum, difference) = (self.add(even, odd), self.add(even, -odd));
        let mut result = self.divide(sum, difference);
        if is_upper_half {
            result = self.multiply(result, ROOT_OF_TEN);
        }
        Ok(self.shift(result, whole as i32))
    }

    pub fn logarithm(&mut self, value: Number) -> Answer {
        if value.signum() <= 0 {
            return Err(errors::BAD_ARGUMENT);
        }
        let fraction = self.shift(value, -magnitude(value));
        let near_one = self.multiply(fraction, ROOT_OF_TEN);
        let ratio = self.ratio_about_one(near_one);
        let (above, below) = (self.odd_series(LOG_NUMERATOR, ratio), self.even_series(LOG_DENOMINATOR, ratio));
        let decades = self.add(Number::whole(magnitude(value).into()), -HALF);
        let (coarse, fine) = (self.multiply(decades, LOG_OF_TEN), self.divide(above, below));
        Ok(self.add(coarse, fine))
    }

    pub fn sine(&mut self, angle: Number) -> Answer {
        let quadrants = self.multiply(angle.abs(), TWO_OVER_PI);
        let quadrant = FORMAT.to_integer(quadrants, Rounding::Floor, 0..=TOO_MANY_QUADRANTS - 1);
        let quadrant = quadrant.ok_or(errors::BAD_ARGUMENT)?;
        let mut fraction = self.add(quadrants, Number::whole(-quadrant));
        if quadrant & 1 != 0 {
            fraction = self.add(Number::ONE, -fraction);
        }
        Ok(negated_if((quadrant & 2 != 0) != angle.is_negative(), self.odd_series(SINE, fraction)))
    }

    /// Being a shifted sine, COS(0) falls just short of 1.
    pub fn cosine(&mut self, angle: Number) -> Answer {
        let shifted = self.add(angle, HALF_PI);
        self.sine(shifted)
    }

    pub fn tangent(&mut self, angle: Number) -> Answer {
        let (sine, cosine) = (self.sine(angle)?, self.cosine(angle)?);
        Ok(self.divide(sine, cosine))
    }

    pub fn arctangent(&mut self, value: Number) -> Answer {
        let size = value.abs();
        let (reduced, base) = if FORMAT.compare(size, TAN_OF_EIGHTH_PI).is_le() {
            (size, Number::ZERO)
        } else if FORMAT.compare(size, TAN_OF_THREE_EIGHTHS_PI).is_le() {
            (self.ratio_about_one(size), QUARTER_PI)
        } else {
            (self.divide(-Number::ONE, size), HALF_PI)
        };
        let offset = self.odd_series(ARCTANGENT, reduced);
        Ok(negated_if(value.is_negative(), self.add(base, offset)))
    }

    pub fn power(&mut self, base: Number, exponent: Number) -> Answer {
        if base.is_zero() && !exponent.is_zero() {
            return Ok(if exponent.is_negative() { self.divide(Number::ONE, base) } else { base });
        }
        if let Some(count) = repeated_power(exponent) {
            return self.whole_power(base, count);
        }
        if base.is_negative() && floor(exponent) != exponent {
            return Err(errors::BAD_VALUE);
        }
        let logarithm = self.logarithm(base.abs())?;
        let product = self.multiply(exponent, logarithm);
        let is_odd = exponent.as_whole().is_some_and(|whole| whole & 1 != 0);
        Ok(negated_if(base.is_negative() && is_odd, self.exponential(product)?))
    }

    fn whole_power(&mut self, mut base: Number, count: i64) -> Answer {
        let (mut result, mut bits) = (Number::ONE, count.unsigned_abs());
        while bits != 0 {
            if bits & 1 != 0 {
                result = self.multiply(result, base);
            }
            bits >>= 1;
            if bits != 0 {
                base = self.multiply(base, base);
            }
        }
        match count {
            0.. => Ok(result),
            _ if std::mem::take(&mut self.overflowed) => Ok(Number::ZERO),
            _ if result.is_zero() => Err(errors::BAD_VALUE),
            _ => Ok(self.divide(Number::ONE, result)),
        }
    }
}

/// The exponent, if it is one that the console raises to by multiplying.
pub fn repeated_power(exponent: Number) -> Option<i64> {
    exponent.as_whole().filter(|whole| whole.abs() <= i16::MAX.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_recorded_function_has_the_consoles_digits() {
        let mut checked = 0;
        for row in include_str!("../../../tests/vectors/ti/arith.tsv").lines().skip(1) {
            let [operation, left, right, result, message] = row.split('\t').collect::<Vec<_>>()[..] else { panic!() };
            let (mut calculator, value) = (Calculator::default(), FORMAT.constant(left));
            let answer = match operation {
                "SQR" => calculator.square_root(value),
                "EXP" => calculator.exponential(value),
                "LOG" => calculator.logarithm(value),
                "SIN" => calculator.sine(value),
                "COS" => calculator.cosine(value),
                "TAN" => calculator.tangent(value),
                "ATN" => calculator.arctangent(value),
                "^" => calculator.power(value, FORMAT.constant(right)),
                _ => continue,
            };
            let fault = answer.err().or(calculator.overflowed.then_some(errors::NUMBER_TOO_BIG));
            assert_eq!(answer.ok(), (!result.is_empty()).then(|| FORMAT.constant(result)), "{row}");
            assert_eq!(fault.map(|fault| errors::describe(fault).0).unwrap_or_default(), message, "{row}");
            checked += 1;
        }
        assert_eq!(checked, 1181);
    }
}
