//! Copying, joining and comparing texts, a word at a time.

use vbc_abi::layout::VALUE_BYTES;
use vbc_assembler::{Body, Hint, Local, Term, ValType, select};

use crate::parts::minimum;

const WORD_BYTES: i64 = 8;

fn length_of(text: Local) -> Term {
    text.shift_right_unsigned(32)
}

fn view(address: Local, length: impl Into<Term>) -> Term {
    (length.into() << 32) | address
}

/// Copies forwards, and may write up to a word too much. An address is the low half of its local,
/// so a text serves as its own.
fn copy_words(body: &mut Body, target: Local, source: Local, length: Local) {
    let done = body.define(0);
    let again = body.begin_loop();
    body.store(target + done, 0, (source + done).load(0));
    body.branch_if(Hint::None, (done + WORD_BYTES).kept_in(done).less(length), again);
    body.end();
}

/// As [`copy_words`], but does nothing if the bytes are there already.
fn move_words(body: &mut Body, target: Local, source: Local, length: Local) {
    body.when(Hint::None, (source & i64::from(u32::MAX)).differs(target), |body| {
        copy_words(body, target, source, length)
    });
}

pub fn assign() -> Body {
    let (mut body, [slot, text]) = Body::new(None);
    let buffer = body.define(slot + i64::from(VALUE_BYTES));
    let length = body.define(length_of(text));
    body.store(slot, 0, view(buffer, length));
    // A text that overlaps the buffer starts inside it, so forwards is the safe way.
    move_words(&mut body, buffer, text, length);
    body
}

pub fn concatenate() -> Body {
    let (mut body, [buffer, left, right, limit]) = Body::new(Some(ValType::I64));
    let [left_length, right_length] = [left, right].map(|text| body.define(length_of(text)));
    body.set(left_length, minimum(left_length, limit));
    let room = body.define(limit - left_length);
    body.set(right_length, minimum(right_length, room));
    move_words(&mut body, buffer, left, left_length);
    let end = body.define(buffer + left_length);
    copy_words(&mut body, end, right, right_length);
    body.give(view(buffer, left_length + right_length));
    body
}

pub fn duplicate() -> Body {
    let (mut body, [buffer, text]) = Body::new(Some(ValType::I64));
    let length = body.define(length_of(text));
    copy_words(&mut body, buffer, text, length);
    body.give(view(buffer, length));
    body
}

pub fn overwrite() -> Body {
    let (mut body, [target, source]) = Body::new(None);
    let [target_length, source_length] = [target, source].map(|text| body.define(length_of(text)));
    let length = body.define(minimum(target_length, source_length));
    // One byte is the usual case, and engines call out for a general copy.
    body.when(Hint::None, length.equals(1), |body| {
        body.store_byte(target, 0, Term::from(source).load_byte(0));
        body.leave();
    });
    body.copy(target, source, length);
    body
}

pub fn order(signed_bytes: bool) -> Body {
    let (mut body, [left, right]) = Body::new(Some(ValType::I64));
    let [left_length, right_length] = [left, right].map(|text| body.define(length_of(text)));
    let shared = body.define(minimum(left_length, right_length));
    let at = body.define(0);
    let again = body.begin_loop();
    let difference = body.define((left + at).load(0) ^ (right + at).load(0));
    // This moves to the first byte that differs, or a whole word on if none does.
    body.set(at, at + (Term::from(difference).trailing_zeros() >> 3));
    body.branch_if(Hint::None, difference.equals(0) & at.less(shared), again);
    body.end();
    body.when(Hint::None, at.less(shared), |body| {
        let byte = |text: Local| (text + at).load_byte(0) ^ if signed_bytes { 0x80 } else { 0 };
        body.give(select(byte(left).less(byte(right)), -1, 1));
    });
    body.give(left_length.greater(right_length).widen() - left_length.less(right_length).widen());
    body
}
