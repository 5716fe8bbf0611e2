//! Within each block: folds constants, sees through copies, finds an element only once, branches
//! on comparisons directly, and recognises the idioms for whole division.

use vbc_ir::{
    Block, Comparison, Format, Instruction, IntegerOperation, Number, Operand, Operands, Operation, Program, Rounding,
    Table, Terminator, Type, VariableId,
};

use crate::analysis::temporaries::read_counts;

pub fn run(program: &mut Program) {
    let mut values = Values {
        reads: read_counts(program),
        assigned: program.variables.parallel(0),
        now: 1,
        block_start: 1,
        horizon: 1,
        done: Vec::new(),
        located: Vec::new(),
    };
    for id in program.blocks.ids() {
        let empty = Block { instructions: Vec::new(), terminator: Terminator::Unreachable, line: None };
        let block = std::mem::replace(&mut program.blocks[id], empty);
        program.blocks[id] = values.rewrite(program, block);
    }
}

/// Instructions are timed in the order that they are seen, through all blocks.
struct Values {
    reads: Table<VariableId, u32>,
    /// When each variable was last assigned.
    assigned: Table<VariableId, usize>,
    now: usize,
    block_start: usize,
    /// Nothing is known of what was assigned before this.
    horizon: usize,
    /// The block's instructions so far.
    done: Vec<Instruction>,
    /// The temporaries that hold the places of elements, and that still may be right.
    located: Vec<VariableId>,
}

impl Values {
    fn rewrite(&mut self, program: &Program, mut block: Block) -> Block {
        (self.block_start, self.horizon) = (self.now, self.now);
        self.located.clear();
        self.done.reserve(block.instructions.len());
        for mut instruction in block.instructions {
            instruction.operands.iter_mut().for_each(|operand| self.see_through(program, operand));
            if let Some(simpler) = self.simpler_value(program, &instruction) {
                self.count_read(simpler);
                (instruction.operation, instruction.operands) = (Operation::Copy, Operands::from_slice(&[simpler]));
            }
            self.note(program, instruction);
        }
        block.terminator.operands_mut().iter_mut().for_each(|operand| self.see_through(program, operand));
        if let Terminator::Branch { comparison, operands, .. } = &mut block.terminator {
            self.fuse_branch(comparison, operands);
            if matches!(comparison, Comparison::Equal | Comparison::NotEqual)
                && let Some(is_multiple) = self.fuse_multiple_test(program, *operands)
            {
                (*comparison, *operands) = (comparison.negated(), [is_multiple, Operand::ZERO]);
            }
        }
        block.instructions = std::mem::take(&mut self.done);
        block
    }

    fn note(&mut self, program: &Program, instruction: Instruction) {
        let reshapes = instruction.operands.iter().any(|operand| matches!(operand, Operand::Array(_)));
        match instruction.operation {
            Operation::ClearVariables => self.horizon = self.now,
            // A place that was kept over a wait would need a home.
            operation if reshapes || operation.waits() => self.located.clear(),
            Operation::Locate(..) => {
                self.located.extend(instruction.result.filter(|&place| program.is_temporary(place)))
            }
            _ => {}
        }
        if let Some(result) = instruction.result {
            self.assigned[result] = self.now;
        }
        self.done.push(instruction);
        self.now += 1;
    }

    fn count_read(&mut self, operand: Operand) {
        if let Some(variable) = operand.variable() {
            self.reads[variable] += 1;
        }
    }

    /// The instruction that gave an operand its value, if it would give the same again now.
    fn definition(&self, operand: Operand) -> Option<&Instruction> {
        let time = Some(self.assigned[operand.variable()?]).filter(|&time| time >= self.horizon)?;
        let instruction = &self.done[time - self.block_start];
        let mut inputs = instruction.operands.iter().filter_map(|operand| operand.variable());
        inputs.all(|input| self.assigned[input] < time).then_some(instruction)
    }

    /// The operands of the `operation` that made a temporary which is read only once.
    fn sole_use_of(&self, program: &Program, operand: Operand, operation: Operation) -> Option<&[Operand]> {
        operand.variable().filter(|&variable| program.is_temporary(variable) && self.reads[variable] == 1)?;
        self.definition(operand)
            .filter(|made| made.operation == operation && !made.tentative)
            .map(|made| &made.operands[..])
    }

    fn see_through(&mut self, program: &Program, operand: &mut Operand) {
        let Some(Instruction { operation: Operation::Copy, operands, result: Some(copy), .. }) =
            self.definition(*operand)
        else {
            return;
        };
        let (source, wanted) = (operands[0], program.type_of(*operand));
        // A temporary must not come to outlive its statement, nor a view stand in for a copy.
        let prolongs =
            source.variable().is_some_and(|source| program.is_temporary(source)) && !program.is_temporary(*copy);
        if wanted != Type::Text && !prolongs && wanted.accepts(program.type_of(source)) {
            let copy = *copy;
            *operand = source;
            self.reads[copy] -= 1;
            // The last read of a temporary takes over the copy's own read, as the copy is then dead.
            if self.reads[copy] > 0 || !program.is_temporary(copy) {
                self.count_read(source);
            }
        }
    }

