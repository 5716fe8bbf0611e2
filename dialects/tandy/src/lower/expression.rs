//! Expressions, and conversions between the four types.
//!
//! Every number is held as a double. Its [`Kind`] says what rounding an operation on it must do.

use std::ops::RangeInclusive;

use vbc_ir::{Comparison, IntegerOperation, Operand, Operation, Rounding, Type};
use vbc_media::tandy::charset;
use vbc_syntax::{Diagnostic, Span};
use vbc_tandy_machine::{Kind, TEXT_LIMIT, calls, fault, items, numeral};

use super::{Failure, Lowered, Lowering};
use crate::ast::{Expression, Form, Operator};

pub const INTEGERS: RangeInclusive<i32> = -32768..=32767;
const ALL_BITS: Operand = Operand::integer(-1);

/// The result of an expression.
///
/// An integer that overflows is not an error but a larger number, so one of [`Kind::Integer`] is
/// known to have sixteen bits only if its operand has [`Type::Integer`].
#[derive(Clone, Copy)]
pub struct Value {
    pub operand: Operand,
    pub kind: Kind,
}

impl Value {
    pub fn new(operand: Operand, kind: Kind) -> Value {
        Value { operand, kind }
    }

    /// The argument that tells a host call how to print it.
    pub fn kind_code(self) -> Operand {
        Operand::integer(self.kind as i64)
    }
}

pub fn type_of(kind: Kind) -> Type {
    match kind {
        Kind::Integer => Type::Integer,
        Kind::Single | Kind::Double => Type::Number,
        Kind::Text => Type::Text,
    }
}

pub fn mismatch(span: &Span, wants_text: bool) -> Failure {
    let (found, wanted) = if wants_text { ("a number", "a string") } else { ("a string", "a number") };
    let diagnostic = Diagnostic::error(span.clone(), format!("type mismatch: {wanted} is needed here"));
    Failure::new(fault::TYPE_MISMATCH, diagnostic.with_label(format!("this is {found}")))
}

