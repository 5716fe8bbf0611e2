//! Single keys: INKEY$, INPUT$, and the function keys with their strings and their row.

use vbc_devices::{Context, Key, Outcome};
use vbc_media::tandy::charset;

use crate::console::is_visible;
use crate::lcd::{COLUMNS, ROWS};
use crate::{Tandy, fault};

const SOFT_KEYS: usize = 10;
const SOFT_KEY_LIMIT: usize = 15;
const LABEL_WIDTH: usize = 6;
/// How a carriage return in a key's string is shown.
const LEFT_ARROW: u8 = 27;

/// What each function key types.
pub struct SoftKeys([Vec<u8>; SOFT_KEYS]);

impl Default for SoftKeys {
    fn default() -> SoftKeys {
        let texts = ["LIST ", "RUN\r", "LOAD\"", "SAVE\"", "CONT\r", "EDIT ", "TRON\r", "TROFF\r", "FILES\"", "KEY "];
        SoftKeys(texts.map(Vec::from))
    }
}

impl SoftKeys {
    pub fn typed_by(&self, key: Key) -> Option<Vec<Key>> {
        let Key::Function(number) = key else { return None };
        let text = self.0.get(usize::from(number).checked_sub(1)?).filter(|text| !text.is_empty())?;
        let key = |&code: &u8| if code == b'\r' { Key::Enter } else { Key::Character(charset::to_char(code)) };
        Some(text.iter().map(key).collect())
    }

    fn label(&self, index: usize) -> Vec<u8> {
        let picture = |&code: &u8| match code {
            b'\r' => LEFT_ARROW,
            _ if is_visible(code) => code,
            _ => b' ',
        };
        self.0[index].iter().map(picture).collect()
    }
}

/// What INKEY$ gives. A key with no character is a zero and its scan code on the IBM PC.
fn codes(key: Key) -> Vec<u8> {
    match key {
        Key::Character(character) => vec![charset::from_char(character).unwrap_or(b'?')],
        Key::Enter => vec![b'\r'],
        Key::Backspace => vec![8],
        Key::Escape => vec![27],
        Key::Up => vec![0, 72],
        Key::Left => vec![0, 75],
        Key::Right => vec![0, 77],
        Key::Down => vec![0, 80],
        Key::Delete => vec![0, 83],
        Key::Function(number) => vec![0, number.saturating_add(58)],
    }
}

/// The number by which ON KEY knows a key.
fn trap_number(key: Key) -> Option<i64> {
    match key {
        Key::Function(number @ 1..=10) => Some(number.into()),
        Key::Up => Some(11),
        Key::Left => Some(12),
        Key::Right => Some(13),
        Key::Down => Some(14),
        _ => None,
    }
}

impl Tandy {
    /// Takes trapped keys out of the keyboard's queue, and spells out the function keys in it.
    pub(crate) fn sift_keys(&mut self, context: &mut Context<'_>) {
        context.rewrite_keys(|key| match trap_number(key) {
            Some(event) if self.events.occur(event) => Some(Vec::new()),
            _ => self.soft_keys.typed_by(key),
        });
    }

    /// Deals with the presses of a key so far, so that none from while its trap was off can spring it.
    pub(crate) fn settle_key(&mut self, context: &mut Context<'_>, event: i64) {
        self.sift_keys(context);
        context.rewrite_keys(|key| (trap_number(key) == Some(event)).then(Vec::new));
    }

    pub(crate) fn poll_keyboard(&mut self, context: &mut Context<'_>) -> Outcome<Vec<u8>> {
        self.sift_keys(context);
        Ok(context.poll_key()?.map(codes).unwrap_or_default())
    }

    /// Waits for a key, and gives its first byte.
    pub(crate) fn wait_for_code(&mut self, context: &mut Context<'_>) -> Outcome<u8> {
        self.sift_keys(context);
        Ok(codes(context.wait_key()?)[0])
    }

    pub(crate) fn define_key(&mut self, _: &mut Context<'_>, key: i64, mut text: Vec<u8>) -> Outcome {
        text.truncate(SOFT_KEY_LIMIT);
        self.soft_keys.0[fault::within(key, 1..=SOFT_KEYS)? - 1] = text;
        self.draw_keys();
        Ok(())
    }

    /// Draws the row of function keys, if it is on.
    pub(crate) fn draw_keys(&mut self) {
        if !self.lcd.keys_show {
            return;
        }
        self.lcd.erase(ROWS - 1..ROWS);
        for index in 0..SOFT_KEYS {
            let (left, label) = (index * COLUMNS / SOFT_KEYS, self.soft_keys.label(index));
            self.lcd.set(ROWS - 1, left, b"1234567890"[index], false);
            for offset in 0..LABEL_WIDTH {
                self.lcd.set(ROWS - 1, left + 1 + offset, label.get(offset).copied().unwrap_or(b' '), true);
            }
        }
    }

    pub(crate) fn show_keys(&mut self, _: &mut Context<'_>) -> Outcome {
        if !self.lcd.keys_show && self.lcd.row == ROWS - 1 {
            // The cursor's row moves up to make room.
            let column = self.lcd.column;
            self.lcd.new_row();
            (self.lcd.row, self.lcd.column) = (ROWS - 2, column);
        }
        self.lcd.keys_show = true;
        self.draw_keys();
        Ok(())
    }

    pub(crate) fn hide_keys(&mut self, _: &mut Context<'_>) -> Outcome {
        if std::mem::take(&mut self.lcd.keys_show) {
            self.lcd.erase(ROWS - 1..ROWS);
        }
        Ok(())
    }

    pub(crate) fn list_keys(&mut self, context: &mut Context<'_>) -> Outcome {
        for index in 0..SOFT_KEYS {
            let row = [format!("F{} ", index + 1).as_bytes(), &self.soft_keys.label(index), b"\r"].concat();
            self.show(context, &row);
        }
        Ok(())
    }
}
