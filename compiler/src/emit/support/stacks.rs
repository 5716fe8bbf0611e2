//! The stacks of calls, of loops and of saved temporaries.
//!
//! Each grows upwards, and its top is the offset of its latest item. The item at offset zero is
//! never written, so it reads as no call and no loop.

use vbc_abi::layout::VALUE_BYTES;
use vbc_abi::{Exception, calls};
use vbc_assembler::{Body, Callee, Hint, Local, Term, ValType, select};
use vbc_ir::{CallKind, Entity, Loop, LoopKey, Reopening};

use crate::emit::Context;
use crate::emit::layout::{CALL_TOP, LOOP_TOP, Layout, VALUE_TOP, header_word, set_header_word};

/// A call's frame is its label, then a word with its kind and, above that, the top of the values.
pub const CALL_FRAME: i64 = 8;
const KIND_BITS: i64 = 2;
pub const CALL_LIMIT: i64 = 16_384 * CALL_FRAME;
pub const CALL_STACK_BYTES: u32 = (CALL_LIMIT + CALL_FRAME) as u32;

/// A loop's frame is three words (the depth of its call, its key, its index), then saved values.
pub const LOOP_FRAME: i64 = (LOOP_SAVED + VALUE_BYTES * Loop::MAX_SAVED as u32) as i64;
const LOOP_KEY: u32 = 4;
pub const LOOP_INDEX: u32 = 8;
pub const LOOP_SAVED: u32 = 16;
const LOOP_LIMIT: i64 = 131_072 * LOOP_FRAME;
pub const LOOP_STACK_BYTES: u32 = (LOOP_LIMIT + LOOP_FRAME) as u32;

/// A saved item is any bytes that it views, then the value, then the length of those bytes.
const SAVED_TRAILER: i64 = 2 * VALUE_BYTES as i64;
pub const VALUE_STACK_BYTES: u32 = 4 << 20;

pub fn kind_code(kind: CallKind) -> i64 {
    match kind {
        CallKind::Subroutine => 1,
        CallKind::Function => 2,
    }
}

/// Never zero.
pub fn key_code(key: LoopKey) -> i64 {
    match key {
        LoopKey::Variable(variable) => 2 * variable.index() as i64 + 1,
        LoopKey::Array(array) => 2 * array.index() as i64 + 2,
    }
}

pub fn call_frame(layout: &Layout, kind: CallKind, label: i64) -> Term {
    let frame = kind_code(kind) << 32 | label;
    if layout.value_stack.is_some() { (header_word(VALUE_TOP) << (32 + KIND_BITS)) | frame } else { frame.into() }
}

/// The kind of the latest call, or zero.
pub fn latest_call_kind(layout: &Layout) -> Term {
    header_word(CALL_TOP).load_word(layout.call_stack + 4) & ((1 << KIND_BITS) - 1)
}

/// What marks the loops of the current call. It is never zero.
pub fn current_depth() -> Term {
    header_word(CALL_TOP) + 1
}

/// Tells the machine that a stack is full, which it makes a fault.
pub fn report_full(body: &mut Body) {
    let arguments = [(Exception::StackFull as i64).into(), 0.into()];
    body.discard(Term::call(Callee::Host(&calls::EXCEPTION), arguments));
}

fn leave_if_full(body: &mut Body, is_full: Term) {
    body.when(Hint::Unlikely, is_full, |body| {
        report_full(body);
        body.leave();
    });
}

fn loop_stack(context: &Context) -> u32 {
    context.layout.loop_stack.expect("the program has loop frames")
}

fn value_stack(context: &Context) -> u32 {
    context.layout.value_stack.expect("the program saves values")
}

pub(super) fn push_call(context: &Context) -> Body {
    let (mut body, [frame]) = Body::new(None);
    let top = body.define(header_word(CALL_TOP) + CALL_FRAME);
    leave_if_full(&mut body, top.greater(CALL_LIMIT));
    set_header_word(&mut body, CALL_TOP, top);
    body.store(top, context.layout.call_stack, frame);
    body
}

/// Goes down the loops for as long as `within` holds of them, and runs `found` at any with `key`.
fn search(
    body: &mut Body,
    stack: u32,
    key: Local,
    within: impl Fn(Local) -> Term,
    found: impl FnOnce(&mut Body, Local),
) {
    let frame = body.define(header_word(LOOP_TOP));
    body.repeat_while(within(frame), |body| {
        body.when(Hint::None, Term::from(frame).load_word(stack + LOOP_KEY).equals(key), |body| found(body, frame));
        body.set(frame, frame - LOOP_FRAME);
    });
}

fn is_in_current_call(stack: u32, frame: Local) -> Term {
    Term::from(frame).load_word(stack).equals(current_depth())
}

