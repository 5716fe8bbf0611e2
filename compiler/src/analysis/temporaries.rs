//! Where temporaries are used and live.

use std::collections::BTreeMap;

use vbc_ir::{BlockId, Operand, Program, Table, VariableId};

use super::order::reversed;
use super::procedures::local_edges;

/// How often each variable is read.
pub fn read_counts(program: &Program) -> Table<VariableId, u32> {
    let mut counts = program.variables.parallel(0);
    for variable in program.blocks.values().flat_map(|block| block.operands()).filter_map(Operand::variable) {
        counts[variable] += 1;
    }
    counts
}

/// The temporaries whose values cross from one block to another, and the blocks that take them in.
pub fn crossing(program: &Program) -> BTreeMap<VariableId, Vec<BlockId>> {
    let mut readers: BTreeMap<VariableId, Vec<BlockId>> = BTreeMap::new();
    let mut assigner = program.variables.parallel(None);
    for (id, block) in program.blocks.iter() {
        let steps = block.instructions.iter().map(|instruction| (&instruction.operands[..], instruction.result));
        for (operands, result) in steps.chain([(block.terminator.operands(), None)]) {
            for variable in operands.iter().filter_map(|operand| operand.variable()) {
                if program.is_temporary(variable) && assigner[variable] != Some(id) {
                    readers.entry(variable).or_default().push(id);
                }
            }
            if let Some(result) = result {
                assigner[result] = Some(id);
            }
        }
    }
    readers
}

/// The temporaries that are live as each block begins.
pub fn live_on_entry(program: &Program) -> Table<BlockId, Vec<VariableId>> {
    let predecessors = reversed(&local_edges(program));
    let mut live = program.blocks.parallel(Vec::new());
    for (temporary, mut pending) in crossing(program) {
        let passes_through = |&block: &BlockId| {
            program.blocks[block].instructions.iter().all(|instruction| instruction.result != Some(temporary))
        };
        while let Some(block) = pending.pop() {
            if live[block].last() != Some(&temporary) {
                live[block].push(temporary);
                pending.extend(predecessors[block].iter().copied().filter(passes_through));
            }
        }
    }
    live
}
