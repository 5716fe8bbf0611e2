//! Key scripts: presses, holds and joystick moves at given machine times.
//!
//! `docs/cli.md` describes the language. A step is a time and an action, as in `1.5 hold left 2`.

use std::collections::VecDeque;
use std::fmt;
use std::str::FromStr;

use crate::{Joystick, Key, Microseconds, clock};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Type(Key),
    Press(Key),
    Release(Key),
    Joystick(usize, Joystick),
    Break,
}

/// The actions still to come, in order of time.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Script {
    actions: VecDeque<(Microseconds, Action)>,
    end: Option<Microseconds>,
}

/// What is wrong with a script, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScriptError {
    /// Counted from 1.
    pub line: usize,
    pub cause: String,
}

impl fmt::Display for ScriptError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "line {}: {}", self.line, self.cause)
    }
}

impl std::error::Error for ScriptError {}

impl Script {
    /// When the next action is due.
    pub fn next_time(&self) -> Option<Microseconds> {
        self.actions.front().map(|&(time, _)| time)
    }

    /// When the script ends the run, if it does.
    pub fn end(&self) -> Option<Microseconds> {
        self.end
    }

    /// When the script next presses Break, if that is no later than `until`.
    pub fn next_break(&self, until: Microseconds) -> Option<Microseconds> {
        let mut coming = self.actions.iter().take_while(|&&(time, _)| time <= until);
        coming.find(|(_, action)| *action == Action::Break).map(|&(time, _)| time)
    }

    pub(crate) fn take_due(&mut self, now: Microseconds) -> Option<Action> {
        self.actions.pop_front_if(|(time, _)| *time <= now).map(|(_, action)| action)
    }

    /// Adds the actions of one step, and gives its time.
    fn add_step(&mut self, words: &[String], previous: Microseconds) -> Result<Microseconds, String> {
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let Some((when, action)) = words.split_first() else { return Ok(previous) };
        let time = match when.strip_prefix('+') {
            Some(delay) => previous.saturating_add(seconds(delay)?),
            None => seconds(when)?,
        };
        let mut add = |delay, action| self.actions.push_back((time.saturating_add(delay), action));
        match *action {
            ["press", ref keys @ ..] if !keys.is_empty() => {
                for name in keys {
                    add(0, Action::Type(key(name)?));
                }
            }
            [verb @ ("type" | "line"), ref text @ ..] => {
                let text = text.join(" ") + if verb == "line" { "\n" } else { "" };
                text.chars().for_each(|character| add(0, Action::Type(Key::from_character(character))));
            }
            ["hold", name] => add(0, Action::Press(key(name)?)),
            ["hold", name, duration] => {
                add(0, Action::Press(key(name)?));
                add(seconds(duration)?, Action::Release(key(name)?));
            }
            ["release", name] => add(0, Action::Release(key(name)?)),
            ["joystick", unit @ ("1" | "2"), ref position @ ..] if !position.is_empty() => {
                add(0, Action::Joystick(usize::from(unit == "2"), joystick(position)?));
            }
            ["break"] => add(0, Action::Break),
            ["end"] => self.end = Some(self.end.map_or(time, |end| end.min(time))),
            _ => return Err(format!("expected {ACTIONS} after the time, found `{}`", action.join(" "))),
        }
        Ok(time)
    }
}

const ACTIONS: &str = "`press KEY...`, `type TEXT`, `line TEXT`, `hold KEY [SECONDS]`, `release KEY`, \
                       `joystick 1|2 POSITION...`, `break` or `end`";

impl FromStr for Script {
    type Err = ScriptError;

    fn from_str(text: &str) -> Result<Script, ScriptError> {
        let (mut script, mut time) = (Script::default(), 0);
        for (index, line) in text.trim_start_matches('\u{feff}').lines().enumerate() {
            let at_line = |cause| ScriptError { line: index + 1, cause };
            for words in steps(line).map_err(at_line)? {
                time = script.add_step(&words, time).map_err(at_line)?;
            }
        }
        script.actions.make_contiguous().sort_by_key(|&(time, _)| time);
        Ok(script)
    }
}

