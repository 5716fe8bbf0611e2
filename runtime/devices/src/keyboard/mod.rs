//! The keyboard and joysticks, in terms that belong to no one machine.
//!
//! Keys come from three places: someone at the host's keyboard, a [`Script`] that plays at machine
//! times, and a pipe, which is read only when the program asks so that a run repeats exactly.

use std::collections::VecDeque;
use std::mem::take;

use crate::script::{Action, Script};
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

impl Key {
    /// The key that sends this character in piped or pasted text.
    pub fn from_character(character: char) -> Key {
        match character {
            '\n' | '\r' => Key::Enter,
            '\u{8}' => Key::Backspace,
            '\u{1b}' => Key::Escape,
            '\u{7f}' => Key::Delete,
            _ => Key::Character(character),
        }
    }
}

/// A joystick's state. `x` is 1 to the right and `y` is 1 upward; each is -1, 0 or 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Joystick {
    pub x: i8,
    pub y: i8,
    pub fire: bool,
}

impl Joystick {
    fn is_tilted(self) -> bool {
        (self.x, self.y) != (0, 0)
    }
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

/// Where keys come from, besides a script.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum KeySource {
    /// Someone types them, at any time.
    #[default]
    Live,
    /// A pipe, which polls read from as well.
    Pipe,
    /// A pipe that answers only reads that wait.
    PipeForWaits,
    /// Nowhere: the pipe has ended, or there never was one.
    Closed,
}

/// The most keys that wait to be read; further ones are lost, as on any machine.
const TYPE_AHEAD: usize = 1 << 16;
/// Reading takes no machine time, so a line that never ends must count as the end of the pipe.
const LONGEST_PIPED_LINE: usize = 1 << 20;
/// A split keyboard is scanned by halves, so a key outlasts this many scans that do not want it.
const SCANS_OUTLASTED: u8 = 3;

/// A key waiting to be read.
#[derive(Clone, Copy, Debug)]
struct Stroke {
    key: Key,
    /// The host's auto-repeat sent it.
    is_repeat: bool,
    scans_missed: u8,
}

