//! Expressions, and the checks on their types and ranges.

use std::ops::RangeInclusive;

use vbc_abi::{Exception, calls::EXCEPTION};
use vbc_ir::{Comparison, IntegerOperation, Number, Operand, Operation, Rounding};
use vbc_syntax::{Diagnostic, Span};
use vbc_ti_machine::{calls as host, errors};

use super::Lowering;
use crate::ast::{Expression, ExpressionKind, Operator};

/// The largest value that the console takes where it needs an integer.
pub const MAX_INTEGER: i32 = i16::MAX as i32;

#[derive(Clone, Copy)]
pub enum Value {
    Number(Operand),
    Text(Operand),
    /// What stands in once a fault has been raised. It suits any use, and so draws no more errors.
    Unreached,
}

impl Value {
    pub fn of(is_text: bool, operand: Operand) -> Value {
        if is_text { Value::Text(operand) } else { Value::Number(operand) }
    }
}

impl Lowering<'_> {
    pub(super) fn value(&mut self, expression: &Expression) -> Value {
        match &expression.kind {
            ExpressionKind::Number(Some(number)) => Value::Number((*number).into()),
            ExpressionKind::Number(None) => {
                let overflow = [Operand::integer(Exception::Overflow as i64), Operand::ZERO];
                Value::Number(self.builder.ask(&EXCEPTION, &overflow))
            }
            ExpressionKind::Text(text) => Value::Text(self.builder.text(text)),
            ExpressionKind::Reference(reference) => self.fetch(reference),
            ExpressionKind::Random => Value::Number(self.builder.ask(host::random(), &[])),
            ExpressionKind::Builtin(function, arguments) => self.builtin(*function, arguments),
            ExpressionKind::Signed { negative, operand } => self.signed(*negative, operand),
            ExpressionKind::Binary(operator, left, right) => self.binary(*operator, left, right),
            ExpressionKind::Bracketed(inner) => self.value(inner),
            ExpressionKind::Broken(evaluated) => {
                if let Some(evaluated) = evaluated {
                    self.value(evaluated);
                }
                self.syntax_error();
                Value::Unreached
            }
        }
    }

    /// The operand of a value that must be a string, or must not be.
    pub(super) fn typed(&mut self, value: Value, is_text: bool, span: &Span) -> Operand {
        match (value, is_text) {
            (Value::Number(operand), false) | (Value::Text(operand), true) => return operand,
            (Value::Number(_), true) => self.fail(errors::MISMATCH, span, "this is a number, where a string is needed"),
            (Value::Text(_), false) => self.fail(errors::MISMATCH, span, "this is a string, where a number is needed"),
            (Value::Unreached, _) => {}
        }
        if is_text { self.builder.text(b"") } else { Operand::ZERO }
    }

    pub(super) fn number(&mut self, expression: &Expression) -> Operand {
        let value = self.value(expression);
        self.typed(value, false, &expression.span)
    }

    pub(super) fn text(&mut self, expression: &Expression) -> Operand {
        let value = self.value(expression);
        self.typed(value, true, &expression.span)
    }

    /// Evaluates the last expression of a statement. Text left over is found before a wrong type is.
    pub(super) fn last_operand(&mut self, expression: &Expression, is_text: bool) -> Operand {
        let value = self.value(expression);
        self.expect_end();
        self.typed(value, is_text, &expression.span)
    }

    /// Rounds a number, which is a BAD VALUE unless it then lies in `range`.
    pub(super) fn in_range(&mut self, number: Operand, range: RangeInclusive<i32>) -> Operand {
        self.builder.checked_integer(number, Rounding::HalfUp, range, errors::BAD_VALUE)
    }

    pub(super) fn integer(&mut self, expression: &Expression, range: RangeInclusive<i32>) -> Operand {
        let number = self.number(expression);
        self.in_range(number, range)
    }

    pub(super) fn less_one(&mut self, integer: Operand) -> Operand {
        self.builder.compute(Operation::Integer(IntegerOperation::Subtract), &[integer, Operand::ONE])
    }

    fn signed(&mut self, negative: bool, operand: &Expression) -> Value {
        match self.value(operand) {
            Value::Number(Operand::Number(constant)) if negative => Value::Number((-constant).into()),
            Value::Number(number) if negative => Value::Number(self.builder.compute(Operation::Negate, &[number])),
            Value::Text(_) => {
                self.fail(errors::INCORRECT_STATEMENT, &operand.span, "a string cannot have a sign");
                Value::Unreached
            }
            unchanged => unchanged,
        }
    }

    fn binary(&mut self, operator: Operator, left: &Expression, right: &Expression) -> Value {
        let operation = match operator {
            Operator::Compare(comparison) => return self.truth(comparison, left, right),
            Operator::Add => Operation::Add,
            Operator::Subtract => Operation::Subtract,
            Operator::Multiply => Operation::Multiply,
            Operator::Divide => Operation::Divide,
            Operator::Power => Operation::Host(host::power()),
            // A string that grows too long is cut short, without a word.
            Operator::Join => Operation::Concatenate(None),
        };
        let (values, is_text) = ([self.value(left), self.value(right)], operator == Operator::Join);
        if let Some(hint) = misuse_hint(operator, values, [left, right]) {
            let diagnostic = Diagnostic::error(left.span.start..right.span.end, "this mixes strings with numbers");
            self.fail_with(errors::MISMATCH, diagnostic.with_hint(hint));
            return Value::Unreached;
        }
        let operands = [self.typed(values[0], is_text, &left.span), self.typed(values[1], is_text, &right.span)];
        let result = match operands {
            [base, exponent] if operator == Operator::Power && exponent == Number::whole(2).into() => {
                self.builder.compute(Operation::Multiply, &[base, base])
            }
            _ => self.builder.compute(operation, &operands),
        };
        Value::of(is_text, result)
    }

    /// A comparison gives -1 if it holds, and 0 if not.
    fn truth(&mut self, comparison: Comparison, left: &Expression, right: &Expression) -> Value {
        let operands = self.comparands(left, right);
        let holds = self.builder.compute(Operation::Compare(comparison), &operands);
        Value::Number(self.builder.compute(Operation::Integer(IntegerOperation::Subtract), &[Operand::ZERO, holds]))
    }

    /// Two numbers that compare as the two values do.
    pub(super) fn comparands(&mut self, left: &Expression, right: &Expression) -> [Operand; 2] {
        match [self.value(left), self.value(right)] {
            [Value::Number(first), second] => [first, self.typed(second, false, &right.span)],
            [Value::Text(first), second] => {
                let operands = [first, self.typed(second, true, &right.span)];
                // Codes from 128 count as negative, and so come before the blank.
                [self.builder.compute(Operation::Order { signed_bytes: true }, &operands), Operand::ZERO]
            }
            [Value::Unreached, _] => [Operand::ZERO; 2],
        }
    }
}

/// Advice on the two mismatches that come of `&` being unlike other BASICs' `+`.
fn misuse_hint(operator: Operator, values: [Value; 2], operands: [&Expression; 2]) -> Option<&'static str> {
    let is_comparison =
        |operand: &&Expression| matches!(operand.kind, ExpressionKind::Binary(Operator::Compare(_), ..));
    match (operator, values) {
        (Operator::Add, [Value::Text(_), Value::Text(_)]) => Some("TI BASIC adds only numbers; join strings with `&`"),
        (Operator::Join, _) if operands.iter().any(is_comparison) => {
            Some("TI BASIC compares before it joins, so put brackets around the strings that `&` joins")
        }
        _ => None,
    }
}
