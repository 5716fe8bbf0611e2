//! Scopes, blocks and the jumps between them.

use vbc_abi::Signal;
use vbc_abi::layout::{CLOCK, DEADLINE, FAULT, LINE, SIGNAL};
use vbc_assembler::{Hint, Instruction, Label, Term, select};
use vbc_ir::{BlockId, Comparison, Operand, Terminator};

use super::{Marks, Writer};
use crate::analysis::order::first_line;
use crate::emit::driver::ABORTED;
use crate::emit::layout::set_header_word;
use crate::emit::plan::{Way, is_indirect};
use crate::emit::support::Support;

/// A route with more destinations than this is followed through a table.
const ROUTE_TEST_LIMIT: usize = 3;

impl Writer<'_> {
    pub(super) fn scope(&mut self, index: usize) {
        let plan = &self.context.plan;
        let scope = &plan.scopes[index];
        // Popping gives the blocks in the order that they open: by position, the outermost first.
        let mut openings: Vec<(usize, usize)> = scope.landings.iter().map(|(&end, &start)| (start, end)).collect();
        openings.sort_unstable_by_key(|&(start, end)| (std::cmp::Reverse(start), end));
        let mut position = scope.span.start;
        while position < scope.span.end {
            if scope.landings.contains_key(&position) {
                self.body.end();
            }
            while let Some((_, end)) = openings.pop_if(|&mut (start, _)| start == position) {
                self.landings.insert(end, self.body.begin_block());
            }
            if position == scope.span.start {
                self.follow_route(index);
            }
            position = match plan.loop_at(index, position) {
                Some(inner) => self.looping_scope(inner),
                None => {
                    self.block(plan.order[position]);
                    position + 1
                }
            };
        }
    }

    /// Gives the position that follows the loop.
    fn looping_scope(&mut self, index: usize) -> usize {
        let plan = &self.context.plan;
        let span = plan.scopes[index].span.clone();
        let blocks = &plan.order[span.clone()];
        let was_hot = self.is_hot;
        self.is_hot |= plan.is_hot[index];
        // The calls in a fallback would push a tentative loop's variables out of the registers.
        let mut fallbacks = blocks.iter().filter_map(|&block| plan.fallbacks[block]);
        let caches = self.is_hot
            && !self.locals.is_caching()
            && !fallbacks.any(|fallback| span.contains(&plan.position_of(fallback)));
        if caches {
            self.cache_variables(blocks);
        }
        self.loops.insert(index, self.body.begin_loop());
        self.scope(index);
        self.body.end();
        if caches {
            self.cache_variables(&[]);
        }
        self.is_hot = was_hot;
        span.end
    }

    fn follow_route(&mut self, index: usize) {
        let plan = &self.context.plan;
        let scope = &plan.scopes[index];
        if scope.routed.len() <= ROUTE_TEST_LIMIT {
            for child in scope.routed.iter().rev() {
                self.body.branch_if(
                    Hint::None,
                    self.route.at_least(plan.first_number_from(*child)),
                    self.landings[child],
                );
            }
            return;
        }
        let first_child = self.body.begin_block();
        let first_number = plan.first_number_from(scope.span.start);
        let (mut labels, mut label) = (Vec::new(), first_child);
        for position in scope.routed.iter().chain([&scope.span.end]) {
            labels.resize((plan.first_number_from(*position) - first_number) as usize, label);
            label = self.landings.get(position).copied().unwrap_or(first_child);
        }
        self.body.branch_table(self.route - first_number, &labels, first_child);
        self.body.end();
    }

    fn block(&mut self, id: BlockId) {
        let context = self.context;
        let block = &context.program.blocks[id];
        self.marks = Marks::default();
        if context.plan.pauses[id] {
            // The handler must still find the line of the fault.
            self.marks.line = first_line(block).filter(|_| context.program.handler != Some(id));
            self.pause(context.plan.number_of(id));
        }
        self.free_scratch();
        for (position, is_carried) in self.carried_positions(block).into_iter().enumerate() {
            if !is_carried {
                self.free_scratch();
            }
            self.instruction(id, position);
        }
        self.marks.line = block.line;
        self.terminator(id, &block.terminator);
        self.free_unpacked();
    }

    /// Yields if the deadline has passed, to go on at `entry`.
    fn pause(&mut self, entry: i64) {
        if let Some(line) = self.marks.line.filter(|_| !self.is_hot) {
            let has_yielded = self.support(Support::Pause, [self.clock.into(), i64::from(line).into()]);
            return self.body.when(Hint::None, has_yielded.differs(0), |body| body.give(entry));
        }
        self.rarely(self.clock.at_least(Term::from(0).load(DEADLINE)), |writer| {
            writer.mark_line();
            writer.body.set(writer.route, entry);
            writer.body.branch(writer.exits.pause);
        });
    }

    fn terminator(&mut self, id: BlockId, terminator: &Terminator) {
        if terminator.targets().next().is_some() {
            self.settle_clock();
        }
        match *terminator {
            Terminator::Jump(target) | Terminator::Attempt { tentative: target, .. } => self.last_jump(id, target),
            Terminator::Branch { comparison, operands, then, otherwise } if self.follows(id, then) => {
                self.branch(id, comparison.negated(), operands, [otherwise, then]);
            }
            Terminator::Branch { comparison, operands, then, otherwise } => {
                self.branch(id, comparison, operands, [then, otherwise]);
            }
            Terminator::Switch { index, ref targets, otherwise } => self.switch(id, index, targets, otherwise),
            Terminator::Dispatch { label, .. } if is_indirect(terminator) => self.leave_for(self.value(label)),
            Terminator::Dispatch { label, ref targets } => match targets.split_last() {
                Some((&last, others)) => {
                    for &target in others {
                        self.jump_if(id, self.value(label).equals(self.value(Operand::Label(target))), target);
                    }
                    self.last_jump(id, last);
                }
                None => self.body.execute([], Instruction::Unreachable),
            },
            Terminator::Raise(code) => self.raise(self.value(code)),
            Terminator::Abort([code, line]) => {
                self.settle_clock();
                self.body.store(0, CLOCK, self.clock);
                for (address, value) in [(FAULT, self.value(code)), (LINE, self.value(line))] {
                    set_header_word(&mut self.body, address, value);
                }
                self.signal(Signal::Faulted);
                self.body.give(ABORTED);
            }
            Terminator::Stop(resume) => {
                self.mark_line();
                self.signal(Signal::Stopped);
                self.leave_for(self.value(Operand::Label(resume)));
            }
            Terminator::End => {
                self.mark();
                self.signal(Signal::Ended);
                self.body.branch(self.exits.over);
            }
            Terminator::Unreachable => self.body.execute([], Instruction::Unreachable),
            Terminator::Call { .. }
            | Terminator::Return { .. }
            | Terminator::Next { .. }
            | Terminator::Iterate
            | Terminator::Finish => unreachable!("loops and calls have been expanded"),
        }
    }

    fn signal(&mut self, signal: Signal) {
        set_header_word(&mut self.body, SIGNAL, signal as i64);
    }

    fn leave_for(&mut self, entry: Term) {
        self.body.set(self.route, entry);
        self.body.branch(self.exits.leave);
    }

    fn branch(&mut self, source: BlockId, comparison: Comparison, operands: [Operand; 2], targets: [BlockId; 2]) {
        let condition = self.compare(comparison, operands);
        self.jump_if(source, condition, targets[0]);
        self.last_jump(source, targets[1]);
    }

    fn switch(&mut self, source: BlockId, index: Operand, targets: &[BlockId], otherwise: BlockId) {
        let mut distinct: Vec<BlockId> = targets.iter().copied().chain([otherwise]).collect();
        distinct.sort_unstable();
        distinct.dedup();
        let labels: Vec<Label> = distinct.iter().map(|_| self.body.begin_block()).collect();
        let label_of = |target: BlockId| labels[distinct.partition_point(|&other| other < target)];
        let cases: Vec<Label> = targets.iter().map(|&target| label_of(target)).collect();
        let (index, count) = (self.value(index), cases.len() as i64);
        self.body.branch_table(select(index.clone().below(count), index, count), &cases, label_of(otherwise));
        for &target in distinct.iter().rev() {
            self.body.end();
            self.set_route(source, target);
            self.body.branch(self.label_for(source, target));
        }
    }

    /// Whether running off the end of `source` is the way to `target`.
    fn follows(&self, source: BlockId, target: BlockId) -> bool {
        self.context.plan.way(source, target) == Way::Forward(self.context.plan.position_of(source) + 1)
    }

    fn label_for(&self, source: BlockId, target: BlockId) -> Label {
        match self.context.plan.way(source, target) {
            Way::Out => self.exits.leave,
            Way::Back(scope) => self.loops[&scope],
            Way::Forward(position) => self.landings[&position],
        }
    }

    fn set_route(&mut self, source: BlockId, target: BlockId) {
        if let Some(route) = self.context.plan.route(source, target) {
            self.body.set(self.route, route);
        }
    }

    fn last_jump(&mut self, source: BlockId, target: BlockId) {
        self.set_route(source, target);
        if !self.follows(source, target) {
            self.body.branch(self.label_for(source, target));
        }
    }

    /// The time that the block has cost so far is not counted, since the fallback does it again.
    pub(super) fn fall_back_if(&mut self, condition: Term, source: BlockId, fallback: BlockId) {
        self.rarely(condition, |writer| {
            writer.set_route(source, fallback);
            writer.body.branch(writer.label_for(source, fallback));
        });
    }

    fn jump_if(&mut self, source: BlockId, condition: Term, target: BlockId) {
        let raises = matches!(self.context.program.blocks[target].terminator, Terminator::Raise(_));
        // Whichever jump is made next sets the route again if it matters.
        self.set_route(source, target);
        self.body.branch_if(
            if raises { self.unlikely() } else { Hint::None },
            condition,
            self.label_for(source, target),
        );
    }
}
