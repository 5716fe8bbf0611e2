//! PRINT, INPUT, READ, RESTORE and RANDOMIZE.

use vbc_ir::{HostCall, Operand};
use vbc_syntax::Diagnostic;
use vbc_ti_machine::{calls as host, errors};

use super::Lowering;
use super::expression::{MAX_INTEGER, Value};
use crate::ast::{Expression, FileClause, PrintItem, Reference, Target};

/// The file number of the screen and the keyboard.
pub const CONSOLE: Operand = Operand::ZERO;

impl Lowering<'_> {
    pub(super) fn print(&mut self, file: Option<&FileClause>, items: &[PrintItem]) {
        let file = file.map_or(CONSOLE, |clause| {
            let operands = self.file_clause(clause, 0);
            self.builder.tell(host::begin_print(), &operands);
            operands[0]
        });
        for item in items {
            match item {
                PrintItem::Value(expression) => match self.value(expression) {
                    Value::Number(number) => self.builder.tell(host::print_number(), &[file, number]),
                    Value::Text(text) => self.builder.tell(host::print_text(), &[file, text]),
                    Value::Unreached => {}
                },
                PrintItem::Tab(column) => {
                    let column = self.integer(column, -MAX_INTEGER - 1..=MAX_INTEGER);
                    self.builder.tell(host::print_tab(), &[file, column]);
                }
                PrintItem::Comma => self.builder.tell(host::print_comma(), &[file]),
                PrintItem::Colon => self.builder.tell(host::print_colon(), &[file]),
                PrintItem::Semicolon => {}
            }
        }
        self.expect_end();
        if matches!(items.last(), None | Some(PrintItem::Value(_) | PrintItem::Tab(_))) {
            self.builder.tell(host::end_print(), &[file]);
        }
    }

    pub(super) fn input(&mut self, prompt: Option<&Expression>, variables: &[Option<Reference>]) {
        match prompt.map(|prompt| (self.value(prompt), &prompt.span)) {
            Some((Value::Text(text), _)) => self.builder.tell(host::print_text(), &[CONSOLE, text]),
            Some((Value::Number(_), span)) => self.fail(errors::INCORRECT_STATEMENT, span, "a prompt must be a string"),
            Some((Value::Unreached, _)) => {}
            None => self.builder.tell(host::question_mark(), &[]),
        }
        self.read_reply(variables);
        self.take_items(variables, [host::input_number(), host::input_text()], &[CONSOLE]);
    }

    pub(super) fn read_reply(&mut self, variables: &[Option<Reference>]) {
        self.expect_end();
        let kind = |variable: &Reference| if variable.name.is_text() { b'S' } else { b'N' };
        // No reply can have more items than a string has characters.
        let kinds: Vec<u8> = variables.iter().flatten().map(kind).take(u8::MAX.into()).collect();
        let kinds = self.builder.text(&kinds);
        self.builder.tell(host::read_reply(), &[kinds]);
    }

    /// Assigns each variable in turn, so that one can be in the subscript of the next.
    pub(super) fn take_items(
        &mut self,
        variables: &[Option<Reference>],
        [number, text]: [&'static HostCall; 2],
        operands: &[Operand],
    ) {
        for variable in variables.iter().flatten() {
            let place = self.place(variable);
            let item = self.builder.ask(if variable.name.is_text() { text } else { number }, operands);
            self.store(place, item);
        }
        self.expect_end();
    }

    pub(super) fn read(&mut self, variables: &[Option<Reference>]) {
        self.take_items(variables, [host::read_number(), host::read_text()], &[]);
    }

    /// The line need not exist, but one past the last is an error at once.
    pub(super) fn restore(&mut self, target: Option<&Target>) {
        let last_line = self.lines[..self.blocks.len() - 1].last().map_or(0, |line| line.number);
        if let Some(target) = target.filter(|target| target.number > last_line) {
            self.report.warn(self.index, Diagnostic::warning(target.span.clone(), "this is past the last line"));
            return self.builder.raise(errors::DATA_ERROR);
        }
        self.expect_end();
        self.builder.tell(host::restore_data(), &[Operand::integer(target.map_or(0, |target| target.number.into()))]);
    }

    pub(super) fn randomize(&mut self, seed: Option<&Expression>) {
        match seed.map(|seed| self.last_operand(seed, false)) {
            Some(seed) => self.builder.tell(host::seed_random(), &[seed]),
            None => self.builder.tell(host::randomize(), &[]),
        }
    }
}
