//! READ and RESTORE. Each item of the module's data is the whole text of one DATA statement.

use vbc_decimal::Number;
use vbc_devices::{Context, Outcome};
use vbc_media::ti::charset;

use crate::fields::{self, Field};
use crate::{Ti, errors, numerals};

#[derive(Default)]
pub struct Data {
    /// The index of the DATA statement to go on to.
    next_statement: usize,
    /// What is left of the one being read.
    unread: std::vec::IntoIter<Field>,
}

impl Data {
    fn next(&mut self, context: &Context<'_>) -> Outcome<Field> {
        loop {
            if let Some(field) = self.unread.next() {
                return Ok(field);
            }
            let statement = context.metadata.data.get(self.next_statement).ok_or(errors::DATA_ERROR)?;
            self.unread = fields::split(&charset::encode(&statement.1)).into_iter();
            self.next_statement += 1;
        }
    }
}

impl Ti {
    pub(crate) fn read_number(&mut self, context: &mut Context<'_>) -> Outcome<Number> {
        let Field::Bare(text) = self.data.next(context)? else { return Err(errors::DATA_ERROR.into()) };
        let value = numerals::parse(&text).ok_or(errors::DATA_ERROR)?;
        Ok(self.warn_of_overflow(context, value))
    }

    pub(crate) fn read_text(&mut self, context: &mut Context<'_>) -> Outcome<Vec<u8>> {
        Ok(self.data.next(context)?.text().ok_or(errors::DATA_ERROR)?.to_vec())
    }

    pub(crate) fn restore_data(&mut self, context: &mut Context<'_>, line: i64) -> Outcome {
        let next_statement = context.metadata.data.partition_point(|statement| i64::from(statement.0) < line);
        self.data = Data { next_statement, ..Data::default() };
        Ok(())
    }
}
