//! Gives each loop that seems to work on whole numbers a second copy that assumes so.
//!
//! Nothing can be proved of what INPUT or READ gives. The copy checks such values once, on the way
//! in, and if a check fails it falls back to the same point in the original. It therefore has no
//! slow paths, and the ranges can remove most of its checks.

use std::collections::{BTreeMap, BTreeSet};

use vbc_ir::{
    Block, BlockId, Comparison, Instruction, Line, Operand, Operation, Program, Rounding, Terminator, Type, VariableId,
};

use super::editing::{add_block, instruction, split_off};
use super::split_blocks::LENGTH_LIMIT;
use crate::analysis::components::ComponentFinder;
use crate::analysis::effort::allowance;
use crate::analysis::fractions::Fractions;
use crate::analysis::order::{Edges, first_line, named_edges, reversed};
use crate::analysis::temporaries::crossing;

/// The heaviest loop that is copied.
const WEIGHT_LIMIT: usize = 400;

pub fn run(program: &mut Program) {
    let fractions = Fractions::of(program);
    let edges = named_edges(program);
    let suitable = Vec::from_iter(program.blocks.ids().filter(|&id| suits(&program.blocks[id], &fractions)));
    let mut loops = ComponentFinder::new(&edges).loops(&suitable);
    let mut allowance = allowance(program);
    loops.retain(|blocks| {
        let weight: usize = blocks.iter().map(|&block| program.blocks[block].weight()).sum();
        let is_chosen = weight <= WEIGHT_LIMIT.min(allowance);
        allowance -= if is_chosen { weight } else { 0 };
        is_chosen
    });
    if loops.is_empty() {
        return;
    }
    // Every way in is led through a guard first, so that the copy of one loop leads to another's.
    let predecessors = reversed(&edges);
    let guards: Vec<_> = loops.iter().map(|blocks| add_guards(program, blocks, &predecessors)).collect();
    let crossing = crossing(program).into_keys().collect();
    for (blocks, guards) in loops.iter().zip(guards) {
        let mut copier = Copier::new(program, &fractions, &crossing, blocks);
        blocks.iter().for_each(|&block| copier.copy(block));
        guards.into_iter().for_each(|(block, guard)| copier.fill_guard(guard, block));
    }
}

/// Whether an operation needs checks that can fail, unless the ranges say otherwise.
fn is_checked(operation: Operation) -> bool {
    use Operation::*;
    let divides = matches!(operation, Divide | WholeQuotient(_) | Modulo(_) | IsMultiple(_));
    divides
        || matches!(
            operation,
            Add | AddClamped | Subtract | Multiply | Round(_) | Narrow | ToInteger { .. } | Locate(..)
        )
}

fn suits(block: &Block, fractions: &Fractions) -> bool {
    let is_whole_work = |each: &Instruction| {
        let mut values = each.operands.iter().copied().chain(each.result.map(Operand::from));
        !is_checked(each.operation) || !values.any(|value| fractions.is_likely(value))
    };
    let calls_host = |each: &Instruction| {
        matches!(each.operation, Operation::Host(_) | Operation::Dimension(_) | Operation::ClearVariables)
    };
    matches!(block.terminator, Terminator::Jump(_) | Terminator::Branch { .. } | Terminator::Switch { .. })
        && block.instructions.len() < LENGTH_LIMIT / 2
        && block.instructions.iter().all(|each| !calls_host(each) && is_whole_work(each))
}

/// Puts an empty block on the way to each of the loop's entries, and gives those by entry.
fn add_guards(program: &mut Program, blocks: &[BlockId], predecessors: &Edges) -> BTreeMap<BlockId, BlockId> {
    let mut guards = BTreeMap::new();
    for &block in blocks {
        let line = first_line(&program.blocks[block]);
        for &source in predecessors[block].iter().filter(|source| !blocks.contains(source)) {
            // A dispatch goes where its label says.
            if !matches!(program.blocks[source].terminator, Terminator::Dispatch { .. }) {
                let guard = *guards.entry(block).or_insert_with(|| add_block(program, Terminator::Jump(block), line));
                let targets = program.blocks[source].terminator.targets_mut();
                targets.filter(|target| **target == block).for_each(|target| *target = guard);
            }
        }
    }
    guards
}

fn expectation(operand: Operand, line: Line) -> Instruction {
    Instruction { tentative: true, ..instruction(None, Operation::Copy, &[operand], line) }
}

struct Copier<'pass> {
    program: &'pass mut Program,
    fractions: &'pass Fractions,
    crossing: &'pass BTreeSet<VariableId>,
    /// For each block of the loop, where its copy begins.
    copies: BTreeMap<BlockId, BlockId>,
    assigned: BTreeSet<VariableId>,
    /// The variables that the guards expect to be whole.
    expected: BTreeSet<VariableId>,
    /// For a fraction that the loop only compares with, as `TO SQR(N)` makes, its floor.
    floors: BTreeMap<VariableId, VariableId>,
}

impl<'pass> Copier<'pass> {
    fn new(
        program: &'pass mut Program,
        fractions: &'pass Fractions,
        crossing: &'pass BTreeSet<VariableId>,
        blocks: &[BlockId],
    ) -> Self {
        let instructions = blocks.iter().flat_map(|&block| &program.blocks[block].instructions);
        let assigned = instructions.filter_map(|instruction| instruction.result).collect();
        let copies = blocks.iter().map(|&block| (block, add_block(program, Terminator::Unreachable, None))).collect();
        Copier { program, fractions, crossing, copies, assigned, expected: BTreeSet::new(), floors: BTreeMap::new() }
    }

