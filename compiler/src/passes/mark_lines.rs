//! Makes code hand its line on to code that inherits it, so that later passes can move either.

use vbc_ir::{BlockId, Operation, Program, Table, Terminator};

use super::editing::{append, instruction};
use crate::analysis::order::first_line;

pub fn run(program: &mut Program) {
    let inherits: Table<BlockId, bool> = program
        .blocks
        .values()
        .map(|block| {
            first_line(block).is_none()
                && (!block.instructions.is_empty() || block.terminator != Terminator::Unreachable)
        })
        .collect();
    let returns_hand_on = program
        .blocks
        .values()
        .any(|block| matches!(block.terminator, Terminator::Call { resume, .. } if inherits[resume]));
    for block in program.blocks.values_mut() {
        let mut next_line = block.line;
        for position in (0..block.instructions.len()).rev() {
            let line = block.instructions[position].line;
            if line.is_some() && next_line.is_none() {
                block.instructions.insert(position + 1, instruction(None, Operation::MarkLine, &[], line));
            }
            next_line = line;
        }
        let hands_on = block.terminator.targets().any(|target| inherits[target])
            || returns_hand_on && matches!(block.terminator, Terminator::Return { .. });
        if hands_on && block.line.is_some() {
            append(block, None, Operation::MarkLine, &[]);
        }
    }
}