    fn simpler_value(&mut self, program: &Program, instruction: &Instruction) -> Option<Operand> {
        let Instruction { operation, operands, .. } = Some(instruction).filter(|each| !each.tentative)?;
        match (*operation, &operands[..]) {
            (Operation::Locate(..), _) => {
                self.located.iter().rev().take(8).map(|&place| Operand::from(place)).find(|&place| {
                    self.definition(place)
                        .is_some_and(|made| made.operation == *operation && made.operands == *operands)
                })
            }
            (Operation::Load(array), &[place]) if program.arrays[array].element != Type::Text => {
                self.just_stored(place)
            }
            (_, &[Operand::Number(number)]) => fold_unary(program.format(), *operation, number).map(Operand::from),
            (_, &[Operand::Number(left), Operand::Number(right)]) => {
                fold_binary(program.format(), *operation, left, right).map(Operand::from)
            }
            (Operation::Round(rounding @ (Rounding::Floor | Rounding::TowardZero)), &[quotient]) => {
                self.sole_use_of(program, quotient, Operation::Divide)?;
                Some(self.redefine(quotient, Operation::WholeQuotient(rounding)))
            }
            (Operation::Subtract, &[dividend, multiple]) => self.fuse_modulo(program, dividend, multiple),
            _ => None,
        }
    }

    /// The value that the latest few instructions have left in an element.
    fn just_stored(&self, place: Operand) -> Option<Operand> {
        let may_write =
            |operation| matches!(operation, Operation::Store(_) | Operation::Host(_) | Operation::ClearVariables);
        let mut recent = self.done.iter().enumerate().rev().take(8);
        let (position, store) = recent.find(|(_, each)| may_write(each.operation))?;
        let mut inputs = store.operands.iter().filter_map(|operand| operand.variable());
        let is_current = inputs.all(|input| self.assigned[input] < self.block_start + position);
        (matches!(store.operation, Operation::Store(_)) && store.operands[0] == place && is_current)
            .then(|| store.operands[1])
    }

    /// Changes what an earlier instruction does. Any fault still comes at the same moment.
    fn redefine(&mut self, result: Operand, operation: Operation) -> Operand {
        let variable = result.variable().expect("it has a definition");
        let instruction = &mut self.done[self.assigned[variable] - self.block_start];
        instruction.operation = operation;
        if operation == Operation::Copy {
            instruction.operands = Operands::from_slice(&[Operand::ZERO]);
        }
        // The read that is being replaced.
        self.reads[variable] -= 1;
        result
    }

    /// How a temporary that is read only once was rounded, if it is `INT(a / b)` of these operands.
    fn rounding_of(&self, program: &Program, quotient: Operand, divided: &[Operand]) -> Option<Rounding> {
        let made @ Operation::WholeQuotient(rounding) = self.definition(quotient)?.operation else { return None };
        (self.sole_use_of(program, quotient, made)? == divided).then_some(rounding)
    }

    fn fuse_modulo(&mut self, program: &Program, dividend: Operand, multiple: Operand) -> Option<Operand> {
        let &[first, second] = self.sole_use_of(program, multiple, Operation::Multiply)? else { return None };
        let (quotient, rounding) = [(first, second), (second, first)].into_iter().find_map(|(quotient, divisor)| {
            Some((quotient, self.rounding_of(program, quotient, &[dividend, divisor])?))
        })?;
        self.redefine(multiple, Operation::Copy);
        Some(self.redefine(quotient, Operation::Modulo(rounding)))
    }

    /// For `a / b = INT(a / b)`, either way round, gives what is not zero when that holds.
    fn fuse_multiple_test(&mut self, program: &Program, [first, second]: [Operand; 2]) -> Option<Operand> {
        let rounding = [(first, second), (second, first)].into_iter().find_map(|(quotient, rounded)| {
            self.rounding_of(program, rounded, self.sole_use_of(program, quotient, Operation::Divide)?)
        })?;
        self.redefine(second, Operation::Copy);
        Some(self.redefine(first, Operation::IsMultiple(rounding)))
    }

    /// Makes a branch on whether a comparison's result is zero a branch on the comparison.
    fn fuse_branch(&self, comparison: &mut Comparison, operands: &mut [Operand; 2]) {
        use Operation::*;
        while let (Comparison::Equal | Comparison::NotEqual, [tested, Operand::ZERO]) = (*comparison, *operands)
            && let Some(made) = self.definition(tested)
        {
            match (made.operation, &made.operands[..]) {
                (Negate, &[inner]) | (Integer(IntegerOperation::Subtract), &[Operand::ZERO, inner]) => {
                    operands[0] = inner
                }
                (Compare(inner), &[left, right]) => {
                    *comparison = if *comparison == Comparison::Equal { inner.negated() } else { inner };
                    *operands = [left, right];
                }
                _ => return,
            }
        }
    }
}

/// Gives nothing for an overflow, which must happen when the program runs.
fn fold_unary(format: Format, operation: Operation, number: Number) -> Option<Number> {
    match operation {
        Operation::Negate => Some(-number),
        Operation::Absolute => Some(number.abs()),
        Operation::Round(rounding) => Some(format.round_to_whole(number, rounding)),
        Operation::Narrow => format.narrow(number).ok(),
        _ => None,
    }
}

fn fold_binary(format: Format, operation: Operation, left: Number, right: Number) -> Option<Number> {
    match operation {
        Operation::Add | Operation::AddClamped => format.add(left, right).ok(),
        Operation::Subtract => format.subtract(left, right).ok(),
        Operation::Multiply => format.multiply(left, right).ok(),
        Operation::Divide => format.divide(left, right).ok(),
        _ => None,
    }
}
