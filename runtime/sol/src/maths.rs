//! The interpreter's functions, to the last digit: its approximations, in its own arithmetic.

use vbc_decimal::{Format, Number, Parts, Rounding};

use crate::Error;

const FORMAT: Format = Format::Bcd8;
/// One more than the largest coefficient.
const FULL: u64 = 100_000_000;
/// The worth of a coefficient's first digit.
const LEADING: u64 = FULL / 10;

pub type Answer = Result<Number, Error>;

macro_rules! numbers {
    ($($text:literal)*) => { const { [$(FORMAT.constant($text)),*] } };
}

const HALF: Number = FORMAT.constant(".5");
const LOG_OF_TEN: Number = FORMAT.constant("2.3025851");

pub(crate) fn add(left: Number, right: Number) -> Answer {
    Ok(FORMAT.add(left, right)?)
}

pub(crate) fn subtract(left: Number, right: Number) -> Answer {
    Ok(FORMAT.subtract(left, right)?)
}

pub(crate) fn multiply(left: Number, right: Number) -> Answer {
    Ok(FORMAT.multiply(left, right)?)
}

pub(crate) fn divide(left: Number, right: Number) -> Answer {
    Ok(FORMAT.divide(left, right)?)
}

/// A magnitude as the machine holds it: eight digits after the point, and a power of ten.
fn unpack(number: Number) -> (u64, i32) {
    let parts = FORMAT.normalised(number);
    (parts.coefficient, parts.exponent + FORMAT.digits())
}

fn pack(digits: u64, power: i32) -> Answer {
    Ok(FORMAT.round(Parts { negative: false, coefficient: digits, exponent: power - FORMAT.digits() })?)
}

fn is_below(left: Number, right: Number) -> bool {
    FORMAT.compare(left, right).is_lt()
}

/// The fractional part of the magnitude, which is exact.
fn fraction(number: Number) -> Answer {
    let (digits, power) = unpack(number);
    pack(digits % 10_u64.pow((8 - power).clamp(0, 8) as u32), power)
}

/// Splits a fraction into its tenths and the rest.
fn split_tenths(fraction: Number) -> Result<(usize, Number), Error> {
    match unpack(fraction) {
        (digits, 0) => Ok(((digits / LEADING) as usize, pack(digits % LEADING, 0)?)),
        _ => Ok((0, fraction)),
    }
}

/// Horner's rule, from the highest coefficient.
fn polynomial(x: Number, coefficients: &[Number]) -> Answer {
    coefficients[1..].iter().try_fold(coefficients[0], |sum, &coefficient| add(multiply(x, sum)?, coefficient))
}

fn odd_polynomial(x: Number, coefficients: &[Number]) -> Answer {
    multiply(polynomial(multiply(x, x)?, coefficients)?, x)
}

pub fn cos(angle: Number) -> Answer {
    let [full_turn, quarter, three_quarters] = numbers!("6.2831852" ".25" ".75");
    let turns = fraction(divide(angle, full_turn)?)?;
    let offset = if is_below(turns, HALF) { subtract(quarter, turns) } else { subtract(turns, three_quarters) }?;
    odd_polynomial(offset, &numbers!("-14.394135" "42.009806" "-76.704281" "81.605226" "-41.341702" "6.2831853"))
}

/// Poor near zero, where the subtraction loses the angle's digits.
pub fn sin(angle: Number) -> Answer {
    cos(subtract(const { FORMAT.constant("1.5707963") }, angle)?)
}

pub fn tan(angle: Number) -> Answer {
    divide(sin(angle)?, cos(angle)?)
}

pub fn atn(slope: Number) -> Answer {
    let magnitude = slope.abs();
    let sector = numbers!(".22439948" ".67319842" "1.1219974").partition_point(|&edge| !is_below(magnitude, edge));
    let centre = numbers!("0" ".48157461" "1.2539603" "4.3812862")[sector];
    let offset = divide(subtract(magnitude, centre)?, add(multiply(magnitude, centre)?, Number::ONE)?)?;
    let angle = odd_polynomial(offset, &numbers!(".099923312" "-.14235177" ".19999056" "-.33333327" "1"))?;
    let angle = add(angle, numbers!("0" ".44879895" ".8975979" "1.3463968")[sector])?;
    Ok(if slope.is_negative() { -angle } else { angle })
}

