//! The mathematical functions in [`Format::Bcd14`]: the true value, rounded half away from zero.
//!
//! Most results come from an `f64` with a bound on its error. When that is too near a rounding
//! boundary, a series in double the precision decides. So no result depends on the platform.

mod series;
mod wide;

use crate::format::power_of_ten;
use crate::{ArithmeticError, Format, Number, Parts};
use wide::{EXACT_POWERS, Wide};

const FORMAT: Format = Format::Bcd14;

/// The relative error of one `f64` operation.
const ROUNDING: f64 = f64::EPSILON / 2.0;

/// Why a function has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionError {
    /// It is not defined there.
    Domain,
    Overflow {
        negative: bool,
    },
    /// Zero was raised to a negative power.
    DivisionByZero,
}

impl From<ArithmeticError> for FunctionError {
    fn from(error: ArithmeticError) -> FunctionError {
        match error {
            ArithmeticError::Overflow { negative } => FunctionError::Overflow { negative },
            ArithmeticError::DivisionByZero { .. } => FunctionError::DivisionByZero,
        }
    }
}

type Outcome = Result<Number, FunctionError>;

pub fn sqrt(number: Number) -> Outcome {
    if number.is_negative() {
        return Err(FunctionError::Domain);
    }
    // Scale to an even exponent and a root of 14 digits.
    let Parts { coefficient, exponent, .. } = FORMAT.normalised(number);
    let places = 14 - (exponent & 1);
    let scale = power_of_ten(places);
    let floor = ((coefficient as f64 * scale as f64).sqrt() - 0.25) as u64;
    // The remainder is small, so wrapping arithmetic finds it exactly.
    let remainder = coefficient.wrapping_mul(scale).wrapping_sub(floor.wrapping_mul(floor));
    let coefficient = floor + u64::from(remainder > floor);
    Ok(FORMAT.round(Parts { negative: false, coefficient, exponent: (exponent - places) / 2 })?)
}

pub fn exp(power: Number) -> Outcome {
    let rough = approximate(power);
    settled(rough.exp(), rough.abs()).unwrap_or_else(|| {
        let (factor, tens) = series::exp(series::widen(power));
        rounded(factor, tens)
    })
}

pub fn log(number: Number) -> Outcome {
    if number.signum() <= 0 {
        return Err(FunctionError::Domain);
    }
    let rough = approximate(number).ln();
    settled(rough, rough.recip()).unwrap_or_else(|| rounded(series::log(number), 0))
}

pub fn sin(angle: Number) -> Outcome {
    let rough = approximate_angle(angle);
    let sine = rough.sin();
    settled(sine, rough / sine).unwrap_or_else(|| rounded(series::sine(angle, 0), 0))
}

pub fn cos(angle: Number) -> Outcome {
    let rough = approximate_angle(angle);
    let cosine = rough.cos();
    settled(cosine, rough / cosine).unwrap_or_else(|| rounded(series::sine(angle, 1), 0))
}

pub fn tan(angle: Number) -> Outcome {
    let rough = approximate_angle(angle);
    let tangent = rough.tan();
    settled(tangent, rough * (tangent + tangent.recip()))
        .unwrap_or_else(|| rounded(series::sine(angle, 0) / series::sine(angle, 1), 0))
}

pub fn atan(slope: Number) -> Outcome {
    settled(approximate(slope).atan(), 1.0).unwrap_or_else(|| rounded(series::atan(series::widen(slope)), 0))
}

/// `0^0` is 1.
pub fn power(base: Number, exponent: Number) -> Outcome {
    match (exponent.as_whole(), base.is_zero()) {
        (Some(0), _) => return Ok(Number::ONE),
        (Some(2), _) => return Ok(FORMAT.multiply(base, base)?),
        (_, true) if exponent.is_negative() => return Err(FunctionError::DivisionByZero),
        (_, true) => return Ok(Number::ZERO),
        (None, _) if base.is_negative() && exponent.parts().exponent < 0 => return Err(FunctionError::Domain),
        _ => {}
    }
    // An exponent too large to be a plain integer ends in zero, and so is even.
    let sign = if base.is_negative() && exponent.as_whole().is_some_and(|whole| whole % 2 != 0) { -1.0 } else { 1.0 };
    let (rough_base, rough_exponent) = (approximate(base).abs(), approximate(exponent));
    let sensitivity = rough_exponent * (1.0 + rough_base.ln().abs());
    settled(sign * rough_base.powf(rough_exponent), sensitivity).unwrap_or_else(|| {
        let (factor, tens) = series::exp(series::log(base) * series::widen(exponent));
        rounded(factor * Wide::new(sign), tens)
    })
}

/// `value * 10^exponent` with one rounding, or NaN if that would take more.
fn scaled(value: f64, exponent: i32) -> f64 {
    let power = EXACT_POWERS.get(exponent.unsigned_abs() as usize).copied().unwrap_or(f64::NAN);
    if exponent < 0 { value / power } else { value * power }
}

fn approximate(number: Number) -> f64 {
    let parts = number.parts();
    scaled(parts.coefficient as f64 * number.signum() as f64, parts.exponent)
}

/// NaN for an angle so large that its error could move it to another part of the curve.
fn approximate_angle(angle: Number) -> f64 {
    Some(approximate(angle)).filter(|angle| angle.abs() < 1e6).unwrap_or(f64::NAN)
}

/// The power of ten of a value's first digit, or one less.
fn rough_magnitude(value: f64) -> i32 {
    let twos = (value.abs().to_bits() >> 52) as i32 - 1023;
    (twos * 78_913) >> 18
}

/// The rounded result, if there is no doubt of it. `sensitivity` is how many times the function
/// magnifies its argument's relative error.
fn settled(value: f64, sensitivity: f64) -> Option<Outcome> {
    let mut places = FORMAT.digits() - 1 - rough_magnitude(value);
    places -= i32::from(scaled(value.abs(), places) >= 1e14);
    let digits = scaled(value.abs(), places);
    // The library's function may be two last places out, which is four roundings; scaling is one.
    let error = digits * ROUNDING * (sensitivity.abs() + 5.0);
    let coefficient = (digits + 0.5) as u64;
    // Just under a power of ten, the boundaries are ten times closer.
    let is_sure = (digits - coefficient as f64).abs() + error < 0.5 && digits - error > 1e13 - 0.05;
    is_sure.then(|| Ok(FORMAT.round(Parts { negative: value < 0.0, coefficient, exponent: -places })?))
}

/// The number nearest to `value * 10^tens`.
fn rounded(value: Wide, tens: i32) -> Outcome {
    if value.high == 0.0 {
        return Ok(Number::ZERO);
    }
    let negative = value.high < 0.0;
    let places = 16 - rough_magnitude(value.high);
    // A power can be an exact tie, which must not be lost to an error in the 29th digit.
    let digits = (if negative { -value } else { value }).times_power_of_ten(places) * Wide { high: 1.0, low: 2e-28 };
    let coefficient = (digits.high as u64).wrapping_add_signed(digits.low.floor() as i64);
    Ok(FORMAT.round(Parts { negative, coefficient, exponent: tens - places })?)
}
