//! The three kinds of field: how their data is stored, passed and compared.
//!
//! A field that was never filled has no bytes, and reads as an empty string, zero or a zero date.

use std::cmp::Ordering;

use vbc_decimal::{Format, Number};
use vbc_media::tandy::bcd;

use crate::{Argument, CallError, DatabaseError, Precision};

/// A field's type, with the number that programs and files give it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Text = 1,
    Number = 2,
    Date = 3,
}

/// The longest text, since a byte holds its length.
pub const TEXT_LIMIT: usize = 255;
/// A date is a year word, then a byte each for month, day, hour, minute, second and hundredths.
const DATE_BYTES: usize = 8;
const DATE_PARTS: usize = 7;

impl Kind {
    pub fn from_code(code: i16) -> Option<Kind> {
        [Kind::Text, Kind::Number, Kind::Date].into_iter().find(|&kind| kind as i16 == code)
    }

    /// Whether a field of this kind can hold `data`.
    pub fn admits(self, data: &[u8]) -> bool {
        match self {
            Kind::Text => true,
            Kind::Number => data.is_empty() || bcd::decode(data).is_some(),
            Kind::Date => data.is_empty() || data.len() == DATE_BYTES,
        }
    }

    /// The stored form of an argument.
    pub fn pack(self, argument: &Argument) -> Result<Vec<u8>, CallError> {
        match (self, argument) {
            (Kind::Text, Argument::Text(text)) if text.len() > TEXT_LIMIT => Err(CallError::ArgumentValue),
            (Kind::Text, Argument::Text(text)) => Ok(text.clone()),
            (Kind::Number, Argument::Number(number)) => Ok(bcd::encode(*number).into()),
            (Kind::Date, Argument::Array { precision: Precision::Integer, elements }) => {
                // The calendar is not checked: a real program stores the day as the month.
                let parts = elements.get(..DATE_PARTS).ok_or(DatabaseError::BadDataSize)?;
                let mut data = (parts[0].bits() as u16).to_le_bytes().to_vec();
                data.extend(parts[1..].iter().map(|part| part.bits() as u8));
                Ok(data)
            }
            _ => Err(CallError::ArgumentType),
        }
    }

    /// Gives stored data to a variable.
    pub fn unpack(self, data: &[u8], argument: &mut Argument) -> Result<(), CallError> {
        match (self, argument) {
            // The library writes over the string in place, so it can shorten it but not lengthen it.
            (Kind::Text, Argument::Text(text)) => *text = data[..data.len().min(text.len())].to_vec(),
            (Kind::Number, Argument::Number(variable)) => *variable = number(data),
            (Kind::Date, Argument::Array { precision: Precision::Integer, elements }) => {
                let parts = elements.get_mut(..DATE_PARTS).ok_or(DatabaseError::BadDataSize)?;
                parts.copy_from_slice(&date(data).map(|part| Number::whole((part as i16).into())));
            }
            _ => return Err(CallError::ArgumentType),
        }
        Ok(())
    }

    pub fn compare(self, left: &[u8], right: &[u8], blind_to_case: bool) -> Ordering {
        match self {
            Kind::Text if blind_to_case => {
                left.iter().map(u8::to_ascii_uppercase).cmp(right.iter().map(u8::to_ascii_uppercase))
            }
            Kind::Text => left.cmp(right),
            Kind::Number => Format::Bcd14.compare(number(left), number(right)),
            Kind::Date => date(left).cmp(&date(right)),
        }
    }

    /// Compares with a pattern. Text that fits it is equal; a date part of -1 equals any.
    pub fn compare_with_pattern(self, data: &[u8], pattern: &[u8], blind_to_case: bool) -> Ordering {
        match self {
            Kind::Text if fits(data, pattern, blind_to_case) => Ordering::Equal,
            Kind::Date => {
                let any = date(&[0xFF; DATE_BYTES]);
                let parts = date(data).into_iter().zip(date(pattern)).zip(any);
                let given = parts.filter(|&((_, wanted), any)| wanted != any);
                given.fold(Ordering::Equal, |order, ((part, wanted), _)| order.then(part.cmp(&wanted)))
            }
            _ => self.compare(data, pattern, blind_to_case),
        }
    }
}

fn number(data: &[u8]) -> Number {
    bcd::decode(data).unwrap_or(Number::ZERO)
}

fn date(data: &[u8]) -> [u16; DATE_PARTS] {
    let byte = |index: usize| data.get(index).copied().map_or(0, u16::from);
    std::array::from_fn(|part| if part == 0 { byte(0) | byte(1) << 8 } else { byte(part + 1) })
}

/// Whether text fits a pattern in which `?` is any character and `*` any run of them.
fn fits(text: &[u8], pattern: &[u8], blind_to_case: bool) -> bool {
    // Whether the pattern so far can match each length of the text's start.
    let mut reached = vec![false; text.len() + 1];
    reached[0] = true;
    for &wanted in pattern {
        if wanted == b'*' {
            let shortest = reached.iter().position(|&reached| reached).unwrap_or(reached.len());
            reached[shortest..].fill(true);
            continue;
        }
        for (index, byte) in text.iter().enumerate().rev() {
            let same = *byte == wanted || (blind_to_case && byte.eq_ignore_ascii_case(&wanted));
            reached[index + 1] = reached[index] && (same || wanted == b'?');
        }
        reached[0] = false;
    }
    reached[text.len()]
}
