//! Arithmetic. In a hot loop, numbers that turn out whole are dealt with on the spot; all else
//! goes to the routines.

use vbc_assembler::{Term, select};
use vbc_decimal::encoding::{SCALED, SIGN_SHIFT};
use vbc_ir::{Fault, Format, IntegerOperation, Operand, Rounding};
use vbc_routines::Routine;

use super::Writer;
use crate::emit::support::{Support, is_scaled};

/// The product of two numbers of smaller magnitude cannot wrap.
const SMALL_FACTOR: i64 = 1 << 31;

/// The condition that a number is anything but a whole one of smaller magnitude than `limit`.
fn reaches(number: Term, limit: i64) -> Term {
    (number + (limit - 1)).not_below(2 * limit - 1)
}

impl Writer<'_> {
    pub(super) fn whole_limit(&self) -> i64 {
        self.context.program.format().whole_limit()
    }

    pub(super) fn expects_whole(&self, operands: &[Operand]) -> bool {
        self.attempt.is_some()
            || self.is_hot && !operands.iter().any(|&operand| self.context.fractions.is_likely(operand))
    }

    /// The result of a routine that may overflow or divide by zero.
    pub(super) fn call_arithmetic(&mut self, routine: Routine, arguments: impl IntoIterator<Item = Term>) -> Term {
        let call = routine.call(arguments);
        if routine == Routine::AddClamped {
            return call;
        }
        if self.context.program.rules.arithmetic_faults {
            return self.checked(call);
        }
        // A warning names the line too.
        self.mark();
        call
    }

    pub(super) fn general(&mut self, routine: Routine, operands: [Operand; 2]) -> Term {
        // A constant is scaled beforehand if the routine is likely to need it so.
        let scales = routine == Routine::Divide || operands.iter().any(|&each| self.context.fractions.is_likely(each));
        let arguments = operands.map(|operand| match operand.number() {
            Some(number) if scales && !number.is_zero() => self.context.program.format().order_key(number).into(),
            _ => self.value(operand),
        });
        self.call_arithmetic(routine, arguments)
    }

    pub(super) fn sum(&mut self, routine: Routine, operands: [Operand; 2]) -> Term {
        if !self.expects_whole(&operands) {
            return self.general(routine, operands);
        }
        let [left, right] = operands.map(|operand| self.value(operand));
        let subtracts = routine == Routine::Subtract;
        let step = operands[1].whole_constant().map(|step| if subtracts { -step } else { step });
        let limit = self.whole_limit();
        let total = self.keep(if subtracts { left.clone() - right } else { left.clone() + right });
        // A constant step can pass only one end of the whole numbers, and all others lie past the top.
        let mut misses = vec![match step {
            Some(0..) => total.at_least(limit),
            Some(_) if self.is_whole(operands[0]) => total.at_most(-limit),
            _ => reaches(total.into(), limit),
        }];
        // Two scaled numbers can differ by little.
        if subtracts && !operands.iter().any(|&operand| self.is_whole(operand)) {
            misses.push(is_scaled(left));
        }
        self.unless(misses, total.into(), |writer| writer.general(routine, operands))
    }

    pub(super) fn multiply(&mut self, operands: [Operand; 2]) -> Term {
        if !self.expects_whole(&operands) {
            return self.general(Routine::Multiply, operands);
        }
        let [left, right] = operands.map(|operand| self.value(operand));
        let product = self.keep(left.clone() * right.clone());
        let limit = self.whole_limit();
        let misses = match (left.constant(), right.constant()) {
            (Some(factor), _) => vec![reaches(right, (limit - 1) / factor.abs().max(1) + 1)],
            (_, Some(factor)) => vec![reaches(left, (limit - 1) / factor.abs().max(1) + 1)],
            _ => {
                let are_large = ((left + SMALL_FACTOR) | (right + SMALL_FACTOR)).shift_right_unsigned(32).differs(0);
                vec![are_large, reaches(product.into(), limit)]
            }
        };
        self.unless(misses, product.into(), |writer| writer.general(Routine::Multiply, operands))
    }

    pub(super) fn negate(&self, operand: Operand) -> Term {
        let number = self.value(operand);
        let mirror = if self.is_whole(operand) { 0.into() } else { select(is_scaled(number.clone()), 2 * SCALED, 0) };
        mirror - number
    }

    /// An integer with the sign of the operand.
    pub(super) fn signed(&self, operand: Operand) -> Term {
        if self.is_whole(operand) { self.value(operand) } else { self.value(operand) << SIGN_SHIFT }
    }

    pub(super) fn absolute(&self, operand: Operand) -> Term {
        select(self.signed(operand).less(0), self.negate(operand), self.value(operand))
    }

    pub(super) fn sign(&self, operand: Operand) -> Term {
        self.signed(operand).greater(0).widen() - self.signed(operand).less(0).widen()
    }

    pub(super) fn round(&mut self, rounding: Rounding, operand: Operand) -> Term {
        let number = self.value(operand);
        let general = Routine::Round(rounding).call([number.clone()]);
        if self.expects_whole(&[operand]) {
            self.unless(vec![is_scaled(number.clone())], number, |_| general)
        } else {
            general
        }
    }

    pub(super) fn narrow(&mut self, operand: Operand) -> Term {
        let number = self.value(operand);
        let general = |writer: &mut Self| writer.call_arithmetic(Routine::Narrow, [number.clone()]);
        if !self.expects_whole(&[operand]) {
            return general(self);
        }
        self.unless(vec![reaches(number.clone(), 10_i64.pow(Format::NARROW_DIGITS as u32))], number.clone(), general)
    }

    pub(super) fn integer_within(
        &mut self,
        operand: Operand,
        rounding: Rounding,
        range: [i64; 2],
        fault: Fault,
    ) -> Term {
        let (number, [least, greatest]) = (self.value(operand), range);
        let is_outside = (number.clone() - least).not_below(greatest - least + 1);
        if self.is_whole(operand) && self.is_hot && self.attempt.is_none() {
            self.leave_if(is_outside, |writer| writer.raise(writer.value(fault.into())));
            return number;
        }
        let general = |writer: &mut Self| {
            let arguments = [writer.value(operand), least.into(), greatest.into(), writer.value(fault.into())];
            let call = writer.support(Support::ToInteger(rounding), arguments);
            writer.checked(call)
        };
        if self.expects_whole(&[operand]) { self.unless(vec![is_outside], number, general) } else { general(self) }
    }

    pub(super) fn integer_operation(&self, operation: IntegerOperation, operands: [Operand; 2]) -> Term {
        let [left, right] = operands.map(|operand| self.value(operand));
        match operation {
            IntegerOperation::Add => left + right,
            IntegerOperation::Subtract => left - right,
            IntegerOperation::Multiply => left * right,
            IntegerOperation::Quotient => left / right,
            IntegerOperation::Remainder => left % right,
            IntegerOperation::UnsignedQuotient => left.divide_unsigned(right),
            IntegerOperation::UnsignedRemainder => left.remainder_unsigned(right),
            IntegerOperation::And => left & right,
            IntegerOperation::Or => left | right,
            IntegerOperation::Xor => left ^ right,
            IntegerOperation::Minimum => select(left.clone().less(right.clone()), left, right),
            IntegerOperation::Maximum => select(left.clone().greater(right.clone()), left, right),
        }
    }
}
