//! Operations on texts. A text is a view, so taking part of one copies nothing.

use vbc_abi::layout::{VALUE_BYTES, text_value};
use vbc_assembler::{Hint, Term, select};
use vbc_ir::{Fault, Instruction, Operand};
use vbc_routines::Routine;

use super::Writer;

/// Every text of one byte is a view of this.
static BYTES: [u8; 256] = {
    let mut bytes = [0; 256];
    let mut index = 0;
    while index < bytes.len() {
        bytes[index] = index as u8;
        index += 1;
    }
    bytes
};

fn minimum(left: Term, right: Term) -> Term {
    select(left.clone().less(right.clone()), left, right)
}

impl Writer<'_> {
    pub(super) fn length(&self, text: Operand) -> Term {
        self.value(text).shift_right_unsigned(32)
    }

    /// Gives nothing if it has made the assignment too.
    pub(super) fn concatenate(&mut self, instruction: &Instruction, fault: Option<Fault>, buffer: i64) -> Option<Term> {
        let (left, right) = (instruction.operands[0], instruction.operands[1]);
        let limit = i64::from(self.context.program.rules.text_limit);
        if let Some(fault) = fault {
            let is_too_long = (self.length(left) + self.length(right)).greater(limit);
            self.rarely(is_too_long, |writer| writer.raise(writer.value(fault.into())));
        }
        let join =
            |buffer: i64| Routine::Concatenate.call([buffer.into(), self.value(left), self.value(right), limit.into()]);
        // A variable that is being added to grows where it is.
        let Some(growing) = instruction.result.filter(|&result| left == result.into() && self.owns_text(result)) else {
            return Some(join(buffer));
        };
        let slot = self.home_of(growing);
        let joined = join(i64::from(slot + VALUE_BYTES));
        self.body.store(0, slot, joined);
        None
    }

    pub(super) fn slice(&mut self, text: Operand, skip: Operand, count: Operand) -> Term {
        let mut rest = self.value(text);
        if skip != Operand::ZERO {
            let skip = self.keep(minimum(self.value(skip), self.length(text)));
            rest = self.keep(rest + skip - (skip << 32)).into();
        }
        let length = minimum(self.value(count), rest.clone().shift_right_unsigned(32));
        (length << 32) | (rest & i64::from(u32::MAX))
    }

    pub(super) fn byte(&mut self, text: Operand, index: Operand) -> Term {
        let byte = self.keep((-1).into());
        let (is_inside, address) = (self.value(index).below(self.length(text)), self.value(text) + self.value(index));
        self.body.when(Hint::Likely, is_inside, |body| body.set(byte, address.load_byte(0)));
        byte.into()
    }

    pub(super) fn character(&self, code: Operand) -> Term {
        Term::table(&BYTES) + (self.value(code) & 0xFF) + text_value(0, 1)
    }
}
