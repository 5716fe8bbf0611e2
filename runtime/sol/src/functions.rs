//! The functions that are host calls and need no device.

use vbc_decimal::Number;
use vbc_devices::{Array, Context, Outcome};
use vbc_media::sol::program;

use crate::scan::scan_typed_number;
use crate::timing::{self, Cycles};
use crate::{Error, Sol, maths};

/// VAL copies no more than this before it reads.
const LONGEST_NUMBER: usize = 25;
/// The table of names that follows the program, and the marks at both ends of free memory.
const FIXED_BYTES: i64 = 54;

macro_rules! maths_calls {
    ($($name:ident)*) => {$(
        pub(crate) fn $name(&mut self, _: &mut Context<'_>, argument: Number) -> Outcome<Number> {
            Ok(maths::$name(argument)?)
        }
    )*};
}

impl Sol {
    maths_calls!(sin cos tan atn exp log log10 sqr);

    pub(crate) fn power(&mut self, _: &mut Context<'_>, base: Number, exponent: Number) -> Outcome<Number> {
        Ok(maths::power(base, exponent)?)
    }

    pub(crate) fn rnd(&mut self, _: &mut Context<'_>, seed: Number) -> Outcome<Number> {
        let seed = if seed.is_zero() { self.last_random.unwrap_or(maths::FIRST_SEED) } else { seed };
        Ok(*self.last_random.insert(maths::rnd(seed)?))
    }

    pub(crate) fn val(&mut self, _: &mut Context<'_>, text: Vec<u8>) -> Outcome<Number> {
        Ok(scan_typed_number(&text[..text.len().min(LONGEST_NUMBER)]).ok_or(Error::NotANumber)?.0)
    }

    pub(crate) fn str(&mut self, _: &mut Context<'_>, number: Number) -> Outcome<Vec<u8>> {
        Ok(self.formats.current.write_bare(number)?.into())
    }

    pub(crate) fn search(&mut self, context: &mut Context<'_>, wanted: Vec<u8>, text: Vec<u8>) -> Outcome<i64> {
        let found = (0..=text.len()).find(|&start| text[start..].starts_with(&wanted));
        timing::spend(context, found.unwrap_or(text.len()) as Cycles * timing::SEARCH_POSITION);
        Ok(found.map_or(0, |start| start as i64 + 1))
    }

    /// What the program would leave of a real machine's memory, though vbc is not bound by it.
    pub(crate) fn free(&mut self, context: &mut Context<'_>, used: i64) -> Outcome<i64> {
        let array_bytes = |array| match context.extents(array).len() {
            0 => 0,
            rank => 7 + 2 * rank as i64 + 6 * i64::from(self.capacity(context, array)),
        };
        let arrays: i64 = (0..context.metadata.arrays.len()).map(Array).map(array_bytes).sum();
        let room = i64::from(self.memory_limit.unwrap_or(crate::memory::ROM.start - 1)) - i64::from(program::ADDRESS);
        Ok((room - FIXED_BYTES - used - arrays).max(0))
    }

    pub(crate) fn set_memory_limit(&mut self, _: &mut Context<'_>, address: i64) -> Outcome {
        let least = program::ADDRESS + program::MAX_LINE_BYTES as u16;
        self.memory_limit = Some(u16::try_from(address).ok().filter(|&top| top >= least).ok_or(Error::OutOfBounds)?);
        Ok(())
    }
}
