//! FOR and NEXT.

use vbc_ir::{BlockId, Comparison, Loop, LoopKey, Operand, Operation, Terminator, Type, VariableId};
use vbc_sol_machine::Error;
use vbc_syntax::Diagnostic;

use super::Lowering;
use super::variables::Cell;
use crate::ast::{Expression, Variable};

fn key_of(cell: Cell) -> LoopKey {
    match cell {
        Cell::Scalar(variable) => LoopKey::Variable(variable),
        Cell::Element(array, _) => LoopKey::Array(array),
    }
}

impl Lowering<'_> {
    /// FOR makes its first test at its NEXT, so a loop may not run at all. However it ends, the
    /// counter is left equal to the limit.
    pub(super) fn open_loop(
        &mut self,
        counter: &Variable,
        first: &Expression,
        limit: &Expression,
        step: Option<&Expression>,
    ) {
        let mut cell = self.cell(counter);
        let first = self.number(first);
        self.store(cell, first);
        let limit = self.number(limit);
        let step = step.map_or(Operand::ONE, |step| self.number(step));
        let mut saved = Vec::new();
        let limit = self.save(&mut saved, "limit", limit, Type::Number);
        let step = self.save(&mut saved, "step", step, Type::Number);
        if let Cell::Element(_, place) = &mut cell {
            *place = self.save(&mut saved, "counter", *place, Type::Place);
        }
        let following = self.end_statement(self.index);
        let Some(&next) = self.outline.nexts.get(&self.index) else { return self.fail_for_want_of_next() };
        self.charge(self.outline.search_cost(self.index + 1..next));
        if self.statements[next].line != self.current().line {
            self.set_condition_flag(false);
        }

        let skip = self.aside(|this| {
            this.store(cell, limit);
            this.builder.set_line(Some(this.statements[next].line));
            let after_loop = this.end_statement(next);
            this.builder.jump(this.starts_or_end(after_loop));
        });
        let value = self.load(cell);
        self.leave_if_past(value, limit, step, skip);
        let advance = self.aside(|this| this.advance(cell, limit, step));
        let body = self.builder.new_block();
        let id = self.builder.add_loop(Loop { key: key_of(cell), saved, advance, body });
        self.loops_by_next.insert(next, id);
        self.latest_loops.insert(key_of(cell), id);
        self.builder.perform(Operation::OpenLoop(id), &[]);
        self.builder.fall_into(body);
        self.builder.jump(self.starts_or_end(following));
    }

    /// Keeps a value with the loop's frame, unless it is a constant.
    fn save(&mut self, saved: &mut Vec<VariableId>, role: &str, value: Operand, kind: Type) -> Operand {
        if value.number().is_some() {
            return value;
        }
        let variable = self.builder.hidden(&format!("{role} of loop {}", self.index), kind);
        self.builder.assign(variable, value);
        saved.push(variable);
        variable.into()
    }

    /// The search ends in the last line, so that is the one blamed.
    fn fail_for_want_of_next(&mut self) {
        let diagnostic = Diagnostic::warning(self.current().span.clone(), "this `FOR` finds no `NEXT`, and will fail");
        self.builder.set_line(Some(self.statements[self.program_length - 1].line));
        self.fail(Error::ControlStack, diagnostic.with_hint("a `NEXT` directly after `THEN` or `ELSE` does not count"));
    }

    fn advance(&mut self, cell: Cell, limit: Operand, step: Operand) {
        self.builder.set_line(None);
        let old = self.load(cell);
        let value = self.builder.compute(Operation::Add, &[old, step]);
        self.store(cell, value);
        let finish = self.aside(|this| {
            this.store(cell, limit);
            this.builder.terminate(Terminator::Finish);
        });
        let value = self.load(cell);
        self.leave_if_past(value, limit, step, finish);
        self.builder.terminate(Terminator::Iterate);
    }

    /// A step of zero counts as upward.
    fn leave_if_past(&mut self, value: Operand, limit: Operand, step: Operand, exit: BlockId) {
        if let Some(step) = step.number() {
            let past = if step.is_negative() { Comparison::Less } else { Comparison::Greater };
            return self.builder.jump_if(value, past, limit, exit);
        }
        let stay = self.builder.new_block();
        let [down, up] = [Comparison::Less, Comparison::Greater]
            .map(|past| self.aside(|this| this.builder.branch(value, past, limit, exit, stay)));
        self.builder.branch(step, Comparison::Less, Operand::ZERO, down, up);
        self.builder.switch_to(stay);
    }

    pub(super) fn next(&mut self, counter: Option<&Variable>) {
        let key = counter.map(|counter| key_of(self.cell(counter)));
        let likely = key.map_or(self.loops_by_next.get(&self.index), |key| self.latest_loops.get(&key)).copied();
        let (finished, unmatched) = (self.builder.new_block(), self.builder.raising_block(Error::ControlStack.fault()));
        self.builder.terminate(Terminator::Next { key, likely, finished, unmatched });
        self.builder.switch_to(finished);
    }
}
