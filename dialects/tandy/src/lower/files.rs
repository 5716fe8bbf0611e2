//! The statements for data files, and those that load, save and list programs.

use vbc_ir::Operand;
use vbc_tandy_machine::{Kind, calls, fault};

use super::{Lowered, Lowering, flag};
use crate::ast::{Command, Destination, FileAction, ListedLine};

impl Lowering<'_> {
    pub fn file(&mut self, action: &FileAction) -> Lowered {
        let (call, arguments) = match action {
            FileAction::Open { name, mode, file, length } => {
                let (name, file) = (self.text(name)?, self.integer(file)?);
                (
                    calls::open(),
                    vec![name, Operand::integer(*mode), file, self.optional(length.as_ref(), Kind::Double)?],
                )
            }
            FileAction::Close(files) if files.is_empty() => (calls::close_all(), Vec::new()),
            FileAction::Close(files) => {
                let close = |file| self.integer(file).map(|file| self.code.tell(calls::close(), &[file]));
                return files.iter().try_for_each(close);
            }
            FileAction::Field(file, parts) => {
                let (file, mut offset) = (self.integer(file)?, Operand::ZERO);
                for (width, variable) in parts {
                    let arguments = [file, offset, self.integer(width)?, self.text_place(variable)?];
                    offset = self.code.ask(calls::field(), &arguments);
                }
                return Ok(());
            }
            FileAction::Get(file, record) | FileAction::Put(file, record) => {
                let call =
                    if matches!(action, FileAction::Get(..)) { calls::get_record() } else { calls::put_record() };
                (call, vec![self.integer(file)?, self.optional(record.as_ref(), Kind::Double)?])
            }
            FileAction::Files(Some(pattern)) => (calls::list_files(), vec![self.text(pattern)?]),
            FileAction::Files(None) => (calls::list_files(), vec![self.code.text(b"")]),
            FileAction::Kill(pattern) => (calls::kill(), vec![self.text(pattern)?]),
            FileAction::Rename(old, new) => (calls::rename(), vec![self.text(old)?, self.text(new)?]),
        };
        self.code.tell(call, &arguments);
        Ok(())
    }

    pub fn command(&mut self, command: &Command) -> Lowered {
        let (call, arguments) = match command {
            Command::Load { name, runs, keeps_files } => {
                (calls::load(), vec![self.text(name)?, flag(*runs), flag(*keeps_files)])
            }
            Command::Merge(name) => (calls::merge(), vec![self.text(name)?]),
            Command::Save(name, form) => {
                (calls::save(), vec![self.text(name)?, Operand::integer(form.unwrap_or(0).into())])
            }
            Command::List { first, last, to } => {
                let device = match to {
                    Destination::Screen => self.code.text(b"SCRN:"),
                    Destination::Printer => self.code.text(b"LPT1:"),
                    Destination::File(device) => self.text(device)?,
                };
                (calls::list(), vec![self.listed_line(*first), self.listed_line(*last), device])
            }
            Command::Edit(line) => (calls::edit(), vec![self.listed_line(Some(*line))]),
            Command::Renumber(parts) => (calls::renumber(), parts.map(optional_number).into()),
            Command::New => (calls::erase_program(), Vec::new()),
            Command::System => (calls::leave(), Vec::new()),
            Command::Continue if self.is_immediate() => (calls::continue_program(), Vec::new()),
            Command::Continue => {
                self.code.raise(fault::CANNOT_CONTINUE);
                return Ok(());
            }
        };
        self.code.tell(call, &arguments);
        Ok(())
    }

    /// In a program, a full stop is the line that it is in. The prompt has its own idea.
    fn listed_line(&self, line: Option<ListedLine>) -> Operand {
        Operand::integer(match line {
            Some(ListedLine::Numbered(number)) => number.into(),
            Some(ListedLine::Current) if self.is_immediate() => calls::CURRENT_LINE,
            Some(ListedLine::Current) => self.outline.statements[self.index].line.into(),
            None => calls::OMITTED,
        })
    }
}

fn optional_number(number: Option<u32>) -> Operand {
    Operand::integer(number.map_or(calls::OMITTED, i64::from))
}
