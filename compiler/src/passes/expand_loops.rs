//! Turns FOR and NEXT into plain jumps, and operations on the loop stack where those are needed.
//!
//! A NEXT gets its own copy of the `advance` code of each loop that it is likely to find. For the
//! rest it goes to a hub, shared by all NEXTs with its key, so that the program grows linearly.

use std::collections::{BTreeMap, BTreeSet};

use vbc_ir::{
    BlockId, Comparison, Entity, Line, LoopId, LoopKey, Operand, Operation, Program, Role, StackOperation, Terminator,
    Type, Unwind, Variable, VariableId,
};

use super::editing::{add_block, append, append_query, closure, copy_blocks};
use crate::analysis::open_loops::{OpenLoops, Pairing};

/// A NEXT with more possible loops than this uses the hub.
const COPY_LIMIT: usize = 3;

/// Keeps every frame, and searches at every NEXT.
pub fn plainly(program: &mut Program) {
    expand(program, OpenLoops::unanalysed(program));
}

/// Pairs FOR with NEXT wherever that can be proved.
pub fn pairing(program: &mut Program) {
    expand(program, OpenLoops::of(program));
}

fn expand(program: &mut Program, OpenLoops { pairings, framed }: OpenLoops) {
    let original_blocks = program.blocks.ids();
    let mut expander = Expander { program, framed, hubs: BTreeMap::new(), onward: None };
    for (block, pairing) in pairings {
        expander.expand_next(block, pairing);
    }
    expander.fill_hubs();
    for block in original_blocks {
        expander.expand_instructions(block);
    }
}

/// The code that NEXTs with one key share.
struct Hub {
    block: BlockId,
    /// The index of the loop that was found.
    found: VariableId,
    /// Where those NEXTs go when the loop is over.
    finishes: Vec<BlockId>,
}

struct Expander<'program> {
    program: &'program mut Program,
    framed: BTreeSet<LoopKey>,
    hubs: BTreeMap<Option<LoopKey>, Hub>,
    /// Tells a hub where to go when the loop is over.
    onward: Option<VariableId>,
}