pub(super) fn push_loop(context: &Context) -> Body {
    let (mut body, parameters) = Body::with_parameters(2 + Loop::MAX_SAVED, None);
    let (key, index, saved) = (parameters[0], parameters[1], &parameters[2..]);
    let stack = loop_stack(context);
    let top = body.define(header_word(LOOP_TOP) + LOOP_FRAME);
    let searched = body.begin_block();
    match context.program.rules.loops.reopening {
        Reopening::Stacks => {}
        Reopening::ClosesOne => search(
            &mut body,
            stack,
            key,
            |frame| frame.differs(0),
            |body, frame| {
                body.set(top, top - LOOP_FRAME);
                body.when(Hint::None, top.differs(frame), |body| {
                    body.copy(frame + i64::from(stack), frame + (i64::from(stack) + LOOP_FRAME), top - frame);
                });
                body.branch(searched);
            },
        ),
        Reopening::ClosesNested => search(
            &mut body,
            stack,
            key,
            |frame| is_in_current_call(stack, frame),
            |body, frame| {
                body.set(top, frame);
                body.branch(searched);
            },
        ),
    }
    body.end();
    leave_if_full(&mut body, top.greater(LOOP_LIMIT));
    set_header_word(&mut body, LOOP_TOP, top);
    body.store(top, stack, (key << 32) | current_depth());
    body.store_word(top, stack + LOOP_INDEX, index);
    for (position, &value) in (0..).zip(saved) {
        body.store(top, stack + LOOP_SAVED + VALUE_BYTES * position, value);
    }
    body
}

pub(super) fn find_loop(context: &Context) -> Body {
    let (mut body, [key]) = Body::new(Some(ValType::I64));
    let stack = loop_stack(context);
    let top = body.define(header_word(LOOP_TOP));
    body.set(key, select(key.equals(0), Term::from(top).load_word(stack + LOOP_KEY), key));
    let searches = context.program.rules.loops.next_searches;
    let within = |frame: Local| match searches {
        true => is_in_current_call(stack, frame),
        false => is_in_current_call(stack, frame) & frame.equals(top),
    };
    search(&mut body, stack, key, within, |body, frame| {
        set_header_word(body, LOOP_TOP, frame);
        body.give(Term::from(frame).load_word(stack + LOOP_INDEX));
    });
    body.give(-1);
    body
}

pub(super) fn unwind_loops(context: &Context) -> Body {
    let (mut body, [depth]) = Body::new(None);
    let top = body.define(header_word(LOOP_TOP));
    let is_inside = Term::from(top).load_word(loop_stack(context)).at_least(depth);
    body.repeat_while(is_inside, |body| body.set(top, top - LOOP_FRAME));
    set_header_word(&mut body, LOOP_TOP, top);
    body
}

pub(super) fn unwind_functions(Context { layout, .. }: &Context) -> Body {
    let (mut body, []) = Body::new(None);
    body.repeat_while(latest_call_kind(layout).equals(kind_code(CallKind::Function)), |body| {
        set_header_word(body, CALL_TOP, header_word(CALL_TOP) - CALL_FRAME);
    });
    set_header_word(&mut body, VALUE_TOP, header_word(CALL_TOP).load_word(layout.call_stack + 4) >> KIND_BITS);
    body
}

/// A text in a buffer has its bytes saved too, since the same code may fill that buffer again.
pub(super) fn save(context: &Context) -> Body {
    let (mut body, [value, is_text]) = Body::new(None);
    let (stack, buffers) = (value_stack(context), &context.layout.buffer_area);
    let address = value & i64::from(u32::MAX);
    let is_in_buffer = (address - i64::from(buffers.start)).below(buffers.len() as i64) & is_text.differs(0);
    let length = body.define(select(is_in_buffer, value.shift_right_unsigned(32), 0));
    let trailer = body.define(header_word(VALUE_TOP) + length);
    leave_if_full(&mut body, trailer.greater(i64::from(VALUE_STACK_BYTES) - SAVED_TRAILER));
    body.when(Hint::None, length.differs(0), |body| body.copy(trailer - length + i64::from(stack), value, length));
    body.store(trailer, stack, value);
    body.store(trailer, stack + VALUE_BYTES, length);
    set_header_word(&mut body, VALUE_TOP, trailer + SAVED_TRAILER);
    body
}

pub(super) fn restore(context: &Context) -> Body {
    let (mut body, []) = Body::new(Some(ValType::I64));
    let stack = value_stack(context);
    let trailer = body.define(header_word(VALUE_TOP) - SAVED_TRAILER);
    let [value, length] = [0, VALUE_BYTES].map(|field| body.define(Term::from(trailer).load(stack + field)));
    body.when(Hint::None, length.differs(0), |body| body.copy(value, trailer - length + i64::from(stack), length));
    set_header_word(&mut body, VALUE_TOP, trailer - length);
    body.give(value);
    body
}
