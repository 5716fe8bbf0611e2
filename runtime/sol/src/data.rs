//! READ, RESTORE and TYP. The front end gives one item for each value, a string's in its quotes.

use vbc_abi::DataItem;
use vbc_decimal::Number;
use vbc_devices::{Context, Outcome};

use crate::{Error, Sol, scan_number, timing};

/// What TYP gives when no DATA is left.
pub const NO_DATA: i64 = 3;

impl Sol {
    /// Reads the next item, which fails with `error` in its own line if it is of the wrong kind.
    fn read_item<Value>(
        &mut self,
        context: &mut Context<'_>,
        error: Error,
        convert: impl FnOnce(&str) -> Option<Value>,
    ) -> Outcome<Value> {
        timing::spend(context, timing::DATA_ITEM);
        let DataItem(line, text) = context.metadata.data.get(self.next_data).ok_or(Error::Read)?;
        (self.next_data, self.data_line) = (self.next_data + 1, Some(*line));
        convert(text).ok_or_else(|| {
            // The interpreter is left with its two pointers exchanged, so it reads on from the READ.
            self.move_data_to(context, context.line());
            context.set_line(*line);
            error.into()
        })
    }

    fn move_data_to(&mut self, context: &Context<'_>, line: u32) {
        self.next_data = context.metadata.data.partition_point(|item| item.0 < line);
        self.data_line = None;
    }

    pub(crate) fn read_number(&mut self, context: &mut Context<'_>) -> Outcome<Number> {
        self.read_item(context, Error::Read, |text| Some(scan_number(text.as_bytes())?.0))
    }

    pub(crate) fn read_text(&mut self, context: &mut Context<'_>) -> Outcome<Vec<u8>> {
        self.read_item(context, Error::Syntax, |text| Some(text.strip_prefix('"')?.strip_suffix('"')?.into()))
    }

    pub(crate) fn restore(&mut self, context: &mut Context<'_>, line: i64) -> Outcome {
        self.move_data_to(context, line as u32);
        Ok(())
    }

    pub(crate) fn data_is_near(&mut self, context: &mut Context<'_>) -> Outcome<i64> {
        Ok(context.metadata.data.get(self.next_data).is_some_and(|item| Some(item.0) == self.data_line).into())
    }

    pub(crate) fn data_type(&mut self, context: &mut Context<'_>) -> Outcome<i64> {
        Ok(context
            .metadata
            .data
            .get(self.next_data)
            .map_or(NO_DATA, |item| if item.1.starts_with('"') { 2 } else { 1 }))
    }
}
