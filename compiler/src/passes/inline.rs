//! Copies small subroutines and functions into the places that call them.

use vbc_ir::{Block, BlockId, Instruction, Operand, Operation, Program, StackOperation, Terminator};

use super::editing::{append, copy_blocks};
use super::simplify_flow::prune;
use crate::analysis::effort::allowance;
use crate::analysis::procedures::{Procedure, gather_calls};

/// The heaviest body that is copied to several calls, and to its only one.
const SHARED_WEIGHT_LIMIT: usize = 60;
const SOLE_WEIGHT_LIMIT: usize = 400;
/// Each round inlines the procedures that call no others.
const ROUNDS: usize = 3;

pub fn run(program: &mut Program) {
    // A handler can see which calls are in progress.
    if program.handler.is_some() {
        return;
    }
    let mut allowance = allowance(program);
    for _ in 0..ROUNDS {
        let (procedures, _) = gather_calls(program);
        let leaves = Vec::from_iter(procedures.iter().filter_map(|each| Some((each, leaf_body(program, each)?))));
        let mut has_inlined = false;
        for (procedure, body) in leaves {
            let blocks = || body.iter().map(|&block| &program.blocks[block]);
            let growth = blocks().map(Block::weight).sum::<usize>() * (procedure.calls.len() - 1);
            // Beside the cost of output, that of a call is nothing.
            let acts = blocks().flat_map(|block| &block.instructions).any(|each| each.operation.acts());
            if growth <= allowance && (growth == 0 || !acts) {
                allowance -= growth;
                has_inlined = true;
                procedure.calls.iter().for_each(|&(site, resume)| inline(program, &body, site, resume));
            }
        }
        if !has_inlined {
            break;
        }
        prune(program);
    }
    if !program.blocks.values().any(|block| matches!(block.terminator, Terminator::Call { .. })) {
        program.blocks.values_mut().for_each(|block| block.instructions.retain(|each| !is_probe(each)));
    }
}

fn is_probe(instruction: &Instruction) -> bool {
    matches!(instruction.operation, Operation::Stack(StackOperation::ProbeCalls(_)))
}

/// The procedure's blocks, if they are few and none can tell whether it has a frame.
fn leaf_body(program: &Program, procedure: &Procedure) -> Option<Vec<BlockId>> {
    let mut room = if procedure.calls.len() == 1 { SOLE_WEIGHT_LIMIT } else { SHARED_WEIGHT_LIMIT };
    let mut body = vec![procedure.entry];
    let mut explored = 0;
    while let Some(block) = body.get(explored).map(|&block| &program.blocks[block]) {
        explored += 1;
        room = room.checked_sub(block.weight())?;
        let uses_stacks = |each: &Instruction| {
            matches!(each.operation, Operation::Stack(_) | Operation::Unwind(_)) && !is_probe(each)
        };
        if block.instructions.iter().any(uses_stacks) || block.operands().any(|each| matches!(each, Operand::Label(_)))
        {
            return None;
        }
        match block.terminator {
            Terminator::Return { kind, instead: None, .. } if kind == procedure.kind => continue,
            Terminator::Return { .. } | Terminator::Call { .. } | Terminator::Dispatch { .. } => return None,
            _ => {}
        }
        for target in block.terminator.targets() {
            if !body.contains(&target) {
                body.push(target);
            }
        }
    }
    Some(body)
}

fn inline(program: &mut Program, body: &[BlockId], site: BlockId, resume: BlockId) {
    let copies = copy_blocks(program, body);
    for &copy in &copies {
        let block = &mut program.blocks[copy];
        for instruction in &mut block.instructions {
            if let Operation::Stack(StackOperation::ProbeCalls(depth)) = &mut instruction.operation {
                *depth += 1;
            }
        }
        if matches!(block.terminator, Terminator::Return { .. }) {
            block.terminator = Terminator::Jump(resume);
        }
    }
    // Runaway recursion must still end at the very same call.
    append(&mut program.blocks[site], None, Operation::Stack(StackOperation::ProbeCalls(1)), &[]);
    program.blocks[site].terminator = Terminator::Jump(copies[0]);
}
