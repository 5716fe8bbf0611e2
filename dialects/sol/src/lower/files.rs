//! The statements that use tapes.

use vbc_ir::{Comparison, Operand};
use vbc_sol_machine::{Error, calls};

use super::Lowering;
use super::numbers::{BYTE, Limits};
use crate::ast::{Expression, Variable};

pub(super) const FILE_NUMBER: Limits = 1..=127;

impl Lowering<'_> {
    pub(super) fn open_file(
        &mut self,
        file: &Expression,
        name: &Expression,
        access: &Expression,
        granted: Option<&Variable>,
    ) {
        let arguments = [self.integer(file, FILE_NUMBER), self.text(name), self.integer(access, BYTE)];
        self.builder.tell(calls::file_open(), &arguments);
        self.builder.tell(calls::await_tape(), &[]);
        if let Some(granted) = granted {
            let cell = self.cell(granted);
            self.store(cell, arguments[2]);
        }
    }

    pub(super) fn rewind(&mut self, file: &Expression) {
        self.tell(calls::file_rewind(), &[(file, FILE_NUMBER)]);
        self.builder.tell(calls::await_tape(), &[]);
    }

    pub(super) fn print_to_file(&mut self, file: &Expression, values: &[Expression]) {
        let file = self.integer(file, FILE_NUMBER);
        self.builder.tell(calls::file_print_begin(), &[file]);
        for value in values {
            let text = if value.is_text() {
                self.text(value)
            } else {
                let number = self.number(value);
                self.builder.ask(calls::str(), &[number])
            };
            self.builder.tell(calls::file_print(), &[file, text]);
        }
        self.builder.tell(calls::file_print_end(), &[]);
    }

    /// The rest of the line runs only at the end of the file.
    pub(super) fn read_from_file(&mut self, file: &Expression, targets: &[Variable]) {
        let file = self.integer(file, FILE_NUMBER);
        let at_end = self.aside(|this| this.skip_statement(this.index));
        for target in targets {
            let has_value = self.builder.ask(calls::file_read(), &[file]);
            self.builder.jump_if(has_value, Comparison::Equal, Operand::ZERO, at_end);
            self.assign_with(
                target,
                |this, _| this.builder.ask(calls::file_number(), &[]),
                |this| this.builder.ask(calls::file_text(), &[]),
            );
        }
        if self.current().flaw.is_some() {
            self.raise(Error::Syntax);
        }
        let next = self.end_line(self.index);
        self.builder.jump(self.starts_or_end(next));
    }

    pub(super) fn chain(&mut self, name: &Expression, is_text: bool) {
        let name = self.text(name);
        if is_text {
            self.builder.tell(calls::chain_ask(), &[name]);
            self.builder.tell(calls::await_tape(), &[]);
        }
        self.builder.tell(calls::chain(), &[name]);
    }
}
