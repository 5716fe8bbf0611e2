//! ON ERROR, RESUME, and the traps for events. A program that names no handler gets no code for them.
//!
//! The machine keeps the state of each trap, and knows a handler by its line number.

use std::collections::BTreeSet;

use vbc_ir::{BlockId, CallKind, Comparison, Operand, Operation, Terminator, Type, Unwind, VariableId};
use vbc_tandy_machine::{calls, fault};

use super::{Lowered, Lowering};
use crate::ast::{Action, Event, Expression, LineNumber, Resumption, Statement};
use crate::outline::{Index, Outline};

const NO_HANDLER: Operand = Operand::integer(-1);

#[derive(Default)]
pub struct Traps {
    error_handlers: BTreeSet<u32>,
    event_handlers: BTreeSet<u32>,
    /// Whether a RESUME needs to know which statement failed.
    resumes_in_place: bool,
    /// The subroutine that goes to the handler of the event that is due.
    event_dispatcher: Option<BlockId>,
    /// The code that goes back to the failed statement, and to the one after it.
    resumers: [Option<BlockId>; 2],
}

impl Traps {
    pub fn new(outline: &Outline) -> Traps {
        let mut traps = Traps::default();
        let is_handler = |line: &LineNumber| line.number != 0 && outline.line_start(line.number).is_some();
        for action in outline.actions() {
            match action {
                Action::OnError(line) if is_handler(line) => drop(traps.error_handlers.insert(line.number)),
                Action::OnEvent(_, line) if is_handler(line) => drop(traps.event_handlers.insert(line.number)),
                Action::Resume(Resumption::Retry | Resumption::Next) => traps.resumes_in_place = true,
                _ => {}
            }
        }
        // With a handler, a typed line would take the whole program with it through the compiler.
        // If one without fails, the machine has the prompt raise the error again in one with.
        if outline.immediate.is_some_and(|start| is_one_plain_statement(&outline.statements[start..])) {
            traps.error_handlers.clear();
        }
        traps.resumes_in_place &= traps.has_error_handlers();
        traps
    }

    pub fn has_error_handlers(&self) -> bool {
        !self.error_handlers.is_empty()
    }

    pub fn has_events(&self) -> bool {
        !self.event_handlers.is_empty()
    }
}

/// Whether these statements never enter the program, and leave RESUME NEXT nothing to go on with.
fn is_one_plain_statement(statements: &[Statement]) -> bool {
    let actions = statements.iter().map(|statement| &statement.action);
    let from_first: Vec<&Action> = actions.skip_while(|action| matches!(action, Action::DefineKind { .. })).collect();
    matches!(
        from_first.as_slice(),
        [Action::Let(..) | Action::Print(..) | Action::Command(_) | Action::Faulty(None, _), Action::RunOut]
    )
}

