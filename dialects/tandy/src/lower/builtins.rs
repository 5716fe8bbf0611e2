//! The machine's own functions.

use vbc_ir::IntegerOperation::{Maximum, Subtract};
use vbc_ir::{Comparison, HostCall, Operand, Operation, Rounding};
use vbc_syntax::{Diagnostic, Span};
use vbc_tandy_machine::Kind::{self, Double, Integer, Single, Text};
use vbc_tandy_machine::{TEXT_LIMIT, calls, fault};

use super::expression::Value;
use super::{Failure, Lowered, Lowering};
use crate::ast::Expression;
use crate::hints;
use crate::keywords::Word;

/// A function that is just a host call: that, the kinds of its arguments, and the kind of its result.
fn plain_call(word: Word) -> Option<(&'static HostCall, &'static [Kind], Kind)> {
    Some(match word {
        Word::Atn => (calls::arctangent(), &[Double], Double),
        Word::Cos => (calls::cosine(), &[Double], Double),
        Word::Exp => (calls::exponential(), &[Double], Double),
        Word::Log => (calls::logarithm(), &[Double], Double),
        Word::Sin => (calls::sine(), &[Double], Double),
        Word::Sqr => (calls::square_root(), &[Double], Double),
        Word::Tan => (calls::tangent(), &[Double], Double),
        Word::Rnd => (calls::random(), &[Double], Double),
        Word::Val => (calls::text_to_number(), &[Text], Double),
        Word::Hex => (calls::hexadecimal(), &[Double], Text),
        Word::Oct => (calls::octal(), &[Double], Text),
        Word::Eof => (calls::is_at_end(), &[Integer], Integer),
        Word::Loc => (calls::file_position(), &[Integer], Double),
        Word::Lof => (calls::file_length(), &[Integer], Double),
        Word::Lpos => (calls::printer_column(), &[Integer], Double),
        Word::Point => (calls::point(), &[Integer, Integer], Integer),
        Word::InputBytes => (calls::input_bytes(), &[Integer, Integer], Text),
        Word::Csrlin => (calls::cursor_row(), &[], Integer),
        Word::Date => (calls::date(), &[], Text),
        Word::Time => (calls::time(), &[], Text),
        Word::Erl => (calls::error_line(), &[], Double),
        Word::Err => (calls::error_code(), &[], Integer),
        Word::Inkey => (calls::poll_keyboard(), &[], Text),
        _ => return None,
    })
}

