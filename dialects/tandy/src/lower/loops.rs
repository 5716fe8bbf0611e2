//! FOR and NEXT.
//!
//! Any NEXT that names a loop's counter steps it, as in the earlier Microsoft BASICs. The order of
//! the text matters only to a loop that does not run at all.

use std::collections::{HashMap, HashSet};

use vbc_ir::{BlockId, Comparison, Loop, LoopId, LoopKey, Operand, Operation, Terminator, VariableId};
use vbc_syntax::Diagnostic;
use vbc_tandy_machine::{Kind, fault};

use super::expression::{Value, mismatch, type_of};
use super::{Failure, Lowered, Lowering};
use crate::ast::{self, Action, Name};
use crate::outline::{Index, Outline};

pub struct Loops<'a> {
    /// The counters that some NEXT names, and `None` if one names none.
    stepped: HashSet<Option<&'a str>>,
    last_next: Option<Index>,
    opened_by: HashMap<Index, LoopId>,
}

impl<'a> Loops<'a> {
    pub fn new(outline: &'a Outline) -> Loops<'a> {
        let counter = |action: &'a Action| match action {
            Action::Next(counters) => Some(counters.first().map(|name| name.stem.as_str())),
            _ => None,
        };
        Loops {
            stepped: outline.actions().filter_map(counter).collect(),
            last_next: outline.statements.iter().rposition(|statement| counter(&statement.action).is_some()),
            opened_by: HashMap::new(),
        }
    }

    /// Whether no NEXT comes after a FOR, and none before it could be its own.
    fn is_hopeless(&self, index: Index, counter: &Name) -> bool {
        self.last_next < Some(index) && !self.stepped.contains(&None) && !self.stepped.contains(&Some(&*counter.stem))
    }
}

/// What a loop tests.
#[derive(Clone, Copy)]
struct Course {
    counter: VariableId,
    last: Operand,
    step: Operand,
}

impl Lowering<'_> {
    pub fn open_loop(&mut self, header: &ast::Loop) -> Lowered {
        let name = &header.counter;
        let kind = name.kind(self.kinds);
        if kind == Kind::Text {
            return Err(mismatch(&name.span, false));
        }
        // The counter is set last, so `FOR I=1 TO I+5` counts to five past its old value.
        let (first, last) = (self.value_as(&header.first, kind)?, self.value_as(&header.last, kind)?);
        let step = header.step.as_ref().map_or(Ok(Operand::ONE), |step| self.value_as(step, kind))?;
        if self.loops.is_hopeless(self.index, name) {
            let warning = Diagnostic::warning(self.span(), format!("no NEXT steps `{}`", name.written()));
            return Err(Failure::new(
                fault::FOR_WITHOUT_NEXT,
                warning.with_label("the program stops here with ?FN Error"),
            ));
        }
        let mut saved = Vec::new();
        let [last, step] = [("last", last), ("step", step)].map(|(part, value)| {
            if value.number().is_some() {
                return value;
            }
            let serial = self.code.program().loops.len();
            let variable = self.code.hidden(&format!("FOR {serial} {part}"), type_of(kind));
            self.code.assign(variable, value);
            saved.push(variable);
            variable.into()
        });
        let course = Course { counter: self.scalar(name), last, step };
        self.code.assign(course.counter, first);

        let (advance, body) = (self.aside(|this| this.advance(course, kind)), self.next_block());
        let id = self.code.add_loop(Loop { key: LoopKey::Variable(course.counter), saved, advance, body });
        self.loops.opened_by.insert(self.index, id);
        self.code.perform(Operation::OpenLoop(id), &[]);
        let skipped = self.aside(|this| {
            this.code.perform(Operation::CloseLoop(id), &[]);
            match this.outline.skip(this.index) {
                Some(after) => this.code.jump(this.starts[after]),
                None => this.code.raise(fault::FOR_WITHOUT_NEXT),
            }
        });
        self.test(course, body, skipped);
        Ok(())
    }

    fn advance(&mut self, course: Course, kind: Kind) {
        self.code.set_line(None);
        let sum = self.code.compute(Operation::Add, &[course.counter.into(), course.step]);
        let sum = self.rounded(Value::new(sum, Kind::Double), kind);
        self.code.assign(course.counter, sum);
        let [again, over] =
            [Terminator::Iterate, Terminator::Finish].map(|end| self.aside(|this| this.code.terminate(end)));
        self.test(course, again, over);
    }

    /// A step of zero counts as upward: the manual turns the test round only for a negative one.
    fn test(&mut self, course: Course, again: BlockId, over: BlockId) {
        let finish_if = |this: &mut Self, past| this.code.branch(course.counter.into(), past, course.last, over, again);
        match course.step.number() {
            Some(step) if step.is_negative() => return finish_if(self, Comparison::Less),
            Some(_) => {}
            None => {
                let downward = self.aside(|this| finish_if(this, Comparison::Less));
                self.code.jump_if(course.step, Comparison::Less, Operand::ZERO, downward);
            }
        }
        finish_if(self, Comparison::Greater);
    }

    pub fn next(&mut self, counter: Option<&Name>) {
        if counter.is_some_and(|name| name.kind(self.kinds) == Kind::Text) {
            return self.code.raise(fault::NEXT_WITHOUT_FOR);
        }
        let key = counter.map(|name| LoopKey::Variable(self.scalar(name)));
        let likely = self.outline.opener(self.index).and_then(|opener| self.loops.opened_by.get(&opener).copied());
        let likely = likely.filter(|&id| key.is_none_or(|key| key == self.code.program().loops[id].key));
        let (finished, unmatched) = (self.next_block(), self.code.raising_block(fault::NEXT_WITHOUT_FOR));
        self.code.terminate(Terminator::Next { key, likely, finished, unmatched });
    }
}