/// Works in powers of ten, and refuses a hundred of them in either direction.
pub fn exp(x: Number) -> Answer {
    let decades = multiply(x, const { FORMAT.constant(".43429448") })?;
    let whole = FORMAT.to_integer(decades.abs(), Rounding::TowardZero, 0..=99).ok_or(Error::FloatingPoint)?;
    let (tenths, rest) = split_tenths(fraction(decades)?)?;
    let coarse = numbers!(
        "1" "1.2589254" "1.5848932" "1.9952623" "2.5118864" "3.1622777" "3.9810717" "5.0118723" "6.3095734" "7.9432823"
    );
    let fine = polynomial(rest, &numbers!(".5395519" "1.1723354" "2.0347112" "2.6509501" "2.3025851" "1"))?;
    // The power of ten is overwritten, so a product that rounds up to 10 counts as 1.
    let result = pack(unpack(multiply(fine, coarse[tenths])?).0, whole as i32 + 1)?;
    if decades.is_negative() { divide(Number::ONE, result) } else { Ok(result) }
}

pub fn log(x: Number) -> Answer {
    if x.signum() <= 0 {
        return Err(Error::FloatingPoint);
    }
    let (digits, power) = unpack(x);
    // This factor brings the digits to between a half and one.
    let [factor, log_of_factor] = match digits / LEADING {
        1 => numbers!("5" "1.6094379"),
        2 => numbers!("3" "1.0986123"),
        3 | 4 => numbers!("2" ".69314718"),
        _ => numbers!("1" "0"),
    };
    let (tenths, rest) = split_tenths(multiply(pack(digits, 0)?, factor)?)?;
    let centre = pack(tenths as u64 * LEADING, 0)?;
    let ratio = divide(rest, add(add(centre, centre)?, rest)?)?;
    let fine = odd_polynomial(ratio, &numbers!(".22222222" ".28555555" ".4" ".66666667" "2"))?;
    let coarse = numbers!("-.69314718" "-.51082562" "-.35667494" "-.22314355" "-.10536051")[tenths.saturating_sub(5)];
    add(multiply(Number::whole(power.into()), LOG_OF_TEN)?, subtract(add(fine, coarse)?, log_of_factor)?)
}

pub fn log10(x: Number) -> Answer {
    divide(log(x)?, LOG_OF_TEN)
}

/// A linear guess and three of Newton's steps.
pub fn sqr(x: Number) -> Answer {
    if x.signum() <= 0 {
        return if x.is_zero() { Ok(x) } else { Err(Error::FloatingPoint) };
    }
    let (digits, power) = unpack(x);
    let reduced = pack(digits, -(power & 1))?;
    let [slope, offset] = match digits {
        _ if power & 1 == 1 => numbers!("2.5" ".08"),
        ..25_000_000 => numbers!("1.1111111" ".22222222"),
        25_000_000..50_000_000 => numbers!(".875" ".27863"),
        _ => numbers!(".578125" ".421875"),
    };
    let mut root = add(multiply(reduced, slope)?, offset)?;
    for _ in 0..3 {
        root = multiply(HALF, add(divide(reduced, root)?, root)?)?;
    }
    // The power of ten is overwritten, so SQR(99999999) is 1000.
    pack(unpack(root).0, (power + 1).div_euclid(2))
}

/// Always by logarithms, even for a whole exponent: `2^2` is 4.0000001.
pub fn power(base: Number, exponent: Number) -> Answer {
    match (base.signum(), exponent.signum()) {
        (0, -1) => Err(Error::FloatingPoint),
        (0, _) => Ok(Number::ZERO),
        (_, 0) => Ok(Number::ONE),
        _ => exp(multiply(log(base)?, exponent)?),
    }
}

/// What RND(0) follows on from when BASIC has just been loaded.
pub(crate) const FIRST_SEED: Number = FORMAT.constant("3.1415936");

/// The random number after `seed`. Any negative one restarts the sequence.
pub fn rnd(seed: Number) -> Answer {
    let (digits, power) = unpack(if seed.is_negative() { const { FORMAT.constant("3.1415933") } } else { seed });
    let digits = digits / 10_u64.pow((-power).clamp(0, 8) as u32);
    // It multiplies by repeated addition, and each carry out feeds the next addition.
    let (mut total, mut carry) = (if power >= 0 { digits } else { 0 }, 0);
    for times in [3, 1, 4, 7, 6, 2, 1] {
        (total, carry) = (total * 10 % FULL, 0);
        for _ in 0..times {
            let sum = total + digits + carry;
            (total, carry) = (sum % FULL, sum / FULL);
        }
    }
    pack((total + 2_113_248 + carry) % FULL, 0)
}
