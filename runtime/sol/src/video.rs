//! SOLOS's driver for the 64 by 16 display: its control codes, escape sequences and scrolling.

use vbc_devices::Context;

use crate::Sol;
use crate::memory::{CURSOR_COLUMN, CURSOR_ROW, DISPLAY_SPEED, ESCAPE_STATE, TOP_ROW, VIDEO};
use crate::timing::{self, Cycles};

pub(crate) const COLUMNS: u8 = 64;
pub(crate) const ROWS: u8 = 16;
/// The bit that shows a cell dark on light. The cursor is nothing more.
pub(crate) const INVERSE: u8 = 0x80;

/// The codes that the driver obeys. The keys of the same names send them with bit 7 set.
pub(crate) mod code {
    pub const LEFT: u8 = 0x01;
    pub const LINE_FEED: u8 = b'\n';
    pub const CLEAR: u8 = 0x0B;
    pub const RETURN: u8 = b'\r';
    pub const HOME: u8 = 0x0E;
    pub const RIGHT: u8 = 0x13;
    pub const UP: u8 = 0x17;
    pub const DOWN: u8 = 0x1A;
    pub const ESCAPE: u8 = 0x1B;
    pub const RUB_OUT: u8 = b'_';
    pub const DELETE: u8 = 0x7F;
}

/// What can follow ESCAPE. All but the two questions take one more byte.
pub(crate) mod escape {
    pub const COLUMN: u8 = 1;
    pub const ROW: u8 = 2;
    pub const ASK_POSITION: u8 = 3;
    pub const ASK_ADDRESS: u8 = 4;
    pub const GLYPH: u8 = 7;
    pub const SPEED: u8 = 8;
    /// An accident of the driver makes this a second COLUMN.
    pub const COLUMN_TOO: u8 = 9;
    /// The state between ESCAPE and the next byte.
    pub const BEGUN: u8 = 0xFF;
}

/// Whether printing `code` moves the cursor in a way that only a screen can show.
pub fn moves_cursor(code: u8) -> bool {
    matches!(code, code::LEFT | code::HOME | code::RIGHT | code::UP | code::DOWN | code::ESCAPE)
}

/// Where a cell is in memory, when `top_row` is at the top of the screen.
pub(crate) fn cell_address(top_row: u8, row: u8, column: u8) -> u16 {
    VIDEO.start + u16::from(top_row.wrapping_add(row) % ROWS) * u16::from(COLUMNS) + u16::from(column)
}

impl Sol {
    pub(crate) fn cursor_row(&self) -> u8 {
        self.memory.get(CURSOR_ROW) % ROWS
    }

    pub(crate) fn cursor_column(&self) -> u8 {
        self.memory.get(CURSOR_COLUMN) % COLUMNS
    }

    pub(crate) fn cursor_address(&self) -> u16 {
        cell_address(self.memory.get(TOP_ROW), self.cursor_row(), self.cursor_column())
    }

    pub(crate) fn show_cursor(&mut self, is_shown: bool) {
        let address = self.cursor_address();
        self.memory.set(address, self.memory.get(address) & !INVERSE | if is_shown { INVERSE } else { 0 });
    }

    /// Sends one byte to the display.
    pub(crate) fn display(&mut self, context: &mut Context<'_>, byte: u8) {
        let delay = Cycles::from(self.memory.get(DISPLAY_SPEED).saturating_sub(1)) * timing::DISPLAY_DELAY;
        let state = self.memory.get(ESCAPE_STATE);
        timing::spend(
            context,
            delay + if state == 0 && byte >= b' ' { timing::CHARACTER } else { timing::CONTROL_CODE },
        );
        if state == 0 && byte & !INVERSE == 0 {
            return;
        }
        self.show_cursor(false);
        match state {
            0 => self.obey(context, byte & !INVERSE),
            escape::BEGUN if matches!(byte, escape::ASK_POSITION | escape::ASK_ADDRESS) => {
                self.memory.set(ESCAPE_STATE, 0);
            }
            escape::BEGUN => self.memory.set(ESCAPE_STATE, byte),
            action => self.finish_escape(context, action, byte),
        }
        self.show_cursor(true);
    }

