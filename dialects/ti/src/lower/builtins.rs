//! The built-in functions.

use vbc_ir::{Comparison, Operand, Operation, Rounding};
use vbc_ti_machine::{calls as host, errors};

use super::Lowering;
use super::arguments::Reader;
use super::expression::{MAX_INTEGER, Value};
use super::files::MAX_FILE;
use crate::ast::Arguments;
use crate::token::Symbol;

impl Lowering<'_> {
    pub(super) fn builtin(&mut self, function: Symbol, arguments: &Arguments) -> Value {
        let mut reader = Reader::new(self, function.spelling(), &arguments.span, Some(arguments));
        let mut operands = match function {
            Symbol::Seg => vec![reader.text(), reader.integer(1..=MAX_INTEGER), reader.last_integer(0..=MAX_INTEGER)],
            Symbol::Pos => vec![reader.text(), reader.text(), reader.last_integer(1..=MAX_INTEGER)],
            Symbol::Asc | Symbol::Len | Symbol::Val => vec![reader.text()],
            _ => vec![reader.number()],
        };
        reader.expect_close();
        match function {
            Symbol::Seg => operands[1] = self.less_one(operands[1]),
            Symbol::Asc => operands.push(Operand::ZERO),
            // A code over 255 wraps round.
            Symbol::Chr => operands[0] = self.in_range(operands[0], 0..=MAX_INTEGER),
            Symbol::Eof => operands[0] = self.in_range(operands[0], 1..=MAX_FILE),
            _ => {}
        }
        let result = self.builder.compute(operation(function), &operands);
        if function == Symbol::Asc {
            self.builder.raise_if(result, Comparison::Less, Operand::ZERO, errors::BAD_ARGUMENT);
        }
        Value::of(function.spelling().ends_with('$'), result)
    }
}

fn operation(function: Symbol) -> Operation {
    Operation::Host(match function {
        Symbol::Abs => return Operation::Absolute,
        Symbol::Asc => return Operation::Byte,
        Symbol::Chr => return Operation::Character,
        Symbol::Int => return Operation::Round(Rounding::Floor),
        Symbol::Len => return Operation::Length,
        Symbol::Seg => return Operation::Slice,
        Symbol::Sgn => return Operation::Sign,
        Symbol::Atn => host::arctangent(),
        Symbol::Cos => host::cosine(),
        Symbol::Eof => host::end_of_file(),
        Symbol::Exp => host::exponential(),
        Symbol::Log => host::logarithm(),
        Symbol::Pos => host::position(),
        Symbol::Sin => host::sine(),
        Symbol::Sqr => host::square_root(),
        Symbol::Str => host::number_text(),
        Symbol::Tan => host::tangent(),
        Symbol::Val => host::text_number(),
        _ => unreachable!("the parser takes only functions for functions"),
    })
}