impl Expander<'_> {
    fn expand_next(&mut self, block: BlockId, pairing: Pairing) {
        let Terminator::Next { key, likely, finished, unmatched } = self.program.blocks[block].terminator else {
            return;
        };
        let line = self.program.blocks[block].line;
        let (own, uses_hub) = match pairing {
            Pairing::Static { id, closes_others } => {
                if closes_others {
                    append_query(self.program, block, StackOperation::FindLoop(key));
                }
                self.program.blocks[block].terminator = Terminator::Jump(self.copy_advance(id, finished, line));
                return;
            }
            Pairing::Among(loops) if loops.is_empty() => {
                self.program.blocks[block].terminator = Terminator::Jump(unmatched);
                return;
            }
            Pairing::Among(loops) if loops.len() <= COPY_LIMIT => (loops, false),
            Pairing::Among(_) | Pairing::Unknown => (Vec::from_iter(likely), true),
        };
        let found = append_query(self.program, block, StackOperation::FindLoop(key));
        let mut test = block;
        for id in own {
            let advance = self.copy_restoring_advance(id, finished, line);
            test = self.branch_off(test, found, id.index() as i64, advance);
        }
        if uses_hub {
            test = self.branch_off(test, found, -1, unmatched);
            self.enter_hub(test, key, found, finished);
        } else {
            self.program.blocks[test].terminator = Terminator::Jump(unmatched);
        }
    }

    /// Ends `block` by going to `then` if `found` is `index`, and gives the block for other cases.
    fn branch_off(&mut self, block: BlockId, found: Operand, index: i64, then: BlockId) -> BlockId {
        let otherwise = add_block(self.program, Terminator::Unreachable, self.program.blocks[block].line);
        let operands = [found, Operand::integer(index)];
        self.program.blocks[block].terminator =
            Terminator::Branch { comparison: Comparison::Equal, operands, then, otherwise };
        otherwise
    }

    fn copy_advance(&mut self, id: LoopId, finished: BlockId, line: Line) -> BlockId {
        let description = self.program.loops[id].clone();
        let originals = closure(self.program, description.advance, usize::MAX).unwrap_or_default();
        let copies = copy_blocks(self.program, &originals);
        for &copy in &copies {
            let block = &mut self.program.blocks[copy];
            block.line = block.line.or(line);
            block.instructions.iter_mut().for_each(|instruction| instruction.line = instruction.line.or(line));
            if block.terminator == Terminator::Iterate {
                block.terminator = Terminator::Jump(description.body);
            } else if block.terminator == Terminator::Finish {
                block.terminator = Terminator::Jump(finished);
                append(block, None, Operation::CloseLoop(id), &[]);
            }
            self.expand_instructions(copy);
        }
        copies[0]
    }

    /// As [`Expander::copy_advance`], but first takes the saved variables from the frame.
    fn copy_restoring_advance(&mut self, id: LoopId, finished: BlockId, line: Line) -> BlockId {
        let advance = self.copy_advance(id, finished, line);
        let block = add_block(self.program, Terminator::Jump(advance), line);
        for (position, saved) in (0..).zip(self.program.loops[id].saved.clone()) {
            let restore = StackOperation::LoopValue(position, self.program.variables[saved].kind);
            append(&mut self.program.blocks[block], Some(saved), Operation::Stack(restore), &[]);
        }
        block
    }

    fn enter_hub(&mut self, block: BlockId, key: Option<LoopKey>, found: Operand, finished: BlockId) {
        let program = &mut *self.program;
        let onward = *self.onward.get_or_insert_with(|| {
            program.variables.push(Variable { name: "(after next)".to_owned(), kind: Type::Label, role: Role::Hidden })
        });
        let hub = self.hubs.entry(key).or_insert_with(|| Hub {
            block: add_block(program, Terminator::Unreachable, None),
            found: program.temporary(Type::Integer),
            finishes: Vec::new(),
        });
        hub.finishes.push(finished);
        let block = &mut program.blocks[block];
        append(block, Some(onward), Operation::Copy, &[Operand::Label(finished)]);
        append(block, Some(hub.found), Operation::Copy, &[found]);
        block.terminator = Terminator::Jump(hub.block);
    }

    fn fill_hubs(&mut self) {
        let Some(onward) = self.onward else { return };
        let mut loops_by_key: BTreeMap<Option<LoopKey>, Vec<LoopId>> = BTreeMap::new();
        for (id, description) in self.program.loops.iter() {
            [None, Some(description.key)].into_iter().for_each(|key| loops_by_key.entry(key).or_default().push(id));
        }
        for (key, hub) in std::mem::take(&mut self.hubs) {
            let finished = Terminator::Dispatch { label: onward.into(), targets: hub.finishes };
            let finished = add_block(self.program, finished, None);
            let loops = loops_by_key.remove(&key).unwrap_or_default();
            self.program.blocks[hub.block].terminator = self.advance_among(&loops, hub.found.into(), finished);
        }
    }

    /// Advances whichever of these loops was found. It bisects, since a table for each key would
    /// have a place for every loop in the program.
    fn advance_among(&mut self, loops: &[LoopId], found: Operand, finished: BlockId) -> Terminator {
        match *loops {
            [] => Terminator::Unreachable,
            [only] => Terminator::Jump(self.copy_restoring_advance(only, finished, None)),
            _ => {
                let (earlier, later) = loops.split_at(loops.len() / 2);
                let [then, otherwise] = [earlier, later].map(|half| {
                    let choice = self.advance_among(half, found, finished);
                    add_block(self.program, choice, None)
                });
                let operands = [found, Operand::integer(later[0].index() as i64)];
                Terminator::Branch { comparison: Comparison::Less, operands, then, otherwise }
            }
        }
    }

    fn expand_instructions(&mut self, block: BlockId) {
        let (loops, block) = (&self.program.loops, &mut self.program.blocks[block]);
        // What is left of these is unreachable, or is the pattern for the copies.
        if matches!(block.terminator, Terminator::Next { .. } | Terminator::Iterate | Terminator::Finish) {
            block.terminator = Terminator::Unreachable;
        }
        block.instructions.retain_mut(|instruction| match instruction.operation {
            Operation::OpenLoop(id) => {
                instruction.operation = Operation::Stack(StackOperation::PushLoop(id));
                instruction.operands = loops[id].saved.iter().map(|&saved| saved.into()).collect();
                self.framed.contains(&loops[id].key)
            }
            Operation::CloseLoop(id) => {
                instruction.operation = Operation::Stack(StackOperation::PopLoop);
                self.framed.contains(&loops[id].key)
            }
            Operation::Unwind(Unwind::Loops) => !self.framed.is_empty(),
            _ => true,
        });
    }
}
