//! Removes work whose result nothing reads, and copies that only hand a result to a variable.
//!
//! The program's own variables are always assigned, since the host may show them.

use vbc_ir::{Instruction, Operand, Operation, Program, Table, VariableId};

use crate::analysis::temporaries::read_counts;

pub fn run(program: &mut Program) {
    let mut reads = read_counts(program);
    let mut is_private: Table<VariableId, bool> = program.variables.ids().map(|id| program.is_temporary(id)).collect();
    program.loops.values().flat_map(|description| &description.saved).for_each(|&saved| is_private[saved] = true);
    for block in program.blocks.values_mut().rev() {
        let mut kept: Vec<Instruction> = Vec::with_capacity(block.instructions.len());
        for mut instruction in block.instructions.drain(..).rev() {
            if let Some(result) = instruction.result.filter(|&result| is_private[result]) {
                let hands_on = |next: &mut Instruction| {
                    next.operation == Operation::Copy
                        && next.operands[0] == Operand::Variable(result)
                        && !next.tentative
                };
                if reads[result] == 0 {
                    instruction.result = None;
                } else if reads[result] == 1
                    && let Some(copy) = kept.pop_if(hands_on)
                {
                    instruction.result = copy.result;
                }
            }
            if instruction.result.is_none() && instruction.operation.is_pure() && !instruction.tentative {
                instruction.operands.iter().filter_map(|operand| operand.variable()).for_each(|read| reads[read] -= 1);
            } else {
                kept.push(instruction);
            }
        }
        kept.reverse();
        block.instructions = kept;
    }
}
