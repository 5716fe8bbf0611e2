//! What each instruction does to the ranges.

use vbc_abi::layout::{REGION_END, VALUE_BYTES};
use vbc_ir::{ArrayId, Entity, Instruction, Operand, Operation, Program, StackOperation, Type, VariableId};

use super::evaluate::{self, unknown};
use super::store::Home;
use super::widening::Thresholds;
use super::{Range, Ranges, State};

/// How many more times than a tracked range a summary may grow, since it follows several of those.
const SUMMARY_PATIENCE: u8 = 4;

/// The extents that an array's DIM statements give it.
#[derive(Clone, PartialEq)]
pub enum Shape {
    Unseen,
    Always(Vec<u32>),
    Varies,
}

impl Ranges {
    pub fn read(&self, program: &Program, state: &State, operand: Operand) -> Range {
        let variable = match operand {
            Operand::Variable(variable) | Operand::Whole(variable) => variable,
            Operand::Number(number) => return Range::of(number, program.format()),
            _ => return Range::UNKNOWN,
        };
        let range = match self.store.homes[variable] {
            Home::Tracked(slot) => state.get(slot),
            Home::Summarised(summary) => self.summarised(summary),
            Home::Passing => self.passing[variable],
        };
        match program.type_of(operand) {
            Type::Integer => range.meet(Range::whole(program.format())).unwrap_or(range),
            _ => range,
        }
    }

    /// The ranges of an instruction's first two operands.
    pub fn read_pair(&self, program: &Program, state: &State, operands: &[Operand]) -> [Range; 2] {
        [0, 1].map(|index| operands.get(index).map_or(Range::UNKNOWN, |&operand| self.read(program, state, operand)))
    }

    fn summarised(&self, summary: usize) -> Range {
        // Whatever is assigned later brings the reader back.
        self.store.summaries[summary].range.unwrap_or(Range::exactly(0))
    }

    /// Whether nothing but DIM and first use can give the array a shape.
    pub fn is_watched(&self, array: ArrayId) -> bool {
        self.store.dimensioned[array].is_some()
    }

    /// The extents that an array is sure to have now.
    pub fn extents(&self, state: &State, array: ArrayId) -> Option<&[u32]> {
        match &self.shapes[array] {
            Shape::Always(extents) if state.get(self.store.dimensioned[array]?) == Range::exactly(1) => Some(extents),
            _ => None,
        }
    }

    pub fn step(&mut self, program: &Program, state: &mut State, instruction: &Instruction) {
        let Instruction { result, operation, ref operands, tentative, .. } = *instruction;
        if tentative {
            for (index, &operand) in operands.iter().enumerate() {
                self.assume(program, state, operand, evaluate::assumption(operation, index, program.format()));
            }
        }
        let is_summarised = |variable| matches!(self.store.homes[variable], Home::Summarised(_));
        let range = match operation {
            Operation::Tick(_) => return,
            // It puts back a value that the variable has had before.
            Operation::Stack(StackOperation::LoopValue(..)) if result.is_some_and(is_summarised) => return,
            Operation::ClearVariables => {
                return self.store.cleared.iter().for_each(|&slot| state.set(slot, Range::exactly(0)));
            }
            Operation::Dimension(array) => return self.dimension(program, state, array, operands),
            Operation::Locate(array, _) => return self.locate(program, state, array, operands),
            Operation::Store(array) => {
                return self.summarise(program, array.index(), self.read(program, state, operands[1]));
            }
            Operation::Load(array) => Some(self.summarised(array.index())),
            _ if result.is_none() => return,
            _ => evaluate::result(operation, self.read_pair(program, state, operands), program),
        };
        if let Operation::ToInteger { least, greatest, .. } = operation {
            self.confine(program, state, operands[0], Range::between(least.into(), greatest.into()));
        }
        if let Some(result) = result {
            let by_type =
                || unknown(operation.result_type(operands, program).unwrap_or(Type::Number), program.format());
            let (range, whole) = (range.unwrap_or_else(by_type), Range::whole(program.format()));
            self.write(program, state, result, if tentative { range.meet(whole).unwrap_or(whole) } else { range });
        }
    }

    fn write(&mut self, program: &Program, state: &mut State, variable: VariableId, range: Range) {
        match self.store.homes[variable] {
            Home::Tracked(slot) => state.set(slot, range),
            Home::Summarised(summary) => self.summarise(program, summary, range),
            Home::Passing => self.passing[variable] = range,
        }
    }

    fn summarise(&mut self, program: &Program, index: usize, range: Range) {
        let summary = &mut self.store.summaries[index];
        summary.range = Some(match summary.range {
            Some(old) if range.is_within(old) => return,
            Some(_) if self.visits >= self.visit_limit => Range::UNKNOWN,
            Some(old) => {
                summary.times_grown = summary.times_grown.saturating_add(1);
                let times = summary.times_grown.saturating_sub(SUMMARY_PATIENCE);
                Thresholds::default().widen(old, old.join(range), times, program.format())
            }
            None => range,
        });
        summary.readers.iter().for_each(|&reader| self.worklist.push(reader));
    }

    /// Notes that an operand has passed a check that it lies in `allowed`.
    fn assume(&mut self, program: &Program, state: &mut State, operand: Operand, allowed: Range) {
        // If the check must fail, what follows never runs, and anything is true of it.
        let range = self.read(program, state, operand).meet(allowed).unwrap_or(Range::exactly(allowed.low));
        if let Some(variable) = operand.variable()
            && !matches!(self.store.homes[variable], Home::Summarised(_))
        {
            self.write(program, state, variable, range);
        }
    }

    /// The same, where it was rounded before the check.
    fn confine(&mut self, program: &Program, state: &mut State, operand: Operand, allowed: Range) {
        if self.read(program, state, operand).integral {
            if let Some(Home::Tracked(slot)) = operand.variable().map(|variable| self.store.homes[variable]) {
                self.thresholds[slot].add(allowed);
            }
            self.assume(program, state, operand, allowed);
        }
    }

    fn locate(&mut self, program: &Program, state: &mut State, array: ArrayId, subscripts: &[Operand]) {
        let origin = i64::from(program.rules.array_origin);
        for (axis, &subscript) in subscripts.iter().enumerate() {
            let extent = self.extents(state, array).and_then(|extents| extents.get(axis).copied());
            let extent = i64::from(extent.unwrap_or(REGION_END / VALUE_BYTES));
            self.confine(program, state, subscript, Range::between(origin, origin + extent - 1));
        }
    }

    fn dimension(&mut self, program: &Program, state: &mut State, array: ArrayId, bounds: &[Operand]) {
        let extent = |&bound: &Operand| {
            let extent = self.read(program, state, bound).constant()? + 1 - i64::from(program.rules.array_origin);
            u32::try_from(extent).ok().filter(|&extent| extent > 0 && extent < REGION_END)
        };
        let given = bounds.iter().map(extent).collect::<Option<_>>().map_or(Shape::Varies, Shape::Always);
        let shape =
            if self.shapes[array] == Shape::Unseen || self.shapes[array] == given { given } else { Shape::Varies };
        if self.shapes[array] != shape {
            self.shapes[array] = shape;
            self.store.summaries[array.index()].readers.iter().for_each(|&reader| self.worklist.push(reader));
        }
        if let Some(slot) = self.store.dimensioned[array] {
            state.set(slot, Range::exactly(1));
        }
    }
}
