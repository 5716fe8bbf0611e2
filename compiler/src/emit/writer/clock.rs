//! Machine time and the current line.
//!
//! Both reach the header only when the host may be about to read them. A block's costs are added
//! up as it is written, and a loop that has its variables in locals keeps the clock in one too.

use vbc_abi::layout::{CLOCK, DEADLINE, LINE};
use vbc_assembler::{Hint, Term};
use vbc_ir::Line;

use super::Writer;
use crate::emit::layout::set_header_word;
use crate::emit::support::Support;

#[derive(Clone, Copy, Default)]
pub struct Marks {
    /// The line of the code being written.
    pub line: Line,
    /// The line that the header is known to hold.
    stored_line: Line,
    /// Microseconds that this block has cost and the clock does not yet count.
    pending: i64,
    /// All that this block has cost, counted or not.
    cost: i64,
    /// The header has the time, those microseconds included, though the clock is in its local.
    time_is_stored: bool,
}

fn stored_time() -> Term {
    Term::from(0).load(CLOCK)
}

impl Writer<'_> {
    pub(super) fn load_clock(&mut self) {
        self.body.set(self.clock, stored_time());
    }

    /// For a way out of the loop that has the clock in its local.
    pub(super) fn store_clock(&mut self) {
        if self.caching.is_some() {
            self.body.store(0, CLOCK, self.clock);
        }
    }

    pub(super) fn tick(&mut self, microseconds: u32) {
        self.marks.pending += i64::from(microseconds);
        self.marks.cost += i64::from(microseconds);
        self.marks.time_is_stored = false;
    }

    /// Puts the clock back to where it was as the block began.
    pub(super) fn refund_block(&mut self) {
        self.marks.pending -= self.marks.cost;
        self.settle_clock();
    }

    pub(super) fn settle_clock(&mut self) {
        match std::mem::take(&mut self.marks.pending) {
            0 => {}
            pending if self.caching.is_some() => self.body.set(self.clock, self.clock + pending),
            pending if self.is_hot => self.body.store(0, CLOCK, stored_time() + pending),
            pending => self.call_support(Support::Charge { marks_line: false }, [pending.into()]),
        }
    }

    /// The current line, if the header has yet to be given it, which the caller must then do.
    fn take_unstored_line(&mut self) -> Option<i64> {
        let line = self.marks.line.filter(|&line| self.marks.stored_line != Some(line))?;
        self.marks.stored_line = Some(line);
        Some(line.into())
    }

    pub(super) fn mark_line(&mut self) {
        if let Some(line) = self.take_unstored_line() {
            set_header_word(&mut self.body, LINE, line);
        }
    }

    /// Readies the header for the host.
    pub(super) fn mark(&mut self) {
        if self.caching.is_some() {
            if !std::mem::replace(&mut self.marks.time_is_stored, true) {
                self.body.store(0, CLOCK, self.clock + self.marks.pending);
            }
        } else if !self.is_hot
            && self.marks.pending != 0
            && let Some(line) = self.take_unstored_line()
        {
            let pending = std::mem::take(&mut self.marks.pending);
            self.call_support(Support::Charge { marks_line: true }, [pending.into(), line.into()]);
        } else {
            self.settle_clock();
        }
        self.mark_line();
    }

    /// Writes code that only sometimes runs, and leaves the clock and the marks right either way.
    pub(super) fn sometimes<Value>(&mut self, write: impl FnOnce(&mut Self) -> Value) -> Value {
        let before = self.marks;
        let value = write(self);
        self.marks.pending -= before.pending;
        self.settle_clock();
        self.forget_marks_since(before);
        value
    }

    pub(super) fn forget_marks_since(&mut self, before: Marks) {
        let stored_line = before.stored_line.filter(|_| before.stored_line == self.marks.stored_line);
        self.marks = Marks { stored_line, ..before };
    }

    /// Yields if the deadline has passed, to go on at `entry`.
    pub(super) fn pause(&mut self, entry: i64) {
        if let Some(line) = self.marks.line.filter(|_| !self.is_hot) {
            let has_yielded = self.support(Support::Pause, [i64::from(line).into()]);
            return self.body.when(Hint::None, has_yielded.differs(0), |body| body.give(entry));
        }
        let now = if self.caching.is_some() { self.clock.into() } else { stored_time() };
        self.leave_if(now.at_least(Term::from(0).load(DEADLINE)), |writer| {
            writer.mark();
            writer.body.set(writer.route, entry);
            writer.body.branch(writer.exits.pause);
        });
    }
}
