//! Jumps, subroutines, loops, breakpoints and the end of the program.

use vbc_ir::{BlockId, CallKind, Comparison, Loop, LoopKey, Operand, Operation, Terminator, Type, VariableId};
use vbc_syntax::Diagnostic;
use vbc_ti_machine::{calls as host, errors};

use super::expression::MAX_INTEGER;
use super::{Lowering, flag, recursion};
use crate::ast::{Expression, ExpressionKind, Jump, Name, Operator, Target};
use crate::token::Token;

impl<'a> Lowering<'a> {
    /// The index of the line that a target names, after a warning if there is none.
    pub(super) fn find_line(&mut self, target: &Target) -> Option<usize> {
        let index = self.index_of(target.number);
        if index.is_none() {
            let message = format!("there is no line {}", target.number);
            self.report.warn(self.index, Diagnostic::warning(target.span.clone(), message));
        }
        index
    }

    /// Where a jump goes: to its line, or to the fault of not having one.
    fn destination(&mut self, target: Option<&Target>) -> BlockId {
        match target.map(|target| self.find_line(target)) {
            Some(Some(index)) => self.blocks[index],
            Some(None) => self.builder.raising_block(errors::BAD_LINE_NUMBER),
            None => self.builder.raising_block(errors::INCORRECT_STATEMENT),
        }
    }

    pub(super) fn jump(&mut self, jump: Jump, target: Option<&Target>) {
        let destination = self.destination(target);
        if jump == Jump::Goto {
            return self.builder.jump(destination);
        }
        let line = self.builder.line();
        let start = target.and_then(|target| self.index_of(target.number));
        self.builder.set_line(start.and_then(|start| recursion::deepest_line(&self.lines[start..])).or(line));
        self.builder.call(CallKind::Subroutine, destination);
        self.builder.set_line(line);
    }

    pub(super) fn computed_jump(&mut self, index: &Expression, jump: Option<&(Jump, Vec<Option<Target>>)>) {
        let index = self.integer(index, 1..=MAX_INTEGER);
        let Some((jump, targets)) = jump else { return self.syntax_error() };
        let index = self.less_one(index);
        let is_whole = targets.iter().all(Option::is_some);
        let otherwise =
            self.builder.raising_block(if is_whole { errors::BAD_VALUE } else { errors::INCORRECT_STATEMENT });
        let cases: Vec<BlockId> = targets.iter().map(|_| self.builder.new_block()).collect();
        self.builder.terminate(Terminator::Switch { index, targets: cases.clone(), otherwise });
        for (case, target) in cases.into_iter().zip(targets) {
            self.builder.switch_to(case);
            self.jump(*jump, target.as_ref());
            self.builder.fall_into(self.blocks[self.index + 1]);
        }
        let after = self.builder.new_block();
        self.builder.switch_to(after);
    }

    pub(super) fn decision(
        &mut self,
        mut condition: &Expression,
        then: Option<&Target>,
        otherwise: Option<&Option<Target>>,
    ) {
        while let ExpressionKind::Bracketed(inner) = &condition.kind {
            condition = inner;
        }
        let (comparison, [left, right]) = match &condition.kind {
            ExpressionKind::Binary(Operator::Compare(comparison), left, right) => {
                (*comparison, self.comparands(left, right))
            }
            _ => (Comparison::NotEqual, [self.number(condition), Operand::ZERO]),
        };
        let then = self.destination(then);
        self.builder.jump_if(left, comparison, right, then);
        match otherwise {
            Some(target) => self.jump(Jump::Goto, target.as_ref()),
            None => self.expect_end(),
        }
    }

    pub(super) fn return_from_subroutine(&mut self) {
        self.expect_end();
        let unmatched = self.builder.raising_block(errors::CANT_DO_THAT);
        self.builder.terminate(Terminator::Return { kind: CallKind::Subroutine, instead: None, unmatched });
    }

    pub(super) fn open_loop(&mut self, counter: &'a Name, range: [&Expression; 2], step: Option<&Expression>) {
        if counter.is_text() || self.is_function(counter) {
            return self.fail(
                errors::INCORRECT_STATEMENT,
                &counter.span,
                "a loop's counter must be a numeric variable",
            );
        }
        let start = self.number(range[0]);
        let (limit, step) = match step {
            Some(step) => (self.number(range[1]), self.last_operand(step, false)),
            None => (self.last_operand(range[1], false), Operand::ONE),
        };
        self.builder.raise_if(step, Comparison::Equal, Operand::ZERO, errors::BAD_VALUE);
        let mut saved = Vec::new();
        let [limit, step] = [("limit", limit), ("step", step)].map(|(role, value)| self.kept(role, value, &mut saved));
        let variable = self.variable(counter);
        self.builder.assign(variable, start);

        let [advance, skip, iterate, finish] = [(); 4].map(|()| self.builder.new_block());
        let body = self.blocks[self.index + 1];
        let id = self.builder.add_loop(Loop { key: LoopKey::Variable(variable), saved, advance, body });
        self.loops.insert(&counter.text, id);
        self.builder.perform(Operation::OpenLoop(id), &[]);
        self.test_counter(variable, limit, step, [body, skip]);

        self.builder.switch_to(skip);
        self.builder.perform(Operation::CloseLoop(id), &[]);
        self.skip_loop(counter);

        self.builder.set_line(None);
        self.builder.switch_to(advance);
        let advanced = self.builder.compute(Operation::AddClamped, &[variable.into(), step]);
        self.builder.assign(variable, advanced);
        self.test_counter(variable, limit, step, [iterate, finish]);
        self.builder.switch_to(finish);
        self.builder.terminate(Terminator::Finish);
        self.builder.switch_to(iterate);
        // After `NEXT I,J` the console goes back to the FOR, and only there trips over the comma.
        if self.scan.loop_ends.get(&self.index).is_some_and(|&end| self.lines[end].tokens.len() > 2) {
            self.builder.set_line(Some(self.line().number));
            return self.syntax_error();
        }
        self.builder.terminate(Terminator::Iterate);
    }

