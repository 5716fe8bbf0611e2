//! IF, the statements that name a line, STOP, and the trapping of errors.

use vbc_abi::NO_LINE;
use vbc_ir::{BlockId, CallKind, Comparison, IntegerOperation, Operand, Operation, Terminator, Unwind, VariableId};
use vbc_sol_machine::{Error, calls};
use vbc_syntax::Diagnostic;

use super::Lowering;
use super::numbers::{WORD, comparison_of};
use crate::ast::{Expression, LineNumber, Separator, Term, Transfer};
use crate::cost;
use crate::outline::{alternative, rest_of_line};

impl Lowering<'_> {
    pub(super) fn condition(&mut self, condition: &Expression) {
        let (left, comparison, right) = self.test(condition);
        let index = self.index;
        let then = self.aside(|this| {
            this.set_condition_flag(true);
            this.builder.jump(this.starts[index + 1]);
        });
        let otherwise = self.aside(|this| {
            let alternative = alternative(this.statements, index);
            let skipped = index + 1..alternative.unwrap_or(rest_of_line(this.statements, index).end);
            this.charge(cost::skipping(&this.statements[skipped]));
            this.set_condition_flag(true);
            let next = alternative.or_else(|| this.end_line(index));
            this.builder.jump(this.starts_or_end(next));
        });
        self.builder.branch(left, comparison, right, then, otherwise);
    }

    fn test(&mut self, condition: &Expression) -> (Operand, Comparison, Operand) {
        let relation = match &condition.term {
            Term::Binary(left, operator, right) => comparison_of(*operator).map(|comparison| (left, comparison, right)),
            _ => None,
        };
        match (relation, condition.is_text()) {
            (Some((left, comparison, right)), false) => (self.number(left), comparison, self.number(right)),
            (Some((left, comparison, right)), true) => {
                let texts = [self.text(left), self.text(right)];
                (self.builder.compute(Operation::Order { signed_bytes: false }, &texts), comparison, Operand::ZERO)
            }
            (None, false) => (self.number(condition), Comparison::NotEqual, Operand::ZERO),
            (None, true) => {
                let diagnostic =
                    Diagnostic::error(condition.span.clone(), "a comparison of strings must be the whole condition");
                self.fail(Error::Syntax, diagnostic.with_hint("use a second `IF` in place of `AND` or `OR`"));
                (Operand::ZERO, Comparison::NotEqual, Operand::ZERO)
            }
        }
    }

    /// Charges for finding a line, and gives its block. If there is none, it fails in line `blamed`.
    fn find_line(&mut self, wanted: &LineNumber, blamed: u32) -> BlockId {
        if let Some(line) = self.outline.lines.get(&wanted.number) {
            self.charge(cost::finding_line(line.lines_before));
            return self.starts[line.first];
        }
        self.builder.set_line(Some(blamed));
        self.fail(
            Error::LineNumber,
            Diagnostic::warning(wanted.span.clone(), format!("there is no line {}", wanted.number)),
        );
        self.end
    }

    /// `finish` ends the statement, and gives the next, for a transfer that comes back or never leaves.
    pub(super) fn transfer(
        &mut self,
        transfer: Transfer,
        line: &LineNumber,
        finish: fn(&mut Self, usize) -> Option<usize>,
    ) {
        let own_line = self.current().line;
        let next = match transfer {
            Transfer::Goto | Transfer::Exit => {
                let target = self.find_line(line, own_line);
                if transfer == Transfer::Exit {
                    self.builder.perform(Operation::Unwind(Unwind::Loops), &[]);
                }
                return self.builder.jump(target);
            }
            Transfer::Gosub => {
                // The interpreter has moved on to the next statement before it looks for the line.
                let next = finish(self, self.index);
                let target = self.find_line(line, next.map_or(own_line, |next| self.statements[next].line));
                self.builder.call(CallKind::Subroutine, target);
                next
            }
            Transfer::Restore => {
                self.find_line(line, own_line);
                self.builder.tell(calls::restore(), &[Operand::integer(line.number.into())]);
                finish(self, self.index)
            }
            Transfer::ErrSet => {
                self.find_line(line, own_line);
                self.set_trap(Some(line.number));
                finish(self, self.index)
            }
        };
        self.builder.jump(self.starts_or_end(next));
    }

    /// ON uses only the low byte of its index, and goes on with the next statement if that is out of range.
    pub(super) fn select(&mut self, index: &Expression, transfer: Transfer, lines: &[LineNumber]) {
        let index = self.integer(index, WORD);
        let index = self.integer_operation(IntegerOperation::And, index, Operand::integer(0xFF));
        let otherwise = self.builder.new_block();
        let mut targets = vec![otherwise];
        targets
            .extend(lines.iter().map(|line| self.aside(|this| this.transfer(transfer, line, Lowering::after_colon))));
        self.builder.terminate(Terminator::Switch { index, targets, otherwise });
        self.builder.switch_to(otherwise);
        // The interpreter reads on for more line numbers, and ELSE is not one.
        if self.current().after == Separator::Else {
            self.raise(Error::Syntax);
        }
    }

    pub(super) fn end_program(&mut self) {
        self.builder.tell(calls::end(), &[]);
        self.builder.terminate(Terminator::End);
    }

    pub(super) fn stop(&mut self) {
        self.builder.tell(calls::stop(), &[]);
        let resume = self.builder.new_block();
        self.builder.terminate(Terminator::Stop(resume));
        self.builder.switch_to(resume);
    }

    /// One more than the line that ERRSET named, or 0.
    fn trap(&mut self) -> VariableId {
        self.cleared_variable("ERRSET line")
    }

    pub(super) fn set_trap(&mut self, line: Option<u32>) {
        let trap = self.trap();
        self.builder.assign(trap, Operand::integer(line.map_or(0, |line| i64::from(line) + 1)));
        self.trap_lines.extend(line.filter(|line| self.outline.lines.contains_key(line)));
    }

    /// A trap fires once and empties the stack. It does not catch an error at the prompt.
    pub(super) fn error_handler(&mut self) {
        if self.trap_lines.is_empty() {
            return;
        }
        let handler = self.builder.new_block();
        self.builder.program_mut().handler = Some(handler);
        self.builder.switch_to(handler);
        let fault = [self.builder.compute(Operation::FaultCode, &[]), self.builder.compute(Operation::FaultLine, &[])];
        let abort = self.aside(|this| this.builder.terminate(Terminator::Abort(fault)));
        self.builder.jump_if(fault[1], Comparison::Equal, Operand::integer(NO_LINE.into()), abort);
        let trap = self.trap();
        for line in self.trap_lines.clone() {
            let catch = self.aside(|this| {
                this.builder.tell(calls::remember_error(), &fault);
                this.set_trap(None);
                this.builder.perform(Operation::Unwind(Unwind::Everything), &[]);
                this.builder.jump(this.starts[this.outline.lines[&line].first]);
            });
            self.builder.jump_if(trap.into(), Comparison::Equal, Operand::integer(i64::from(line) + 1), catch);
        }
        self.builder.jump(abort);
    }
}
