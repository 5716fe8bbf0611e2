//! Division, and the idioms that BASIC makes of it for want of a remainder.

use vbc_assembler::Term;
use vbc_ir::{Operand, Rounding};
use vbc_routines::Routine;

use super::Writer;
use crate::analysis::division::{exact_dividend_limit, exact_multiple_limit};

impl Writer<'_> {
    pub(super) fn divide(&mut self, operands: [Operand; 2]) -> Term {
        let general = |writer: &mut Self| writer.general(Routine::Divide, operands);
        let is_even = self.attempt.is_some() || self.context.fractions.divides_evenly(operands[1]);
        if !is_even || !self.expects_whole(&operands) {
            return general(self);
        }
        let [dividend, divisor] = operands.map(|operand| self.value(operand));
        let quotient = self.scratch();
        let mut misses = self.unnatural(operands, self.whole_limit());
        misses.push((dividend.clone().divide_unsigned(divisor.clone()).kept_in(quotient) * divisor).differs(dividend));
        self.unless(misses, quotient.into(), general)
    }

    pub(super) fn whole_quotient(&mut self, rounding: Rounding, operands: [Operand; 2]) -> Term {
        let limit = exact_dividend_limit(self.context.program.format());
        self.whole_division(operands, limit, Term::divide_unsigned, |writer| {
            writer.rounded_quotient(rounding, operands)
        })
    }

    pub(super) fn modulo(&mut self, rounding: Rounding, operands: [Operand; 2]) -> Term {
        let limit = exact_dividend_limit(self.context.program.format());
        self.whole_division(operands, limit, Term::remainder_unsigned, |writer| {
            let [dividend, divisor] = operands.map(|operand| writer.value(operand));
            let quotient = writer.rounded_quotient(rounding, operands);
            let multiple = writer.call_arithmetic(Routine::Multiply, [quotient, divisor]);
            writer.call_arithmetic(Routine::Subtract, [dividend, multiple])
        })
    }

    pub(super) fn is_multiple(&mut self, rounding: Rounding, operands: [Operand; 2]) -> Term {
        let limit = exact_multiple_limit(self.context.program.format());
        let quick = |dividend: Term, divisor| dividend.remainder_unsigned(divisor).is_zero().widen();
        self.whole_division(operands, limit, quick, |writer| {
            writer.general(Routine::Divide, operands).equals(writer.rounded_quotient(rounding, operands)).widen()
        })
    }

    fn rounded_quotient(&mut self, rounding: Rounding, operands: [Operand; 2]) -> Term {
        Routine::Round(rounding).call([self.general(Routine::Divide, operands)])
    }

    /// The conditions that the dividend is not in `0..limit`, or the divisor not whole and positive.
    fn unnatural(&self, operands: [Operand; 2], limit: i64) -> Vec<Term> {
        let [dividend, divisor] = operands.map(|operand| self.value(operand));
        let mut misses = vec![dividend.not_below(limit)];
        if operands[1].whole_constant().is_none_or(|divisor| divisor < 1) {
            misses.push((divisor - 1).not_below(self.whole_limit()));
        }
        misses
    }

    fn whole_division(
        &mut self,
        operands: [Operand; 2],
        limit: i64,
        quick: fn(Term, Term) -> Term,
        general: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        if !self.expects_whole(&operands) {
            return general(self);
        }
        self.unless(self.unnatural(operands, limit), quick(self.value(operands[0]), self.value(operands[1])), general)
    }
}
