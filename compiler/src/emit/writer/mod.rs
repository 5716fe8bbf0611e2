//! Writes one region's function: `(entry) -> next entry`.

mod arithmetic;
mod arrays;
mod clock;
mod comparisons;
mod division;
mod flow;
mod instructions;
mod stacks;
mod texts;
mod unpacked;
mod variables;

use std::ops::Range;

use rustc_hash::FxHashMap;
use vbc_abi::Signal;
use vbc_abi::layout::{FAULT, SIGNAL};
use vbc_assembler::{Body, Hint, Label, Local, Term, ValType};
use vbc_ir::BlockId;

use self::clock::Marks;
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
    /// Gives the route to the driver.
    leave: Label,
    /// Raises the fault whose code is in the route.
    raise: Label,
    /// For when the header already holds the signal, the line and the clock.
    over: Label,
}

struct Writer<'module> {
    context: &'module Context<'module>,
    supports: &'module mut Supports,
    body: Body,
    route: Local,
    clock: Local,
    exits: Exits,
    /// The label of each open `block` by the position of its end, and of each `loop` by its scope.
    landings: FxHashMap<usize, Label>,
    loops: FxHashMap<usize, Label>,
    marks: Marks,
    locals: Locals,
    /// Whether this is in a loop that is worth making fast rather than small.
    is_hot: bool,
    /// The positions of the loop that has its variables and the clock in locals.
    caching: Option<Range<usize>>,
    /// The block being written and its fallback, while the instruction being written is tentative.
    attempt: Option<(BlockId, BlockId)>,
}

pub(super) fn write(context: &Context, supports: &mut Supports, region: usize) -> Body {
    let (mut body, [route]) = Body::new(Some(ValType::I64));
    let clock = body.local(ValType::I64);
    let [over, raise, leave, pause] = [(); 4].map(|()| body.begin_block());
    let mut writer = Writer {
        context,
        supports,
        body,
        route,
        clock,
        exits: Exits { pause, leave, raise, over },
        landings: FxHashMap::default(),
        loops: FxHashMap::default(),
        marks: Marks::default(),
        locals: Locals::default(),
        is_hot: false,
        caching: None,
        attempt: None,
    };
    writer.scope(region);
    let mut body = writer.body;
    body.end();
    set_header_word(&mut body, SIGNAL, Signal::Yielded as i64);
    body.end();
    body.give(route);
    body.end();
    set_header_word(&mut body, FAULT, route);
    set_header_word(&mut body, SIGNAL, Signal::Faulted as i64);
    body.end();
    body.give(OVER);
    body
}

impl Writer<'_> {
    /// A hint is worth its bytes only in a hot loop.
    fn unlikely(&self) -> Hint {
        if self.is_hot { Hint::Unlikely } else { Hint::None }
    }

    fn rarely(&mut self, condition: Term, write: impl FnOnce(&mut Self)) {
        self.body.begin_if(self.unlikely(), condition);
        self.sometimes(write);
        self.body.end();
    }

    /// As [`Writer::rarely`], for code that ends by branching away.
    fn leave_if(&mut self, condition: Term, write: impl FnOnce(&mut Self)) {
        let before = self.marks;
        self.body.begin_if(self.unlikely(), condition);
        write(self);
        self.body.end();
        self.marks = before;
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
