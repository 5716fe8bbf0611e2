//! The functions that only compute: mathematics, RND, and numbers to and from strings.

use vbc_decimal::exact::{self, FunctionError};
use vbc_decimal::{Number, Parts};
use vbc_devices::{Context, Outcome};
use vbc_media::tandy::bcd;

use crate::{FORMAT, Kind, Tandy, fault, kind, numeral};

/// The generator behind RND. The machine's own is unknown; this one is SplitMix64.
#[derive(Default)]
pub struct Random {
    seed: u64,
    /// How far into the seed's sequence the latest number was.
    index: u64,
}

impl Random {
    fn latest(&self) -> Number {
        let mut bits = mix(self.seed).wrapping_add(self.index.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        bits = mix(bits.wrapping_add(1));
        let coefficient = bits % FORMAT.whole_limit() as u64;
        FORMAT.round(Parts { negative: false, coefficient, exponent: -FORMAT.digits() }).unwrap_or_default()
    }
}

fn mix(mut bits: u64) -> u64 {
    bits = (bits ^ bits >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ bits >> 31
}

fn checked(result: Result<Number, FunctionError>) -> Outcome<Number> {
    result.map_err(|error| match error {
        FunctionError::Domain => fault::ILLEGAL_CALL.into(),
        FunctionError::Overflow { .. } => fault::OVERFLOW.into(),
        FunctionError::DivisionByZero => fault::DIVISION_BY_ZERO.into(),
    })
}

/// The argument of HEX$ or OCT$, which may be signed or not.
fn word(number: Number) -> Outcome<u16> {
    Ok(kind::rounded(number, -32768..=65535).ok_or(fault::OVERFLOW)? as u16)
}

impl Tandy {
    pub(crate) fn power(&mut self, _: &mut Context<'_>, base: Number, exponent: Number) -> Outcome<Number> {
        checked(exact::power(base, exponent))
    }

    pub(crate) fn square_root(&mut self, _: &mut Context<'_>, number: Number) -> Outcome<Number> {
        checked(exact::sqrt(number))
    }

    pub(crate) fn exponential(&mut self, _: &mut Context<'_>, number: Number) -> Outcome<Number> {
        checked(exact::exp(number))
    }

    pub(crate) fn logarithm(&mut self, _: &mut Context<'_>, number: Number) -> Outcome<Number> {
        checked(exact::log(number))
    }

    pub(crate) fn sine(&mut self, _: &mut Context<'_>, number: Number) -> Outcome<Number> {
        checked(exact::sin(number))
    }

    pub(crate) fn cosine(&mut self, _: &mut Context<'_>, number: Number) -> Outcome<Number> {
        checked(exact::cos(number))
    }

    pub(crate) fn tangent(&mut self, _: &mut Context<'_>, number: Number) -> Outcome<Number> {
        checked(exact::tan(number))
    }

    pub(crate) fn arctangent(&mut self, _: &mut Context<'_>, number: Number) -> Outcome<Number> {
        checked(exact::atan(number))
    }

    pub(crate) fn random(&mut self, _: &mut Context<'_>, choice: Number) -> Outcome<Number> {
        match choice.signum() {
            -1 => self.random.index = 1,
            0 => {}
            _ => self.random.index += 1,
        }
        Ok(self.random.latest())
    }

    pub(crate) fn randomize(&mut self, _: &mut Context<'_>, seed: Number) -> Outcome {
        self.random = Random { seed: seed.bits().cast_unsigned(), index: 0 };
        Ok(())
    }

    pub(crate) fn number_to_text(&mut self, _: &mut Context<'_>, number: Number, kind: i64) -> Outcome<Vec<u8>> {
        Ok(numeral::show(number, Kind::from_code(kind)).into_bytes())
    }

    pub(crate) fn text_to_number(&mut self, _: &mut Context<'_>, text: Vec<u8>) -> Outcome<Number> {
        Ok(numeral::scan(&text)?.0)
    }

    pub(crate) fn hexadecimal(&mut self, _: &mut Context<'_>, number: Number) -> Outcome<Vec<u8>> {
        Ok(format!("{:X}", word(number)?).into_bytes())
    }

    pub(crate) fn octal(&mut self, _: &mut Context<'_>, number: Number) -> Outcome<Vec<u8>> {
        Ok(format!("{:o}", word(number)?).into_bytes())
    }

    pub(crate) fn pack(&mut self, _: &mut Context<'_>, number: Number, kind: i64) -> Outcome<Vec<u8>> {
        Ok(match Kind::from_code(kind) {
            Kind::Integer => (kind::integer(number)? as i16).to_le_bytes().to_vec(),
            kind => bcd::encode(number)[..kind.bytes()].to_vec(),
        })
    }

    pub(crate) fn unpack(&mut self, _: &mut Context<'_>, bytes: Vec<u8>, kind: i64) -> Outcome<Number> {
        match bytes.get(..Kind::from_code(kind).bytes()).ok_or(fault::ILLEGAL_CALL)? {
            &[low, high] => Ok(Number::whole(i16::from_le_bytes([low, high]).into())),
            bytes => Ok(bcd::decode(bytes).ok_or(fault::ILLEGAL_CALL)?),
        }
    }
}
