//! INPUT, LINE INPUT, READ and RESTORE, and the RANDOMIZE that asks for its seed.

use vbc_ir::{HostCall, Operand};
use vbc_tandy_machine::{Kind, calls, fault};

use super::expression::Value;
use super::variables::Slot;
use super::{Lowered, Lowering, flag};
use crate::ast::{Expression, LineNumber, Origin, Variable};

/// The calls that give a number and a string.
pub type Supply = [&'static HostCall; 2];

const SEED_PROMPT: &[u8] = b"Random Number Seed (-32768 to 32767)? ";

impl Lowering<'_> {
    /// Assigns what the machine supplies to a slot.
    pub fn supply(&mut self, slot: Slot, [for_number, for_text]: Supply, arguments: &[Operand]) {
        let value = self.code.ask(if slot.kind == Kind::Text { for_text } else { for_number }, arguments);
        let value = self.rounded(Value::new(value, Kind::Double), slot.kind);
        self.store(slot, value);
    }

    /// Fills variables in turn, so that one can be a subscript of the next.
    pub fn fill(&mut self, targets: &[Variable], supply: Supply, arguments: &[Operand]) -> Lowered {
        targets.iter().try_for_each(|target| self.slot(target).map(|slot| self.supply(slot, supply, arguments)))
    }

    pub fn input(&mut self, origin: &Origin, targets: &[Variable]) -> Lowered {
        match origin {
            Origin::File(file) => {
                // One of the variables may be the one that holds the file's number.
                let file = self.integer(file)?;
                let file = self.code.snapshot(file);
                self.fill(targets, [calls::file_number(), calls::file_text()], &[file])
            }
            Origin::Keyboard { prompt, asks, stays_in_row } => {
                let prompt = self.constant_text(&format!("{prompt}{}", if *asks { "? " } else { "" }), &self.span())?;
                let kinds: String = targets.iter().map(|target| target.name.kind(self.kinds).tag()).collect();
                let kinds = self.constant_text(&kinds, &self.span())?;
                self.code.tell(calls::input_items(), &[prompt, flag(*stays_in_row), kinds]);
                self.fill(targets, [calls::reply_number(), calls::reply_text()], &[])
            }
        }
    }

    pub fn line_input(&mut self, origin: &Origin, target: &Variable) -> Lowered {
        let (call, arguments) = match origin {
            Origin::File(file) => (calls::file_line(), vec![self.integer(file)?]),
            Origin::Keyboard { prompt, stays_in_row, .. } => {
                (calls::input_line(), vec![self.constant_text(prompt, &self.span())?, flag(*stays_in_row)])
            }
        };
        let slot = self.text_slot(target)?;
        let line = self.code.ask(call, &arguments);
        self.store(slot, line);
        Ok(())
    }

    pub fn restore(&mut self, line: Option<&LineNumber>) {
        if line.is_some_and(|line| self.find_line(line).is_none()) {
            return self.code.raise(fault::UNDEFINED_LINE);
        }
        let item = line.map_or(0, |line| self.code.program().data.partition_point(|item| item.0 < line.number));
        self.code.tell(calls::restore(), &[Operand::integer(item as i64)]);
    }

    pub fn randomize(&mut self, seed: Option<&Expression>) -> Lowered {
        let seed = match seed {
            Some(seed) => self.double(seed)?,
            None => {
                let arguments = [self.code.text(SEED_PROMPT), flag(false), self.code.text(b"%")];
                self.code.tell(calls::input_items(), &arguments);
                let reply = self.code.ask(calls::reply_number(), &[]);
                self.rounded(Value::new(reply, Kind::Double), Kind::Integer)
            }
        };
        self.code.tell(calls::randomize(), &[seed]);
        Ok(())
    }
}
