//! The four types, and which of them each initial letter stands for.

use std::ops::RangeInclusive;

use vbc_decimal::{Number, Rounding};
use vbc_devices::Fault;

use crate::{FORMAT, fault};

/// A type. The numeric ones are in order of precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Integer,
    Single,
    Double,
    Text,
}

impl Kind {
    const ALL: [Kind; 4] = [Kind::Integer, Kind::Single, Kind::Double, Kind::Text];

    /// The kind that a host call's argument names.
    pub(crate) fn from_code(code: i64) -> Kind {
        Kind::ALL[(code & 3) as usize]
    }

    /// The kind that a character after a name or a number declares.
    pub fn from_tag(tag: char) -> Option<Kind> {
        Kind::ALL.into_iter().find(|kind| kind.tag() == tag)
    }

    pub fn tag(self) -> char {
        ['%', '!', '#', '$'][self as usize]
    }

    /// How many bytes the machine keeps a value in; for a string, its descriptor.
    pub(crate) fn bytes(self) -> usize {
        [2, 4, 8, 3][self as usize]
    }

    /// Rounds a number as storing it in a variable of this kind does.
    pub fn convert(self, number: Number) -> Result<Number, Fault> {
        match self {
            Kind::Integer => integer(number).map(Number::whole),
            Kind::Single => FORMAT.narrow(number).map_err(fault::arithmetic),
            Kind::Double => Ok(number),
            Kind::Text => Err(fault::TYPE_MISMATCH),
        }
    }
}

pub(crate) fn integer(number: Number) -> Result<i64, Fault> {
    rounded(number, -32768..=32767).ok_or(fault::OVERFLOW)
}

pub(crate) fn rounded(number: Number, range: RangeInclusive<i64>) -> Option<i64> {
    FORMAT.to_integer(number, Rounding::HalfAway, range)
}

/// The kind of an untagged name, by its first letter. Sets of letters have A in bit 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LetterKinds {
    /// Two bits for each letter, which hold how its kind differs from double.
    planes: [u32; 2],
}

impl LetterKinds {
    /// The set of just this upper-case letter.
    pub fn letter(letter: u8) -> u32 {
        1 << (letter.wrapping_sub(b'A') % 26)
    }

    pub fn of(self, letter: u8) -> Kind {
        let [low, high] = self.planes.map(|plane| i64::from(plane & LetterKinds::letter(letter) != 0));
        Kind::from_code((high << 1 | low) ^ Kind::Double as i64)
    }

    pub fn define(&mut self, letters: u32, kind: Kind) {
        let difference = kind as u32 ^ Kind::Double as u32;
        for (bit, plane) in self.planes.iter_mut().enumerate() {
            *plane = *plane & !letters | (letters * (difference >> bit & 1));
        }
    }

    /// The same for `letters`, with every other letter double.
    #[must_use]
    pub fn only(self, letters: u32) -> LetterKinds {
        LetterKinds { planes: self.planes.map(|plane| plane & letters) }
    }

    /// The statements that set up this table, each with a colon after it. They go before a line
    /// typed at the prompt, whose build would otherwise take every letter to be double.
    pub fn declarations(self) -> String {
        let declare = |letter: u8| {
            let keyword = ["DEFINT", "DEFSNG", "", "DEFSTR"][self.of(letter) as usize];
            (!keyword.is_empty()).then(|| format!("{keyword} {}:", char::from(letter)))
        };
        (b'A'..=b'Z').filter_map(declare).collect()
    }

    /// The table as two integers, for a host call.
    pub fn planes(self) -> [i64; 2] {
        self.planes.map(i64::from)
    }
}
