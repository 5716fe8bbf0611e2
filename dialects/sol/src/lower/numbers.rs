//! Numeric expressions.

use std::ops::RangeInclusive;

use vbc_ir::{Comparison, HostCall, IntegerOperation, Operand, Operation, Rounding, Type};
use vbc_media::sol::Word;
use vbc_sol_machine::{Error, calls};
use vbc_syntax::Diagnostic;

use super::Lowering;
use super::files::FILE_NUMBER;
use crate::ast::{Expression, Term};

pub(super) type Limits = RangeInclusive<i32>;

pub(super) const WORD: Limits = 0..=65_535;
pub(super) const BYTE: Limits = 0..=255;
/// For the functions whose argument is only there to be 0.
pub(super) const DUMMY: Limits = 0..=0;

pub(super) fn comparison_of(operator: Word) -> Option<Comparison> {
    Some(match operator {
        Word::Equal => Comparison::Equal,
        Word::NotEqual => Comparison::NotEqual,
        Word::Less => Comparison::Less,
        Word::LessOrEqual => Comparison::LessOrEqual,
        Word::Greater => Comparison::Greater,
        Word::GreaterOrEqual => Comparison::GreaterOrEqual,
        _ => return None,
    })
}

/// Whether the value can only be 0 or 1.
fn is_truth(expression: &Expression) -> bool {
    match &expression.term {
        Term::Group(inner) => is_truth(inner),
        Term::Binary(_, operator, _) => matches!(operator, Word::And | Word::Or) || comparison_of(*operator).is_some(),
        Term::Not(_) => true,
        _ => false,
    }
}

impl Lowering<'_> {
    pub(super) fn number(&mut self, expression: &Expression) -> Operand {
        match &expression.term {
            Term::Binary(left, operator, _) if left.is_text() && comparison_of(*operator).is_some() => {
                let diagnostic = Diagnostic::error(
                    expression.span.clone(),
                    "strings can be compared only as the whole condition of an `IF`",
                );
                self.fail(mistyping(left), diagnostic);
                Operand::ZERO
            }
            _ if expression.is_text() => {
                self.fail_with(mistyping(expression), &expression.span, "a number is needed here, not a string");
                Operand::ZERO
            }
            Term::Number(number) => (*number).into(),
            Term::Variable(variable) => {
                let cell = self.cell(variable);
                let value = self.load(cell);
                if self.has_calls { self.builder.snapshot(value) } else { value }
            }
            Term::Group(inner) => self.number(inner),
            Term::Negate(inner) => self.unary(Operation::Negate, inner),
            Term::Not(inner) => {
                let value = self.number(inner);
                self.builder.compute(Operation::Compare(Comparison::Equal), &[value, Operand::ZERO])
            }
            Term::Binary(left, operator, right) => self.binary(left, *operator, right),
            Term::Function(function, argument) => self.function(*function, argument),
            Term::MachineCode(address, argument) => {
                let address = self.integer(address, WORD);
                let argument = argument.as_ref().map_or(address, |argument| self.integer(argument, WORD));
                self.builder.ask(calls::call_code(), &[address, argument])
            }
            Term::UserFunction(name, arguments) => self.call_function(*name, arguments, &expression.span),
            Term::Text(_) => unreachable!("a string literal is text"),
        }
    }

    /// Truncates, and fails outside `limits`.
    pub(super) fn integer(&mut self, expression: &Expression, limits: Limits) -> Operand {
        let value = self.number(expression);
        self.builder.checked_integer(value, Rounding::TowardZero, limits, Error::OutOfBounds.fault())
    }

    pub(super) fn integer_operation(&mut self, operation: IntegerOperation, left: Operand, right: Operand) -> Operand {
        self.builder.compute(Operation::Integer(operation), &[left, right])
    }

    /// Makes a host call whose arguments are all integers.
    pub(super) fn tell(&mut self, call: &'static HostCall, arguments: &[(&Expression, Limits)]) {
        let arguments: Vec<_> =
            arguments.iter().map(|(argument, limits)| self.integer(argument, limits.clone())).collect();
        self.builder.tell(call, &arguments);
    }

    fn ask(&mut self, call: &'static HostCall, argument: &Expression, limits: Limits) -> Operand {
        let argument = self.integer(argument, limits);
        self.builder.ask(call, &[argument])
    }

    fn unary(&mut self, operation: Operation, operand: &Expression) -> Operand {
        let operand = self.number(operand);
        self.builder.compute(operation, &[operand])
    }

    fn truth(&mut self, expression: &Expression) -> Operand {
        let value = self.number(expression);
        if is_truth(expression) && self.builder.program().type_of(value) == Type::Integer {
            return value;
        }
        self.builder.compute(Operation::Compare(Comparison::NotEqual), &[value, Operand::ZERO])
    }

    fn binary(&mut self, left: &Expression, operator: Word, right: &Expression) -> Operand {
        let operation = match operator {
            Word::And | Word::Or => {
                let (left, right) = (self.truth(left), self.truth(right));
                let operation = if operator == Word::And { IntegerOperation::And } else { IntegerOperation::Or };
                return self.integer_operation(operation, left, right);
            }
            Word::Plus => Operation::Add,
            Word::Minus => Operation::Subtract,
            Word::Times => Operation::Multiply,
            Word::Over => Operation::Divide,
            _ => comparison_of(operator).map_or(Operation::Host(calls::power()), Operation::Compare),
        };
        let operands = [self.number(left), self.number(right)];
        self.builder.compute(operation, &operands)
    }

    fn function(&mut self, function: Word, argument: &Expression) -> Operand {
        let call = match function {
            Word::Abs => return self.unary(Operation::Absolute, argument),
            Word::Sgn => return self.unary(Operation::Sign, argument),
            Word::Int => return self.unary(Operation::Round(Rounding::TowardZero), argument),
            Word::Len => return self.length(argument),
            Word::Asc => return self.first_code(argument),
            Word::Val => {
                let text = self.text(argument);
                return self.builder.ask(calls::val(), &[text]);
            }
            Word::Peek => return self.ask(calls::peek(), argument, WORD),
            Word::Inp => return self.ask(calls::inp(), argument, BYTE),
            Word::Eof => return self.ask(calls::file_status(), argument, FILE_NUMBER),
            Word::Free => {
                self.integer(argument, DUMMY);
                return self.free_memory();
            }
            Word::Pos => {
                self.integer(argument, DUMMY);
                return self.builder.ask(calls::position(), &[]);
            }
            Word::Typ => {
                let value = self.number(argument);
                self.builder.raise_if(value, Comparison::NotEqual, Operand::ZERO, Error::OutOfBounds.fault());
                self.look_for_data();
                return self.builder.ask(calls::data_type(), &[]);
            }
            Word::Sin => calls::sin(),
            Word::Cos => calls::cos(),
            Word::Tan => calls::tan(),
            Word::Atn => calls::atn(),
            Word::Exp => calls::exp(),
            Word::Log => calls::log(),
            Word::Log10 => calls::log10(),
            Word::Sqr => calls::sqr(),
            Word::Rnd => calls::rnd(),
            _ => unreachable!("the grammar has no other numeric function"),
        };
        self.unary(Operation::Host(call), argument)
    }
}

/// The error for an expression of the wrong type: only a name can be mistyped, and anything else is bad syntax.
pub(super) fn mistyping(expression: &Expression) -> Error {
    match &expression.term {
        Term::Variable(_) | Term::UserFunction(..) => Error::Type,
        Term::Binary(left, ..) => mistyping(left),
        _ => Error::Syntax,
    }
}
