//! Comparing numbers. Two whole ones, or two scaled ones, compare as integers.

use vbc_assembler::{Term, select};
use vbc_decimal::encoding::WHOLE_BELOW;
use vbc_ir::{Comparison, Number, Operand, Rounding};

use super::Writer;
use crate::emit::support::{Support, are_mixed, is_scaled};

fn as_integers(comparison: Comparison, left: Term, right: impl Into<Term>) -> Term {
    match comparison {
        Comparison::Equal => left.equals(right),
        Comparison::NotEqual => left.differs(right),
        Comparison::Less => left.less(right),
        Comparison::LessOrEqual => left.at_most(right),
        Comparison::Greater => left.greater(right),
        Comparison::GreaterOrEqual => left.at_least(right),
    }
}

impl Writer<'_> {
    /// The condition that the comparison holds.
    pub(super) fn compare(&mut self, comparison: Comparison, operands: [Operand; 2]) -> Term {
        let [left, right] = operands.map(|operand| self.value(operand));
        // Each number has one encoding.
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        if is_equality || operands.iter().all(|&operand| self.is_whole(operand)) {
            return as_integers(comparison, left, right);
        }
        match operands {
            [operand, Operand::Number(constant)] => self.compare_with_constant(comparison, operand, constant),
            [Operand::Number(constant), operand] => {
                self.compare_with_constant(comparison.mirrored(), operand, constant)
            }
            _ => {
                let mut order = self.support(Support::Order, [left.clone(), right.clone()]);
                if self.is_hot {
                    let difference = self.keep(left - right);
                    order = self.unless(vec![are_mixed(difference)], difference.into(), |_| order);
                }
                as_integers(comparison, order, 0)
            }
        }
    }

    fn compare_with_constant(&self, comparison: Comparison, operand: Operand, constant: Number) -> Term {
        if constant.is_zero() {
            return as_integers(comparison, self.signed(operand), 0);
        }
        let format = self.context.program.format();
        // The integer that divides the whole numbers as the constant does.
        let threshold = match (constant.as_whole(), format.round_to_whole(constant, Rounding::Floor).as_whole()) {
            (Some(whole), _) => whole,
            (_, Some(floor)) => floor + i64::from(matches!(comparison, Comparison::Less | Comparison::GreaterOrEqual)),
            _ => constant.signum() * WHOLE_BELOW,
        };
        let number = self.value(operand);
        if self.is_whole(operand) {
            return as_integers(comparison, number, threshold);
        }
        as_integers(comparison, number.clone(), select(is_scaled(number), format.order_key(constant), threshold))
    }
}
