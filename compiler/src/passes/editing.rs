//! Small ways of adding to a program, which several passes use.

use rustc_hash::FxHashMap;
use vbc_ir::{Block, BlockId, Instruction, Line, Operand, Operation, Program, StackOperation, Terminator, VariableId};

pub fn instruction(result: Option<VariableId>, operation: Operation, operands: &[Operand], line: Line) -> Instruction {
    Instruction { result, operation, operands: operands.into(), line, tentative: false }
}

pub fn add_block(program: &mut Program, terminator: Terminator, line: Line) -> BlockId {
    program.blocks.push(Block { instructions: Vec::new(), terminator, line })
}

/// Moves a block's instructions from `position` on, and its terminator, to a new block that follows.
pub fn split_off(program: &mut Program, block: BlockId, position: usize) -> BlockId {
    let head = &mut program.blocks[block];
    let instructions = head.instructions.split_off(position);
    let terminator = std::mem::replace(&mut head.terminator, Terminator::Unreachable);
    let tail = Block { instructions, terminator, line: head.line };
    let tail = program.blocks.push(tail);
    program.blocks[block].terminator = Terminator::Jump(tail);
    tail
}

/// Adds an instruction just before a block's terminator, and in its line.
pub fn append(block: &mut Block, result: Option<VariableId>, operation: Operation, operands: &[Operand]) {
    block.instructions.push(instruction(result, operation, operands, block.line));
}

/// Appends an operation on the stacks, and gives its result in a new temporary.
pub fn append_query(program: &mut Program, block: BlockId, operation: StackOperation) -> Operand {
    let operation = Operation::Stack(operation);
    let result = program.temporary(operation.result_type(&[], program).expect("a query has a result"));
    append(&mut program.blocks[block], Some(result), operation, &[]);
    result.into()
}

/// The blocks that `entry` leads to, starting with itself, unless there are more than `limit`.
pub fn closure(program: &Program, entry: BlockId, limit: usize) -> Option<Vec<BlockId>> {
    let mut blocks = vec![entry];
    let mut explored = 0;
    while let Some(&block) = blocks.get(explored) {
        for target in program.blocks[block].terminator.targets() {
            if !blocks.contains(&target) {
                blocks.push(target);
            }
            if blocks.len() > limit {
                return None;
            }
        }
        explored += 1;
    }
    Some(blocks)
}

/// Copies blocks, with temporaries of their own. Jumps among them stay among the copies.
pub fn copy_blocks(program: &mut Program, originals: &[BlockId]) -> Vec<BlockId> {
    let copies: Vec<BlockId> = originals.iter().map(|_| add_block(program, Terminator::Unreachable, None)).collect();
    let mut blocks: Vec<Block> = originals.iter().map(|&original| program.blocks[original].clone()).collect();
    let mut temporaries = FxHashMap::default();
    for instruction in blocks.iter_mut().flat_map(|block| &mut block.instructions) {
        if let Some(result) = instruction.result.as_mut().filter(|result| program.is_temporary(**result)) {
            let kind = program.variables[*result].kind;
            *result = *temporaries.entry(*result).or_insert_with(|| program.temporary(kind));
        }
    }
    for (mut block, &copy) in blocks.into_iter().zip(&copies) {
        for operand in block.operands_mut() {
            if let Operand::Variable(variable) | Operand::Whole(variable) = operand {
                *variable = temporaries.get(variable).copied().unwrap_or(*variable);
            }
        }
        for target in block.terminator.targets_mut() {
            *target = originals.iter().position(|original| original == target).map_or(*target, |index| copies[index]);
        }
        program.blocks[copy] = block;
    }
    copies
}
