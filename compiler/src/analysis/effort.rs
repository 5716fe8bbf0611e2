//! How much code a program is worth spending on speed.

use vbc_abi::Effects;
use vbc_ir::{Block, Operation, Program};

/// A program of less weight is small whatever is done to it.
const SMALL: usize = 500;
/// A program that asks for input in this many places spends its time waiting for a person.
const CONVERSATION: usize = 3;

/// The weight of code that one optimisation may add, or may write in a faster and longer form.
/// It bounds the module's size and the time that an engine takes to start it.
pub fn allowance(program: &Program) -> usize {
    let listens = |operation: Operation| match operation {
        Operation::Host(call) => call.effects.has(Effects::WAITS) || call.effects.has(Effects::LIVE),
        _ => false,
    };
    let converses = program.instructions().filter(|each| listens(each.operation)).nth(CONVERSATION - 1).is_some();
    if converses && program.blocks.values().map(Block::weight).sum::<usize>() > SMALL { 100 } else { 1000 }
}
