//! Rounding to a whole number, and to a Tandy single.

use vbc_assembler::{Body, Hint, Term, ValType, select};
use vbc_decimal::encoding::EXPONENT_BIAS;
use vbc_decimal::{Format, Rounding};

use crate::parts::{Parts, Shape, is_whole, minimum, nearest_integer, signed};
use crate::tables::{LAST_POWER, shifted_right};

pub fn round(rounding: Rounding) -> Body {
    let (mut body, [number]) = Body::new(Some(ValType::I64));
    body.when(Hint::None, is_whole(number), |body| body.give(number));
    let Parts { sign, coefficient, exponent } = Parts::of_scaled(&mut body, number);
    let places = body.define(Term::from(EXPONENT_BIAS) - exponent);
    body.when(Hint::Unlikely, places.at_most(0), |body| body.give(number));
    let shifted = |quarters: Term| shifted_right(quarters + 1, minimum(places, LAST_POWER));
    body.give(match rounding {
        Rounding::Floor => nearest_integer(shifted(coefficient << 2).floor()) ^ sign,
        Rounding::TowardZero => signed(nearest_integer(shifted(coefficient << 2).floor()), sign),
        Rounding::HalfUp => nearest_integer(shifted(signed(coefficient << 2, sign))),
        Rounding::HalfAway => signed(nearest_integer(shifted(coefficient << 2)), sign),
    });
    body
}

pub fn narrow(shape: Shape) -> Body {
    let (mut body, [number]) = Body::new(Some(ValType::I64));
    let narrow_limit = 10_i64.pow(Format::NARROW_DIGITS as u32);
    body.when(Hint::None, is_whole(number), |body| {
        body.when(Hint::Likely, (number + narrow_limit).below(2 * narrow_limit), |body| body.give(number));
        let scaled = shape.scale(body, number);
        body.set(number, scaled);
    });
    let parts = Parts::of_scaled(&mut body, number);
    let rounded = |unit: i64| (parts.coefficient + unit / 2).divide_unsigned(unit) * unit;
    let unit = shape.limit / narrow_limit;
    let coefficient = match shape.format {
        Format::Radix100 => select(parts.coefficient.less(shape.limit / 10), rounded(unit / 10), rounded(unit)),
        Format::Bcd8 | Format::Bcd14 => rounded(unit),
    };
    body.set(parts.coefficient, coefficient);
    parts.give_if_plain(&mut body, shape.least, Some(parts.coefficient.equals(shape.limit)));
    parts.give_packed(&mut body, false);
    body
}