impl Stroke {
    fn new(key: Key) -> Stroke {
        Stroke { key, is_repeat: false, scans_missed: 0 }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Keyboard {
    pub source: KeySource,
    typed: VecDeque<Stroke>,
    piped: VecDeque<Stroke>,
    /// The start of a piped character whose other bytes are still to come.
    partial: Vec<u8>,
    /// The last piped character was a carriage return, so a line feed next is the same Enter.
    after_return: bool,
    /// What is piped is dropped, up to and with the next Enter.
    skips_piped_line: bool,
    /// How much has been piped to the line being read.
    unended_bytes: usize,
    held: Vec<Key>,
    joysticks: [Joystick; 2],
    /// Pushes that the program has not seen. A slow program would miss a short one otherwise.
    unseen: [Joystick; 2],
    scan_was_fresh: bool,
    script: Script,
    break_pressed: bool,
    line: String,
    line_deadline: Option<Microseconds>,
    line_request: Option<LineRequest>,
}

/// What a host does to the keyboard.
impl Keyboard {
    /// Presses a key and lets it go.
    pub fn type_key(&mut self, key: Key) {
        if self.typed.len() < TYPE_AHEAD {
            self.typed.push_back(Stroke::new(key));
        }
    }

    /// Types each character; any kind of line end is Enter.
    pub fn type_text(&mut self, text: &str) {
        for character in text.replace("\r\n", "\n").chars() {
            self.type_key(Key::from_character(character));
        }
    }

    /// Presses a key and holds it. Pressing a held key is auto-repeat, which never builds a backlog.
    pub fn press(&mut self, key: Key) {
        if !self.held.contains(&key) {
            self.held.push(key);
            self.type_key(key);
        } else if self.typed.is_empty() {
            self.typed.push_back(Stroke { is_repeat: true, ..Stroke::new(key) });
        }
    }

    pub fn release(&mut self, key: Key) {
        self.held.retain(|&held| held != key);
        self.typed.retain(|stroke| !(stroke.is_repeat && stroke.key == key));
    }

    /// Lets go of every key and centres the joysticks, as when the host loses the focus.
    pub fn release_all(&mut self) {
        self.held.clear();
        self.joysticks = Default::default();
    }

    /// Moves joystick 0 or 1.
    pub fn set_joystick(&mut self, index: usize, state: Joystick) {
        let (Some(joystick), Some(unseen)) = (self.joysticks.get_mut(index), self.unseen.get_mut(index)) else {
            return;
        };
        if state.is_tilted() && (state.x, state.y) != (joystick.x, joystick.y) {
            (unseen.x, unseen.y) = (state.x, state.y);
        }
        unseen.fire |= state.fire && !joystick.fire;
        *joystick = state;
    }

    /// Presses the machine's Break key.
    pub fn press_break(&mut self) {
        self.break_pressed = true;
    }

    /// Adds what has been read from the pipe. At its end, make the source [`KeySource::Closed`].
    pub fn pipe(&mut self, text: &str) {
        for character in text.chars() {
            if !(self.after_return && character == '\n') {
                self.piped.push_back(Stroke::new(Key::from_character(character)));
            }
            self.after_return = character == '\r';
        }
        self.skip_piped_line();
        let is_in_line = (self.line_request.is_some() || self.skips_piped_line) && !text.contains(['\n', '\r']);
        self.unended_bytes = if is_in_line { self.unended_bytes + text.len() } else { 0 };
        if self.unended_bytes > LONGEST_PIPED_LINE {
            self.source = KeySource::Closed;
        }
    }

    /// As [`Keyboard::pipe`], for UTF-8 that may be cut anywhere.
    pub fn pipe_bytes(&mut self, bytes: &[u8]) {
        let mut whole = [&self.partial, bytes].concat();
        let unfinished = whole.utf8_chunks().last().map_or(0, |chunk| chunk.invalid().len());
        self.partial = whole.split_off(whole.len() - unfinished);
        self.pipe(&String::from_utf8_lossy(&whole).replace('\u{feff}', ""));
    }

    /// The line that the program is waiting for, and the machine time at which it gives up.
    pub fn awaited_line(&self) -> Option<(LineRequest, Option<Microseconds>)> {
        Some((self.line_request?, self.line_deadline))
    }

    pub fn set_script(&mut self, script: Script) {
        self.script = script;
    }
}

/// What a session asks of the keyboard.
impl Keyboard {
    /// Carries out the script's steps up to this machine time.
    pub fn catch_up(&mut self, now: Microseconds) {
        while let Some(action) = self.script.take_due(now) {
            match action {
                Action::Type(key) => self.type_key(key),
                Action::Press(key) => self.press(key),
                Action::Release(key) => self.release(key),
                Action::Joystick(index, state) => self.set_joystick(index, state),
                Action::Break => self.press_break(),
            }
        }
    }

    pub fn script(&self) -> &Script {
        &self.script
    }

    /// Whether Break was pressed since this was last asked.
    pub fn take_break(&mut self) -> bool {
        take(&mut self.break_pressed)
    }

    /// Forgets a half-typed line, because the read was interrupted.
    pub fn abandon_line(&mut self) {
        self.line.clear();
        (self.line_request, self.line_deadline) = (None, None);
    }

    /// Whether the key that [`Context::scan_key`] last gave was newly pressed, not just still down.
    pub fn scan_was_fresh(&self) -> bool {
        self.scan_was_fresh
    }

    /// Whether no further key can ever come.
    pub fn is_exhausted(&self) -> bool {
        self.source == KeySource::Closed && self.script.next_time().is_none()
    }

    /// The keys that a poll can see.
    fn polled(&mut self) -> Outcome<&mut VecDeque<Stroke>> {
        match self.source {
            _ if !self.typed.is_empty() => Ok(&mut self.typed),
            KeySource::Live | KeySource::PipeForWaits => Ok(&mut self.typed),
            KeySource::Pipe if self.piped.is_empty() => Err(Interrupt::Wait(Wait::Poll)),
            KeySource::Pipe | KeySource::Closed => Ok(&mut self.piped),
        }
    }

    fn skip_piped_line(&mut self) {
        while self.skips_piped_line
            && let Some(stroke) = self.piped.pop_front()
        {
            self.skips_piped_line = stroke.key != Key::Enter;
        }
    }

    /// The next key of a line. Piped lines come first, which leaves scripted keys for the game.
    fn next_of_line(&mut self) -> Option<Key> {
        let stroke =
            self.piped.pop_front().or_else(|| self.typed.pop_front_if(|_| self.source != KeySource::PipeForWaits));
        stroke.map(|stroke| stroke.key)
    }
}

impl Context<'_> {
    fn keyboard(&mut self) -> &mut Keyboard {
        let now = self.now();
        self.devices.keyboard.catch_up(now);
        &mut self.devices.keyboard
    }

    /// Takes the next key pressed, if there is one. It may wait, to learn of piped input.
    pub fn poll_key(&mut self) -> Outcome<Option<Key>> {
        Ok(self.keyboard().polled()?.pop_front().map(|stroke| stroke.key))
    }

    /// As [`Context::poll_key`], but leaves the key to be read.
    pub fn peek_key(&mut self) -> Outcome<Option<Key>> {
        Ok(self.keyboard().polled()?.front().map(|stroke| stroke.key))
    }

    /// For a machine with no key buffer: the key that is down now, or was tapped since the last
    /// scan, among those that `wanted` accepts. A piped character is down for one scan.
    pub fn scan_key(&mut self, wanted: impl Fn(Key) -> bool) -> Outcome<Option<Key>> {
        let keyboard = self.keyboard();
        let waiting = keyboard.polled()?;
        let tapped = match waiting.front_mut() {
            Some(stroke) if !wanted(stroke.key) && stroke.scans_missed < SCANS_OUTLASTED => {
                stroke.scans_missed += 1;
                None
            }
            _ => waiting.pop_front().filter(|stroke| wanted(stroke.key)),
        };
        keyboard.scan_was_fresh = tapped.is_some_and(|stroke| !stroke.is_repeat);
        Ok(tapped.map(|stroke| stroke.key).or_else(|| keyboard.held.iter().rev().copied().find(|&key| wanted(key))))
    }

    /// Takes the next key pressed, waiting for one.
    pub fn wait_key(&mut self) -> Outcome<Key> {
        let keyboard = self.keyboard();
        let stroke = keyboard.typed.pop_front().or_else(|| keyboard.piped.pop_front());
        stroke.map(|stroke| stroke.key).ok_or(Interrupt::Wait(Wait::Input { line: false, deadline: None }))
    }

    /// Replaces each waiting key for which `rewrite` has others, as a machine's function keys need.
    pub fn rewrite_keys(&mut self, mut rewrite: impl FnMut(Key) -> Option<Vec<Key>>) {
        let keyboard = self.keyboard();
        for stroke in take(&mut keyboard.typed) {
            match rewrite(stroke.key) {
                Some(keys) => keys.into_iter().for_each(|key| keyboard.type_key(key)),
                None => keyboard.typed.push_back(stroke),
            }
        }
    }

    /// Where joystick 0 or 1 is or, if it is centred, where it was pushed since the last look.
    pub fn joystick(&mut self, index: usize) -> Joystick {
        let keyboard = self.keyboard();
        let Some(unseen) = keyboard.unseen.get_mut(index) else { return Joystick::default() };
        let (state, x, y) = (keyboard.joysticks[index], take(&mut unseen.x), take(&mut unseen.y));
        if state.is_tilted() { state } else { Joystick { x, y, ..state } }
    }

    /// Whether the button of joystick 0 or 1 is down, or was pressed since the last look.
    pub fn joystick_button(&mut self, index: usize) -> bool {
        let keyboard = self.keyboard();
        keyboard.unseen.get_mut(index).is_some_and(|unseen| take(&mut unseen.fire) || keyboard.joysticks[index].fire)
    }

    /// Reads a line, calling `echo` for each change. What is typed is kept while the call waits.
    pub fn read_line(
        &mut self,
        request: LineRequest,
        mut echo: impl FnMut(&mut Self, Edit),
    ) -> Outcome<(String, LineEnd)> {
        let now = self.now();
        let deadline = request.time_limit.map(|limit| now.saturating_add(limit));
        let deadline = deadline.map(|deadline| *self.devices.keyboard.line_deadline.get_or_insert(deadline));
        self.devices.keyboard.line_request = Some(request);
        let mut last_was_piped = false;
        let end = loop {
            let keyboard = self.keyboard();
            let is_full = keyboard.line.chars().count() >= request.limit;
            if is_full && request.ends_at_limit {
                // Each INPUT takes one line of a pipe, even if it needs only the start of it.
                keyboard.skips_piped_line |= last_was_piped;
                keyboard.skip_piped_line();
                break LineEnd::Limit;
            }
            last_was_piped = !keyboard.piped.is_empty();
            match keyboard.next_of_line() {
                Some(Key::Enter) => break LineEnd::Enter,
                Some(Key::Character(character)) if !is_full && !character.is_control() => {
                    keyboard.line.push(character);
                    echo(self, Edit::Append(character));
                }
                Some(Key::Backspace | Key::Delete | Key::Left) if !keyboard.line.is_empty() => {
                    keyboard.line.pop();
                    echo(self, Edit::RubOut);
                }
                Some(_) => {}
                None if deadline.is_some_and(|deadline| now >= deadline) => break LineEnd::Timeout,
                // The last line of a pipe need not have a line end.
                None if keyboard.is_exhausted() && !keyboard.line.is_empty() && deadline.is_none() => {
                    break LineEnd::Enter;
                }
                None => return Err(Interrupt::Wait(Wait::Input { line: true, deadline })),
            }
        };
        let line = take(&mut self.devices.keyboard.line);
        self.devices.keyboard.abandon_line();
        Ok((line, end))
    }
}

#[cfg(test)]
mod tests;
