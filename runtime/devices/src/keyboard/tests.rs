//! Typed, piped and held keys.

use vbc_abi::{Dialect, Metadata};

use super::*;
use crate::{Devices, Memory, MemoryStorage, SECOND, Settings};

const A: Key = Key::Character('A');
const B: Key = Key::Character('B');
const LINE: LineRequest = LineRequest { limit: 4, ends_at_limit: false, time_limit: None };

fn with_context(test: impl FnOnce(&mut Context<'_>)) {
    let metadata = &Metadata::empty(Dialect::Ti);
    let devices = &mut Devices::new(Settings::default(), Box::new(MemoryStorage::default()));
    test(&mut Context { memory: Memory::new(&mut [0; 256]), metadata, devices });
}

#[test]
fn a_held_key_is_fresh_once_and_a_tap_is_seen_once() {
    with_context(|context| {
        let scan = |context: &mut Context<'_>| {
            (context.scan_key(|_| true).unwrap(), context.devices.keyboard.scan_was_fresh())
        };
        context.devices.keyboard.press(A);
        assert_eq!([scan(context), scan(context)], [(Some(A), true), (Some(A), false)]);
        context.devices.keyboard.release(A);
        context.devices.keyboard.type_key(B);
        assert_eq!([scan(context), scan(context)], [(Some(B), true), (None, false)]);
    });
}

#[test]
fn a_tap_outlasts_a_scan_of_the_other_half_of_the_keyboard() {
    with_context(|context| {
        context.devices.keyboard.type_key(B);
        assert_eq!(context.scan_key(|key| key == A), Ok(None));
        assert_eq!(context.scan_key(|key| key == B), Ok(Some(B)));
    });
}

#[test]
fn auto_repeat_builds_no_backlog() {
    with_context(|context| {
        (0..50).for_each(|_| context.devices.keyboard.press(A));
        assert_eq!([context.poll_key(), context.poll_key()], [Ok(Some(A)), Ok(None)]);
    });
}

#[test]
fn a_short_push_of_the_joystick_is_seen_once() {
    with_context(|context| {
        context.devices.keyboard.set_joystick(1, Joystick { x: -1, y: 0, fire: true });
        context.devices.keyboard.set_joystick(1, Joystick::default());
        assert_eq!([context.joystick_button(1), context.joystick_button(1)], [true, false]);
        assert_eq!([context.joystick(1).x, context.joystick(1).x], [-1, 0]);
    });
}

#[test]
fn a_piped_character_or_line_end_may_be_cut_anywhere() {
    with_context(|context| {
        "é\r\nB\n".bytes().for_each(|byte| context.devices.keyboard.pipe_bytes(&[byte]));
        for line in ["é", "B"] {
            assert_eq!(context.read_line(LINE, |_, _| {}), Ok((line.to_owned(), LineEnd::Enter)));
        }
    });
}

#[test]
fn a_line_is_kept_while_the_call_waits_until_its_time_is_up() {
    with_context(|context| {
        let request = LineRequest { time_limit: Some(SECOND), ..LINE };
        context.devices.keyboard.type_text("ABCDE\u{8}");
        let waiting = Interrupt::Wait(Wait::Input { line: true, deadline: Some(SECOND) });
        assert_eq!(context.read_line(request, |_, _| {}), Err(waiting));
        context.spend(SECOND);
        assert_eq!(context.read_line(request, |_, _| {}), Ok(("ABC".to_owned(), LineEnd::Timeout)));
    });
}

#[test]
fn a_line_that_ends_at_its_limit_uses_up_its_piped_line() {
    with_context(|context| {
        let request = LineRequest { limit: 1, ends_at_limit: true, ..LINE };
        for (piped, line) in [("YE", "Y"), ("S\nN\n", "N"), ("A", "A")] {
            context.devices.keyboard.pipe(piped);
            assert_eq!(context.read_line(request, |_, _| {}), Ok((line.to_owned(), LineEnd::Limit)));
        }
    });
}
