//! Characters on their way to the display and the transcript, and the statements for the cursor.

use vbc_abi::NO_LINE;
use vbc_decimal::Number;
use vbc_devices::{Context, Microseconds, Outcome};
use vbc_media::tandy::charset;

use crate::calls::OMITTED;
use crate::lcd::{COLUMNS, ROWS};
use crate::{Tandy, fault};

const CHARACTER_TIME: Microseconds = 900;
const SCROLL_TIME: Microseconds = 40_000;

const BELL: u8 = 7;
const FORM_FEED: u8 = 12;
const TAB_WIDTH: usize = 8;

/// Whether a code takes up a position. The other control codes are pictures, backspace included.
pub fn is_visible(code: u8) -> bool {
    !matches!(code, 0 | BELL | b'\t' | b'\n' | FORM_FEED | b'\r')
}

impl Tandy {
    pub(crate) fn show(&mut self, context: &mut Context<'_>, text: &[u8]) {
        let mut previous = 0;
        for &code in text {
            match code {
                0 => {}
                BELL => self.ring(context),
                b'\t' => self.show(context, &[b' '; TAB_WIDTH][self.lcd.column % TAB_WIDTH..]),
                b'\n' if previous == b'\r' => {}
                b'\n' | b'\r' => self.end_row(context),
                FORM_FEED => self.erase_screen(context),
                _ => {
                    if self.lcd.column == COLUMNS {
                        context.devices.transcript.end_row();
                    }
                    context.devices.transcript.push(charset::to_char(code));
                    self.put_on_screen(context, code);
                }
            }
            previous = code;
        }
    }

    /// Shows a character that is not yet for the transcript, since it may be rubbed out.
    pub(crate) fn put_on_screen(&mut self, context: &mut Context<'_>, code: u8) {
        if self.lcd.column == COLUMNS {
            self.advance_row(context);
        }
        self.lcd.set(self.lcd.row, self.lcd.column, code, self.lcd.reverse);
        self.lcd.column += 1;
        context.spend(CHARACTER_TIME);
    }

    pub(crate) fn rub_out(&mut self) {
        if self.lcd.column == 0 {
            (self.lcd.row, self.lcd.column) = (self.lcd.row.saturating_sub(1), COLUMNS);
        }
        self.lcd.column -= 1;
        self.lcd.set(self.lcd.row, self.lcd.column, b' ', false);
    }

    fn advance_row(&mut self, context: &mut Context<'_>) {
        if self.lcd.new_row() {
            context.spend(SCROLL_TIME);
        }
    }

    pub(crate) fn end_row(&mut self, context: &mut Context<'_>) {
        context.devices.transcript.end_row();
        self.advance_row(context);
    }

    /// Starts a new row, unless the cursor is at the start of one.
    pub(crate) fn end_open_row(&mut self, context: &mut Context<'_>) {
        context.devices.transcript.end_open_row();
        if self.lcd.column > 0 {
            self.advance_row(context);
        }
    }

    /// Prints why the program stopped, and in which line.
    pub(crate) fn announce(&mut self, context: &mut Context<'_>, message: &str) {
        let place = if context.line() == NO_LINE { String::new() } else { format!(" in {}", context.line()) };
        self.end_open_row(context);
        self.show(context, format!("{message}{place}\r").as_bytes());
    }

    pub(crate) fn erase_screen(&mut self, context: &mut Context<'_>) {
        context.devices.transcript.end_open_row();
        context.spend(SCROLL_TIME);
        self.lcd.erase(0..ROWS);
        (self.lcd.row, self.lcd.column) = (0, 0);
        self.draw_keys();
    }

    pub(crate) fn clear_screen(&mut self, context: &mut Context<'_>) -> Outcome {
        self.erase_screen(context);
        Ok(())
    }

    pub(crate) fn locate_cursor(&mut self, context: &mut Context<'_>, row: i64, column: i64, visible: i64) -> Outcome {
        let position = |given, last, now| if given == OMITTED { Ok(now) } else { fault::within(given, 1..=last) };
        let row = position(row, ROWS, self.lcd.row + 1)? - 1;
        let column = position(column, COLUMNS, self.lcd.column + 1)? - 1;
        if visible != OMITTED {
            self.lcd.cursor_shows = fault::within(visible, 0..=255)? != 0;
        }
        // A transcript can follow the cursor along a row, and in no other direction.
        let transcript = &mut context.devices.transcript;
        if row == self.lcd.row && column >= self.lcd.column {
            (self.lcd.column..column).for_each(|_| transcript.push(' '));
        } else {
            transcript.end_open_row();
        }
        (self.lcd.row, self.lcd.column) = (row, column);
        Ok(())
    }

    pub(crate) fn set_reverse(&mut self, _: &mut Context<'_>, reverse: Number) -> Outcome {
        self.lcd.reverse = !reverse.is_zero() && reverse.bits() != OMITTED;
        Ok(())
    }

    /// After a full row the cursor counts as being at the start of the next.
    pub(crate) fn cursor_row(&mut self, _: &mut Context<'_>) -> Outcome<i64> {
        Ok((self.lcd.row + 1 + self.lcd.column / COLUMNS).min(ROWS) as i64)
    }

    pub(crate) fn cursor_column(&mut self, _: &mut Context<'_>) -> Outcome<i64> {
        Ok((self.lcd.column % COLUMNS + 1) as i64)
    }
}
