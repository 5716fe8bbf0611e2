//! Starts a new block wherever the module may have to resume, and cuts up very long ones.

use vbc_ir::{Instruction, Operation, Program};

use super::editing::{instruction, split_off};

/// The most instructions in a block, so that the emitter can always keep its functions small.
pub const LENGTH_LIMIT: usize = 200;
/// Code with no loop still pauses after this many host calls, to keep to the machine's pace.
const CALLS_BETWEEN_PAUSES: u32 = 12;
/// It also pauses after the first host call that follows this much machine time.
const MICROSECONDS_BETWEEN_PAUSES: u64 = 100_000;

pub fn run(program: &mut Program) {
    // A debugger's build can be held at every line already.
    if !program.interactive {
        add_pauses(program);
    }
    for id in program.blocks.ids() {
        let instructions = &program.blocks[id].instructions;
        let mut cuts = vec![0];
        for (position, Instruction { operation, .. }) in instructions.iter().enumerate().skip(1) {
            if operation.waits() || *operation == Operation::Pause || position - cuts[cuts.len() - 1] == LENGTH_LIMIT {
                cuts.push(position);
            }
        }
        for &cut in cuts[1..].iter().rev() {
            split_off(program, id, cut);
        }
    }
}

fn add_pauses(program: &mut Program) {
    let (mut calls, mut microseconds) = (0, 0);
    for block in program.blocks.values_mut() {
        let mut position = 0;
        while let Some(&Instruction { operation, result, line, .. }) = block.instructions.get(position) {
            position += 1;
            if let Operation::Tick(cost) = operation {
                microseconds += u64::from(cost);
            } else if operation.acts() && result.is_none() {
                calls += 1;
                if calls >= CALLS_BETWEEN_PAUSES || microseconds >= MICROSECONDS_BETWEEN_PAUSES {
                    block.instructions.insert(position, instruction(None, Operation::Pause, &[], line));
                    (calls, microseconds) = (0, 0);
                }
            }
        }
    }
}
