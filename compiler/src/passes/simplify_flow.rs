//! Skips empty blocks, joins chains of blocks, and drops what cannot be reached.

use vbc_ir::{Block, BlockId, Entity, Operand, Program, Table, Terminator};

use crate::analysis::order::{arrivals, reverse_postorder};

pub fn run(program: &mut Program) {
    drop_sure_attempts(program);
    skip_empty_blocks(program);
    program.blocks.values_mut().for_each(|block| drop_needless_choice(&mut block.terminator));
    join_chains(program);
    prune(program);
}

/// Drops unreachable blocks, and numbers the rest in reverse postorder.
pub fn prune(program: &mut Program) {
    let order = reverse_postorder(program);
    if order.iter().copied().eq(program.blocks.ids()) {
        return;
    }
    // Only a label that is never jumped to can name a dropped block, so any block will do for it.
    let mut renumbered = program.blocks.parallel(BlockId::new(0));
    for (index, &block) in order.iter().enumerate() {
        renumbered[block] = BlockId::new(index);
    }
    program.blocks = order.into_iter().map(|block| take(&mut program.blocks[block])).collect();
    redirect(program, &renumbered);
}

fn take(block: &mut Block) -> Block {
    std::mem::replace(block, Block { instructions: Vec::new(), terminator: Terminator::Unreachable, line: None })
}

fn redirect(program: &mut Program, replacements: &Table<BlockId, BlockId>) {
    let replace = |block: &mut BlockId| *block = replacements[*block];
    replace(&mut program.entry);
    program.handler.iter_mut().for_each(replace);
    for block in program.blocks.values_mut() {
        block.terminator.targets_mut().for_each(replace);
        for operand in block.operands_mut() {
            if let Operand::Label(label) = operand {
                replace(label);
            }
        }
    }
}

fn drop_sure_attempts(program: &mut Program) {
    for id in program.blocks.ids() {
        if let Terminator::Attempt { tentative, .. } = program.blocks[id].terminator
            && !program.blocks[tentative].is_tentative()
        {
            program.blocks[id].terminator = Terminator::Jump(tentative);
        }
    }
}

fn skip_empty_blocks(program: &mut Program) {
    let mut destinations: Table<BlockId, BlockId> = program.blocks.ids().collect();
    let mut seen = program.blocks.parallel(false);
    for start in program.blocks.ids() {
        let (mut chain, mut end) = (Vec::new(), start);
        while let Block { instructions, terminator: Terminator::Jump(next), .. } = &program.blocks[end]
            && instructions.is_empty()
            && !std::mem::replace(&mut seen[end], true)
        {
            chain.push(end);
            end = *next;
        }
        let destination = destinations[end];
        chain.into_iter().for_each(|block| destinations[block] = destination);
    }
    redirect(program, &destinations);
}

fn drop_needless_choice(terminator: &mut Terminator) {
    if let Terminator::Dispatch { targets, .. } = terminator {
        targets.sort_unstable();
        targets.dedup();
    }
    let is_choice =
        matches!(terminator, Terminator::Branch { .. } | Terminator::Switch { .. } | Terminator::Dispatch { .. });
    let first = terminator.targets().next();
    if let Some(only) = first.filter(|&first| is_choice && terminator.targets().all(|target| target == first)) {
        *terminator = Terminator::Jump(only);
    }
}

fn join_chains(program: &mut Program) {
    let order = reverse_postorder(program);
    let arrivals = arrivals(program, order.iter().copied());
    for block in order {
        while let Terminator::Jump(next) = program.blocks[block].terminator
            && arrivals[next] == 1
            && next != block
        {
            let mut tail = take(&mut program.blocks[next]);
            let head = &mut program.blocks[block];
            head.instructions.append(&mut tail.instructions);
            (head.terminator, head.line) = (tail.terminator, tail.line);
        }
    }
}
