//! The exported function, which calls region after region until there is a signal.

use vbc_abi::Signal;
use vbc_abi::layout::SIGNAL;
use vbc_assembler::{Body, Callee, Hint, Term, ValType, select};

use super::Context;
use super::layout::{RESUME, header_word, set_header_word};

/// What a region gives in place of an entry when it cannot go on.
pub const OVER: i64 = -1;
/// The same, after a fault that the handler must not take.
pub const ABORTED: i64 = -2;

pub fn write(Context { program, plan, .. }: &Context) -> Body {
    let (mut body, []) = Body::new(Some(ValType::I32));
    let entry = body.define(header_word(RESUME));
    body.set(entry, select(entry.equals(0), plan.number_of(program.entry), entry));

    let restart = body.begin_loop();
    set_header_word(&mut body, SIGNAL, 0);
    let returned = body.begin_block();
    let over = body.begin_block();
    let labels: Vec<_> = plan.regions.iter().map(|_| body.begin_block()).collect();
    let mut by_entry = vec![over];
    for (&region, &label) in plan.regions.iter().zip(labels.iter().rev()) {
        by_entry.resize(plan.first_number_from(plan.scopes[region].span.end) as usize, label);
    }
    body.branch_table(entry.into(), &by_entry, over);
    for index in 0..plan.regions.len() as u32 {
        body.end();
        body.set(entry, Term::call(Callee::Region(index), [entry.into()]));
        body.branch(returned);
    }
    body.end();
    set_header_word(&mut body, SIGNAL, Signal::Ended as i64);
    body.end();

    let signal = body.define(header_word(SIGNAL));
    body.branch_if(Hint::Likely, signal.equals(0), restart);
    if let Some(handler) = program.handler {
        body.when(Hint::None, signal.equals(Signal::Faulted as i64) & entry.differs(ABORTED), |body| {
            body.set(entry, plan.number_of(handler));
            body.branch(restart);
        });
    }
    body.end();
    let is_final = signal.equals(Signal::Ended as i64) | signal.equals(Signal::Faulted as i64);
    set_header_word(&mut body, RESUME, select(is_final, OVER, entry));
    body.give(signal);
    body
}
