//! What a machine must supply, and the ways in which a host call can fail to return.

use vbc_abi::{Exception, Fault, HostCall};
use vbc_decimal::Number;

use crate::prompt::Prompting;
use crate::{Array, ArrayError, Context, Frame, Microseconds, Screen};

/// The result of a host call.
pub type Outcome<Value = ()> = Result<Value, Interrupt>;

/// Why a host call did not return normally.
#[derive(Clone, Debug, PartialEq)]
pub enum Interrupt {
    /// A run-time error. Print nothing: the program may trap it.
    Fault(Fault),
    /// The call is made again later, with the same arguments. Only for calls marked `WAITS`.
    Wait(Wait),
    /// The program is over.
    End,
    /// The program is over, and another takes its place on the same machine.
    Chain(Box<Chain>),
}

impl From<Fault> for Interrupt {
    fn from(fault: Fault) -> Interrupt {
        Interrupt::Fault(fault)
    }
}

/// What a host call is waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wait {
    /// A machine time.
    Until(Microseconds),
    /// A key or a whole line, or the machine time at which the program gives up on it.
    Input { line: bool, deadline: Option<Microseconds> },
    /// Word from the host on whether piped input has another character.
    Poll,
}

/// A program to be compiled and run next.
#[derive(Clone, Debug, PartialEq)]
pub struct Chain {
    pub name: String,
    /// A listing or a saved image, in any form that `vbc build` takes.
    pub file: Vec<u8>,
    pub start_line: Option<u32>,
}

/// A machine's table of host calls. [`host_calls!`](crate::host_calls) implements it.
pub trait Callable {
    fn calls(&self) -> &'static [&'static HostCall];

    /// Makes the call at `index` of [`Callable::calls`], with as many arguments as its arity.
    fn call(&mut self, index: usize, context: &mut Context<'_>, arguments: &[i64]) -> Outcome<i64>;
}

/// One of the computers. Its arguments come from an untrusted module, so none may make it panic.
pub trait Machine: Callable + Prompting {
    /// A program is about to start, as by RUN. The machine outlives each program that it runs.
    fn start(&mut self, context: &mut Context<'_>);

    /// The program is over, for whatever reason: flush and close its files.
    fn finish(&mut self, context: &mut Context<'_>);

    /// Faults, or warns and gives the number to go on with.
    fn exception(&mut self, context: &mut Context<'_>, exception: Exception, negative: bool) -> Outcome<Number>;

    /// The upper bounds of an array that is first used, with this many subscripts, without a DIM.
    fn implicit_bounds(&self, rank: usize) -> Vec<i64>;

    /// The error for an array that cannot be dimensioned or subscripted so.
    fn array_fault(&self, array: Array, error: ArrayError) -> Fault;

    /// Prints the machine's message for a fault that ended the program in `context.line()`.
    fn report(&mut self, context: &mut Context<'_>, fault: Fault);

    /// What the fault means, in a few plain words, for vbc's own message.
    fn explain(&self, fault: Fault) -> String;

    /// The Break key was pressed. Prints the machine's message and says that the program stops,
    /// unless the program traps the key.
    fn press_break(&mut self, context: &mut Context<'_>) -> bool;

    /// The screen as characters.
    fn screen(&self) -> Screen;

    /// The screen as pixels.
    fn frame(&self) -> Frame;
}
