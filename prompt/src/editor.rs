//! The line being typed. All three machines type over what is there unless told to insert.

use std::iter::repeat_n;

use vbc_devices::prompt::{Keystroke, Motion};
use vbc_dialects::limits::MAX_LINE_CHARACTERS;
use vbc_syntax::Draft;

pub struct Editor {
    characters: Vec<char>,
    /// How many of the first characters cannot be changed.
    fixed: usize,
    cursor: usize,
    is_inserting: bool,
    /// A character was lost for want of room.
    has_overflowed: bool,
    /// The characters and the cursor as the screen has them.
    shown: (Vec<char>, usize),
}

impl Editor {
    pub fn new(draft: &Draft) -> Editor {
        let (characters, fixed) = (draft.text.chars().collect(), draft.fixed);
        Editor { characters, fixed, cursor: fixed, is_inserting: false, has_overflowed: false, shown: (Vec::new(), 0) }
    }

    pub fn text(&self) -> String {
        self.characters.iter().collect()
    }

    pub fn move_to_end(&mut self) {
        self.cursor = self.characters.len();
    }

    /// The motions that bring the screen up to date.
    pub fn redraw(&mut self) -> Vec<Motion> {
        let (old, old_cursor) = std::mem::replace(&mut self.shown, (self.characters.clone(), self.cursor));
        let unchanged = old.iter().zip(&self.characters).take_while(|(old, new)| old == new).count();
        let start = unchanged.min(old_cursor);
        let end = if old == self.characters { self.cursor.max(start) } else { old.len().max(self.characters.len()) };
        let drawn = (start..end).map(|index| Motion::Put(self.characters.get(index).copied().unwrap_or(' ')));
        repeat_n(Motion::Back, old_cursor - start)
            .chain(drawn)
            .chain(repeat_n(Motion::Back, end - self.cursor))
            .collect()
    }

    /// What cannot be changed, and what can.
    pub fn parts(&self) -> (String, String) {
        let (fixed, free) = self.characters.split_at(self.fixed);
        (fixed.iter().collect(), free.iter().collect())
    }

    pub fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    /// Applies a keystroke, and says whether it ends the line.
    pub fn press(&mut self, keystroke: Keystroke) -> bool {
        let is_at_end = self.cursor == self.characters.len();
        match keystroke {
            Keystroke::Type(character) if !is_at_end && !self.is_inserting => {
                self.characters[self.cursor] = character;
                self.cursor += 1;
            }
            Keystroke::Type(_) if self.characters.len() >= MAX_LINE_CHARACTERS => self.has_overflowed = true,
            Keystroke::Type(character) => {
                self.characters.insert(self.cursor, character);
                self.cursor += 1;
            }
            Keystroke::Left => {
                (self.cursor, self.is_inserting) = (self.cursor.saturating_sub(1).max(self.fixed), false)
            }
            Keystroke::Right => (self.cursor, self.is_inserting) = (self.cursor + usize::from(!is_at_end), false),
            Keystroke::RubOut if self.cursor > self.fixed => {
                self.cursor -= 1;
                self.characters.remove(self.cursor);
            }
            Keystroke::Delete if !is_at_end => _ = self.characters.remove(self.cursor),
            Keystroke::RubOut | Keystroke::Delete => {}
            Keystroke::Erase => {
                self.characters.truncate(self.fixed);
                (self.cursor, self.has_overflowed) = (self.fixed, false);
            }
            Keystroke::Truncate => self.characters.truncate(self.cursor),
            Keystroke::Insert => self.is_inserting = true,
            Keystroke::Overwrite => self.is_inserting = false,
            Keystroke::ToggleInsert => self.is_inserting = !self.is_inserting,
            Keystroke::Enter | Keystroke::Previous | Keystroke::Next | Keystroke::Cancel => return true,
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use Keystroke::*;

    use super::*;

    /// Also checks that the screen follows each keystroke.
    fn edited(keystrokes: &[Keystroke]) -> String {
        let mut editor = Editor::new(&Draft::numbered(10, "PRNT A"));
        let (mut row, mut cursor) = ([' '; 20], 0);
        for &keystroke in keystrokes {
            assert!(!editor.press(keystroke));
            for motion in editor.redraw() {
                match motion {
                    Motion::Put(character) => (row[cursor], cursor) = (character, cursor + 1),
                    Motion::Back => cursor -= 1,
                }
            }
            assert_eq!((String::from_iter(row).trim_end(), cursor), (editor.text().trim_end(), editor.cursor));
        }
        editor.text()
    }

    #[test]
    fn typing_overwrites_until_told_to_insert() {
        assert_eq!(edited(&[Type('G'), Type('O')]), "10 GONT A");
        assert_eq!(edited(&[Right, Right, Insert, Type('I')]), "10 PRINT A");
        assert_eq!(edited(&[ToggleInsert, Right, Type('X')]), "10 PXNT A", "moving ends insertion");
    }

    #[test]
    fn the_line_number_is_out_of_reach() {
        assert_eq!(edited(&[Left, RubOut, Type('X')]), "10 XRNT A");
        assert_eq!(edited(&[Right, Erase, RubOut, Delete, Right, Type('X')]), "10 X");
    }

    #[test]
    fn each_way_of_removing_takes_its_own_part() {
        assert_eq!(edited(&[Right, RubOut]), "10 RNT A");
        assert_eq!(edited(&[Right, Delete]), "10 PNT A");
        assert_eq!(edited(&[Right, Right, Truncate]), "10 PR");
    }
}
