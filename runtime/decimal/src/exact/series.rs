//! The functions to about 29 digits, for results that an `f64` leaves in doubt.

use std::f64::consts;

use super::FORMAT;
use super::wide::Wide;
use crate::Number;

const HALF_PI: Wide = Wide { high: consts::FRAC_PI_2, low: 6.123233995736766e-17 };
const LN_2: Wide = Wide { high: consts::LN_2, low: 2.3190468138462996e-17 };
const LN_10: Wide = Wide { high: consts::LN_10, low: -2.1707562233822494e-16 };

/// The decimals of 2/pi, as far as the largest number needs them.
const TWO_OVER_PI: &[u8] = b"\
    636619772367581343075535053490057448137838582961825794990669376235587190536906140360455211065012343824291370";

/// `1/n!`.
const INVERSE_FACTORIALS: [Wide; 32] = {
    let mut terms = [Wide::ONE; 32];
    let mut index = 1;
    while index < terms.len() {
        terms[index] = terms[index - 1].over(Wide::new(index as f64));
        index += 1;
    }
    terms
};

/// `2/(2n+1)`.
const LOGARITHM_TERMS: [Wide; 20] = {
    let mut terms = [Wide::ONE; 20];
    let mut index = 0;
    while index < terms.len() {
        terms[index] = Wide::ONE.over(Wide::new(index as f64 + 0.5));
        index += 1;
    }
    terms
};

pub fn widen(number: Number) -> Wide {
    let parts = number.parts();
    let magnitude = Wide::new(parts.coefficient as f64).times_power_of_ten(parts.exponent);
    if parts.negative { -magnitude } else { magnitude }
}

/// `e^power`, as a factor near 1 and a power of ten.
pub fn exp(power: Wide) -> (Wide, i32) {
    // Anything past these bounds is far out of range, and stays so.
    let power = if power.high.abs() > 1000.0 { Wide::new(1000_f64.copysign(power.high)) } else { power };
    let tens = (power.high * consts::LOG10_E).round();
    ((power - LN_10 * Wide::new(tens)).polynomial(&mut INVERSE_FACTORIALS.iter()), tens as i32)
}

/// The logarithm of a number's magnitude.
pub fn log(number: Number) -> Wide {
    let parts = FORMAT.normalised(number);
    let coefficient = parts.coefficient as f64;
    // Take out powers of ten and two, exactly, and none at all from a number near 1.
    let (unit, tens) = if coefficient < 3.2e13 { (1e13, 13) } else { (1e14, 14) };
    let twos = [0.354, 0.708, 1.415, 2.83].iter().filter(|&&bound| coefficient > bound * unit).count();
    let centre = unit / 4.0 * f64::from(1 << twos);
    let ratio = Wide::new(coefficient - centre) / Wide::new(coefficient + centre);
    let taken = LN_2 * Wide::new(twos as f64 - 2.0) + LN_10 * Wide::new(f64::from(parts.exponent + tens));
    taken + ratio * (ratio * ratio).polynomial(&mut LOGARITHM_TERMS.iter())
}

/// The sine of an angle of at most about an eighth of a turn, plus some quarter turns.
fn turned_sine(angle: Wide, quarters: u32) -> Wide {
    let square = -(angle * angle);
    let magnitude = if quarters.is_multiple_of(2) {
        angle * square.polynomial(&mut INVERSE_FACTORIALS[1..28].iter().step_by(2))
    } else {
        square.polynomial(&mut INVERSE_FACTORIALS[..28].iter().step_by(2))
    };
    if quarters % 4 < 2 { magnitude } else { -magnitude }
}

/// The sine of `angle` plus some quarter turns.
pub fn sine(angle: Number, quarters: u32) -> Wide {
    let (rest, turned) = reduce(angle.abs());
    if angle.is_negative() { turned_sine(-rest, quarters + 4 - turned) } else { turned_sine(rest, quarters + turned) }
}

/// What is left of a positive angle after the nearest count of quarter turns, and that count
/// modulo four. Only a window of the digits of 2/pi matters, however large the angle is.
fn reduce(angle: Number) -> (Wide, u32) {
    const LIMB_DIGITS: i32 = 19;
    const LIMB: i128 = 10_i128.pow(LIMB_DIGITS as u32);
    let parts = FORMAT.normalised(angle);
    if parts.exponent < -FORMAT.digits() {
        return (widen(angle), 0);
    }
    let digit = |place: i32| TWO_OVER_PI.get(place as usize).map_or(0, |digit| u64::from(digit - b'0'));
    let times_limb = |index: i32| {
        let start = parts.exponent + index * LIMB_DIGITS;
        let limb = (start..start + LIMB_DIGITS).fold(0, |limb, place| limb * 10 + digit(place));
        i128::from(limb) * i128::from(parts.coefficient)
    };
    let third = times_limb(2);
    let second = times_limb(1) + third / LIMB;
    let first = times_limb(0) + second / LIMB;
    let nearest = (first + LIMB / 2) / LIMB;
    let leading = (first - nearest * LIMB) * LIMB + second % LIMB;
    let fraction = Wide::from_integer(leading) + Wide::new((third % LIMB) as f64 / LIMB as f64);
    (fraction.times_power_of_ten(-2 * LIMB_DIGITS) * HALF_PI, ((times_limb(-1) + nearest) % 4) as u32)
}

/// One step of Newton's method from the `f64` answer.
pub fn atan(slope: Wide) -> Wide {
    if slope.high.abs() > 1.0 {
        return HALF_PI * Wide::new(slope.high.signum()) - atan(Wide::ONE / slope);
    }
    let guess = Wide::new(slope.high.atan());
    let (sine, cosine) = (turned_sine(guess, 0), turned_sine(guess, 1));
    guess + (slope * cosine - sine) / (cosine + slope * sine)
}