impl Lowering<'_> {
    pub fn builtin(&mut self, word: Word, arguments: &[Expression], span: &Span) -> Lowered<Value> {
        let (operand, kind) = match (word, arguments) {
            (Word::Abs, [number]) => return self.keeping_kind(Operation::Absolute, number),
            (Word::Int, [number]) => return self.keeping_kind(Operation::Round(Rounding::Floor), number),
            (Word::Fix, [number]) => return self.keeping_kind(Operation::Round(Rounding::TowardZero), number),
            (Word::Sgn, [number]) => (self.keeping_kind(Operation::Sign, number)?.operand, Integer),
            (Word::Cint, [number]) => (self.value_as(number, Integer)?, Integer),
            (Word::Csng, [number]) => (self.value_as(number, Single)?, Single),
            (Word::Cdbl, [number]) => (self.value_as(number, Double)?, Double),
            (Word::Rnd, []) => (self.code.ask(calls::random(), &[Operand::ONE]), Double),

            (Word::Len, [text]) => {
                let text = self.text(text)?;
                (self.code.compute(Operation::Length, &[text]), Integer)
            }
            (Word::Asc, [text]) => {
                let text = self.text(text)?;
                let code = self.code.compute(Operation::Byte, &[text, Operand::ZERO]);
                self.code.raise_if(code, Comparison::Less, Operand::ZERO, fault::ILLEGAL_CALL);
                (code, Integer)
            }
            (Word::Chr, [code]) => {
                let code = self.integer_in(code, 0..=255)?;
                (self.code.compute(Operation::Character, &[code]), Text)
            }
            (Word::Left, [text, count]) => {
                let operands = [self.text(text)?, Operand::ZERO, self.count(Some(count))?];
                (self.code.compute(Operation::Slice, &operands), Text)
            }
            (Word::Right, [text, count]) => {
                let (text, count) = (self.text(text)?, self.count(Some(count))?);
                let length = self.code.compute(Operation::Length, &[text]);
                let excess = self.bitwise(length, Subtract, count);
                let skip = self.bitwise(excess, Maximum, Operand::ZERO);
                (self.code.compute(Operation::Slice, &[text, skip, count]), Text)
            }
            (Word::Mid, [text, start] | [text, start, _]) => {
                let operands = [self.text(text)?, self.skip(start)?, self.count(arguments.get(2))?];
                (self.code.compute(Operation::Slice, &operands), Text)
            }
            (Word::Str, [number]) => {
                let number = self.number(number)?;
                (self.code.ask(calls::number_to_text(), &[number.operand, number.kind_code()]), Text)
            }

            (Word::Mki, [number]) => (self.pack(number, Integer)?, Text),
            (Word::Mks, [number]) => (self.pack(number, Single)?, Text),
            (Word::Mkd, [number]) => (self.pack(number, Double)?, Text),
            (Word::Cvi, [bytes]) => (self.unpack(bytes, Integer)?, Integer),
            (Word::Cvs, [bytes]) => (self.unpack(bytes, Single)?, Single),
            (Word::Cvd, [bytes]) => (self.unpack(bytes, Double)?, Double),

            (Word::Fre, [dummy]) => (self.value(dummy).map(|_| self.code.ask(calls::free_bytes(), &[]))?, Double),
            (Word::Pos, [dummy]) => (self.value(dummy).map(|_| self.code.ask(calls::cursor_column(), &[]))?, Integer),
            _ => return self.plain_builtin(word, arguments, span),
        };
        Ok(Value::new(operand, kind))
    }

    fn plain_builtin(&mut self, word: Word, arguments: &[Expression], span: &Span) -> Lowered<Value> {
        // The parser has seen to a first argument, and any second one is optional.
        let Some((call, kinds, result)) = plain_call(word).filter(|(_, kinds, _)| arguments.len() <= kinds.len())
        else {
            let message = format!("`{}` has the wrong number of arguments", word.keyword().name);
            return Err(Failure::new(
                fault::SYNTAX,
                Diagnostic::error(span.clone(), message).with_hint(hints::usage(word)),
            ));
        };
        let operands = kinds.iter().enumerate().map(|(index, &kind)| self.optional(arguments.get(index), kind));
        let operands = operands.collect::<Lowered<Vec<_>>>()?;
        Ok(Value::new(self.code.ask(call, &operands), result))
    }

    fn keeping_kind(&mut self, operation: Operation, number: &Expression) -> Lowered<Value> {
        let Value { operand, kind } = self.number(number)?;
        Ok(Value::new(self.code.compute(operation, &[operand]), kind))
    }

    /// How many characters come before a position in a string.
    pub fn skip(&mut self, start: &Expression) -> Lowered<Operand> {
        let start = self.integer_in(start, 1..=TEXT_LIMIT as i32)?;
        Ok(self.bitwise(start, Subtract, Operand::ONE))
    }

    /// A number of characters, which is all of them if it is left out.
    pub fn count(&mut self, count: Option<&Expression>) -> Lowered<Operand> {
        count.map_or(Ok(Operand::integer(TEXT_LIMIT as i64)), |count| self.integer_in(count, 0..=TEXT_LIMIT as i32))
    }

    fn pack(&mut self, number: &Expression, kind: Kind) -> Lowered<Operand> {
        let number = self.value_as(number, kind)?;
        Ok(self.code.ask(calls::pack(), &[number, Operand::integer(kind as i64)]))
    }

    fn unpack(&mut self, bytes: &Expression, kind: Kind) -> Lowered<Operand> {
        let bytes = self.text(bytes)?;
        Ok(self.code.ask(calls::unpack(), &[bytes, Operand::integer(kind as i64)]))
    }
}