    /// A loop's limit or step, as a constant or else in a variable of the loop's own.
    fn kept(&mut self, role: &str, value: Operand, saved: &mut Vec<VariableId>) -> Operand {
        if value.number().is_some() {
            return value;
        }
        let variable = self.builder.hidden(&format!("{role} {}", self.line().number), Type::Number);
        self.builder.assign(variable, value);
        saved.push(variable);
        variable.into()
    }

    /// Goes to the first block if the counter has not passed the limit, and otherwise to the second.
    fn test_counter(&mut self, counter: VariableId, limit: Operand, step: Operand, [within, past]: [BlockId; 2]) {
        let comparison = match step.number() {
            Some(step) if step.is_negative() => Comparison::GreaterOrEqual,
            Some(_) => Comparison::LessOrEqual,
            None => {
                let [falling, rising] = [(); 2].map(|()| self.builder.new_block());
                self.builder.branch(step, Comparison::Less, Operand::ZERO, falling, rising);
                self.builder.switch_to(falling);
                self.builder.branch(counter.into(), Comparison::GreaterOrEqual, limit, within, past);
                self.builder.switch_to(rising);
                Comparison::LessOrEqual
            }
        };
        self.builder.branch(counter.into(), comparison, limit, within, past);
    }

    /// A loop with no trips goes to the NEXT that balances its FOR, which must have the same counter.
    fn skip_loop(&mut self, counter: &Name) {
        let Some(&index) = self.scan.loop_ends.get(&self.index).filter(|&&index| index + 1 < self.blocks.len()) else {
            return self.builder.raise(errors::FOR_NEXT_ERROR);
        };
        self.builder.set_line(Some(self.lines[index].number));
        match self.lines[index].tokens.get(1) {
            Some((Token::Name(name), _)) if *name == counter.text => self.builder.jump(self.blocks[index + 1]),
            Some((Token::Name(_), _)) => self.builder.raise(errors::CANT_DO_THAT),
            _ => self.syntax_error(),
        }
    }

    pub(super) fn next(&mut self, counter: &Name) {
        let unmatched = self.builder.raising_block(errors::CANT_DO_THAT);
        if counter.is_text() || self.is_function(counter) {
            return self.fail(errors::CANT_DO_THAT, &counter.span, "a loop's counter must be a numeric variable");
        }
        let key = Some(LoopKey::Variable(self.variable(counter)));
        let (likely, finished) = (self.loops.get(counter.text.as_str()).copied(), self.builder.new_block());
        self.builder.terminate(Terminator::Next { key, likely, finished, unmatched });
        self.builder.switch_to(finished);
        self.expect_end();
    }

    pub(super) fn end(&mut self) {
        if self.opens_files {
            self.use_device(host::close_files(), &[]);
        }
        self.builder.terminate(Terminator::End);
    }

    /// Lets the machine trace the line, and stop before it.
    pub(super) fn watch_line(&mut self) {
        if self.watches_all || self.breakpoints.contains(&self.line().number) {
            let (stops, resume) = (self.builder.ask(host::enter_line(), &[]), self.builder.new_block());
            self.builder.jump_if(stops, Comparison::Equal, Operand::ZERO, resume);
            self.stop(resume);
        }
    }

    fn stop(&mut self, resume: BlockId) {
        self.builder.tell(host::announce_break(), &[]);
        self.builder.terminate(Terminator::Stop(resume));
        self.builder.switch_to(resume);
    }

    pub(super) fn set_breakpoints(&mut self, sets: bool, lines: &[Target]) {
        for target in lines {
            self.find_line(target);
            self.builder.tell(host::set_breakpoint(), &[Operand::integer(target.number.into()), flag(sets)]);
        }
        self.expect_end();
        match lines {
            [] if sets => {
                let resume = self.builder.new_block();
                self.stop(resume);
            }
            [] => self.builder.tell(host::clear_breakpoints(), &[]),
            _ => {}
        }
    }
}
