//! Rounding to a whole number, and to a Tandy single.

use vbc_assembler::{Body, Hint, Term, ValType, select};
use vbc_decimal::encoding::EXPONENT_BIAS;
use vbc_decimal::{Format, Rounding};

use crate::parts::{Parts, Shape, is_whole, minimum, signed};
use crate::tables::{Carry, LAST_POWER, Quotient};

/// The whole number that parts round to, if their exponent is not positive.
pub fn round(body: &mut Body, parts: Parts, rounding: Rounding) -> Term {
    let places = body.define(Term::from(EXPONENT_BIAS) - parts.exponent);
    body.set(places, minimum(places, LAST_POWER));
    if rounding == Rounding::Floor {
        // For a negative number this is -1 less the floor of what is just short of its magnitude.
        let sign = body.define(select(parts.coefficient.equals(0), 0, parts.sign));
        let lessened = body.define(parts.coefficient + sign);
        return Quotient::of(body, lessened, places).rounded(Carry::Never) ^ sign;
    }
    let quotient = Quotient::of(body, parts.coefficient, places);
    let magnitude = match rounding {
        Rounding::Floor | Rounding::TowardZero => quotient.rounded(Carry::Never),
        Rounding::HalfUp => quotient.rounded_half_down_if(parts.sign),
        Rounding::HalfAway => quotient.rounded(Carry::FromHalf),
    };
    signed(magnitude, parts.sign)
}

pub fn round_routine(rounding: Rounding) -> Body {
    let (mut body, [number]) = Body::new(Some(ValType::I64));
    body.when(Hint::None, is_whole(number), |body| body.give(number));
    let parts = Parts::new(&mut body);
    parts.take_scaled(&mut body, number);
    body.when(Hint::Unlikely, parts.exponent.greater(EXPONENT_BIAS), |body| body.give(number));
    let whole = round(&mut body, parts, rounding);
    body.give(whole);
    body
}

/// The nearest number of six digits.
pub fn narrow(body: &mut Body, shape: Shape, parts: Parts) -> Parts {
    let rounded = |unit: i64| (parts.coefficient + unit / 2).divide_unsigned(unit) * unit;
    let unit = shape.limit / 10_i64.pow(Format::NARROW_DIGITS as u32);
    let coefficient = body.define(match shape.format {
        Format::Radix100 => select(parts.coefficient.less(shape.limit / 10), rounded(unit / 10), rounded(unit)),
        Format::Bcd8 | Format::Bcd14 => rounded(unit),
    });
    let exponent = body.define(parts.exponent);
    body.when(Hint::Unlikely, coefficient.equals(shape.limit), |body| {
        body.set(coefficient, shape.low);
        body.set(exponent, exponent + shape.step);
    });
    Parts { sign: body.define(parts.sign), coefficient, exponent }
}

pub fn narrow_routine(shape: Shape) -> Body {
    let (mut body, [number]) = Body::new(Some(ValType::I64));
    let narrow_limit = 10_i64.pow(Format::NARROW_DIGITS as u32);
    body.when(Hint::None, (number + narrow_limit).below(2 * narrow_limit), |body| body.give(number));
    let parts = Parts::of(&mut body, shape, number, Hint::Unlikely);
    narrow(&mut body, shape, parts).give(&mut body, shape, false);
    body
}
