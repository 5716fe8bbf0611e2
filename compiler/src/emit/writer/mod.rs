//! Writes one region's function: `(entry) -> next entry`.

mod arithmetic;
mod comparisons;
mod division;
mod flow;
mod instructions;
mod stacks;
mod texts;
mod unpacked;
mod variables;

use std::collections::HashMap;

use vbc_abi::Signal;
use vbc_abi::layout::{CLOCK, FAULT, LINE, SIGNAL};
use vbc_assembler::{Body, Hint, Label, Local, Term, ValType};
use vbc_ir::{BlockId, Line};

pub(super) use self::unpacked::{Sites, choose_sites};
use self::variables::Locals;
use super::Context;
use super::driver::OVER;
use super::layout::{is_signalled, set_header_word};
use super::support::{Support, Supports};

/// The ways out of a region.
#[derive(Clone, Copy)]
struct Exits {
    /// Yields, to go on at the route.
    pause: Label,
    /// Stores the clock and gives the route to the driver.
    leave: Label,
    /// Raises the fault whose code is in the route.
    raise: Label,
    /// For when the header already holds the signal, the line and the clock.
    over: Label,
}

/// The line and the clock are stored in the header only when the host may be about to read them.
#[derive(Clone, Copy, Default)]
struct Marks {
    /// The line of the code being written.
    line: Line,
    /// The line that the header is known to hold.
    stored_line: Line,
    /// Microseconds that this block has cost and the clock's local does not yet count.
    pending: i64,
    clock_is_stored: bool,
    /// The code being written only sometimes runs, and so must leave the clock's local alone.
    is_conditional: bool,
}

struct Writer<'module> {
    context: &'module Context<'module>,
    supports: &'module mut Supports,
    body: Body,
    route: Local,
    clock: Local,
    exits: Exits,
    /// The label of each open `block` by the position of its end, and of each `loop` by its scope.
    landings: HashMap<usize, Label>,
    loops: HashMap<usize, Label>,
    marks: Marks,
    locals: Locals,
    /// Whether this is in a loop that is worth making fast rather than small.
    is_hot: bool,
    /// The block being written and its fallback, while the instruction being written is tentative.
    attempt: Option<(BlockId, BlockId)>,
}

pub(super) fn write(context: &Context, supports: &mut Supports, region: usize) -> Body {
    let (mut body, [route]) = Body::new(Some(ValType::I64));
    let clock = body.define(Term::from(0).load(CLOCK));
    let [over, raise, leave, pause] = [(); 4].map(|()| body.begin_block());
    let mut writer = Writer {
        context,
        supports,
        body,
        route,
        clock,
        exits: Exits { pause, leave, raise, over },
        landings: HashMap::new(),
        loops: HashMap::new(),
        marks: Marks::default(),
        locals: Locals::default(),
        is_hot: false,
        attempt: None,
    };
    writer.scope(region);
    let mut body = writer.body;
    body.end();
    set_header_word(&mut body, SIGNAL, Signal::Yielded as i64);
    body.end();
    body.store(0, CLOCK, clock);
    body.give(route);
    body.end();
    set_header_word(&mut body, FAULT, route);
    set_header_word(&mut body, SIGNAL, Signal::Faulted as i64);
    body.end();
    body.give(OVER);
    body
}

impl Writer<'_> {
    fn tick(&mut self, microseconds: u32) {
        self.marks.pending += i64::from(microseconds);
        self.marks.clock_is_stored = false;
    }

    fn settle_clock(&mut self) {
        let pending = std::mem::take(&mut self.marks.pending);
        if pending != 0 {
            self.body.set(self.clock, self.clock + pending);
        }
    }

    fn mark_line(&mut self) {
        if let Some(line) = self.marks.line.filter(|&line| self.marks.stored_line != Some(line)) {
            set_header_word(&mut self.body, LINE, i64::from(line));
            self.marks.stored_line = Some(line);
        }
    }

    /// Readies the header for the host.
    fn mark(&mut self) {
        if std::mem::replace(&mut self.marks.clock_is_stored, true) {
            return self.mark_line();
        }
        let Marks { line, stored_line, pending, is_conditional, .. } = self.marks;
        if self.is_hot && !is_conditional {
            self.mark_line();
            return self.body.store(0, CLOCK, self.clock + pending);
        }
        let mut arguments = vec![self.clock.into(), pending.into()];
        arguments.extend(line.filter(|_| line != stored_line).map(|line| i64::from(line).into()));
        let now = self.support(Support::Mark { with_line: arguments.len() > 2 }, arguments);
        self.marks.stored_line = line.or(stored_line);
        if is_conditional {
            self.body.discard(now);
        } else {
            self.body.set(self.clock, now);
            self.marks.pending = 0;
        }
    }

    /// A hint is worth its bytes only in a hot loop.
    fn unlikely(&self) -> Hint {
        if self.is_hot { Hint::Unlikely } else { Hint::None }
    }

    /// Writes code that only sometimes runs, so that nothing later relies on what it stores.
    fn sometimes(&mut self, write: impl FnOnce(&mut Self)) {
        let before = self.marks;
        self.marks.is_conditional = true;
        write(self);
        self.forget_marks_since(before);
    }

    fn forget_marks_since(&mut self, before: Marks) {
        let stored_line = before.stored_line.filter(|_| before.stored_line == self.marks.stored_line);
        self.marks = Marks { stored_line, ..before };
    }

    fn rarely(&mut self, condition: Term, write: impl FnOnce(&mut Self)) {
        self.body.begin_if(self.unlikely(), condition);
        self.sometimes(write);
        self.body.end();
    }

    /// Gives `quick`, unless one of `misses` holds, and then what `general` computes. A tentative
    /// instruction falls back instead.
    fn unless(&mut self, misses: Vec<Term>, quick: Term, general: impl FnOnce(&mut Self) -> Term) -> Term {
        if let Some((block, fallback)) = self.attempt {
            misses.into_iter().for_each(|miss| self.fall_back_if(miss, block, fallback));
            return quick;
        }
        if misses.is_empty() {
            return quick;
        }
        let result = self.scratch();
        let [done, missed] = [(); 2].map(|()| self.body.begin_block());
        misses.into_iter().for_each(|miss| self.body.branch_if(Hint::Unlikely, miss, missed));
        self.body.set(result, quick);
        self.body.branch(done);
        self.body.end();
        self.sometimes(|writer| {
            let value = general(writer);
            writer.body.set(result, value);
        });
        self.body.end();
        result.into()
    }

    /// Leaves if the call just made has left a signal.
    fn check_signal(&mut self) {
        self.body.branch_if(self.unlikely(), is_signalled(), self.exits.over);
    }

    /// The result of a call that may fault.
    fn checked(&mut self, call: Term) -> Term {
        self.mark();
        let result = self.keep(call);
        self.check_signal();
        result.into()
    }

    fn raise(&mut self, code: Term) {
        self.mark();
        self.body.set(self.route, code);
        self.body.branch(self.exits.raise);
    }

    fn support(&mut self, support: Support, arguments: impl IntoIterator<Item = Term>) -> Term {
        Term::call(self.supports.callee(support), arguments)
    }

    fn call_support(&mut self, support: Support, arguments: impl IntoIterator<Item = Term>) {
        self.body.call(self.supports.callee(support), arguments);
    }
}
