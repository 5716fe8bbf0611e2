//! Jumps, subroutines, and the ways in which a program starts again or stops.

use vbc_ir::{BlockId, CallKind, Comparison, Operand, Terminator};
use vbc_syntax::Diagnostic;
use vbc_tandy_machine::{calls, fault};

use super::{Lowered, Lowering};
use crate::ast::{Expression, Form, LineNumber, Operator};
use crate::outline::Index;

impl Lowering<'_> {
    /// The first statement of a line. That there is none is an error only if the jump is taken.
    pub fn find_line(&mut self, line: &LineNumber) -> Option<Index> {
        let start = self.outline.line_start(line.number);
        if start.is_none() {
            let mut warning = Diagnostic::warning(line.span.clone(), format!("there is no line {}", line.number));
            warning.hint = self.outline.line_after(line.number).map(|next| format!("the next line is {next}"));
            self.diagnostics.push(warning.with_label("the program stops with ?UL Error if it needs that line"));
        }
        start
    }

    pub fn line_block(&mut self, line: &LineNumber) -> BlockId {
        match self.find_line(line) {
            Some(start) => self.starts[start],
            None => self.code.raising_block(fault::UNDEFINED_LINE),
        }
    }

    pub fn next_block(&self) -> BlockId {
        self.starts[self.index + 1]
    }

    /// Where an IF or an ELSE goes to pass over its statements.
    pub fn skipping_block(&self) -> BlockId {
        self.starts[self.outline.skip(self.index).expect("every IF and ELSE has a place to skip to")]
    }

    pub fn condition(&mut self, mut condition: &Expression) -> Lowered {
        while let Form::Bracketed(inside) = &condition.form {
            condition = inside;
        }
        let ([left, right], comparison) = match &condition.form {
            Form::Binary(left, Operator::Compare(comparison), right) => (self.comparands(left, right)?, *comparison),
            _ => ([self.double(condition)?, Operand::ZERO], Comparison::NotEqual),
        };
        self.code.branch(left, comparison, right, self.next_block(), self.skipping_block());
        Ok(())
    }

    pub fn goto(&mut self, line: &LineNumber) {
        let target = self.line_block(line);
        self.code.jump(target);
    }

    pub fn gosub(&mut self, line: &LineNumber) {
        let Some(start) = self.find_line(line) else { return self.code.raise(fault::UNDEFINED_LINE) };
        if self.traps.has_events() {
            self.code.tell(calls::enter_subroutine(), &[]);
        }
        let (target, resume) = (self.starts[start], self.next_block());
        self.code.terminate(Terminator::Call { kind: CallKind::Subroutine, target, resume });
    }

    pub fn return_to(&mut self, line: Option<&LineNumber>) {
        if self.traps.has_events() {
            self.code.tell(calls::leave_subroutine(), &[]);
        }
        let instead = line.map(|line| self.line_block(line));
        let unmatched = self.code.raising_block(fault::RETURN_WITHOUT_GOSUB);
        self.code.terminate(Terminator::Return { kind: CallKind::Subroutine, instead, unmatched });
    }

    /// ON ... GOTO and ON ... GOSUB.
    pub fn choose(&mut self, selector: &Expression, is_call: bool, lines: &[LineNumber]) -> Lowered {
        let index = self.integer_in(selector, 0..=255)?;
        let otherwise = self.next_block();
        let mut targets = vec![otherwise];
        for line in lines {
            targets.push(if is_call { self.aside(|this| this.gosub(line)) } else { self.line_block(line) });
        }
        self.code.terminate(Terminator::Switch { index, targets, otherwise });
        Ok(())
    }

    pub fn run(&mut self, line: Option<&LineNumber>) {
        self.code.tell(calls::restart(), &[]);
        self.forget_everything();
        let start = line.map_or(self.starts[0], |line| self.line_block(line));
        self.code.jump(start);
    }

    pub fn run_out(&mut self) {
        if self.traps.has_error_handlers() && !self.is_immediate() {
            self.code.tell(calls::check_resumed(), &[]);
        }
        self.code.terminate(Terminator::End);
    }

    pub fn end(&mut self) {
        // Only a program that can go on after an error, or leave a prompt behind it, can tell.
        if self.traps.has_error_handlers() || self.code.program().interactive || self.outline.immediate.is_some() {
            self.code.tell(calls::close_all(), &[]);
        }
        self.code.terminate(Terminator::End);
    }

    pub fn stop(&mut self) {
        self.code.tell(calls::announce_break(), &[]);
        self.code.terminate(Terminator::Stop(self.next_block()));
    }

    /// There is no other application to go to, so a suspended program is a stopped one.
    pub fn quit(&mut self) {
        if self.is_immediate() {
            return self.code.tell(calls::leave(), &[]);
        }
        let reactivated = self.code.new_block();
        self.code.terminate(Terminator::Stop(reactivated));
        self.code.switch_to(reactivated);
        self.code.tell(calls::reactivate(), &[]);
    }
}