    /// Copies a block in parts, none of which changes anything until its checks have passed.
    fn copy(&mut self, mut original: BlockId) {
        let Block { instructions, mut terminator, line } = self.program.blocks[original].clone();
        terminator.targets_mut().for_each(|target| *target = self.copies.get(target).copied().unwrap_or(*target));
        let last_checks = match &mut terminator {
            Terminator::Branch { comparison, operands, .. } => self.compare(*comparison, operands, line),
            _ => Vec::new(),
        };
        let mut copy = self.copies[&original];
        self.program.blocks[copy].line = first_line(&self.program.blocks[original]);
        copy = self.attempt(copy, original);
        // The length of the original's part so far, and of both parts just after the last change.
        let (mut length, mut changed_at) = (0, None);
        for step in instructions.into_iter().map(Some).chain([None]) {
            let is_original = step.is_some();
            let steps = step.map_or_else(|| last_checks.clone(), |step| self.tentatively(step));
            if let Some((original_cut, copy_cut)) = changed_at.take_if(|_| steps.iter().any(|step| step.tentative)) {
                original = split_off(self.program, original, original_cut);
                let rest = self.program.blocks[copy].instructions.split_off(copy_cut);
                copy = self.attempt(copy, original);
                self.program.blocks[copy].instructions = rest;
                length -= original_cut;
            }
            length += usize::from(is_original);
            let changes = steps.last().is_some_and(|step| self.changes_something(step));
            self.program.blocks[copy].instructions.extend(steps);
            if changes {
                changed_at = Some((length, self.program.blocks[copy].instructions.len()));
            }
        }
        (self.program.blocks[copy].terminator, self.program.blocks[copy].line) = (terminator, line);
    }

    /// Ends `block` by attempting a new one, which it gives.
    fn attempt(&mut self, block: BlockId, fallback: BlockId) -> BlockId {
        let tentative = add_block(self.program, Terminator::Unreachable, self.program.blocks[block].line);
        self.program.blocks[block].terminator = Terminator::Attempt { tentative, fallback };
        tentative
    }

    /// Whether running the instruction a second time could be noticed.
    fn changes_something(&self, Instruction { result, operation, tentative, .. }: &Instruction) -> bool {
        let only_computes = *tentative || operation.is_pure() || matches!(operation, Operation::Tick(_));
        !only_computes
            || result.is_some_and(|result| !self.program.is_temporary(result) || self.crossing.contains(&result))
    }

    /// What stands for an instruction in the copy.
    fn tentatively(&mut self, mut step: Instruction) -> Vec<Instruction> {
        let mut steps = Vec::new();
        if let (Operation::Compare(comparison), Ok(operands)) = (step.operation, (&mut step.operands[..]).try_into()) {
            steps = self.compare(comparison, operands, step.line);
        } else if is_checked(step.operation) {
            step.tentative = true;
            step.operands.iter().for_each(|&operand| self.expect(operand));
        }
        steps.push(step);
        steps
    }

    fn expect(&mut self, operand: Operand) {
        let program = &*self.program;
        let is_unproved = |&variable: &VariableId| program.variables[variable].kind == Type::Number;
        self.expected
            .extend(operand.variable().filter(is_unproved).filter(|&variable| !program.is_temporary(variable)));
    }

    /// The checks that make a comparison one of integers.
    fn compare(&mut self, comparison: Comparison, operands: &mut [Operand; 2], line: Line) -> Vec<Instruction> {
        let fractional = operands.map(|operand| self.fractions.is_likely(operand));
        // Which side can be rounded down without changing the outcome, if the other is whole.
        let side = match comparison {
            Comparison::Equal | Comparison::NotEqual => return Vec::new(),
            Comparison::Less | Comparison::GreaterOrEqual => 0,
            Comparison::Greater | Comparison::LessOrEqual => 1,
        };
        let invariant = operands[side].variable().filter(|variable| !self.assigned.contains(variable));
        let checked = match invariant {
            _ if fractional == [false; 2] => operands.to_vec(),
            Some(bound) if !fractional[1 - side] => {
                operands[side] =
                    (*self.floors.entry(bound).or_insert_with(|| self.program.temporary(Type::Number))).into();
                operands.to_vec()
            }
            _ => Vec::new(),
        };
        checked.iter().for_each(|&operand| self.expect(operand));
        checked.into_iter().map(|operand| expectation(operand, line)).collect()
    }

    fn fill_guard(&mut self, guard: BlockId, entry: BlockId) {
        let checks = self.attempt(guard, entry);
        let block = &mut self.program.blocks[checks];
        let line = block.line;
        block.instructions.extend(self.expected.iter().map(|&variable| expectation(variable.into(), line)));
        for (&bound, &floor) in &self.floors {
            let rounded = instruction(Some(floor), Operation::Round(Rounding::Floor), &[bound.into()], line);
            block.instructions.extend([rounded, expectation(floor.into(), line)]);
        }
        block.terminator = Terminator::Jump(self.copies[&entry]);
    }
}
