//! Each emitted routine against the Rust reference, on seeded operands that favour the edges.
//!
//! `VBC_ARITHMETIC_ROUNDS` makes the run longer.

use fastrand::Rng;
use vbc_decimal::{ArithmeticError, Format, Number, Parts, Rounding};
use vbc_routines::Routine;

use super::harness::{OPERATORS, Routines};

pub const ROUNDINGS: [Rounding; 4] = [Rounding::Floor, Rounding::TowardZero, Rounding::HalfUp, Rounding::HalfAway];

/// Digits with long runs of zeros and nines, which make ties, carries and borrows.
fn coefficient(random: &mut Rng, format: Format) -> u64 {
    let alphabet: &[u64] =
        random.choice([&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9][..], &[0, 9], &[0, 1, 4, 5, 9], &[0, 0, 1, 5]]).unwrap();
    let length = if random.bool() { format.digits() } else { random.i32(1..=format.digits()) };
    let stickiness = random.choice([0, 0, 160, 230]).unwrap();
    let mut digit = random.choice([1, 1, 2, 3, 4, 5, 7, 9, 9]).unwrap();
    (1..length).fold(digit, |value, place| {
        if place == 1 || random.u8(..) >= stickiness {
            digit = *random.choice(alphabet).unwrap();
        }
        value * 10 + digit
    })
}

/// A number whose normalised exponent is about `exponent`.
fn number_at(random: &mut Rng, format: Format, exponent: i32) -> Number {
    let mut parts = Parts { negative: random.bool(), coefficient: coefficient(random, format), exponent };
    parts.exponent += format.digits() - parts.digits();
    format.round(parts).unwrap_or(format.largest(parts.negative))
}

pub fn number(random: &mut Rng, format: Format) -> Number {
    let (least, greatest) = format.exponent_range();
    let exponent = match random.u8(..16) {
        0 => return Number::whole(random.i64(-3..=3)),
        1..=3 => return Number::whole(coefficient(random, format) as i64 * random.choice([-1, 1]).unwrap()),
        4 => least + random.i32(0..3),
        5 => greatest - random.i32(0..3),
        6 | 7 => random.i32(least..=greatest),
        _ => random.i32(-20..4),
    };
    number_at(random, format, exponent)
}

/// A second operand that makes something hard of the first.
pub fn partner(random: &mut Rng, format: Format, first: Number) -> Number {
    let parts = format.normalised(first);
    let exponent = match random.u8(..8) {
        0 => {
            let coefficient = parts.coefficient.saturating_add_signed(random.i64(-2..=2));
            return format.round(Parts { coefficient, negative: random.bool(), ..parts }).unwrap_or(first);
        }
        1 | 2 => {
            // The result then lands on or beside a chosen number.
            let (target, reference) = (number(random, format), random.choice(OPERATORS).unwrap().2);
            return reference(format, target, first).unwrap_or(target);
        }
        3 => parts.exponent + random.i32(-2..=2),
        4 | 5 => parts.exponent + random.i32(-18..=18),
        _ => return number(random, format),
    };
    number_at(random, format, exponent)
}

pub fn rounds() -> u32 {
    std::env::var("VBC_ARITHMETIC_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap())
}

fn check(format: Format) {
    let (mut routines, mut random) = (Routines::new(format), Rng::with_seed(format as u64));
    let as_key = |number: Number| if number.is_zero() { number } else { Number::from_bits(format.order_key(number)) };
    for _ in 0..rounds() {
        let left = number(&mut random, format);
        let right = partner(&mut random, format, left);
        let (left, right) = if random.bool() { (left, right) } else { (right, left) };
        let given = [left, right].map(|operand| if random.u8(..8) == 0 { as_key(operand) } else { operand });
        for (symbol, routine, reference) in OPERATORS {
            assert_eq!(routines.compute(routine, &given), reference(format, left, right), "{left} {symbol} {right}");
        }
        let clamped = match format.add(left, right) {
            Err(ArithmeticError::Overflow { negative }) => Ok(format.largest(negative)),
            outcome => outcome,
        };
        assert_eq!(routines.compute(Routine::AddClamped, &given), clamped, "{left} + {right}, clamped");
        assert_eq!(routines.compute(Routine::Narrow, &[left]), format.narrow(left), "{left} narrowed");
        assert_eq!(routines.call(Routine::OrderKey, &[left.bits()]), format.order_key(left), "the key of {left}");
        let rounding = random.choice(ROUNDINGS).unwrap();
        let rounded = routines.compute(Routine::Round(rounding), &[left]);
        assert_eq!(rounded, Ok(format.round_to_whole(left, rounding)), "{left} {rounding:?}");
        assert_eq!(format.adopt(left.bits()), left);
        assert_eq!(format.parse(left.to_string().as_bytes()), Ok(left));
    }
}

#[test]
fn radix_100_routines_match_the_reference() {
    check(Format::Radix100);
}

#[test]
fn eight_digit_routines_match_the_reference() {
    check(Format::Bcd8);
}

#[test]
fn fourteen_digit_routines_match_the_reference() {
    check(Format::Bcd14);
}

#[test]
fn any_bits_are_adopted_as_a_valid_number() {
    let mut random = Rng::with_seed(1);
    for format in Format::ALL {
        for _ in 0..10_000 {
            let edge = random.choice([0, i64::MIN, i64::MAX, 1 << 59, 1 << 60]).unwrap();
            let adopted = format.adopt(edge.wrapping_add(random.i64(..) >> random.u8(..64)));
            assert_eq!(format.round(adopted.parts()), Ok(adopted));
        }
    }
}