impl Lowering<'_> {
    fn running_statement(&mut self) -> VariableId {
        self.code.hidden("running statement", Type::Integer)
    }

    fn failed_statement(&mut self) -> VariableId {
        self.code.hidden("failed statement", Type::Integer)
    }

    /// Whether RESUME may ever have to come back to a statement.
    fn can_fail(&self, index: Index) -> bool {
        match &self.outline.statements[index].action {
            // Springing a trap takes room on the stack.
            _ if self.traps.has_events() => true,
            Action::Goto(line) => self.outline.line_start(line.number).is_none(),
            Action::Nothing | Action::Data(_) | Action::Else | Action::DefineKind { .. } | Action::RunOut => false,
            _ => true,
        }
    }

    /// What comes before each statement.
    pub fn watch_for_traps(&mut self) {
        self.note_running_statement();
        let runs_out = matches!(self.outline.statements[self.index].action, Action::RunOut);
        if self.traps.has_events() && !self.is_immediate() && !runs_out {
            let dispatcher = *self.traps.event_dispatcher.get_or_insert_with(|| self.code.new_block());
            let (is_due, statement) = (self.code.ask(calls::event_is_due(), &[]), self.code.new_block());
            self.code.jump_if(is_due, Comparison::Equal, Operand::ZERO, statement);
            self.code.call(CallKind::Subroutine, dispatcher);
            self.note_running_statement();
            self.code.fall_into(statement);
        }
    }

    fn note_running_statement(&mut self) {
        if self.traps.resumes_in_place && self.can_fail(self.index) {
            let running = self.running_statement();
            self.code.assign(running, Operand::integer(self.index as i64));
        }
    }

    /// The number that the machine is to know a handler by, or none for line 0.
    fn handler(&mut self, line: &LineNumber) -> Option<Operand> {
        if line.number != 0 && self.find_line(line).is_none() {
            self.code.raise(fault::UNDEFINED_LINE);
        }
        (line.number != 0).then_some(Operand::integer(line.number.into()))
    }

    pub fn on_error(&mut self, line: &LineNumber) {
        match self.handler(line) {
            Some(handler) => self.code.tell(calls::arm_error_trap(), &[handler]),
            None => self.code.tell(calls::disarm_error_trap(), &[]),
        }
    }

    pub fn raise(&mut self, code: &Expression) -> Lowered {
        let code = self.integer_in(code, 1..=255)?;
        self.code.terminate(Terminator::Raise(code));
        Ok(())
    }

    pub fn resume(&mut self, resumption: &Resumption) {
        self.code.tell(calls::resume(), &[]);
        let goes_on = match resumption {
            Resumption::At(line) => return self.goto(line),
            _ if !self.traps.resumes_in_place => return self.code.raise(fault::RESUME_WITHOUT_ERROR),
            resumption => matches!(resumption, Resumption::Next),
        };
        let resumer =
            self.traps.resumers[usize::from(goes_on)].unwrap_or_else(|| self.aside(|this| this.resumer(goes_on)));
        self.traps.resumers[usize::from(goes_on)] = Some(resumer);
        self.code.jump(resumer);
    }

    fn resumer(&mut self, goes_on: bool) {
        // Only a line typed at the prompt, and since replaced, is not there to go back to.
        let otherwise = self.aside(|this| this.code.terminate(Terminator::End));
        let target = |index| match self.can_fail(index) {
            true => self.starts[if goes_on { self.outline.after_failure(index) } else { index }],
            false => otherwise,
        };
        let targets = (0..self.starts.len()).map(target).collect();
        let index = self.failed_statement().into();
        self.code.terminate(Terminator::Switch { index, targets, otherwise });
    }

    fn event(&mut self, event: &Event) -> Lowered<Operand> {
        let (check, argument) = match event {
            Event::Key(key) => (calls::key_event(), self.integer(key)?),
            Event::Timer(Some(seconds)) => (calls::timer_event(), self.double(seconds)?),
            Event::Timer(None) => return Ok(Operand::integer(calls::TIMER_EVENT)),
            Event::Break => return Ok(Operand::integer(calls::BREAK_EVENT)),
            Event::Restart => return Ok(Operand::integer(calls::RESTART_EVENT)),
        };
        Ok(self.code.ask(check, &[argument]))
    }

    pub fn on_event(&mut self, event: &Event, line: &LineNumber) -> Lowered {
        let arguments = [self.event(event)?, self.handler(line).unwrap_or(NO_HANDLER)];
        self.code.tell(calls::set_event_handler(), &arguments);
        Ok(())
    }

    pub fn switch_event(&mut self, event: &Event, switch: i64) -> Lowered {
        let (call, event) = match event {
            Event::Key(key) => (calls::switch_key(), self.integer(key)?),
            event => (calls::switch_event(), self.event(event)?),
        };
        self.code.tell(call, &[event, Operand::integer(switch)]);
        Ok(())
    }

    /// Writes the code that takes an error or an event to the program's handler for it.
    pub fn trap_handlers(&mut self) {
        self.code.set_line(None);
        if let Some(dispatcher) = self.traps.event_dispatcher {
            self.code.switch_to(dispatcher);
            let handler = self.code.ask(calls::take_event(), &[]);
            self.dispatch(handler, self.traps.event_handlers.clone());
            self.code.raise(fault::UNDEFINED_LINE);
        }
        if self.traps.has_error_handlers() {
            let block = self.code.new_block();
            self.code.program_mut().handler = Some(block);
            self.code.switch_to(block);
            let fault = [Operation::FaultCode, Operation::FaultLine].map(|part| self.code.compute(part, &[]));
            let handler = self.code.ask(calls::trap_error(), &fault);
            let untrapped = self.aside(|this| this.code.terminate(Terminator::Abort(fault)));
            self.code.jump_if(handler, Comparison::Equal, NO_HANDLER, untrapped);
            self.code.perform(Operation::Unwind(Unwind::Functions), &[]);
            if self.traps.resumes_in_place {
                let (failed, running) = (self.failed_statement(), self.running_statement());
                self.code.assign(failed, running.into());
            }
            self.dispatch(handler, self.traps.error_handlers.clone());
            self.code.jump(untrapped);
        }
    }

    /// Goes to the line that `handler` names, if it is among `lines`.
    fn dispatch(&mut self, handler: Operand, lines: BTreeSet<u32>) {
        for (line, start) in lines.into_iter().filter_map(|line| Some((line, self.outline.line_start(line)?))) {
            self.code.jump_if(handler, Comparison::Equal, Operand::integer(line.into()), self.starts[start]);
        }
    }
}
