//! The keyboard and joysticks, in terms that belong to no one machine.

use std::collections::VecDeque;

use crate::{Context, Interrupt, Microseconds, Outcome, Wait};

/// A key as a host reports it. Each machine maps these to its own codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// A printable character, or an ASCII control code typed with Ctrl.
    Character(char),
    Enter,
    Backspace,
    Delete,
    Escape,
    Up,
    Down,
    Left,
    Right,
    /// F1 to F10.
    Function(u8),
}

/// A joystick's state. `x` is 1 to the right and `y` is 1 upward; each is -1, 0 or 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Joystick {
    pub x: i8,
    pub y: i8,
    pub fire: bool,
}

/// How a line is to be read.
#[derive(Clone, Copy, Debug)]
pub struct LineRequest {
    /// The most characters that it can have.
    pub limit: usize,
    /// Whether reaching the limit ends the line, instead of further keys being ignored.
    pub ends_at_limit: bool,
    /// How long the user has, from the first time that the call was made.
    pub time_limit: Option<Microseconds>,
}

/// A change to the line being typed, for the machine to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Append(char),
    RubOut,
}

/// What ended a line. The machine moves to a new row itself, if it should.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnd {
    Enter,
    Limit,
    Timeout,
}

#[derive(Clone, Debug, Default)]
pub struct Keyboard {
    typed: VecDeque<Key>,
    held: Vec<Key>,
    joysticks: [Joystick; 2],
    line: String,
    line_deadline: Option<Microseconds>,
}

impl Keyboard {
    pub fn type_key(&mut self, key: Key) {
        self.typed.push_back(key);
    }
}

impl Context<'_> {
    /// Takes the next key pressed, if there is one. It may wait, to learn of piped input.
    pub fn poll_key(&mut self) -> Outcome<Option<Key>> {
        Ok(self.devices.keyboard.typed.pop_front())
    }

    /// As [`Context::poll_key`], but leaves the key to be read.
    pub fn peek_key(&mut self) -> Outcome<Option<Key>> {
        Ok(self.devices.keyboard.typed.front().copied())
    }

    /// For a machine with no key buffer: the key that is down now, or was tapped since the last
    /// scan, among those that `wanted` accepts. A piped character is down for one scan.
    pub fn scan_key(&mut self, wanted: impl Fn(Key) -> bool) -> Outcome<Option<Key>> {
        let tapped = self.poll_key()?.filter(|&key| wanted(key));
        Ok(tapped.or_else(|| self.devices.keyboard.held.iter().rev().copied().find(|&key| wanted(key))))
    }

    /// Takes the next key pressed, waiting for one.
    pub fn wait_key(&mut self) -> Outcome<Key> {
        self.devices.keyboard.typed.pop_front().ok_or(Interrupt::Wait(Wait::Input { line: false, deadline: None }))
    }

    /// The state of joystick 0 or 1.
    pub fn joystick(&mut self, index: usize) -> Joystick {
        self.devices.keyboard.joysticks.get(index).copied().unwrap_or_default()
    }

    /// Reads a line, calling `echo` for each change. What is typed is kept while the call waits.
    pub fn read_line(
        &mut self,
        request: LineRequest,
        mut echo: impl FnMut(&mut Self, Edit),
    ) -> Outcome<(String, LineEnd)> {
        let now = self.now();
        let deadline = request.time_limit.map(|limit| *self.devices.keyboard.line_deadline.get_or_insert(now + limit));
        let end = loop {
            let keyboard = &mut self.devices.keyboard;
            let is_full = keyboard.line.chars().count() >= request.limit;
            if is_full && request.ends_at_limit {
                break LineEnd::Limit;
            }
            match keyboard.typed.pop_front() {
                Some(Key::Enter) => break LineEnd::Enter,
                Some(Key::Character(character)) if !is_full && !character.is_control() => {
                    keyboard.line.push(character);
                    echo(self, Edit::Append(character));
                }
                Some(Key::Backspace | Key::Left) if !keyboard.line.is_empty() => {
                    keyboard.line.pop();
                    echo(self, Edit::RubOut);
                }
                Some(_) => {}
                None if deadline.is_some_and(|deadline| now >= deadline) => break LineEnd::Timeout,
                None => return Err(Interrupt::Wait(Wait::Input { line: true, deadline })),
            }
        };
        self.devices.keyboard.line_deadline = None;
        Ok((std::mem::take(&mut self.devices.keyboard.line), end))
    }
}