/// Cuts a line into steps at `;`, and those into words. Quotes keep a word whole; `#` ends the line.
fn steps(line: &str) -> Result<Vec<Vec<String>>, String> {
    let (mut steps, mut words) = (Vec::new(), Vec::new());
    let mut rest = line.trim_start();
    while let Some(first) = rest.chars().next().filter(|&first| first != '#') {
        rest = match first {
            ';' => {
                steps.push(std::mem::take(&mut words));
                &rest[1..]
            }
            '"' | '\'' => {
                let (word, after) = rest[1..].split_once(first).ok_or(format!("a {first} is never closed"))?;
                words.push(word.to_owned());
                after
            }
            _ => {
                let end = rest.find(|next: char| next.is_whitespace() || next == ';').unwrap_or(rest.len());
                words.push(rest[..end].to_owned());
                &rest[end..]
            }
        }
        .trim_start();
    }
    steps.push(words);
    Ok(steps)
}

fn seconds(text: &str) -> Result<Microseconds, String> {
    clock::from_seconds(text).ok_or_else(|| format!("expected a time in seconds, found `{text}`"))
}

fn key(name: &str) -> Result<Key, String> {
    if let Ok(character) = name.parse() {
        return Ok(Key::from_character(character));
    }
    let lower = name.to_ascii_lowercase();
    let function = lower.strip_prefix('f').and_then(|number| number.parse().ok());
    let control = lower.strip_prefix("ctrl-").and_then(|letter| letter.parse().ok());
    Ok(match (lower.as_str(), function, control) {
        ("enter", ..) => Key::Enter,
        ("space", ..) => Key::Character(' '),
        ("tab", ..) => Key::Character('\t'),
        ("backspace", ..) => Key::Backspace,
        ("delete", ..) => Key::Delete,
        ("escape", ..) => Key::Escape,
        ("up", ..) => Key::Up,
        ("down", ..) => Key::Down,
        ("left", ..) => Key::Left,
        ("right", ..) => Key::Right,
        (_, Some(number @ 1..=10), _) => Key::Function(number),
        (_, _, Some(letter @ 'a'..='z')) => Key::Character(char::from(letter as u8 & 0x1f)),
        _ => {
            return Err(format!(
                "unknown key `{name}`: expected one character, enter, space, tab, backspace, delete, escape, up, \
                 down, left, right, f1 to f10, or ctrl-a to ctrl-z"
            ));
        }
    })
}

fn joystick(position: &[&str]) -> Result<Joystick, String> {
    position.iter().try_fold(Joystick::default(), |state, &word| match word {
        "left" => Ok(Joystick { x: -1, ..state }),
        "right" => Ok(Joystick { x: 1, ..state }),
        "up" => Ok(Joystick { y: 1, ..state }),
        "down" => Ok(Joystick { y: -1, ..state }),
        "fire" => Ok(Joystick { fire: true, ..state }),
        "centre" | "center" => Ok(state),
        _ => Err(format!("unknown position `{word}`: expected left, right, up, down, fire or centre")),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SECOND;

    fn actions(text: &str) -> Vec<(Microseconds, Action)> {
        text.parse::<Script>().unwrap().actions.into()
    }

    #[test]
    fn steps_are_put_in_order_of_time() {
        let expected = [
            (SECOND / 2, Action::Press(Key::Left)),
            (SECOND, Action::Type(Key::Character(';'))),
            (SECOND, Action::Type(Key::Enter)),
            (2 * SECOND, Action::Joystick(1, Joystick { x: -1, y: 1, fire: true })),
            (5 * SECOND / 2, Action::Release(Key::Left)),
            (3 * SECOND, Action::Break),
        ];
        assert_eq!(actions("0.5 hold left 2; +.5 line ';' # why\n\n2 joystick 2 up left fire;3 break"), expected);
    }

    #[test]
    fn keys_have_names() {
        let keys = [Key::Character('f'), Key::Function(10), Key::Character('\u{3}'), Key::Character(' ')];
        assert_eq!(actions("0 press f F10 ctrl-C space"), keys.map(|key| (0, Action::Type(key))));
    }

    #[test]
    fn errors_name_the_line_and_the_word() {
        for (text, expected) in [
            ("1 press a\nsoon press b", "line 2: expected a time in seconds, found `soon`"),
            ("-1 press a", "found `-1`"),
            ("1 press f11", "unknown key `f11`"),
            ("1 jump", "found `jump`"),
            ("1 joystick 3 up", "found `joystick 3 up`"),
            ("1 type \"open", "never closed"),
        ] {
            let error = text.parse::<Script>().unwrap_err().to_string();
            assert!(error.contains(expected), "{error}");
        }
    }
}
