//! Turns "join, then keep what fits" into "append, then cut", which copies only what is added.

use vbc_ir::{Operand, Operation, Program};

use crate::analysis::temporaries::crossing;

pub fn run(program: &mut Program) {
    let crossing = crossing(program);
    for id in program.blocks.ids().collect::<Vec<_>>() {
        for position in 1..program.blocks[id].instructions.len() {
            let [join, cut] = [position - 1, position].map(|at| &program.blocks[id].instructions[at]);
            if matches!((join.operation, cut.operation), (Operation::Concatenate(_), Operation::Slice))
                && let (Some(joined), Some(variable)) = (join.result, cut.result)
                && program.is_temporary(joined)
                && !crossing.contains_key(&joined)
                && !program.is_temporary(variable)
                && join.operands[0] == variable.into()
                && cut.operands[..2] == [joined.into(), Operand::ZERO]
                && program.blocks[id].operands().filter(|operand| *operand == joined.into()).count() == 1
            {
                let instructions = &mut program.blocks[id].instructions;
                instructions[position - 1].result = Some(variable);
                instructions[position].operands[0] = variable.into();
            }
        }
    }
}
