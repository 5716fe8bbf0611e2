//! Arithmetic written in line, on numbers that stay in pieces from one operation to the next.
//!
//! It takes about a third of the instructions that calling the routines does, and twenty times the
//! code, so it is for innermost loops. What may overflow or divide by zero is left to the routines.

use vbc_assembler::{Body, Hint, Local, Term, ValType};
use vbc_decimal::encoding::EXPONENT_BIAS;
use vbc_decimal::{Format, Number, Rounding};

use crate::parts::{Parts, Shape};
use crate::tables::ZERO_PLACES;
use crate::{Routine, product, rounding, sum};

/// A number in locals of its own, which nothing changes until the code that set them runs again.
#[derive(Clone, Copy)]
pub struct Unpacked {
    shape: Shape,
    parts: Parts,
    constant: Option<Number>,
}

impl Unpacked {
    fn new(format: Format, parts: Parts) -> Unpacked {
        Unpacked { shape: Shape::of(format), parts, constant: None }
    }

    pub fn of(body: &mut Body, format: Format, number: Local, is_whole: Hint) -> Unpacked {
        Unpacked::new(format, Parts::of(body, Shape::of(format), number, is_whole))
    }

    pub fn of_whole(body: &mut Body, format: Format, whole: Local) -> Unpacked {
        let parts = Parts::new(body);
        parts.take_whole(body, Shape::of(format), whole);
        Unpacked::new(format, parts)
    }

    pub fn of_constant(body: &mut Body, format: Format, number: Number) -> Unpacked {
        Unpacked { constant: Some(number), ..Unpacked::new(format, Parts::of_constant(body, format, number)) }
    }

    pub fn negated(self, body: &mut Body) -> Unpacked {
        self.with_sign(body.define(self.parts.sign ^ -1))
    }

    pub fn absolute(self, body: &mut Body) -> Unpacked {
        self.with_sign(body.define(0))
    }

    fn with_sign(self, sign: Local) -> Unpacked {
        Unpacked::new(self.shape.format, Parts { sign, ..self.parts })
    }

    /// Does the work of a routine that adds, subtracts, multiplies, divides or narrows. Where that
    /// is too hard, `call` is given the arguments for the routine, and must give its result.
    pub fn compute<Writer: AsMut<Body>>(
        writer: &mut Writer,
        routine: Routine,
        operands: &[Unpacked],
        call: impl FnOnce(&mut Writer, Vec<Term>) -> Term,
    ) -> Unpacked {
        let (body, left, right) = (writer.as_mut(), operands[0], operands[operands.len() - 1]);
        let (shape, done, hard) = (left.shape, body.begin_block(), body.begin_block());
        let result = match routine {
            Routine::Add | Routine::AddClamped | Routine::Subtract => {
                let right = if routine == Routine::Subtract { right.negated(body) } else { right };
                let result = Parts::new(body);
                sum::add(body, shape, [left.parts, right.parts], result, done);
                result
            }
            Routine::Multiply if left.constant.is_some() => right.times(body, left),
            Routine::Multiply => left.times(body, right),
            Routine::Divide => {
                body.branch_if(Hint::Unlikely, right.parts.coefficient.equals(0), hard);
                left.over(body, right)
            }
            Routine::Narrow => rounding::narrow(body, shape, left.parts),
            _ => unreachable!("{routine:?} is not done in line"),
        };
        body.branch_if(Hint::Likely, result.is_extreme(shape).is_zero(), done);
        body.set(result.exponent, -ZERO_PLACES);
        body.branch_if(Hint::None, result.coefficient.equals(0), done);
        body.end();

        let number = call(writer, operands.iter().map(|operand| operand.parts.argument()).collect());
        let body = writer.as_mut();
        let key = body.define(Routine::OrderKey.call([number]));
        result.take_key(body, key);
        body.end();
        Unpacked::new(shape.format, result)
    }

    /// If this is a constant that only moves the point, by how many places it does.
    fn shift(self) -> Option<i64> {
        let parts = self.shape.format.normalised(self.constant?);
        let places = i64::from(parts.exponent) + self.shape.digits - self.shape.step;
        (parts.coefficient as i64 == self.shape.low).then_some(places)
    }

    fn shifted(self, body: &mut Body, places: i64, by: Unpacked) -> Parts {
        Parts {
            sign: body.define(self.parts.sign ^ by.parts.sign),
            coefficient: body.define(self.parts.coefficient),
            exponent: body.define(self.parts.exponent + places),
        }
    }

    fn times(self, body: &mut Body, factor: Unpacked) -> Parts {
        if let Some(places) = factor.shift() {
            return self.shifted(body, places, factor);
        }
        let coefficient = factor.constant.map(|constant| self.shape.format.normalised(constant));
        let zeros = coefficient.map_or(0, |parts| parts.trimmed().exponent - parts.exponent);
        product::multiply(body, self.shape, [self.parts, factor.parts], zeros as u32)
    }

    fn over(self, body: &mut Body, divisor: Unpacked) -> Parts {
        match divisor.shift() {
            Some(places) => self.shifted(body, -places, divisor),
            None => product::divide(body, self.shape, [self.parts, divisor.parts]),
        }
    }

    /// The number without its fraction.
    pub fn rounded(self, body: &mut Body, rounding: Rounding) -> Local {
        let number = body.local(ValType::I64);
        body.begin_if(Hint::Unlikely, self.parts.exponent.greater(EXPONENT_BIAS));
        body.set(number, self.parts.scaled());
        body.begin_else();
        let whole = rounding::round(body, self.parts, rounding);
        body.set(number, whole);
        body.end();
        number
    }

    /// The number as a variable holds it.
    pub fn packed(self, body: &mut Body) -> Local {
        let (number, may_be_whole) = (body.define(self.parts.scaled()), self.parts.may_be_whole(body));
        body.when(Hint::Unlikely, may_be_whole, |body| body.set(number, self.parts.packed(true)));
        number
    }
}