impl Lowering<'_> {
    pub fn value(&mut self, expression: &Expression) -> Lowered<Value> {
        let span = &expression.span;
        match &expression.form {
            Form::Number(written) => {
                let (number, kind) = numeral::constant(written).map_err(|fault| {
                    Failure::new(fault, Diagnostic::error(span.clone(), "the number is too large for its type"))
                })?;
                Ok(Value::new(number.into(), kind))
            }
            Form::Text(text) => Ok(Value::new(self.constant_text(text, span)?, Kind::Text)),
            Form::Variable(variable) => self.variable_value(variable),
            Form::Bracketed(inside) => self.value(inside),
            Form::Negation(inside) => {
                let Value { operand, kind } = self.number(inside)?;
                let negated = operand.number().map(|number| Operand::Number(-number));
                Ok(Value::new(negated.unwrap_or_else(|| self.code.compute(Operation::Negate, &[operand])), kind))
            }
            Form::Not(inside) => {
                let bits = self.integer(inside)?;
                Ok(Value::new(self.bitwise(bits, IntegerOperation::Xor, ALL_BITS), Kind::Integer))
            }
            Form::Binary(left, operator, right) => self.binary(left, *operator, right),
            Form::Builtin(word, arguments) => self.builtin(*word, arguments, span),
            Form::UserFunction(name, arguments) => self.call_function(name, arguments, span),
            Form::Faulty(fault) => {
                self.code.raise(*fault);
                Ok(Value::new(Operand::ZERO, Kind::Integer))
            }
        }
    }

    pub fn constant_text(&mut self, text: &str, span: &Span) -> Lowered<Operand> {
        if let Some(stranger) = text.chars().find(|&character| charset::from_char(character).is_none()) {
            let message = format!("the machine has no character `{stranger}`, so it becomes `?`");
            self.diagnostics.push(Diagnostic::warning(span.clone(), message));
        }
        let bytes = items::encode(text);
        if bytes.len() > TEXT_LIMIT {
            let message = format!("the string has {} characters, and the most is {TEXT_LIMIT}", bytes.len());
            return Err(Failure::new(fault::STRING_TOO_LONG, Diagnostic::error(span.clone(), message)));
        }
        Ok(self.code.text(&bytes))
    }

    pub fn number(&mut self, expression: &Expression) -> Lowered<Value> {
        let value = self.value(expression)?;
        if value.kind == Kind::Text { Err(mismatch(&expression.span, false)) } else { Ok(value) }
    }

    /// The expression as a variable of this kind would hold it.
    pub fn value_as(&mut self, expression: &Expression, kind: Kind) -> Lowered<Operand> {
        let value = self.value(expression)?;
        self.convert(value, kind, &expression.span)
    }

    pub fn text(&mut self, expression: &Expression) -> Lowered<Operand> {
        self.value_as(expression, Kind::Text)
    }

    pub fn double(&mut self, expression: &Expression) -> Lowered<Operand> {
        self.value_as(expression, Kind::Double)
    }

    pub fn integer(&mut self, expression: &Expression) -> Lowered<Operand> {
        self.value_as(expression, Kind::Integer)
    }

    /// An argument that overflows if it is no integer, and is illegal if it is outside `range`.
    pub fn integer_in(&mut self, expression: &Expression, range: RangeInclusive<i32>) -> Lowered<Operand> {
        let integer = self.integer(expression)?;
        if is_constant_in(integer, &range) {
            return Ok(integer);
        }
        Ok(self.code.checked_integer(integer, Rounding::HalfAway, range, fault::ILLEGAL_CALL))
    }

    /// An argument that may have been left out.
    pub fn optional(&mut self, expression: Option<&Expression>, kind: Kind) -> Lowered<Operand> {
        expression.map_or(Ok(Operand::integer(calls::OMITTED)), |expression| self.value_as(expression, kind))
    }

    pub fn convert(&mut self, value: Value, kind: Kind, span: &Span) -> Lowered<Operand> {
        if (value.kind == Kind::Text) != (kind == Kind::Text) {
            return Err(mismatch(span, kind == Kind::Text));
        }
        Ok(self.rounded(value, kind))
    }

    /// Rounds a number to fit a kind. A string stays as it is.
    pub fn rounded(&mut self, value: Value, kind: Kind) -> Operand {
        let operand = value.operand;
        if let Some(Ok(constant)) = operand.number().map(|number| kind.convert(number)) {
            return constant.into();
        }
        let is_short = value.kind == Kind::Integer
            && operand.number().is_none()
            && self.code.program().type_of(operand) == Type::Integer;
        match kind {
            _ if is_short => operand,
            Kind::Integer => self.code.checked_integer(operand, Rounding::HalfAway, INTEGERS, fault::OVERFLOW),
            Kind::Single if value.kind != Kind::Single => self.code.compute(Operation::Narrow, &[operand]),
            _ => operand,
        }
    }

    /// The two numbers to compare for a relation between numbers or between strings.
    pub fn comparands(&mut self, left: &Expression, right: &Expression) -> Lowered<[Operand; 2]> {
        let left = self.value(left)?;
        if left.kind != Kind::Text {
            return Ok([left.operand, self.double(right)?]);
        }
        let right = self.text(right)?;
        Ok([self.code.compute(Operation::Order { signed_bytes: false }, &[left.operand, right]), Operand::ZERO])
    }

    fn binary(&mut self, left: &Expression, operator: Operator, right: &Expression) -> Lowered<Value> {
        use IntegerOperation::{And, Or, Quotient, Remainder, Subtract, Xor};
        let bits = match operator {
            Operator::Add => return self.arithmetic(left, Operation::Add, right),
            Operator::Subtract => return self.arithmetic(left, Operation::Subtract, right),
            Operator::Multiply => return self.arithmetic(left, Operation::Multiply, right),
            Operator::Divide => return self.arithmetic(left, Operation::Divide, right),
            Operator::Power => return self.arithmetic(left, Operation::Host(calls::power()), right),
            Operator::Compare(comparison) => {
                let comparands = self.comparands(left, right)?;
                let holds = self.code.compute(Operation::Compare(comparison), &comparands);
                self.bitwise(Operand::ZERO, Subtract, holds)
            }
            Operator::Quotient => {
                // Only -32768 over -1 overflows.
                let quotient = self.on_integers(left, Quotient, right)?;
                self.code.checked_integer(quotient, Rounding::HalfAway, INTEGERS, fault::OVERFLOW)
            }
            Operator::Remainder => self.on_integers(left, Remainder, right)?,
            Operator::And => self.on_integers(left, And, right)?,
            Operator::Or => self.on_integers(left, Or, right)?,
            Operator::Xor => self.on_integers(left, Xor, right)?,
            Operator::Equivalent => {
                let differing = self.on_integers(left, Xor, right)?;
                self.bitwise(differing, Xor, ALL_BITS)
            }
            Operator::Implies => {
                let (left, right) = (self.integer(left)?, self.integer(right)?);
                let lacking = self.bitwise(left, Xor, ALL_BITS);
                self.bitwise(lacking, Or, right)
            }
        };
        Ok(Value::new(bits, Kind::Integer))
    }

    fn on_integers(&mut self, left: &Expression, operation: IntegerOperation, right: &Expression) -> Lowered<Operand> {
        let (left, right) = (self.integer(left)?, self.integer(right)?);
        let divides = matches!(operation, IntegerOperation::Quotient | IntegerOperation::Remainder);
        if divides && right == Operand::ZERO {
            self.code.raise(fault::DIVISION_BY_ZERO);
            return Ok(Operand::ZERO);
        }
        if divides && right.number().is_none() {
            self.code.raise_if(right, Comparison::Equal, Operand::ZERO, fault::DIVISION_BY_ZERO);
        }
        Ok(self.bitwise(left, operation, right))
    }

    pub fn bitwise(&mut self, left: Operand, operation: IntegerOperation, right: Operand) -> Operand {
        self.code.compute(Operation::Integer(operation), &[left, right])
    }

    /// The result is as precise as the more precise operand, but integers divide as doubles.
    fn arithmetic(&mut self, left: &Expression, operation: Operation, right: &Expression) -> Lowered<Value> {
        let left = if operation == Operation::Add { self.value(left)? } else { self.number(left)? };
        if left.kind == Kind::Text {
            let texts = [left.operand, self.text(right)?];
            return Ok(Value::new(
                self.code.compute(Operation::Concatenate(Some(fault::STRING_TOO_LONG)), &texts),
                Kind::Text,
            ));
        }
        let right = self.number(right)?;
        // Both are correctly rounded, and a product needs no call to the machine.
        let result = match (operation, right.operand.whole_constant()) {
            (Operation::Host(_), Some(2)) => self.code.compute(Operation::Multiply, &[left.operand; 2]),
            _ => self.code.compute(operation, &[left.operand, right.operand]),
        };
        Ok(match left.kind.max(right.kind) {
            Kind::Single => Value::new(self.code.compute(Operation::Narrow, &[result]), Kind::Single),
            Kind::Integer => integer_result(left.operand, operation, right.operand, result),
            _ => Value::new(result, Kind::Double),
        })
    }
}

/// What an operation on two integers gives. One that is seen to overflow gives a double.
fn integer_result(left: Operand, operation: Operation, right: Operand, result: Operand) -> Value {
    let fold = match operation {
        Operation::Add => i64::checked_add,
        Operation::Subtract => i64::checked_sub,
        Operation::Multiply => i64::checked_mul,
        _ => return Value::new(result, Kind::Double),
    };
    match left.whole_constant().zip(right.whole_constant()).and_then(|(left, right)| fold(left, right)) {
        Some(whole) if i16::try_from(whole).is_ok() => Value::new(Operand::integer(whole), Kind::Integer),
        Some(_) => Value::new(result, Kind::Double),
        None => Value::new(result, Kind::Integer),
    }
}

fn is_constant_in(operand: Operand, range: &RangeInclusive<i32>) -> bool {
    operand.whole_constant().and_then(|whole| i32::try_from(whole).ok()).is_some_and(|whole| range.contains(&whole))
}
