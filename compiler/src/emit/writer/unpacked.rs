//! Fractional arithmetic in line, for the few instructions where it repays its size.
//!
//! Within a block a number stays unpacked from one operation to the next, and a temporary that
//! only such operations read is never packed at all.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use vbc_assembler::{Body, Hint};
use vbc_ir::{BlockId, Instruction, Operand, Operation, Program};
use vbc_routines::{Routine, Unpacked};

use super::Writer;
use crate::analysis::fractions::Fractions;
use crate::emit::plan::Plan;

/// The most operations in a program that are written in line. Each costs the engine about a third
/// of a millisecond at every start.
const BUDGET: usize = 48;
/// A loop of more weight than this is a program's main cycle, and seldom where its time goes.
const HEAVIEST_LOOP: usize = 400;

/// Instructions, by block and position.
pub type Sites = FxHashSet<(BlockId, usize)>;

fn routine_for(operation: Operation) -> Option<Routine> {
    match operation {
        Operation::Add => Some(Routine::Add),
        Operation::AddClamped => Some(Routine::AddClamped),
        Operation::Subtract => Some(Routine::Subtract),
        Operation::Multiply => Some(Routine::Multiply),
        Operation::Divide => Some(Routine::Divide),
        _ => None,
    }
}

/// Spends the budget on the deepest of the loops that do nothing but compute.
pub fn choose_sites(program: &Program, plan: &Plan, fractions: &Fractions) -> Sites {
    let is_fractional = |instruction: &Instruction| match instruction.operation {
        Operation::Divide => instruction.result.is_some_and(|result| fractions.is_likely(result.into())),
        other => routine_for(other).is_some() && instruction.operands.iter().any(|&each| fractions.is_likely(each)),
    };
    let mut depths = program.blocks.parallel(0);
    for (index, scope) in plan.scopes.iter().enumerate() {
        let blocks = || plan.order[scope.span.clone()].iter().map(|&id| &program.blocks[id]);
        let is_worthy = !plan.regions.contains(&index)
            && blocks().map(|block| block.weight()).sum::<usize>() <= HEAVIEST_LOOP
            && !blocks().flat_map(|block| &block.instructions).any(|instruction| instruction.operation.acts());
        plan.order[scope.span.clone()].iter().for_each(|&id| depths[id] += usize::from(is_worthy));
    }
    let mut blocks: Vec<BlockId> = plan.order.iter().copied().filter(|&id| depths[id] > 0).collect();
    blocks.sort_by_key(|&id| Reverse(depths[id]));
    let sites = blocks.iter().flat_map(|&id| {
        let instructions = program.blocks[id].instructions.iter().enumerate();
        instructions.filter(|(_, instruction)| is_fractional(instruction)).map(move |(position, _)| (id, position))
    });
    let mut sites: Sites = sites.take(BUDGET).collect();
    for id in blocks {
        add_followers(&mut sites, id, &program.blocks[id].instructions);
    }
    sites
}

/// Adds the small operations on a number that has just been computed in line.
fn add_followers(sites: &mut Sites, block: BlockId, instructions: &[Instruction]) {
    use Operation::{Absolute, Narrow, Negate, Round};
    for (position, [before, instruction]) in instructions.array_windows().enumerate() {
        if matches!(instruction.operation, Negate | Absolute | Narrow | Round(_))
            && sites.contains(&(block, position))
            && !matches!(before.operation, Round(_))
            && instruction.operands[0].variable() == before.result
        {
            sites.insert((block, position + 1));
        }
    }
}

impl AsMut<Body> for Writer<'_> {
    fn as_mut(&mut self) -> &mut Body {
        &mut self.body
    }
}

impl Writer<'_> {
    /// Writes an instruction if it is one of the sites, and says whether it did.
    pub(super) fn write_unpacked(&mut self, block: BlockId, position: usize) -> bool {
        let instruction = &self.context.program.blocks[block].instructions[position];
        let is_site = self.caching.is_some() && self.context.unpacked_sites.contains(&(block, position));
        let Some(result) = instruction.result.filter(|_| is_site) else { return false };
        let operands: Vec<Unpacked> = instruction.operands.iter().map(|&operand| self.unpack(operand)).collect();
        let value = match instruction.operation {
            Operation::Round(rounding) => {
                let whole = operands[0].rounded(&mut self.body, rounding);
                self.assign(result, whole.into());
                return true;
            }
            Operation::Negate => operands[0].negated(&mut self.body),
            Operation::Absolute => operands[0].absolute(&mut self.body),
            operation => {
                let (routine, before) = (routine_for(operation).unwrap_or(Routine::Narrow), self.marks);
                let call = |writer: &mut Self, arguments| writer.call_arithmetic(routine, arguments);
                let value = Unpacked::compute(self, routine, &operands, call);
                self.forget_marks_since(before);
                value
            }
        };
        if self.is_read_packed(block, position) {
            let number = value.packed(&mut self.body);
            self.assign(result, number.into());
        }
        self.locals.unpacked.insert(result, value);
        true
    }

    fn unpack(&mut self, operand: Operand) -> Unpacked {
        let format = self.context.program.format();
        let Some(variable) = operand.variable() else {
            return Unpacked::of_constant(&mut self.body, format, operand.number().expect("it is a number"));
        };
        if let Some(&known) = self.locals.unpacked.get(&variable) {
            return known;
        }
        let number = self.body.define(self.value(operand));
        let value = if self.is_whole(operand) {
            Unpacked::of_whole(&mut self.body, format, number)
        } else {
            let is_whole = if self.context.fractions.is_likely(operand) { Hint::Unlikely } else { Hint::Likely };
            Unpacked::of(&mut self.body, format, number, is_whole)
        };
        self.locals.unpacked.insert(variable, value);
        value
    }

    /// Whether anything but the sites that follow needs an instruction's result.
    fn is_read_packed(&self, id: BlockId, position: usize) -> bool {
        let block = &self.context.program.blocks[id];
        let result = block.instructions[position].result;
        let reads = |operands: &[Operand]| operands.iter().any(|operand| operand.variable() == result);
        let mut later = block.instructions.iter().enumerate().skip(position + 1);
        result.is_some_and(|result| self.context.layout.homes[result].is_some())
            || reads(block.terminator.operands())
            || later.any(|(position, instruction)| {
                let is_site = instruction.result.is_some() && self.context.unpacked_sites.contains(&(id, position));
                reads(&instruction.operands) && !is_site
            })
    }
}
