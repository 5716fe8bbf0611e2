//! What a CALL statement passes, and gets back in the same places.

use vbc_decimal::{Format, Number, Rounding};

use crate::CallError;

/// A copy of a variable, an array or the value of an expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Number(Number),
    Text(Vec<u8>),
    /// A whole numeric array, as in `Q()`.
    Array {
        precision: Precision,
        elements: Vec<Number>,
    },
    /// A whole string array, which no routine takes.
    TextArray,
}

/// The type of a numeric array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    Integer,
    Single,
    Double,
}

impl Argument {
    /// A number, rounded as BASIC rounds to an integer.
    pub(crate) fn integer(&self) -> Result<i16, CallError> {
        let Argument::Number(number) = *self else { return Err(CallError::ArgumentType) };
        let whole = Format::Bcd14.round_to_whole(number, Rounding::HalfAway).as_whole();
        whole.and_then(|whole| whole.try_into().ok()).ok_or(CallError::ArgumentValue)
    }

    /// A number from 0 to `last`.
    pub(crate) fn up_to(&self, last: usize) -> Result<usize, CallError> {
        usize::try_from(self.integer()?).ok().filter(|&value| value <= last).ok_or(CallError::ArgumentValue)
    }

    pub(crate) fn text(&self) -> Result<&[u8], CallError> {
        let Argument::Text(text) = self else { return Err(CallError::ArgumentType) };
        Ok(text)
    }

    pub(crate) fn set_integer(&mut self, value: usize) -> Result<(), CallError> {
        let Argument::Number(number) = self else { return Err(CallError::ArgumentType) };
        *number = Number::whole(value as i64);
        Ok(())
    }
}
