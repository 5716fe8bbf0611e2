//! Sends each instruction to the code that writes it, and writes host calls.

use vbc_abi::layout::{FAULT, LINE};
use vbc_abi::{Effects, HostCall, calls};
use vbc_assembler::{Callee, Hint, Term};
use vbc_ir::{BlockId, Instruction, Operation, Rounding, Type};
use vbc_routines::Routine;

use super::Writer;
use crate::emit::layout::{header_word, is_signalled};
use crate::emit::support::arrays::hand_over;

impl Writer<'_> {
    pub(super) fn instruction(&mut self, block: BlockId, position: usize) {
        let instructions = &self.context.program.blocks[block].instructions;
        let instruction = &instructions[position];
        self.marks.line = instruction.line;
        if !instruction.tentative && self.write_unpacked(block, position) {
            return;
        }
        self.attempt =
            self.context.plan.fallbacks[block].filter(|_| instruction.tentative).map(|fallback| (block, fallback));
        let buffer = || i64::from(self.context.layout.buffers[&(block, position)]);
        let value = match instruction.operation {
            Operation::Host(call) => {
                let mut arguments = self.values(&instruction.operands);
                arguments.extend((call.result == Some(Type::Text)).then(|| buffer().into()));
                self.host_call(block, call, arguments)
            }
            Operation::Concatenate(fault) => self.concatenate(instruction, fault, buffer()),
            Operation::Slice => self.slice(instruction),
            Operation::Duplicate => {
                Some(Routine::Duplicate.call([buffer().into(), self.value(instruction.operands[0])]))
            }
            Operation::Locate(array, bounds) => self.locate(array, bounds, instruction, &instructions[..position]),
            Operation::Stack(step) => self.stack_operation(step, &instruction.operands),
            operation if operation.result_type(&instruction.operands, self.context.program).is_some() => {
                Some(self.compute(instruction))
            }
            _ => {
                self.perform(block, instruction);
                None
            }
        };
        self.attempt = None;
        match (instruction.result, value) {
            (Some(result), Some(value)) => self.assign(result, value),
            (None, Some(value)) => self.body.discard(value),
            (_, None) => {}
        }
    }

    fn compute(&mut self, Instruction { operation, operands, .. }: &Instruction) -> Term {
        use Operation::*;
        let pair = || [operands[0], operands[1]];
        match *operation {
            Copy if self.attempt.is_some() => self.round(Rounding::Floor, operands[0]),
            Copy => self.value(operands[0]),
            Add => self.sum(Routine::Add, pair()),
            AddClamped => self.sum(Routine::AddClamped, pair()),
            Subtract => self.sum(Routine::Subtract, pair()),
            Multiply => self.multiply(pair()),
            Divide => self.divide(pair()),
            IsMultiple(rounding) => self.is_multiple(rounding, pair()),
            WholeQuotient(rounding) => self.whole_quotient(rounding, pair()),
            Modulo(rounding) => self.modulo(rounding, pair()),
            Negate => self.negate(operands[0]),
            Absolute => self.absolute(operands[0]),
            Sign => self.sign(operands[0]),
            Round(rounding) => self.round(rounding, operands[0]),
            Narrow => self.narrow(operands[0]),
            ToInteger { rounding, least, greatest, fault } => {
                self.integer_within(operands[0], rounding, [least.into(), greatest.into()], fault)
            }
            Compare(comparison) => self.compare(comparison, pair()).widen(),
            Integer(operation) => self.integer_operation(operation, pair()),
            Length => self.length(operands[0]),
            Byte => self.byte(operands[0], operands[1]),
            Character => self.character(operands[0]),
            Order { signed_bytes } => self.order(pair(), signed_bytes),
            Load(_) => self.load(operands[0]),
            PlaceOf(variable) => i64::from(self.home_of(variable)).into(),
            FaultCode => header_word(FAULT),
            FaultLine => header_word(LINE),
            other => unreachable!("{other:?} is not computed here"),
        }
    }

    fn perform(&mut self, block: BlockId, Instruction { operation, operands, .. }: &Instruction) {
        let values = self.values(operands);
        match *operation {
            Operation::Tick(microseconds) => self.tick(microseconds),
            Operation::MarkLine => self.mark_line(),
            // The plan has the block begin with it.
            Operation::Pause => {}
            Operation::Overwrite => self.body.call(Routine::Overwrite.callee(), values),
            Operation::Dimension(array) => {
                let arguments = hand_over(&mut self.body, array, values);
                self.host_call(block, &calls::DIMENSION, arguments.into());
            }
            Operation::Store(array) => self.store(array, operands[0], operands[1]),
            Operation::ClearVariables => self.body.call(Callee::Host(&calls::CLEAR_VARIABLES), []),
            Operation::Unwind(unwind) => self.unwind(unwind),
            other => unreachable!("{other:?} has been expanded"),
        }
    }

    fn host_call(&mut self, block: BlockId, call: &'static HostCall, arguments: Vec<Term>) -> Option<Term> {
        self.mark();
        let result = if call.result.is_some() {
            Some(self.keep(Term::call(Callee::Host(call), arguments)).into())
        } else {
            self.body.call(Callee::Host(call), arguments);
            None
        };
        if call.effects.has(Effects::WAITS) {
            // Such a call begins its block, so that is where to try again.
            let entry = self.context.plan.number_of(block);
            self.body.when(Hint::None, is_signalled(), |body| body.give(entry));
        } else if !call.effects.has(Effects::SURE) {
            self.check_signal();
        }
        result
    }
}
