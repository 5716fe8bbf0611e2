//! PRINT, CURSOR and SET: what BASIC does to its output before SOLOS has it.

use vbc_decimal::Number;
use vbc_devices::{Context, Outcome};

use crate::memory::{INPUT_PORT, LINE_LENGTH, OUTPUT_PORT, POSITION, ZONE_WIDTH};
use crate::video::{COLUMNS, code, escape};
use crate::{Error, Sol, timing};

const LONGEST_LINE: u8 = 132;
/// In a printed string, this makes the next character a control code.
const CONTROL_PREFIX: u8 = b'&';

/// The codes that printing `text` would send.
pub fn printed_codes(text: &[u8]) -> impl Iterator<Item = u8> {
    let mut is_prefixed = false;
    text.iter().filter_map(move |&byte| expand_prefix(&mut is_prefixed, byte))
}

fn expand_prefix(is_prefixed: &mut bool, byte: u8) -> Option<u8> {
    match (std::mem::take(is_prefixed), byte) {
        (false, CONTROL_PREFIX) => {
            *is_prefixed = true;
            None
        }
        (false, _) | (true, CONTROL_PREFIX) => Some(byte),
        (true, _) => Some(byte.wrapping_sub(b'@')),
    }
}

impl Sol {
    /// Sends a byte to one of SOLOS's four pseudo-ports. All but the display lead to the printer.
    pub(crate) fn send_to_port(&mut self, context: &mut Context<'_>, port: u8, byte: u8) {
        if port.is_multiple_of(4) {
            self.display(context, byte);
        } else {
            timing::spend(context, timing::CHARACTER);
            send_to_printer(context, byte);
        }
    }

    /// Sends a byte, and counts the column. Of the control codes only a return changes that.
    pub(crate) fn send(&mut self, context: &mut Context<'_>, byte: u8) {
        self.send_to_port(context, self.memory.get(OUTPUT_PORT), byte);
        match byte {
            code::RETURN => self.memory.set(POSITION, 0),
            b' '.. => self.memory.set(POSITION, self.column().wrapping_add(1)),
            _ => {}
        }
    }

    /// Sends bytes as they are, whatever the line length.
    pub(crate) fn say(&mut self, context: &mut Context<'_>, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.send(context, byte));
        self.scribe.send(&mut context.devices.transcript);
    }

    pub(crate) fn send_from_string(&mut self, context: &mut Context<'_>, byte: u8) {
        if let Some(code) = expand_prefix(&mut self.is_prefixed, byte) {
            self.send(context, code);
        }
    }

    pub(crate) fn new_line(&mut self, context: &mut Context<'_>) {
        self.say(context, &[code::RETURN, code::LINE_FEED]);
    }

    pub(crate) fn fresh_line(&mut self, context: &mut Context<'_>) {
        if self.column() != 0 {
            self.new_line(context);
        }
    }

    pub(crate) fn column(&self) -> u8 {
        self.memory.get(POSITION)
    }

    fn pad_to(&mut self, context: &mut Context<'_>, column: u8) {
        (self.column()..column).for_each(|_| self.send(context, b' '));
    }

    pub(crate) fn print_begin(&mut self, _: &mut Context<'_>) -> Outcome {
        self.formats.current = self.formats.default;
        Ok(())
    }

    pub(crate) fn print_format(&mut self, _: &mut Context<'_>, element: Vec<u8>) -> Outcome {
        self.formats.apply(&element)?;
        Ok(())
    }

    /// A number is never split, but starts a new line if it would pass the end of this one.
    pub(crate) fn print_number(&mut self, context: &mut Context<'_>, number: Number) -> Outcome {
        timing::spend(context, timing::FORMAT_NUMBER);
        let text = self.formats.current.write(number)?;
        if self.column().wrapping_add(text.len() as u8) > self.memory.get(LINE_LENGTH) {
            self.new_line(context);
        }
        self.say(context, text.as_bytes());
        Ok(())
    }

    pub(crate) fn print_text(&mut self, context: &mut Context<'_>, text: Vec<u8>) -> Outcome {
        for byte in text {
            if self.column() >= self.memory.get(LINE_LENGTH) {
                self.new_line(context);
            }
            self.send_from_string(context, byte);
        }
        self.scribe.send(&mut context.devices.transcript);
        Ok(())
    }

    pub(crate) fn print_drawing(&mut self, context: &mut Context<'_>, text: Vec<u8>) -> Outcome {
        self.print_text(context, text)
    }

    /// Like TAB, a comma ignores the line length.
    pub(crate) fn print_zone(&mut self, context: &mut Context<'_>) -> Outcome {
        let width = self.memory.get(ZONE_WIDTH).max(1);
        self.pad_to(context, (self.column() / width * width).wrapping_add(width));
        Ok(())
    }

    pub(crate) fn print_tab(&mut self, context: &mut Context<'_>, column: i64) -> Outcome {
        self.pad_to(context, column as u8);
        Ok(())
    }

    pub(crate) fn print_line_end(&mut self, context: &mut Context<'_>) -> Outcome {
        self.new_line(context);
        Ok(())
    }

    pub(crate) fn position(&mut self, _: &mut Context<'_>) -> Outcome<i64> {
        Ok(self.column().into())
    }

    pub(crate) fn cursor(&mut self, context: &mut Context<'_>, row: i64, column: i64) -> Outcome {
        let given_or = |given: i64, last: u8| if given < 0 { last } else { given as u8 };
        let (row, column) = (given_or(row, self.last_cursor.0), given_or(column, self.last_cursor.1));
        self.last_cursor = (row, column);
        self.memory.set(POSITION, column % COLUMNS);
        self.display_escape(context, escape::COLUMN, column % COLUMNS);
        self.display_escape(context, escape::ROW, row);
        Ok(())
    }

    pub(crate) fn set_display_byte(&mut self, context: &mut Context<'_>, glyph: i64) -> Outcome {
        self.display_escape(context, escape::GLYPH, glyph as u8);
        self.scribe.send(&mut context.devices.transcript);
        Ok(())
    }

    pub(crate) fn set_display_speed(&mut self, context: &mut Context<'_>, delay: i64) -> Outcome {
        self.display_escape(context, escape::SPEED, delay as u8);
        Ok(())
    }

    pub(crate) fn set_line_length(&mut self, _: &mut Context<'_>, length: i64) -> Outcome {
        match u8::try_from(length) {
            Ok(length @ ..=LONGEST_LINE) => self.memory.set(LINE_LENGTH, length),
            Ok(_) => return Err(Error::OutOfBounds.into()),
            Err(_) => return Err(Error::Syntax.into()),
        }
        Ok(())
    }

    /// The keyboard stands in for whatever terminal would have been on the port.
    pub(crate) fn set_input_port(&mut self, _: &mut Context<'_>, port: i64) -> Outcome {
        self.memory.set(INPUT_PORT, port as u8);
        Ok(())
    }

    pub(crate) fn set_output_port(&mut self, _: &mut Context<'_>, port: i64) -> Outcome {
        self.memory.set(OUTPUT_PORT, port as u8);
        Ok(())
    }
}

pub(crate) fn send_to_printer(context: &mut Context<'_>, byte: u8) {
    match byte & 0x7F {
        code::LINE_FEED => context.devices.printer.end_row(),
        character => context.devices.printer.push(character.into()),
    }
}
