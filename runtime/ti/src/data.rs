//! READ and RESTORE. Each item of the module's data is the whole text of one DATA statement.

use vbc_decimal::{ArithmeticError, Number};
use vbc_devices::{Context, Outcome};
use vbc_media::ti::charset;

use crate::fields::{self, Field};
use crate::{Ti, errors, numerals};

#[derive(Default)]
pub struct Data {
    /// The index of the DATA statement being read, and how many of its items have been.
    statement: usize,
    taken: usize,
    /// Each statement's items, once it has been reached. Programs read their tables over and over.
    items: Vec<Vec<Item>>,
}

struct Item {
    field: Field,
    number: Option<Result<Number, ArithmeticError>>,
}

impl Item {
    fn new(field: Field) -> Item {
        Item { number: if let Field::Bare(text) = &field { numerals::parse(text) } else { None }, field }
    }
}

impl Data {
    fn next(&mut self, context: &Context<'_>) -> Outcome<&Item> {
        let statements = &context.metadata.data;
        let text = &statements.get(self.statement).ok_or(errors::DATA_ERROR)?.1;
        self.items.resize_with(statements.len(), Vec::new);
        let items = &mut self.items[self.statement];
        if items.is_empty() {
            items.extend(fields::split(&charset::encode(text)).into_iter().map(Item::new));
        }
        let item = items.get(self.taken).ok_or(errors::DATA_ERROR)?;
        self.taken += 1;
        if self.taken == items.len() {
            (self.statement, self.taken) = (self.statement + 1, 0);
        }
        Ok(item)
    }
}

impl Ti {
    pub(crate) fn read_number(&mut self, context: &mut Context<'_>) -> Outcome<Number> {
        let value = self.data.next(context)?.number.ok_or(errors::DATA_ERROR)?;
        Ok(self.warn_of_overflow(context, value))
    }

    pub(crate) fn read_text(&mut self, context: &mut Context<'_>) -> Outcome<Vec<u8>> {
        Ok(self.data.next(context)?.field.text().ok_or(errors::DATA_ERROR)?.to_vec())
    }

    pub(crate) fn restore_data(&mut self, context: &mut Context<'_>, line: i64) -> Outcome {
        self.data.statement = context.metadata.data.partition_point(|statement| i64::from(statement.0) < line);
        self.data.taken = 0;
        Ok(())
    }
}
