//! Multiplication and division.
//!
//! An `f64` estimate of the coefficient is at most one too small. The remainder that it leaves is
//! small too, so wrapping 64-bit arithmetic finds it exactly, and it says whether to add that one.

use vbc_abi::Exception;
use vbc_assembler::{Body, Hint, Local, Term, ValType, select};
use vbc_decimal::Format;
use vbc_decimal::encoding::{EXPONENT_BIAS, SIGN_SHIFT};

use crate::parts::{Parts, Shape, is_whole, minimum, nearest_integer, raise, rough_floor};

fn float(value: Local) -> Term {
    Term::from(value).to_float()
}

pub fn multiply(shape: Shape) -> Body {
    let (mut body, [left, right]) = Body::new(Some(ValType::I64));
    let again = body.begin_loop();
    let lesser = body.define(minimum(left, right));
    body.when(Hint::None, is_whole(lesser), |body| {
        // A scaled encoding is so large that it passes this only when multiplied by zero.
        let is_small = (float(left) * float(right)).float_absolute().float_less(shape.limit as f64);
        body.when(Hint::None, is_small, |body| body.give(left * right));
        body.set(right, left + right - lesser);
        let scaled = shape.scale(body, lesser);
        body.set(left, scaled);
        body.branch(again);
    });
    body.end();

    let [left, right] = [left, right].map(|number| Parts::of_scaled(&mut body, number));
    let sign = body.define(left.sign ^ right.sign);
    let product = body.define(left.coefficient * right.coefficient);
    let is_short = body.local(ValType::I32);
    let coefficient = if shape.format == Format::Bcd8 {
        body.set(is_short, product.below(shape.low * shape.limit));
        (select(is_short.into(), product * shape.radix, product) + shape.limit / 2).divide_unsigned(shape.limit)
    } else {
        let estimate = body.define(float(left.coefficient) * float(right.coefficient));
        body.set(
            is_short,
            Term::from(estimate).float_bits().less((shape.low as f64 * shape.limit as f64).to_bits() as i64),
        );
        let reciprocal = |unit: i64| (1.0 / unit as f64).to_bits() as i64;
        let scale = select(is_short.into(), reciprocal(shape.low), reciprocal(shape.limit)).bits_as_float();
        let quotient = body.define(rough_floor(estimate * scale));
        let unit = body.define(select(is_short.into(), shape.low, shape.limit));
        quotient + (product - quotient * unit).at_least(unit >> 1).widen()
    };
    let coefficient = body.define(coefficient);
    let full_exponent = body.define(left.exponent + right.exponent + (shape.digits - EXPONENT_BIAS));
    let exponent = body.define(full_exponent - Term::from(is_short).widen() * shape.step);
    let result = Parts { sign, coefficient, exponent };
    result.give_if_plain(&mut body, shape.least, Some(coefficient.equals(shape.limit)));
    if shape.format == Format::Bcd8 {
        // The Sol checks its exponent byte before normalising, and lets it wrap afterwards.
        body.when(Hint::Unlikely, full_exponent.greater(shape.greatest), |body| raise(body, Exception::Overflow, sign));
        body.set(exponent, select(full_exponent.equals(shape.least - 1) & is_short, shape.greatest, exponent));
    }
    result.give_packed(&mut body, false);
    body
}

pub fn divide(shape: Shape) -> Body {
    let (mut body, [left, right]) = Body::new(Some(ValType::I64));
    body.when(Hint::None, is_whole(right), |body| {
        body.when(Hint::Unlikely, right.equals(0), |body| {
            raise(body, Exception::DivisionByZero, (left << SIGN_SHIFT) >> 63);
        });
        body.when(Hint::None, is_whole(left), |body| {
            let quotient = body.define(nearest_integer(float(left) / float(right)));
            body.when(Hint::None, (quotient * right).equals(left), |body| body.give(quotient));
        });
        let scaled = shape.scale(body, right);
        body.set(right, scaled);
    });
    body.when(Hint::None, is_whole(left), |body| {
        body.when(Hint::Unlikely, left.equals(0), |body| body.give(0));
        let scaled = shape.scale(body, left);
        body.set(left, scaled);
    });

    let [left, right] = [left, right].map(|number| Parts::of_scaled(&mut body, number));
    let sign = body.define(left.sign ^ right.sign);
    let is_short = body.define(left.coefficient.less(right.coefficient));
    let dividend = body.define(select(is_short.into(), left.coefficient * shape.radix, left.coefficient));
    let estimate = float(dividend) * shape.low as f64 / float(right.coefficient);
    let quotient = body.define(rough_floor(estimate));
    let remainder = dividend * shape.low - quotient * right.coefficient;
    // The Sol works out eight digits and stops; the others round. Neither can carry.
    let weighed = if shape.format == Format::Bcd8 { remainder } else { remainder << 1 };
    let coefficient = body.define(quotient + weighed.at_least(right.coefficient).widen());
    let gap = body.define(left.exponent - right.exponent);
    let full_exponent = EXPONENT_BIAS - shape.digits + shape.step;
    let exponent = body.define(gap + full_exponent - Term::from(is_short).widen() * shape.step);
    let result = Parts { sign, coefficient, exponent };
    result.give_if_plain(&mut body, shape.least, None);
    if shape.format == Format::Bcd8 {
        // The Sol checks the gap first, and then lets its exponent byte wrap to the one for zero.
        body.when(Hint::Unlikely, gap.at_most(127) & exponent.greater(shape.greatest), |body| body.give(0));
    }
    result.give_packed(&mut body, false);
    body
}