    pub(crate) fn display_escape(&mut self, context: &mut Context<'_>, action: u8, argument: u8) {
        [code::ESCAPE, action, argument].into_iter().for_each(|byte| self.display(context, byte));
    }

    fn finish_escape(&mut self, context: &mut Context<'_>, action: u8, argument: u8) {
        self.memory.set(ESCAPE_STATE, 0);
        match action {
            escape::COLUMN | escape::COLUMN_TOO => self.move_to_column(argument),
            escape::ROW => self.move_to_row(context, argument),
            escape::SPEED => self.memory.set(DISPLAY_SPEED, argument),
            ..=escape::GLYPH => self.put_glyph(context, argument),
            _ => {}
        }
    }

    /// Acts on a seven-bit code, without showing or hiding the cursor.
    pub(crate) fn obey(&mut self, context: &mut Context<'_>, code: u8) {
        let (row, column) = (self.cursor_row(), self.cursor_column());
        match code {
            code::CLEAR => {
                self.scribe.leave_row(&mut context.devices.transcript);
                self.erase(context, VIDEO);
                self.scroll_to(0);
                self.obey(context, code::HOME);
            }
            code::HOME => {
                self.move_to_row(context, 0);
                self.move_to_column(0);
            }
            code::UP => self.move_to_row(context, row.wrapping_sub(1)),
            code::DOWN => self.move_to_row(context, row + 1),
            code::LEFT => self.move_to_column(column.wrapping_sub(1)),
            code::RIGHT => self.move_to_column(column + 1),
            code::RETURN => {
                self.erase_rest_of_row(context);
                self.move_to_column(0);
            }
            code::LINE_FEED => self.feed_line(context),
            code::RUB_OUT => {
                self.obey(context, code::LEFT);
                self.memory.set(self.cursor_address(), b' ');
                self.scribe.erase_from(self.cursor_column().into());
            }
            code::ESCAPE => self.memory.set(ESCAPE_STATE, escape::BEGUN),
            code::DELETE => {}
            glyph => self.put_glyph(context, glyph),
        }
    }

    pub(crate) fn put_glyph(&mut self, context: &mut Context<'_>, glyph: u8) {
        let column = self.cursor_column();
        self.memory.set(self.cursor_address(), glyph);
        self.scribe.put(&mut context.devices.transcript, column.into(), glyph);
        self.move_to_column(column + 1);
        if column + 1 == COLUMNS {
            self.feed_line(context);
        }
    }

    pub(crate) fn erase_rest_of_row(&mut self, context: &mut Context<'_>) {
        let (address, column) = (self.cursor_address(), self.cursor_column());
        self.erase(context, address..address + u16::from(COLUMNS - column));
        self.scribe.erase_from(column.into());
    }

    fn erase(&mut self, context: &mut Context<'_>, cells: std::ops::Range<u16>) {
        timing::spend(context, cells.len() as Cycles * timing::ERASE_CELL);
        self.memory.fill(cells, b' ');
    }

    /// Scrolling moves nothing in memory: it blanks the top row, and makes the next one the top.
    fn feed_line(&mut self, context: &mut Context<'_>) {
        self.scribe.end_row(&mut context.devices.transcript);
        if self.cursor_row() + 1 < ROWS {
            return self.memory.set(CURSOR_ROW, self.cursor_row() + 1);
        }
        let top_row = self.memory.get(TOP_ROW);
        let start = cell_address(top_row, 0, 0);
        self.erase(context, start..start + u16::from(COLUMNS));
        self.scroll_to(top_row.wrapping_add(1) % ROWS);
    }

    pub(crate) fn scroll_to(&mut self, top_row: u8) {
        self.memory.set(TOP_ROW, top_row);
        self.scroll_register = top_row;
    }

    fn move_to_column(&mut self, column: u8) {
        self.memory.set(CURSOR_COLUMN, column % COLUMNS);
    }

    fn move_to_row(&mut self, context: &mut Context<'_>, row: u8) {
        if row % ROWS != self.cursor_row() {
            self.scribe.leave_row(&mut context.devices.transcript);
        }
        self.memory.set(CURSOR_ROW, row % ROWS);
    }
}
