//! The text routines against operations on slices.

use fastrand::Rng;
use vbc_abi::layout::{VALUE_BYTES, text_buffer_bytes, text_parts, text_value};
use vbc_decimal::Format;
use vbc_routines::Routine;

use super::harness::Routines;

const LIMIT: u32 = 40;
const SLOT: u32 = 64;
const BUFFER: u32 = SLOT + VALUE_BYTES;
const ELSEWHERE: u32 = 256;
const MEMORY_USED: usize = 512;

fn bytes(memory: &[u8], text: i64) -> Vec<u8> {
    let (address, length) = text_parts(text);
    memory[address as usize..][..length as usize].to_vec()
}

/// A view that lies within `LIMIT` bytes of `start`, or the empty text.
fn view(random: &mut Rng, start: u32) -> i64 {
    let skip = if random.bool() { 0 } else { random.u32(..=LIMIT) };
    if random.u8(..16) == 0 { 0 } else { text_value(start + skip, random.u32(..=LIMIT - skip)) }
}

/// Runs `each` on freshly scrambled memory, of which it gets a copy. Only the slot may change.
fn on_random_memory(each: impl Fn(&mut Routines, &mut Rng, &[u8])) {
    let (mut routines, mut random) = (Routines::new(Format::Bcd14), Rng::with_seed(2));
    for _ in 0..3000 {
        // Few kinds of byte, so that texts often begin alike.
        let variety = random.choice([4, 32, 255]).unwrap();
        routines.memory()[..MEMORY_USED].fill_with(|| if random.u8(..) <= variety { random.u8(..) } else { b'A' });
        let before = routines.memory()[..MEMORY_USED].to_vec();
        each(&mut routines, &mut random, &before);
        for outside in [0..SLOT as usize, (BUFFER + text_buffer_bytes(LIMIT)) as usize..MEMORY_USED] {
            assert_eq!(routines.memory()[outside.clone()], before[outside]);
        }
    }
}

fn any_view(random: &mut Rng) -> i64 {
    let start = if random.bool() { BUFFER } else { ELSEWHERE };
    view(random, start)
}

#[test]
fn assignment_copies_even_from_the_same_variable() {
    on_random_memory(|routines, random, before| {
        let text = any_view(random);
        routines.call(Routine::AssignText, &[SLOT.into(), text]);
        let stored = i64::from_le_bytes(routines.memory()[SLOT as usize..BUFFER as usize].try_into().unwrap());
        assert_eq!((text_parts(stored).0, bytes(routines.memory(), stored)), (BUFFER, bytes(before, text)));
    });
}

#[test]
fn a_duplicate_is_in_its_buffer() {
    on_random_memory(|routines, random, before| {
        let text = view(random, ELSEWHERE);
        let copy = routines.call(Routine::Duplicate, &[BUFFER.into(), text]);
        assert_eq!((text_parts(copy).0, bytes(routines.memory(), copy)), (BUFFER, bytes(before, text)));
    });
}

#[test]
fn concatenation_joins_and_cuts_short() {
    on_random_memory(|routines, random, before| {
        let in_place = text_value(BUFFER, random.u32(..=LIMIT));
        let (first, second) = (view(random, ELSEWHERE), view(random, ELSEWHERE));
        let (left, right) = random.choice([(first, second), (in_place, second), (in_place, in_place)]).unwrap();
        let joined = routines.call(Routine::Concatenate, &[BUFFER.into(), left, right, LIMIT.into()]);
        let mut expected = [bytes(before, left), bytes(before, right)].concat();
        expected.truncate(LIMIT as usize);
        assert_eq!(bytes(routines.memory(), joined), expected);
    });
}

#[test]
fn overwriting_stops_at_the_shorter() {
    on_random_memory(|routines, random, before| {
        let (target, source) = (view(random, BUFFER), any_view(random));
        routines.call(Routine::Overwrite, &[target, source]);
        let ((to, room), (from, length)) = (text_parts(target), text_parts(source));
        let mut expected = before.to_vec();
        expected.copy_within(from as usize..(from + length.min(room)) as usize, to as usize);
        assert_eq!(routines.memory()[..MEMORY_USED], expected);
    });
}

#[test]
fn order_is_by_bytes_and_then_length() {
    on_random_memory(|routines, random, before| {
        let (left, right, signed_bytes) = (any_view(random), any_view(random), random.bool());
        let value = |byte: u8| if signed_bytes { i16::from(byte as i8) } else { byte.into() };
        let expected = bytes(before, left).into_iter().map(value).cmp(bytes(before, right).into_iter().map(value));
        assert_eq!(routines.call(Routine::OrderTexts { signed_bytes }, &[left, right]), expected as i64);
    });
}
