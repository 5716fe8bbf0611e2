//! The module's own functions that depend on the program: its layout, or its machine's rules.

pub mod arrays;
pub mod stacks;

use vbc_abi::Signal;
use vbc_abi::layout::{CLOCK, DEADLINE, FAULT, LINE, SIGNAL};
use vbc_assembler::{Body, Callee, Hint, Term, ValType};
use vbc_ir::{ArrayId, Rounding};
use vbc_routines::Routine;

use super::Context;
use super::layout::set_header_word;

/// One that can fault leaves a signal in the header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Support {
    /// `(microseconds)` or `(microseconds, line)`, no result: adds to the clock, and stores the line.
    Charge { marks_line: bool },
    /// `(line)`: if the deadline has passed, readies the header for a yield and gives 1.
    Pause,
    /// `(left, right)`: an integer with the sign of their difference.
    Order,
    /// `(number, least, greatest, fault)`.
    ToInteger(Rounding),
    /// `(subscripts...)`, as many as this: the place of an element.
    Locate(ArrayId, usize),
    /// `(frame)`, no result.
    PushCall,
    /// `(key, loop, saved, saved, saved)`, no result.
    PushLoop,
    /// `(key)`, or 0 for any: the loop, or -1.
    FindLoop,
    /// `(depth)`, no result: drops the loops of the calls at that depth and deeper.
    UnwindLoops,
    /// No result: drops the function calls above the latest subroutine call, but not their loops.
    UnwindFunctions,
    /// `(value, is text)`, no result.
    Save,
    /// Gives the value saved last.
    Restore,
}

/// The support functions that have been called, which gives each its key.
#[derive(Default)]
pub struct Supports(Vec<Support>);

impl Supports {
    pub fn callee(&mut self, support: Support) -> Callee {
        let index = self.0.iter().position(|&known| known == support).unwrap_or_else(|| {
            self.0.push(support);
            self.0.len() - 1
        });
        Callee::Routine(Routine::KEYS + index as u32)
    }

    pub fn get(&self, key: u32) -> Support {
        self.0[(key - Routine::KEYS) as usize]
    }
}

impl Support {
    pub(super) fn body(self, context: &Context) -> Body {
        match self {
            Support::Charge { marks_line } => charge(marks_line),
            Support::Pause => pause(),
            Support::Order => order(),
            Support::ToInteger(rounding) => to_integer(rounding),
            Support::Locate(array, rank) => arrays::locate(context, array, rank),
            Support::PushCall => stacks::push_call(context),
            Support::PushLoop => stacks::push_loop(context),
            Support::FindLoop => stacks::find_loop(context),
            Support::UnwindLoops => stacks::unwind_loops(context),
            Support::UnwindFunctions => stacks::unwind_functions(context),
            Support::Save => stacks::save(context),
            Support::Restore => stacks::restore(context),
        }
    }
}

/// The condition that a number is not a plain integer.
pub fn is_scaled(number: impl Into<Term>) -> Term {
    number.into().at_least(vbc_decimal::encoding::WHOLE_BELOW)
}

/// The condition that, of two numbers with this integer difference, just one is whole.
pub fn are_mixed(difference: impl Into<Term>) -> Term {
    let apart = vbc_decimal::encoding::WHOLE_BELOW;
    (difference.into() + apart).not_below(2 * apart)
}

fn charge(marks_line: bool) -> Body {
    let (mut body, parameters) = Body::with_parameters(1 + usize::from(marks_line), None);
    body.store(0, CLOCK, Term::from(0).load(CLOCK) + parameters[0]);
    if marks_line {
        set_header_word(&mut body, LINE, parameters[1]);
    }
    body
}

fn pause() -> Body {
    let (mut body, [line]) = Body::new(Some(ValType::I64));
    let [clock, deadline] = [CLOCK, DEADLINE].map(|address| Term::from(0).load(address));
    body.when(Hint::Likely, clock.less(deadline), |body| body.give(0));
    set_header_word(&mut body, LINE, line);
    set_header_word(&mut body, SIGNAL, Signal::Yielded as i64);
    body.give(1);
    body
}

fn order() -> Body {
    let (mut body, [left, right]) = Body::new(Some(ValType::I64));
    body.when(Hint::None, are_mixed(left - right), |body| {
        let key = |number: vbc_assembler::Local| Routine::OrderKey.call([number.into()]);
        body.give(key(left) - key(right));
    });
    body.give(left - right);
    body
}

fn to_integer(rounding: Rounding) -> Body {
    let (mut body, [number, least, greatest, fault]) = Body::new(Some(ValType::I64));
    body.when(Hint::None, is_scaled(number), |body| body.set(number, Routine::Round(rounding).call([number.into()])));
    body.when(Hint::Unlikely, (greatest - least).below(number - least), |body| {
        set_header_word(body, FAULT, fault);
        set_header_word(body, SIGNAL, Signal::Faulted as i64);
    });
    body.give(number);
    body
}
