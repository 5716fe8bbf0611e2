//! The arguments of a built-in function or a subprogram, taken one at a time as the console takes them.

use std::ops::RangeInclusive;

use vbc_ir::Operand;
use vbc_syntax::{Diagnostic, Span};
use vbc_ti_machine::errors;

use super::Lowering;
use super::expression::Value;
use super::variables::Place;
use crate::ast::{Arguments, Expression, ExpressionKind};
use crate::keywords;

pub struct Reader<'read, 'a> {
    pub lowering: &'read mut Lowering<'a>,
    /// The keyword that takes them, such as `SEG$` or `CALL KEY`.
    keyword: &'read str,
    span: &'read Span,
    remaining: &'read [Expression],
    is_closed: bool,
}

impl<'read, 'a> Reader<'read, 'a> {
    pub fn new(
        lowering: &'read mut Lowering<'a>,
        keyword: &'read str,
        span: &'read Span,
        arguments: Option<&'read Arguments>,
    ) -> Self {
        match arguments {
            Some(Arguments { values, is_closed, span }) => {
                Reader { lowering, keyword, span, remaining: values, is_closed: *is_closed }
            }
            None => Reader { lowering, keyword, span, remaining: &[], is_closed: true },
        }
    }

    pub fn is_finished(&self) -> bool {
        self.remaining.is_empty()
    }

    fn misuse(&mut self, span: &Span, message: String) {
        let diagnostic =
            Diagnostic { hint: keywords::usage_hint(self.keyword), ..Diagnostic::error(span.clone(), message) };
        self.lowering.fail_with(errors::INCORRECT_STATEMENT, diagnostic);
    }

    /// Stops unless another argument follows.
    pub fn expect_more(&mut self) {
        if self.is_finished() {
            self.misuse(self.span, format!("`{}` needs more arguments", self.keyword));
        }
    }

    /// Stops unless the closing bracket is next.
    pub fn expect_close(&mut self) {
        match self.remaining {
            [extra, ..] => self.misuse(&extra.span, format!("`{}` has too many arguments", self.keyword)),
            [] if self.is_closed => {}
            [] => self.lowering.syntax_error(),
        }
    }

    fn next(&mut self) -> Option<&'read Expression> {
        self.expect_more();
        self.remaining.split_off_first()
    }

    fn operand(&mut self, is_text: bool) -> Operand {
        match self.next() {
            Some(argument) => {
                let value = self.lowering.value(argument);
                self.lowering.typed(value, is_text, &argument.span)
            }
            None => self.lowering.typed(Value::Unreached, is_text, self.span),
        }
    }

    pub fn number(&mut self) -> Operand {
        self.operand(false)
    }

    pub fn text(&mut self) -> Operand {
        self.operand(true)
    }

    /// An integer that may be the last argument.
    pub fn last_integer(&mut self, range: RangeInclusive<i32>) -> Operand {
        let number = self.number();
        self.lowering.in_range(number, range)
    }

    /// An integer that another argument must follow. The console looks for the comma before the range.
    pub fn integer(&mut self, range: RangeInclusive<i32>) -> Operand {
        let number = self.number();
        self.expect_more();
        self.lowering.in_range(number, range)
    }

    /// A numeric variable for a subprogram to set.
    pub fn variable(&mut self) -> Place {
        match self.next() {
            Some(Expression { kind: ExpressionKind::Reference(reference), .. }) if !reference.name.is_text() => {
                return self.lowering.place(reference);
            }
            Some(other) => {
                self.misuse(&other.span, format!("`{}` needs a numeric variable here, to set", self.keyword))
            }
            None => {}
        }
        Place::Unreached
    }
}
