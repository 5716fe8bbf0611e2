//! The built-in functions that a module leaves to the host.

use vbc_decimal::{ArithmeticError, Number};
use vbc_devices::{Context, Microseconds, Outcome};

use crate::maths::{self, Answer, Calculator};
use crate::{Ti, errors, numerals};

/// What `^` costs on top of its usual time when it must go through LOG and EXP.
const FRACTIONAL_POWER_TIME: Microseconds = 320_000;

/// Defines a host call for each of the calculator's functions of one number.
macro_rules! calculated {
    ($($name:ident),*) => {$(
        pub(crate) fn $name(&mut self, context: &mut Context<'_>, value: Number) -> Outcome<Number> {
            self.calculate(context, |calculator| calculator.$name(value))
        }
    )*};
}

impl Ti {
    fn calculate(
        &mut self,
        context: &mut Context<'_>,
        work: impl FnOnce(&mut Calculator) -> Answer,
    ) -> Outcome<Number> {
        let mut calculator = Calculator::default();
        let answer = work(&mut calculator)?;
        if calculator.overflowed {
            self.warn(context, errors::NUMBER_TOO_BIG);
        }
        Ok(answer)
    }

    /// The number that was read or, after a warning, the largest that there is.
    pub(crate) fn warn_of_overflow(
        &mut self,
        context: &mut Context<'_>,
        read: Result<Number, ArithmeticError>,
    ) -> Number {
        self.calculate(context, |calculator| Ok(calculator.settle(read))).unwrap_or_default()
    }

    calculated!(square_root, exponential, logarithm, sine, cosine, tangent, arctangent);

    pub(crate) fn power(&mut self, context: &mut Context<'_>, base: Number, exponent: Number) -> Outcome<Number> {
        if maths::repeated_power(exponent).is_none() {
            context.spend(FRACTIONAL_POWER_TIME);
        }
        self.calculate(context, |calculator| calculator.power(base, exponent))
    }

    pub(crate) fn number_text(&mut self, context: &mut Context<'_>, value: Number) -> Outcome<Vec<u8>> {
        context.spend(numerals::format_time(value));
        Ok(numerals::format(value).into_bytes())
    }

    pub(crate) fn text_number(&mut self, context: &mut Context<'_>, text: Vec<u8>) -> Outcome<Number> {
        let value = numerals::parse(&text).ok_or(errors::BAD_ARGUMENT)?;
        Ok(self.warn_of_overflow(context, value))
    }

    /// An empty string is found at any position inside the text.
    pub(crate) fn position(&mut self, _: &mut Context<'_>, text: Vec<u8>, sought: Vec<u8>, start: i64) -> Outcome<i64> {
        let first = start.clamp(1, i16::MAX.into()) as usize - 1;
        Ok((first..text.len()).find(|&index| text[index..].starts_with(&sought)).map_or(0, |index| index as i64 + 1))
    }
}
