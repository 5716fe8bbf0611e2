//! Uses the ranges of numbers: for plain integer arithmetic, constants, branches that always go
//! one way, arrays at fixed addresses, and subscripts that need no check.

use vbc_abi::layout::{VALUE_BYTES, text_slot_bytes};
use vbc_ir::{
    ArrayId, Block, Bounds, Instruction, IntegerOperation, Operand, Operands, Operation, Program, Table, Terminator,
    Type,
};

use crate::analysis::ranges::evaluate::{result, simplified};
use crate::analysis::ranges::{Range, Ranges, Shape, State};

/// How much memory may be set aside for arrays. The rest go on the heap, if their DIM is reached.
const RESERVED_BYTES_LIMIT: u64 = 24 << 20;

pub fn run(program: &mut Program) {
    let mut rewriter = Rewriter { ranges: Ranges::of(program), is_fixed: program.arrays.parallel(true) };
    for id in program.blocks.ids() {
        let never_run = Block { instructions: Vec::new(), terminator: Terminator::Unreachable, line: None };
        let mut block = std::mem::replace(&mut program.blocks[id], never_run);
        if let Some(mut state) = rewriter.ranges.on_entry(id) {
            for position in 0..block.instructions.len() {
                let (done, rest) = block.instructions.split_at_mut(position + 1);
                rewriter.instruction(program, &mut state, &mut done[position]);
                leave_check_to_subscript(program, &mut done[position], rest.first());
            }
            rewriter.terminator(program, &state, &mut block.terminator);
            program.blocks[id] = block;
        }
    }
    rewriter.fix_arrays(program);
}

/// A sum that has left the whole numbers is out of any array's bounds too.
fn leave_check_to_subscript(program: &Program, sum: &mut Instruction, next: Option<&Instruction>) {
    let unchecked = match sum.operation {
        Operation::Add => IntegerOperation::Add,
        Operation::Subtract => IntegerOperation::Subtract,
        _ => return,
    };
    if let (Some(result), Some(next)) = (sum.result.filter(|&result| program.is_temporary(result)), next)
        && sum.tentative
        && matches!(next.operation, Operation::Locate(..))
        && next.operands.contains(&result.into())
        && sum.operands.iter().all(|&operand| program.type_of(operand) == Type::Integer)
    {
        (sum.operation, sum.tentative) = (Operation::Integer(unchecked), false);
    }
}

struct Rewriter {
    ranges: Ranges,
    /// Whether every use of the array so far has come after its DIM.
    is_fixed: Table<ArrayId, bool>,
}

impl Rewriter {
    fn sharpened(&self, program: &Program, state: &State, operand: Operand) -> Operand {
        let Operand::Variable(variable) = operand else { return operand };
        let range = self.ranges.read(program, state, operand);
        match (program.variables[variable].kind, range.constant()) {
            (Type::Number | Type::Integer, Some(value)) => Operand::integer(value),
            (Type::Number, None) if range.is_whole() => Operand::Whole(variable),
            _ => operand,
        }
    }

    fn instruction(&mut self, program: &Program, state: &mut State, instruction: &mut Instruction) {
        let given = self.ranges.read_pair(program, state, &instruction.operands);
        let mut operands: Operands =
            instruction.operands.iter().map(|&each| self.sharpened(program, state, each)).collect();
        let mut operation = match instruction.operation {
            Operation::Locate(array, _) => Operation::Locate(array, self.bounds(program, state, array, &operands)),
            other => simplified(other, given, program.format()).unwrap_or(other),
        };
        let is_sure =
            matches!(operation, Operation::Copy | Operation::Integer(_) | Operation::Locate(_, Bounds::Proven))
                && operands.iter().all(|&operand| program.type_of(operand) == Type::Integer);
        let may_fail = instruction.tentative && !is_sure;
        if operation.is_pure()
            && !may_fail
            && instruction.result.is_some_and(|result| Type::Number.accepts(program.variables[result].kind))
            && let Some(value) = result(operation, given, program).and_then(Range::constant)
        {
            (operation, operands) = (Operation::Copy, Operands::from_slice(&[Operand::integer(value)]));
        }
        self.ranges.step(program, state, instruction);
        (instruction.operation, instruction.operands, instruction.tentative) = (operation, operands, may_fail);
    }

    fn bounds(&mut self, program: &Program, state: &State, array: ArrayId, subscripts: &[Operand]) -> Bounds {
        let Some(extents) = self.ranges.extents(state, array).filter(|extents| extents.len() == subscripts.len())
        else {
            self.is_fixed[array] = false;
            return Bounds::Unknown;
        };
        let origin = i64::from(program.rules.array_origin);
        let is_inside = |(&subscript, &extent): (&Operand, &u32)| {
            self.ranges
                .read(program, state, subscript)
                .is_within(Range::between(origin, origin + i64::from(extent) - 1))
        };
        if subscripts.iter().zip(extents).all(is_inside) { Bounds::Proven } else { Bounds::Fixed }
    }

    fn terminator(&mut self, program: &Program, state: &State, terminator: &mut Terminator) {
        if let Terminator::Branch { comparison, operands, then, otherwise } = *terminator {
            for (comparison, other_way) in [(comparison, otherwise), (comparison.negated(), then)] {
                if self.ranges.assuming(program, state, comparison, operands).is_none() {
                    *terminator = Terminator::Jump(other_way);
                }
            }
        }
        terminator.operands_mut().iter_mut().for_each(|operand| *operand = self.sharpened(program, state, *operand));
        if let Terminator::Switch { index, targets, otherwise } = terminator
            && let Some(index) = index.whole_constant()
        {
            let chosen = usize::try_from(index).ok().and_then(|index| targets.get(index));
            *terminator = Terminator::Jump(*chosen.unwrap_or(otherwise));
        }
    }

    fn fix_arrays(self, program: &mut Program) {
        let mut room = RESERVED_BYTES_LIMIT;
        for (id, shape) in self.ranges.shapes.iter() {
            let array = &mut program.arrays[id];
            let element =
                if array.element == Type::Text { text_slot_bytes(program.rules.text_limit) } else { VALUE_BYTES };
            if let Shape::Always(extents) = shape
                && self.is_fixed[id]
                && self.ranges.is_watched(id)
                && let Some(bytes) = extents.iter().try_fold(element, |bytes, &extent| bytes.checked_mul(extent))
                && let Some(left) = room.checked_sub(bytes.into())
            {
                (array.fixed_extents, room) = (Some(extents.clone()), left);
            }
        }
        for instruction in program.blocks.values_mut().flat_map(|block| &mut block.instructions) {
            if let Operation::Locate(array, bounds) = &mut instruction.operation
                && program.arrays[*array].fixed_extents.is_none()
            {
                *bounds = Bounds::Unknown;
            }
        }
    }
}
