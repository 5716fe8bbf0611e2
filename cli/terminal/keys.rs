//! From the terminal's key events to the machine's keyboard and joystick.
//!
//! Most terminals never say that a key went up. There a key counts as held for a moment after each
//! time that it arrives, and the terminal's auto-repeat keeps it so.

use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use vbc_devices::{Joystick, Key, Keyboard};

/// Longer than the gap between auto-repeats, and shorter than that between two taps.
const HOLD: Duration = Duration::from_millis(110);
/// Keys that come closer together than this were pasted, not repeated.
const BURST: Duration = Duration::from_millis(4);
const FIRE: Key = Key::Character('\t');

pub fn is_break(event: KeyEvent) -> bool {
    event.kind != KeyEventKind::Release && (event.code, event.modifiers) == (KeyCode::Char('c'), KeyModifiers::CONTROL)
}

/// The machine's key for a terminal's, if it has one.
pub fn machine_key(event: KeyEvent) -> Option<Key> {
    Some(match event.code {
        KeyCode::Char(letter) if event.modifiers == KeyModifiers::CONTROL && letter.is_ascii_alphabetic() => {
            Key::from_character(char::from(letter as u8 & 0x1f))
        }
        KeyCode::Char(character) => Key::Character(character),
        KeyCode::Tab => FIRE,
        KeyCode::Enter => Key::Enter,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        KeyCode::Esc => Key::Escape,
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::F(number @ 1..=10) => Key::Function(number),
        _ => return None,
    })
}

struct Held {
    key: Key,
    /// When it last arrived.
    seen: Instant,
}

/// The keys that count as down.
#[derive(Default)]
pub struct HeldKeys {
    held: Vec<Held>,
    /// The terminal has been seen to report a key going up.
    reports_release: bool,
}

impl HeldKeys {
    pub fn take(&mut self, event: KeyEvent, keyboard: &mut Keyboard) {
        let Some(key) = machine_key(event) else { return };
        if event.kind == KeyEventKind::Release {
            self.reports_release = true;
            return self.release(keyboard, |held| is_same_key(held.key, key));
        }
        let seen = Instant::now();
        match self.held.iter_mut().find(|held| held.key == key) {
            _ if keyboard.awaited_line().is_some() => return keyboard.type_key(key),
            Some(held) if seen - held.seen < BURST && matches!(key, Key::Character(_) | Key::Enter) => {
                keyboard.type_key(key);
                held.seen = seen;
            }
            Some(held) => {
                keyboard.press(key);
                held.seen = seen;
            }
            None => {
                keyboard.press(key);
                self.held.push(Held { key, seen });
            }
        }
        self.move_joystick(keyboard);
    }

    /// Lets go of the keys that have stopped arriving.
    pub fn expire(&mut self, keyboard: &mut Keyboard) {
        let reports_release = self.reports_release;
        self.release(keyboard, |held| held.seen.elapsed() > HOLD && !(reports_release && is_released_surely(held.key)));
    }

    pub fn release_all(&mut self, keyboard: &mut Keyboard) {
        self.release(keyboard, |_| true);
    }

    fn release(&mut self, keyboard: &mut Keyboard, is_up: impl Fn(&Held) -> bool) {
        if self.held.extract_if(.., |held| is_up(held)).map(|held| keyboard.release(held.key)).count() > 0 {
            self.move_joystick(keyboard);
        }
    }

    /// Of two opposite arrows, the later wins.
    fn move_joystick(&self, keyboard: &mut Keyboard) {
        let state = self.held.iter().fold(Joystick::default(), |state, held| match held.key {
            Key::Left => Joystick { x: -1, ..state },
            Key::Right => Joystick { x: 1, ..state },
            Key::Up => Joystick { y: 1, ..state },
            Key::Down => Joystick { y: -1, ..state },
            FIRE => Joystick { fire: true, ..state },
            _ => state,
        });
        keyboard.set_joystick(0, state);
    }
}

/// Shift may go up before the letter does.
fn is_same_key(one: Key, other: Key) -> bool {
    match (one, other) {
        (Key::Character(one), Key::Character(other)) => one.eq_ignore_ascii_case(&other),
        _ => one == other,
    }
}

/// Enter, Tab and Backspace are never reported going up, and a shifted symbol may go up as another.
fn is_released_surely(key: Key) -> bool {
    matches!(key, Key::Up | Key::Down | Key::Left | Key::Right | Key::Character(' ' | '0'..='9' | 'a'..='z' | 'A'..='Z'))
}
