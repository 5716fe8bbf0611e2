//! How PRINT lays out its items, which is the same on the screen and in a DISPLAY file.

use vbc_decimal::Number;
use vbc_devices::{Context, Microseconds, Outcome};
use vbc_media::ti::number;

use crate::console::WIDTH;
use crate::{Ti, errors, numerals};

/// The file number of the screen and the keyboard.
pub const CONSOLE: i64 = 0;
/// A comma moves to the next multiple of this.
const ZONE_WIDTH: usize = 14;

const CHARACTER_TIME: Microseconds = 2200;
const BLANK_TIME: Microseconds = 1300;

/// A row of the screen or a record of a file, which PRINT fills from the left.
pub trait Row {
    fn width(&self) -> usize;
    fn column(&self) -> usize;
    /// Adds a character, for which there must be room.
    fn push(&mut self, context: &mut Context<'_>, code: u8);
    /// Sends the row on its way, and starts an empty one.
    fn end(&mut self, context: &mut Context<'_>) -> Outcome;
}

impl Row for Ti {
    fn width(&self) -> usize {
        WIDTH
    }

    fn column(&self) -> usize {
        self.console.column
    }

    fn push(&mut self, context: &mut Context<'_>, code: u8) {
        self.put(context, code);
    }

    fn end(&mut self, context: &mut Context<'_>) -> Outcome {
        self.new_row(context);
        Ok(())
    }
}

/// An item is split only if no row could hold it.
fn print_item(row: &mut dyn Row, context: &mut Context<'_>, item: &[u8]) -> Outcome {
    context.spend(item.len() as Microseconds * CHARACTER_TIME);
    if row.column() > 0 && row.column() + item.len() > row.width() {
        row.end(context)?;
    }
    for &code in item {
        if row.column() >= row.width() {
            row.end(context)?;
        }
        row.push(context, code);
    }
    Ok(())
}

fn pad(row: &mut dyn Row, context: &mut Context<'_>, column: usize) {
    while row.column() < column.min(row.width()) {
        context.spend(BLANK_TIME);
        row.push(context, b' ');
    }
}

impl Ti {
    /// Where PRINT lays out its items, or nothing if the file is INTERNAL.
    fn display_row(&mut self, context: &Context<'_>, file: i64) -> Outcome<Option<&mut dyn Row>> {
        if file == CONSOLE {
            self.console.resume_print(context);
            return Ok(Some(self));
        }
        let channel = self.files.channel(file)?;
        Ok(if channel.is_internal() { None } else { Some(channel) })
    }

    pub(crate) fn print_text(&mut self, context: &mut Context<'_>, file: i64, text: Vec<u8>) -> Outcome {
        match self.display_row(context, file)? {
            Some(row) => print_item(row, context, &text),
            None => self.files.channel(file)?.print_internal(&text),
        }
    }

    pub(crate) fn print_number(&mut self, context: &mut Context<'_>, file: i64, value: Number) -> Outcome {
        let Some(row) = self.display_row(context, file)? else {
            return self.files.channel(file)?.print_internal(&number::encode(value));
        };
        context.spend(numerals::format_time(value));
        let sign_room = if value.is_negative() { "" } else { " " };
        print_item(row, context, [sign_room, &numerals::format(value)].concat().as_bytes())?;
        // The blank after a number is left out if the row is full.
        let column = row.column() + 1;
        pad(row, context, column);
        Ok(())
    }

    pub(crate) fn print_comma(&mut self, context: &mut Context<'_>, file: i64) -> Outcome {
        let Some(row) = self.display_row(context, file)? else { return Ok(()) };
        let zone = (row.column() + 1).next_multiple_of(ZONE_WIDTH);
        if zone >= row.width() {
            return row.end(context);
        }
        pad(row, context, zone);
        Ok(())
    }

    pub(crate) fn print_colon(&mut self, context: &mut Context<'_>, file: i64) -> Outcome {
        self.display_row(context, file)?.map_or(Ok(()), |row| row.end(context))
    }

    pub(crate) fn print_tab(&mut self, context: &mut Context<'_>, file: i64, column: i64) -> Outcome {
        let row = self.display_row(context, file)?.ok_or(errors::FILE_ERROR)?;
        let column = ((column.max(1) - 1) % row.width() as i64) as usize;
        if row.column() > column {
            row.end(context)?;
        }
        pad(row, context, column);
        Ok(())
    }

    pub(crate) fn end_print(&mut self, context: &mut Context<'_>, file: i64) -> Outcome {
        if file == CONSOLE { self.end(context) } else { self.files.channel(file)?.end(context) }
    }
}
