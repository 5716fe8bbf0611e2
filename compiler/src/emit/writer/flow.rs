//! Scopes, blocks and the jumps between them.

use vbc_abi::Signal;
use vbc_abi::layout::{FAULT, LINE, SIGNAL};
use vbc_assembler::{Hint, Instruction, Label, Term, select};
use vbc_ir::{BlockId, Comparison, Operand, Terminator};

use super::Writer;
use super::clock::Marks;
use crate::analysis::order::first_line;
use crate::emit::driver::ABORTED;
use crate::emit::layout::set_header_word;
use crate::emit::plan::{Way, is_indirect};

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
            && self.caching.is_none()
            && !fallbacks.any(|fallback| span.contains(&plan.position_of(fallback)));
        if caches {
            self.caching = Some(span.clone());
            self.cache_variables(blocks);
            self.load_clock();
        }
        self.loops.insert(index, self.body.begin_loop());
        self.scope(index);
        self.body.end();
        if caches {
            self.caching = None;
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
                self.mark();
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
        self.store_clock();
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
            self.jump(source, target);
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

    /// Whether a jump there leaves the loop that has the clock in its local.
    fn ends_caching(&self, target: BlockId) -> bool {
        self.caching.as_ref().is_some_and(|span| !span.contains(&self.context.plan.position_of(target)))
    }

    fn prepare_jump(&mut self, source: BlockId, target: BlockId) {
        if self.ends_caching(target) {
            self.store_clock();
        }
        if let Some(route) = self.context.plan.route(source, target) {
            self.body.set(self.route, route);
        }
    }

    fn jump(&mut self, source: BlockId, target: BlockId) {
        self.prepare_jump(source, target);
        self.body.branch(self.label_for(source, target));
    }

    fn last_jump(&mut self, source: BlockId, target: BlockId) {
        if self.follows(source, target) { self.prepare_jump(source, target) } else { self.jump(source, target) }
    }

    /// The time that the block has cost so far is not counted, since the fallback does it again.
    pub(super) fn fall_back_if(&mut self, condition: Term, source: BlockId, fallback: BlockId) {
        self.leave_if(condition, |writer| {
            writer.refund_block();
            writer.jump(source, fallback);
        });
    }

    fn jump_if(&mut self, source: BlockId, condition: Term, target: BlockId) {
        let raises = matches!(self.context.program.blocks[target].terminator, Terminator::Raise(_));
        let hint = if raises { self.unlikely() } else { Hint::None };
        if self.ends_caching(target) {
            self.body.begin_if(hint, condition);
            self.jump(source, target);
            self.body.end();
        } else {
            // If this jump is not made, the next sets the route again where it matters.
            self.prepare_jump(source, target);
            self.body.branch_if(hint, condition, self.label_for(source, target));
        }
    }
}
