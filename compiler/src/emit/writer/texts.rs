//! Operations on texts. A text is a view, so taking part of one copies nothing.
//!
//! In a hot loop, texts of a word or less are dealt with on the spot; all else goes to the routines.

use vbc_abi::layout::{TEXT_SLACK, VALUE_BYTES, text_value};
use vbc_assembler::{Body, Hint, Local, Term, select};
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

/// The longest text that one load and one store can copy.
const SHORT: i64 = TEXT_SLACK as i64;

fn length_of(text: impl Into<Term>) -> Term {
    text.into().shift_right_unsigned(32)
}

fn minimum(left: Term, right: Term) -> Term {
    select(left.clone().less(right.clone()), left, right)
}

impl Writer<'_> {
    pub(super) fn length(&self, text: Operand) -> Term {
        length_of(self.value(text))
    }

    /// Does `quick`, unless one of `misses` holds, and then `general`.
    fn do_unless(&mut self, misses: Vec<Term>, quick: impl FnOnce(&mut Body), general: impl FnOnce(&mut Body)) {
        if !self.is_hot {
            return general(&mut self.body);
        }
        let [done, missed] = [(); 2].map(|()| self.body.begin_block());
        misses.into_iter().for_each(|miss| self.body.branch_if(Hint::Unlikely, miss, missed));
        quick(&mut self.body);
        self.body.branch(done);
        self.body.end();
        general(&mut self.body);
        self.body.end();
    }

    /// Copies a text into the buffer of a variable's or an element's slot.
    pub(super) fn assign_text(&mut self, slot: Term, mut text: Term) {
        if self.is_hot {
            text = self.keep(text).into();
        }
        let quick = |body: &mut Body| {
            body.store(slot.clone(), VALUE_BYTES, text.clone().load(0));
            body.store(slot.clone(), 0, (length_of(text.clone()) << 32) + slot.clone() + i64::from(VALUE_BYTES));
        };
        let general = |body: &mut Body| body.call(Routine::AssignText.callee(), [slot.clone(), text.clone()]);
        self.do_unless(vec![length_of(text.clone()).greater(SHORT)], quick, general);
    }

    /// Adds to the end of a variable, where it is.
    fn append(&mut self, slot: u32, addition: Operand, limit: i64) {
        let (buffer, addition) = (i64::from(slot + VALUE_BYTES), self.value(addition));
        let old = self.keep(Term::from(0).load(slot));
        let new = || old + (length_of(addition.clone()) << 32);
        let misses = vec![
            length_of(addition.clone()).greater(SHORT),
            (old & i64::from(u32::MAX)).differs(buffer),
            length_of(new()).greater(limit),
        ];
        let quick = |body: &mut Body| {
            body.store(length_of(old), slot + VALUE_BYTES, addition.clone().load(0));
            body.store(0, slot, new());
        };
        let arguments = [buffer.into(), old.into(), addition.clone(), limit.into()];
        self.do_unless(misses, quick, |body| body.store(0, slot, Routine::Concatenate.call(arguments)));
    }

    /// A number that orders texts by their first byte, and is odd if there is more to compare.
    fn initial(&mut self, text: Operand, signed_bytes: bool) -> Local {
        let (text, flip) = (self.keep(self.value(text)), if signed_bytes { 0x80 } else { 0 });
        let key = ((Term::from(text).load_byte(0) ^ flip) << 1) + length_of(text).greater(1).widen();
        self.keep(select(length_of(text).is_zero(), -2, key))
    }

    pub(super) fn order(&mut self, operands: [Operand; 2], signed_bytes: bool) -> Term {
        let general = Routine::OrderTexts { signed_bytes }.call(self.values(&operands));
        if !self.is_hot {
            return general;
        }
        let texts = &self.context.program.texts;
        let [left, right] = operands.map(|operand| match operand {
            Operand::Text(id) => {
                let key = |first: &u8| {
                    2 * i64::from(first ^ if signed_bytes { 0x80 } else { 0 }) + i64::from(texts[id].len() > 1)
                };
                self.keep(texts[id].first().map_or(-2, key).into())
            }
            _ => self.initial(operand, signed_bytes),
        });
        let is_settled = operands.iter().any(|operand| matches!(*operand, Operand::Text(id) if texts[id].len() <= 1));
        let misses = if is_settled { Vec::new() } else { vec![((left ^ right) | ((left & 1) ^ 1)).is_zero()] };
        self.unless(misses, left.greater(right).widen() - left.less(right).widen(), |_| general)
    }

    /// Gives nothing if it has made the assignment too.
    pub(super) fn concatenate(&mut self, instruction: &Instruction, fault: Option<Fault>, buffer: i64) -> Option<Term> {
        let (left, right) = (instruction.operands[0], instruction.operands[1]);
        let limit = i64::from(self.context.program.rules.text_limit);
        if let Some(fault) = fault {
            let is_too_long = (self.length(left) + self.length(right)).greater(limit);
            self.leave_if(is_too_long, |writer| writer.raise(writer.value(fault.into())));
        }
        let Some(growing) = instruction.result.filter(|&result| left == result.into() && self.owns_text(result)) else {
            return Some(Routine::Concatenate.call([buffer.into(), self.value(left), self.value(right), limit.into()]));
        };
        self.append(self.home_of(growing), right, limit);
        None
    }

    /// Gives nothing if it has made the assignment too.
    pub(super) fn slice(&mut self, Instruction { result, operands, .. }: &Instruction) -> Option<Term> {
        let (text, skip, count) = (operands[0], operands[1], operands[2]);
        let mut rest = self.value(text);
        if skip != Operand::ZERO {
            let skip = self.keep(minimum(self.value(skip), self.length(text)));
            rest = self.keep(rest + skip - (skip << 32)).into();
        }
        let length = minimum(self.value(count), length_of(rest.clone()));
        let part = (length << 32) | (rest & i64::from(u32::MAX));
        // A variable that is being cut short has its bytes in place already.
        let Some(cut) =
            result.filter(|&result| text == result.into() && skip == Operand::ZERO && self.owns_text(result))
        else {
            return Some(part);
        };
        self.body.store(0, self.home_of(cut), part);
        None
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
