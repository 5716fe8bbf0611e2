//! Multiplication and division.
//!
//! Neither has 128-bit integers to work with. Each estimates its coefficient from below; the
//! remainder that this leaves is small, so wrapping arithmetic finds it exactly.

use vbc_abi::Exception;
use vbc_assembler::{Body, Hint, Local, Term, ValType, select};
use vbc_decimal::Format;
use vbc_decimal::encoding::{EXPONENT_BIAS, SIGN_SHIFT};

use crate::parts::{Parts, Shape, is_whole, raise};

fn float(value: Local) -> Term {
    Term::from(value).to_float()
}

/// `left * right / limit`, so little too small that the remainder is below 2^64.
fn rough_product(shape: Shape, left: Local, right: Local) -> Term {
    let reciprocal = ((1_u128 << (15 + 15 + 31 + 17)) / shape.limit as u128) as i64;
    (((left >> 15) * (right >> 15)).shift_right_unsigned(31) * reciprocal).shift_right_unsigned(17)
}

/// The product. The right coefficient is known to end in this many `zeros`.
pub fn multiply(body: &mut Body, shape: Shape, [left, right]: [Parts; 2], zeros: u32) -> Parts {
    let (sign, unit) = (body.define(left.sign ^ right.sign), 10_i64.pow(zeros).min(shape.low));
    let (limit, low) = (shape.limit / unit, shape.low / unit);
    let is_wide = limit.checked_mul(shape.limit).is_none();
    let factor = body.define(right.coefficient.divide_unsigned(unit));
    let rough = body.define(if is_wide { rough_product(shape, left.coefficient, right.coefficient) } else { 0.into() });
    let remainder = body.define(left.coefficient * factor - rough * limit);
    // The product fills both widths or is one digit short. Working out both saves waiting to know.
    let long = rough + (remainder + limit / 2).divide_unsigned(limit);
    let short = body.define(rough * shape.radix + (remainder + low / 2).divide_unsigned(low));
    let coefficient = body.define(select(short.less(shape.limit), short, long));
    let exponent = left.exponent + right.exponent + (shape.digits - EXPONENT_BIAS);
    Parts { sign, coefficient, exponent: body.define(exponent - short.less(shape.limit).widen() * shape.step) }
}

pub fn multiply_routine(shape: Shape) -> Body {
    let (mut body, [left, right]) = Body::new(Some(ValType::I64));
    body.when(Hint::None, is_whole(left) & is_whole(right), |body| {
        let is_small = (float(left) * float(right)).float_absolute().float_less(shape.limit as f64);
        body.when(Hint::Likely, is_small, |body| body.give(left * right));
    });
    let [left, right] = [left, right].map(|number| Parts::of(&mut body, shape, number, Hint::None));
    let result = multiply(&mut body, shape, [left, right], 0);
    if shape.format == Format::Bcd8 {
        // The Sol checks its exponent byte before normalising, and lets it wrap afterwards.
        body.when(Hint::Unlikely, result.is_extreme(shape), |body| {
            let byte = body.define(left.exponent + right.exponent + (shape.digits - EXPONENT_BIAS - shape.least + 1));
            body.when(Hint::None, byte.greater(255), |body| raise(body, Exception::Overflow, result.sign));
            let wraps = byte.equals(0) & (left.coefficient * right.coefficient).below(shape.low * shape.limit);
            body.set(result.exponent, select(wraps, result.exponent + 256, result.exponent));
        });
    }
    result.give(&mut body, shape, false);
    body
}

/// The floor of an `f64` from 0 to 2^52, or one less if it is whole already. A sum that leaves it
/// in the low bits is quicker than a conversion, which has to check for overflow.
fn rough_floor(value: Term) -> Term {
    let threshold = (1_u64 << 52) as f64;
    (value + (threshold - 0.5)).float_bits() - threshold.to_bits() as i64
}

/// The quotient. If the divisor is zero, its exponent is out of range unless the dividend is too.
pub fn divide(body: &mut Body, shape: Shape, [left, right]: [Parts; 2]) -> Parts {
    let sign = body.define(left.sign ^ right.sign);
    let is_short = || left.coefficient.less(right.coefficient);
    let dividend = body.define(select(is_short(), left.coefficient * shape.radix, left.coefficient));
    let quotient =
        body.define(rough_floor(float(dividend) * (Term::from(shape.low as f64) / float(right.coefficient))));
    let remainder = dividend * shape.low - quotient * right.coefficient;
    // The Sol works out eight digits and stops; the others round. Neither can carry.
    let weighed = if shape.format == Format::Bcd8 { remainder } else { remainder << 1 };
    let coefficient = body.define(quotient + weighed.at_least(right.coefficient).widen());
    let exponent = left.exponent - right.exponent + (EXPONENT_BIAS - shape.digits + shape.step);
    Parts { sign, coefficient, exponent: body.define(exponent - is_short().widen() * shape.step) }
}

pub fn divide_routine(shape: Shape) -> Body {
    let (mut body, [left, right]) = Body::new(Some(ValType::I64));
    body.when(Hint::None, is_whole(right), |body| {
        body.when(Hint::Unlikely, right.equals(0), |body| {
            raise(body, Exception::DivisionByZero, (left << SIGN_SHIFT) >> 63);
        });
        body.when(Hint::None, is_whole(left), |body| {
            let quotient = body.define(left / right);
            body.when(Hint::None, (quotient * right).equals(left), |body| body.give(quotient));
        });
    });
    let [left, right] = [left, right].map(|number| Parts::of(&mut body, shape, number, Hint::None));
    let result = divide(&mut body, shape, [left, right]);
    if shape.format == Format::Bcd8 {
        // The Sol checks the gap first, and then lets its exponent byte wrap to the one for zero.
        let wraps = (left.exponent - right.exponent).at_most(127) & result.exponent.greater(shape.greatest);
        body.when(Hint::Unlikely, wraps, |body| body.give(0));
    }
    result.give(&mut body, shape, false);
    body
}
