//! PRINT and WRITE, to the screen, the printer or a file.

use vbc_decimal::Number;
use vbc_devices::{Context, Microseconds, Outcome};
use vbc_media::tandy::charset;

use crate::calls::{PRINTER, SCREEN};
use crate::console::is_visible;
use crate::lcd::COLUMNS;
use crate::{Kind, Tandy, fault, numeral};

const ZONE: usize = 14;
const PRINTER_CHARACTER_TIME: Microseconds = 1_000;

/// The printer, which is as wide as the screen.
#[derive(Default)]
pub struct Printer {
    column: usize,
    /// What LPOS counts: a carriage return inside a string does not reset it.
    sent: usize,
}

impl Printer {
    fn send(&mut self, context: &mut Context<'_>, text: &[u8]) {
        context.spend(text.len() as u64 * PRINTER_CHARACTER_TIME);
        let mut previous = 0;
        for &code in text {
            match code {
                b'\n' if previous == b'\r' => {}
                b'\r' | b'\n' => {
                    context.devices.printer.end_row();
                    self.column = 0;
                }
                ..b' ' => {}
                _ => {
                    if self.column == COLUMNS {
                        self.end_row(context);
                    }
                    context.devices.printer.push(charset::to_char(code));
                    self.column += 1;
                }
            }
            self.sent += 1;
            previous = code;
        }
    }

    fn end_row(&mut self, context: &mut Context<'_>) {
        context.devices.printer.end_row();
        *self = Printer::default();
    }
}

impl Tandy {
    pub(crate) fn send(&mut self, context: &mut Context<'_>, channel: i64, text: &[u8]) -> Outcome {
        match channel {
            SCREEN => self.show(context, text),
            PRINTER => self.printer.send(context, text),
            file => self.files.write(context, file, text)?,
        }
        Ok(())
    }

    /// How far along its row a channel is, and how long a row can be.
    fn column_and_width(&mut self, channel: i64) -> Outcome<(usize, usize)> {
        Ok(match channel {
            SCREEN => (self.lcd.column % COLUMNS, COLUMNS),
            PRINTER => (self.printer.column % COLUMNS, COLUMNS),
            file => (self.files.column(file)?, usize::MAX),
        })
    }

    pub(crate) fn print_text(&mut self, context: &mut Context<'_>, channel: i64, text: Vec<u8>) -> Outcome {
        let (column, width) = self.column_and_width(channel)?;
        let overruns = || {
            let breaks_row = text.iter().any(|code| b"\r\n".contains(code));
            !breaks_row && column + text.iter().filter(|&&code| is_visible(code)).count() > width
        };
        if column > 0 && column + text.len() > width && overruns() {
            self.print_newline(context, channel)?;
        }
        self.send(context, channel, &text)
    }

    pub(crate) fn print_number(
        &mut self,
        context: &mut Context<'_>,
        channel: i64,
        number: Number,
        kind: i64,
    ) -> Outcome {
        self.print_text(context, channel, (numeral::show(number, Kind::from_code(kind)) + " ").into_bytes())
    }

    /// Only a whole zone is used, so a row has five.
    pub(crate) fn print_zone(&mut self, context: &mut Context<'_>, channel: i64) -> Outcome {
        let (column, width) = self.column_and_width(channel)?;
        if column / ZONE + 1 >= width / ZONE {
            return self.print_newline(context, channel);
        }
        self.send(context, channel, &[b' '; ZONE][column % ZONE..])
    }

    pub(crate) fn print_tab(&mut self, context: &mut Context<'_>, channel: i64, column: i64) -> Outcome {
        let (mut now, width) = self.column_and_width(channel)?;
        let target = fault::within(column, 0..=255)?.saturating_sub(1) % width;
        if target < now {
            self.print_newline(context, channel)?;
            now = 0;
        }
        self.send(context, channel, &vec![b' '; target - now])
    }

    pub(crate) fn print_blanks(&mut self, context: &mut Context<'_>, channel: i64, count: i64) -> Outcome {
        self.send(context, channel, &vec![b' '; fault::within(count, 0..=255)?])
    }

    pub(crate) fn print_newline(&mut self, context: &mut Context<'_>, channel: i64) -> Outcome {
        match channel {
            SCREEN => {
                // A full row has ended itself, so this leaves an empty one after it.
                if self.lcd.column == COLUMNS {
                    self.end_row(context);
                }
                self.end_row(context);
            }
            PRINTER => self.printer.end_row(context),
            file => self.files.write(context, file, b"\r\n")?,
        }
        Ok(())
    }

    pub(crate) fn write_text(&mut self, context: &mut Context<'_>, channel: i64, text: Vec<u8>) -> Outcome {
        self.print_text(context, channel, [b"\"", &text[..], b"\""].concat())
    }

    pub(crate) fn write_number(
        &mut self,
        context: &mut Context<'_>,
        channel: i64,
        number: Number,
        kind: i64,
    ) -> Outcome {
        self.print_text(context, channel, numeral::show(number, Kind::from_code(kind)).trim_start().into())
    }

    /// In a record, the line's end comes last and blanks fill the room before it.
    pub(crate) fn write_newline(&mut self, context: &mut Context<'_>, channel: i64) -> Outcome {
        let padding = self.files.room_in_record(channel).saturating_sub(2);
        self.send(context, channel, &vec![b' '; padding])?;
        self.print_newline(context, channel)
    }

    pub(crate) fn printer_column(&mut self, _: &mut Context<'_>, printer: i64) -> Outcome<i64> {
        fault::within(printer, 0..=3)?;
        Ok(self.printer.sent as i64 + 1)
    }
}
