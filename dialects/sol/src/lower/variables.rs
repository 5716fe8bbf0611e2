//! Variables and arrays: assignment, DIM, CLEAR and FREE.

use vbc_abi::layout::MAX_RANK;
use vbc_ir::{
    ArrayId, CallKind, Comparison, IntegerOperation, Operand, Operation, Rounding, Terminator, Type, Unwind, VariableId,
};
use vbc_sol_machine::{Error, calls};
use vbc_syntax::Diagnostic;

use super::Lowering;
use super::numbers::WORD;
use super::texts::DEFAULT_SIZE;
use crate::ast::{Expression, Variable};
use crate::lexer::Name;

/// What the interpreter takes for a number, a string of the default size, and a function.
const NUMBER_BYTES: i64 = 9;
const TEXT_BYTES: i64 = 7 + DEFAULT_SIZE;
const FUNCTION_BYTES: usize = 5;

/// Where a number is kept.
#[derive(Clone, Copy)]
pub(super) enum Cell {
    Scalar(VariableId),
    Element(ArrayId, Operand),
}

impl Lowering<'_> {
    pub(super) fn array(&mut self, name: Name) -> ArrayId {
        self.builder.array(&name.to_string(), Type::Number)
    }

    fn has_too_many_subscripts(&mut self, variable: &Variable) -> bool {
        let has_too_many = variable.subscripts.len() > MAX_RANK as usize;
        if has_too_many {
            self.fail_with(Error::Storage, &variable.span, &format!("an array can have at most {MAX_RANK} subscripts"));
        }
        has_too_many
    }

    pub(super) fn cell(&mut self, variable: &Variable) -> Cell {
        if variable.name.is_text {
            self.fail_with(Error::Type, &variable.span, "a numeric variable is needed here");
        }
        if variable.name.is_text || self.has_too_many_subscripts(variable) {
            return Cell::Scalar(self.builder.hidden("unreachable", Type::Number));
        }
        if variable.subscripts.is_empty() {
            self.note_use(variable.name);
            return Cell::Scalar(self.builder.named(&variable.name.to_string(), Type::Number));
        }
        let subscripts: Vec<_> = variable.subscripts.iter().map(|subscript| self.number(subscript)).collect();
        let array = self.array(variable.name);
        Cell::Element(array, self.builder.locate(array, &subscripts))
    }

    pub(super) fn load(&mut self, cell: Cell) -> Operand {
        match cell {
            Cell::Scalar(variable) => variable.into(),
            Cell::Element(array, place) => self.builder.compute(Operation::Load(array), &[place]),
        }
    }

    pub(super) fn store(&mut self, cell: Cell, value: Operand) {
        match cell {
            Cell::Scalar(variable) => self.builder.assign(variable, value),
            Cell::Element(array, place) => self.builder.perform(Operation::Store(array), &[place, value]),
        }
    }

    /// Finds the target, and only then gets a value of its type. `number` is given the target.
    pub(super) fn assign_with(
        &mut self,
        target: &Variable,
        number: impl FnOnce(&mut Self, Cell) -> Operand,
        text: impl FnOnce(&mut Self) -> Operand,
    ) {
        if target.name.is_text {
            let target = self.text_target(target);
            let value = text(self);
            self.store_text(target, value);
        } else {
            let cell = self.cell(target);
            let value = number(self, cell);
            self.store(cell, value);
        }
    }

    pub(super) fn assign(&mut self, target: &Variable, value: &Expression) {
        self.assign_with(target, |this, _| this.number(value), |this| this.text(value));
    }

    pub(super) fn let_assignment(&mut self, target: &Variable, value: &Expression) {
        let start = if target.name.is_text { value.joined_start() } else { value };
        self.assign(target, start);
        if start.span != value.span {
            self.refuse_operator(value);
        }
    }

    /// A hidden integer that CLEAR zeroes.
    pub(super) fn cleared_variable(&mut self, name: &str) -> VariableId {
        let variable = self.builder.hidden(name, Type::Integer);
        self.cleared.insert(variable);
        variable
    }

    pub(super) fn can_be_sized(&self, name: Name) -> bool {
        name.is_text && (self.needs.is_interactive || self.outline.sized_texts.contains(&name))
    }

    /// How much more than the default a string holds.
    pub(super) fn extra_size(&mut self, name: Name) -> VariableId {
        self.cleared_variable(&format!("extra size of {name}"))
    }

    fn existence(&mut self, name: Name) -> VariableId {
        self.cleared_variable(&format!("{name} exists"))
    }

    fn count_memory(&mut self, bytes: Operand) {
        let used = self.cleared_variable("bytes of variables");
        let sum = self.integer_operation(IntegerOperation::Add, used.into(), bytes);
        self.builder.assign(used, sum);
    }

    /// Any mention of a variable creates it, after which it takes memory and cannot be dimensioned.
    pub(super) fn note_use(&mut self, name: Name) {
        if !self.needs.counts_memory && !self.can_be_sized(name) {
            return;
        }
        let exists = self.existence(name);
        if self.needs.counts_memory {
            let is_new = self.integer_operation(IntegerOperation::Xor, exists.into(), Operand::ONE);
            let size = Operand::integer(if name.is_text { TEXT_BYTES } else { NUMBER_BYTES });
            let bytes = self.integer_operation(IntegerOperation::Multiply, is_new, size);
            self.count_memory(bytes);
        }
        self.builder.assign(exists, Operand::ONE);
    }

    pub(super) fn free_memory(&mut self) -> Operand {
        let functions = self.outline.functions.len() * FUNCTION_BYTES;
        let program = Operand::integer((self.outline.program_bytes + functions) as i64);
        let variables = self.cleared_variable("bytes of variables");
        let used = self.integer_operation(IntegerOperation::Add, program, variables.into());
        self.builder.ask(calls::free(), &[used])
    }

    pub(super) fn dimension(&mut self, declaration: &Variable) {
        if declaration.name.is_text {
            return self.dimension_text(declaration);
        }
        if self.has_too_many_subscripts(declaration) {
            return;
        }
        let bounds: Vec<_> = declaration.subscripts.iter().map(|bound| self.integer(bound, WORD)).collect();
        // The count of elements has to fit sixteen bits.
        bounds.iter().copied().reduce(|elements, bound| {
            let product = self.builder.compute(Operation::Multiply, &[elements, bound]);
            self.builder.checked_integer(product, Rounding::TowardZero, WORD, Error::OutOfBounds.fault())
        });
        let array = self.array(declaration.name);
        self.builder.perform(Operation::Dimension(array), &bounds);
    }

    fn dimension_text(&mut self, declaration: &Variable) {
        let name = declaration.name;
        let exists = self.existence(name);
        self.builder.raise_if(exists.into(), Comparison::NotEqual, Operand::ZERO, Error::Dimension.fault());
        self.note_use(name);
        let size = self.integer(&declaration.subscripts[0], WORD);
        self.builder.raise_if(size, Comparison::Equal, Operand::ZERO, Error::Dimension.fault());
        if declaration.subscripts.len() > 1 {
            let diagnostic = Diagnostic::error(declaration.span.clone(), "there are no arrays of strings");
            self.fail(Error::Syntax, diagnostic.with_hint("`DIM A$(n)` gives one string room for n characters"));
        }
        let limit = Operand::integer(self.builder.program().rules.text_limit.into());
        self.builder.raise_if(size, Comparison::Greater, limit, Error::Storage.fault());
        let extra = self.integer_operation(IntegerOperation::Subtract, size, Operand::integer(DEFAULT_SIZE));
        let variable = self.extra_size(name);
        self.builder.assign(variable, extra);
        if self.needs.counts_memory {
            self.count_memory(extra);
        }
    }

    /// CLEAR also empties the stack, and forgets the functions and the trap, but not the place in the DATA.
    pub(super) fn clear(&mut self) {
        self.builder.perform(Operation::Unwind(Unwind::Everything), &[]);
        let routine = *self.clearing.get_or_insert_with(|| self.builder.new_block());
        self.builder.call(CallKind::Subroutine, routine);
    }

    /// Every CLEAR shares this, which is written last, when all the hidden variables are known.
    pub(super) fn clearing_routine(&mut self) {
        let Some(routine) = self.clearing else { return };
        self.builder.switch_to(routine);
        self.builder.perform(Operation::ClearVariables, &[]);
        self.builder.tell(calls::clear(), &[]);
        self.cleared.iter().for_each(|&variable| self.builder.assign(variable, Operand::ZERO));
        let forgotten = self.forgotten_flag();
        self.builder.assign(forgotten, Operand::ONE);
        self.builder.terminate(Terminator::Return { kind: CallKind::Subroutine, instead: None, unmatched: self.end });
    }
}
