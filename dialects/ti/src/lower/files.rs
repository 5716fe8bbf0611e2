//! The statements that use files.

use vbc_ir::{Comparison, HostCall, Operand};
use vbc_ti_machine::{OpenOptions, calls as host, errors};

use super::console::CONSOLE;
use super::expression::MAX_INTEGER;
use super::{Lowering, flag};
use crate::ast::{Expression, FileClause, OpenOption, Reference};
use crate::token::Symbol;

pub const MAX_FILE: i32 = 255;
const MAX_RECORD_LENGTH: i64 = 255;
/// The record of a statement that has no REC.
const NEXT_RECORD: Operand = Operand::integer(-1);

/// What an option of OPEN settles, which only one may, and the bits that it sets.
fn option_meaning(keyword: Symbol) -> (&'static str, OpenOptions) {
    match keyword {
        Symbol::Sequential => ("organisation", OpenOptions::default()),
        Symbol::Relative => ("organisation", OpenOptions::RELATIVE),
        Symbol::Display => ("type", OpenOptions::default()),
        Symbol::Internal => ("type", OpenOptions::INTERNAL),
        Symbol::Update => ("mode", OpenOptions::UPDATE),
        Symbol::Input => ("mode", OpenOptions::INPUT),
        Symbol::Output => ("mode", OpenOptions::OUTPUT),
        Symbol::Append => ("mode", OpenOptions::APPEND),
        Symbol::Fixed => (RECORD_TYPE, OpenOptions::default()),
        Symbol::Variable => (RECORD_TYPE, OpenOptions::VARIABLE),
        _ => ("life", OpenOptions::default()),
    }
}

const RECORD_TYPE: &str = "record type";

impl Lowering<'_> {
    /// Makes a call that may leave a cassette recorder needing attention.
    pub(super) fn use_device(&mut self, call: &'static HostCall, operands: &[Operand]) {
        self.builder.tell(call, operands);
        self.builder.tell(host::attend_recorder(), &[]);
    }

    /// The file's number, which is a BAD VALUE below `least`, and the record.
    pub(super) fn file_clause(&mut self, clause: &FileClause, least: i32) -> [Operand; 2] {
        let file = self.integer(&clause.number, least..=MAX_FILE);
        [file, clause.record.as_ref().map_or(NEXT_RECORD, |record| self.integer(record, 0..=MAX_INTEGER))]
    }

    pub(super) fn open(&mut self, file: &Expression, name: &Expression, options: &[OpenOption]) {
        let file = self.integer(file, -MAX_INTEGER..=MAX_FILE);
        self.builder.tell(host::require_closed(), &[file]);
        let name = self.text(name);
        let (mut bits, mut settled, mut length) = (OpenOptions::default(), Vec::new(), Operand::ZERO);
        for option in options {
            let (aspect, option_bits) = option_meaning(option.keyword);
            bits = bits.and(option_bits);
            if settled.contains(&aspect) {
                self.fail(errors::INCORRECT_STATEMENT, &option.span, format!("the file's {aspect} is given twice"));
            } else if bits.has(OpenOptions::RELATIVE) && bits.has(OpenOptions::VARIABLE) {
                self.fail(errors::INCORRECT_STATEMENT, &option.span, "a RELATIVE file must have FIXED records");
            }
            settled.push(aspect);
            // A number of records is checked, but no device needs it.
            let Some(size) = &option.size else { continue };
            let size = self.integer(size, -MAX_INTEGER..=MAX_INTEGER);
            self.builder.raise_if(size, Comparison::Less, Operand::ONE, errors::INCORRECT_STATEMENT);
            if aspect == RECORD_TYPE {
                let longest = Operand::integer(MAX_RECORD_LENGTH);
                self.builder.raise_if(size, Comparison::Greater, longest, errors::INCORRECT_STATEMENT);
                length = size;
            }
        }
        if !settled.contains(&RECORD_TYPE) && !bits.has(OpenOptions::RELATIVE) {
            bits = bits.and(OpenOptions::VARIABLE);
        }
        self.expect_end();
        self.use_device(host::open_file(), &[file, name, Operand::integer(bits.bits()), length]);
    }

    pub(super) fn close(&mut self, file: &Expression, deletes: bool) {
        let file = self.integer(file, -MAX_INTEGER..=MAX_FILE);
        self.use_device(host::close_file(), &[file, flag(deletes)]);
        self.expect_end();
    }

    pub(super) fn input_file(&mut self, clause: &FileClause, variables: &[Option<Reference>], is_pending: bool) {
        let operands @ [file, _] = self.file_clause(clause, 0);
        let [stored, ready] = [(); 2].map(|()| self.builder.new_block());
        self.builder.jump_if(file, Comparison::NotEqual, CONSOLE, stored);
        self.builder.tell(host::question_mark(), &[]);
        if is_pending || clause.record.is_some() {
            self.syntax_error();
        }
        self.read_reply(variables);
        self.builder.jump(ready);

        self.builder.switch_to(stored);
        self.builder.tell(host::begin_input(), &operands);
        self.builder.fall_into(ready);
        self.take_items(variables, [host::input_number(), host::input_text()], &[file]);
        if !is_pending {
            self.builder.tell(host::end_input(), &[file]);
        }
    }

    pub(super) fn restore_file(&mut self, clause: &FileClause) {
        let operands = self.file_clause(clause, -MAX_INTEGER);
        self.use_device(host::restore_file(), &operands);
        self.expect_end();
    }

    pub(super) fn delete(&mut self, name: &Expression) {
        let name = self.last_operand(name, true);
        self.use_device(host::delete_file(), &[name]);
    }
}
