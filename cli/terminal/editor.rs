//! The line being typed to a text program.
//!
//! A readline library would block until Enter, but a program's clock runs on while it waits, and an
//! INPUT can end at a time limit or after so many characters.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Default)]
pub struct Editor {
    line: Vec<char>,
    cursor: usize,
    history: Vec<String>,
    /// How many lines back in the history the line came from.
    recalled: usize,
}

impl Editor {
    /// What is before the cursor, and what is after it.
    pub fn halves(&self) -> (String, String) {
        let (before, after) = self.line.split_at(self.cursor);
        (before.iter().collect(), after.iter().collect())
    }

    pub fn length(&self) -> usize {
        self.line.len()
    }

    /// Gives the line, and starts another.
    pub fn take(&mut self) -> String {
        let line: String = self.line.drain(..).collect();
        (self.cursor, self.recalled) = (0, 0);
        if !line.is_empty() && self.history.last() != Some(&line) {
            self.history.push(line.clone());
        }
        line
    }

    /// Acts on a key, keeping the line to `limit` characters.
    pub fn edit(&mut self, key: KeyEvent, limit: usize) {
        let (cursor, end) = (self.cursor, self.line.len());
        let (left, right) = (cursor.saturating_sub(1), end.min(cursor + 1));
        match (key.code, key.modifiers == KeyModifiers::CONTROL) {
            (KeyCode::Left, _) | (KeyCode::Char('b'), true) => self.cursor = left,
            (KeyCode::Right, _) | (KeyCode::Char('f'), true) => self.cursor = right,
            (KeyCode::Home, _) | (KeyCode::Char('a'), true) => self.cursor = 0,
            (KeyCode::End, _) | (KeyCode::Char('e'), true) => self.cursor = end,
            (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => self.delete(left, cursor),
            (KeyCode::Delete, _) | (KeyCode::Char('d'), true) => self.delete(cursor, right),
            (KeyCode::Char('u'), true) => self.delete(0, cursor),
            (KeyCode::Char('k'), true) => self.delete(cursor, end),
            (KeyCode::Char('w'), true) => self.delete(self.word_start(), cursor),
            (KeyCode::Up, _) | (KeyCode::Char('p'), true) => self.recall(self.recalled + 1, limit),
            (KeyCode::Down, _) | (KeyCode::Char('n'), true) if self.recalled > 0 => {
                self.recall(self.recalled - 1, limit)
            }
            (KeyCode::Char(character), false) if end < limit && !character.is_control() => {
                self.line.insert(cursor, character);
                self.cursor += 1;
            }
            _ => {}
        }
    }

    fn delete(&mut self, from: usize, to: usize) {
        self.line.drain(from..to);
        self.cursor = from;
    }

    fn word_start(&self) -> usize {
        let word_end = self.line[..self.cursor].iter().rposition(|&next| next != ' ').unwrap_or(0);
        self.line[..word_end].iter().rposition(|&next| next == ' ').map_or(0, |space| space + 1)
    }

    fn recall(&mut self, back: usize, limit: usize) {
        let Some(index) = self.history.len().checked_sub(back) else { return };
        self.line = self.history.get(index).into_iter().flat_map(|line| line.chars()).take(limit).collect();
        (self.cursor, self.recalled) = (self.line.len(), back);
    }
}
