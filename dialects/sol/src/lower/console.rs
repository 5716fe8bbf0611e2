//! PRINT, INPUT, READ, CURSOR and SET.

use vbc_ir::{Comparison, Operand};
use vbc_media::sol::Word;
use vbc_sol_machine::{Error, Formats, NO_DATA, calls, moves_cursor, printed_codes};
use vbc_syntax::{Diagnostic, Span};

use super::Lowering;
use super::numbers::{BYTE, WORD};
use crate::ast::{Expression, Input, PrintItem, Term, Variable};
use crate::hints;

/// The most characters that INPUT can be limited to.
const LONGEST_LIMIT: i32 = 132;

impl Lowering<'_> {
    pub(super) fn print(&mut self, items: &[PrintItem]) {
        self.builder.tell(calls::print_begin(), &[]);
        for item in items {
            match item {
                PrintItem::Value(value) if value.is_text() => {
                    let draws = matches!(&value.term, Term::Text(text) if printed_codes(text).any(moves_cursor));
                    let start = value.joined_start();
                    let text = self.text(start);
                    self.builder.tell(if draws { calls::print_drawing() } else { calls::print_text() }, &[text]);
                    if start.span != value.span {
                        self.builder.tell(calls::print_line_end(), &[]);
                        self.refuse_operator(value);
                    }
                }
                PrintItem::Value(value) => {
                    let number = self.number(value);
                    self.builder.tell(calls::print_number(), &[number]);
                }
                PrintItem::Tab(column) => self.tell(calls::print_tab(), &[(column, BYTE)]),
                PrintItem::Format(element, span) => self.format(element, span),
                PrintItem::Comma => self.builder.tell(calls::print_zone(), &[]),
                PrintItem::Semicolon => {}
            }
        }
        let ends_row = match items.last() {
            Some(last) => !matches!(last, PrintItem::Comma | PrintItem::Semicolon),
            None => self.current().flaw.is_none(),
        };
        if ends_row {
            self.builder.tell(calls::print_line_end(), &[]);
        }
    }

    fn format(&mut self, element: &[u8], span: &Span) {
        if let Err(error) = Formats::default().apply(element) {
            let hint =
                "a field is `nI`, `nFm` or `nEm`: up to 26 wide, with room for its m places, the point and any `E+123`";
            let hint = if hints::is_basic_5(self.current()) { hints::BASIC_5_HINT } else { hint };
            return self.fail(error, Diagnostic::error(span.clone(), "this is not a format").with_hint(hint));
        }
        let element = self.builder.text(element);
        self.builder.tell(calls::print_format(), &[element]);
    }

    /// A value that is refused starts the whole statement again, but those before it stay assigned.
    pub(super) fn input(&mut self, input: &Input) {
        let again = self.builder.new_block();
        self.builder.fall_into(again);
        let [characters, tenths] = input.limits.as_ref().map_or([Operand::ZERO; 2], |(characters, tenths)| {
            [self.integer(characters, 0..=LONGEST_LIMIT), self.integer(tenths, WORD)]
        });
        let is_timed = input
            .limits
            .as_ref()
            .is_some_and(|(_, tenths)| !matches!(tenths.term, Term::Number(zero) if zero.is_zero()));
        let prompt = self.builder.text(input.prompt.as_deref().unwrap_or(b"?"));
        self.builder
            .tell(calls::input_begin(), &[prompt, Operand::integer(input.stays_on_row.into()), characters, tenths]);
        for (index, target) in input.targets.iter().enumerate() {
            self.builder.tell(if is_timed { calls::input_key() } else { calls::input_line() }, &[]);
            let number = |this: &mut Self, cell| {
                let old = this.load(cell);
                this.builder.ask(calls::input_number(), &[old])
            };
            self.assign_with(target, number, |this| this.builder.ask(calls::input_text(), &[]));
            let is_last = Operand::integer((index + 1 == input.targets.len()).into());
            let is_refused = self.builder.ask(calls::input_refused(), &[is_last]);
            self.builder.jump_if(is_refused, Comparison::NotEqual, Operand::ZERO, again);
        }
    }

    pub(super) fn read(&mut self, target: &Variable) {
        self.look_for_data();
        // The interpreter finds the item first, so the lack of one is reported before a bad subscript.
        if !target.subscripts.is_empty() {
            let kind = self.builder.ask(calls::data_type(), &[]);
            self.builder.raise_if(kind, Comparison::Equal, Operand::integer(NO_DATA), Error::Read.fault());
        }
        self.assign_with(
            target,
            |this, _| this.builder.ask(calls::read_number(), &[]),
            |this| this.builder.ask(calls::read_text(), &[]),
        );
    }

    pub(super) fn cursor(&mut self, row: Option<&Expression>, column: Option<&Expression>) {
        let position = [row, column].map(|given| given.map_or(Operand::integer(-1), |given| self.integer(given, WORD)));
        self.builder.tell(calls::cursor(), &position);
    }

    pub(super) fn set(&mut self, setting: Word, value: &Expression) {
        let call = match setting {
            Word::LineLength => calls::set_line_length(),
            Word::DisplaySpeed => calls::set_display_speed(),
            Word::DisplayByte => calls::set_display_byte(),
            Word::InputPort => calls::set_input_port(),
            Word::OutputPort => calls::set_output_port(),
            _ if self.is_typed() => {
                self.tell(calls::set_memory_limit(), &[(value, WORD)]);
                return self.clear();
            }
            _ => return self.fail_with(Error::Syntax, &self.current().span, "`SET ML` works only at the prompt"),
        };
        self.tell(call, &[(value, WORD)]);
    }
}
