//! Finding, loading and storing the elements of arrays.

use vbc_assembler::Term;
use vbc_ir::{ArrayId, Bounds, Instruction, IntegerOperation, Operand, Operation, Type, VariableId};

use super::Writer;
use crate::emit::support::Support;
use crate::emit::support::arrays::{Access, access};

/// The furthest that an element may be from the one whose address it is worked out from. Less than
/// this always lies below an array, so neither part of such an address is negative.
const NEIGHBOURHOOD: i64 = 1 << 16;

/// A subscript as a variable and a constant, if the instructions before it added those.
fn split_subscript(subscript: Operand, before: &[Instruction]) -> Option<(Operand, i64)> {
    let assigns = |instruction: &Instruction, variable: Option<VariableId>| instruction.result == variable;
    let position = before.iter().rposition(|instruction| assigns(instruction, subscript.variable()))?;
    let (variable, constant) = match (before[position].operation, &before[position].operands[..]) {
        (Operation::Integer(IntegerOperation::Add), &[left, right]) => (left, right.whole_constant()?),
        (Operation::Integer(IntegerOperation::Subtract), &[left, right]) => (left, -right.whole_constant()?),
        _ => return None,
    };
    let is_stable = before[position..].iter().all(|instruction| !assigns(instruction, variable.variable()));
    (is_stable && constant.abs() < NEIGHBOURHOOD).then_some((variable, constant))
}

impl Writer<'_> {
    /// Gives nothing if it has made the assignment too.
    pub(super) fn locate(
        &mut self,
        array: ArrayId,
        bounds: Bounds,
        instruction: &Instruction,
        before: &[Instruction],
    ) -> Option<Term> {
        let subscripts = &instruction.operands;
        let general = |writer: &mut Self| {
            let call = writer.support(Support::Locate(array, subscripts.len()), writer.values(subscripts));
            writer.checked(call)
        };
        let has_slow_path = self.attempt.is_none() && bounds != Bounds::Proven;
        if has_slow_path && !self.is_hot {
            return Some(general(self));
        }
        let Access { misses, place } = access(self.context, array, bounds, self.values(subscripts));
        let place = self.unless(misses, place, general);
        let is_in_local = |&result: &VariableId| !has_slow_path && self.context.layout.homes[result].is_none();
        let Some((result, (address, displacement))) =
            instruction.result.filter(is_in_local).zip(self.split_place(array, subscripts, before))
        else {
            return Some(place);
        };
        self.assign(result, address);
        self.locals.displacements.insert(result, displacement);
        None
    }

    /// The place in a fixed array as an address and a displacement. Neighbours then differ only in
    /// the displacement, which a processor adds for nothing.
    fn split_place(&self, array: ArrayId, subscripts: &[Operand], before: &[Instruction]) -> Option<(Term, u32)> {
        let (program, layout) = (self.context.program, &self.context.layout.arrays[array]);
        let (base, extents) = layout.reserved.zip(program.arrays[array].fixed_extents.as_ref())?;
        let mut index: Option<Term> = None;
        let mut elements = 0;
        for (&subscript, &extent) in subscripts.iter().zip(extents) {
            let is_temporary = |operand: Operand| operand.variable().is_some_and(|each| program.is_temporary(each));
            let split =
                split_subscript(subscript, before).filter(|&(part, _)| is_temporary(subscript) && !is_temporary(part));
            let (variable, constant) = split.unwrap_or((subscript, 0));
            elements = elements * i64::from(extent) + constant - i64::from(program.rules.array_origin);
            index = Some(match index {
                Some(outer) => outer * i64::from(extent) + self.value(variable),
                None => self.value(variable),
            });
        }
        let (address, distance) =
            (index? * i64::from(layout.element_bytes), elements * i64::from(layout.element_bytes));
        match distance {
            _ if distance.abs() >= NEIGHBOURHOOD => None,
            ..=0 => Some((address, (i64::from(base) + distance) as u32)),
            _ => Some((address + NEIGHBOURHOOD, (i64::from(base) + distance - NEIGHBOURHOOD) as u32)),
        }
    }

    pub(super) fn load(&self, place: Operand) -> Term {
        let (address, displacement) = self.displaced(place);
        address.load(displacement)
    }

    pub(super) fn store(&mut self, array: ArrayId, place: Operand, value: Operand) {
        if self.context.program.arrays[array].element == Type::Text {
            return self.assign_text(self.value(place), self.value(value));
        }
        let (address, displacement) = self.displaced(place);
        self.body.store(address, displacement, self.value(value));
    }
}
