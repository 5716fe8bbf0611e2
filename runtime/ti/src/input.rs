//! INPUT from the keyboard, which takes no item until the whole reply suits its variables.

use std::collections::VecDeque;

use vbc_decimal::Number;
use vbc_devices::{Context, Fault, Outcome};

use crate::fields::{self, Field};
use crate::print::CONSOLE;
use crate::{Ti, errors, numerals};

/// The items of the latest reply that have yet to be assigned.
pub type Reply = VecDeque<Field>;

/// The value of an item, or the warning for one that is too big or is not a number at all.
pub fn number_in(field: &Field) -> Result<Number, Fault> {
    let Field::Bare(text) = field else { return Err(errors::INPUT_ERROR) };
    numerals::parse(text).ok_or(errors::INPUT_ERROR)?.map_err(|_| errors::NUMBER_TOO_BIG)
}

fn check_reply(reply: &[Field], kinds: &[u8]) -> Result<(), Fault> {
    if reply.len() != kinds.len() || reply.iter().any(|field| field.text().is_none()) {
        return Err(errors::INPUT_ERROR);
    }
    reply.iter().zip(kinds).filter(|&(_, &kind)| kind == b'N').try_for_each(|(field, _)| number_in(field).map(drop))
}

impl Ti {
    /// The blank after the mark is left out if the row is full.
    pub(crate) fn question_mark(&mut self, context: &mut Context<'_>) -> Outcome {
        self.put(context, b'?');
        if self.console.column < crate::console::WIDTH {
            self.put(context, b' ');
        }
        Ok(())
    }

    pub(crate) fn read_reply(&mut self, context: &mut Context<'_>, kinds: Vec<u8>) -> Outcome {
        if !self.is_typing() {
            self.beep(context);
        }
        loop {
            let reply = fields::split(&self.read_typed_line(context)?);
            self.new_row(context);
            let Err(warning) = check_reply(&reply, &kinds) else {
                self.reply = reply.into();
                return Ok(());
            };
            // An open quote is noticed before the reply's own row has been ended.
            if !reply.contains(&Field::Unclosed) {
                self.new_row(context);
            }
            self.print_warning(context, warning);
            self.put_all(context, b"TRY AGAIN: ");
        }
    }

    pub(crate) fn input_number(&mut self, context: &mut Context<'_>, file: i64) -> Outcome<Number> {
        let field = match file {
            CONSOLE => self.reply.pop_front().ok_or(errors::INPUT_ERROR)?,
            _ if self.files.channel(file)?.is_internal() => return self.files.channel(file)?.internal_number(context),
            _ => self.files.channel(file)?.next_field(context)?,
        };
        number_in(&field).map_err(|fault| {
            if fault == errors::NUMBER_TOO_BIG {
                self.warn(context, fault);
            }
            errors::INPUT_ERROR.into()
        })
    }

    pub(crate) fn input_text(&mut self, context: &mut Context<'_>, file: i64) -> Outcome<Vec<u8>> {
        let field = match file {
            CONSOLE => self.reply.pop_front(),
            _ => Some(self.files.channel(file)?.next_field(context)?),
        };
        Ok(field.as_ref().and_then(Field::text).ok_or(errors::INPUT_ERROR)?.to_vec())
    }
}
