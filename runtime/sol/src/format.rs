//! Numbers as text: the free format, and the fields that PRINT's `%` elements describe.

use vbc_decimal::{Format, Number};
use vbc_media::sol::Word;

use crate::Error;

const WIDEST_FIELD: usize = 26;
/// The room for `E+123`.
const EXPONENT_WIDTH: usize = 5;
const DIGITS: i32 = Format::Bcd8.digits();

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Field {
    #[default]
    Free,
    Integer {
        width: usize,
    },
    Fixed {
        width: usize,
        places: usize,
    },
    Exponential {
        width: usize,
        places: usize,
    },
}

/// How numbers are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NumberFormat {
    field: Field,
    has_dollar: bool,
    has_commas: bool,
    has_plus: bool,
    blanks_zeros: bool,
}

/// The format in force, and the one that each PRINT starts with.
#[derive(Clone, Copy, Debug, Default)]
pub struct Formats {
    pub(crate) current: NumberFormat,
    pub(crate) default: NumberFormat,
}

impl Formats {
    /// Obeys the semi-compiled element that follows a `%`, and gives how many bytes it takes.
    pub fn apply(&mut self, element: &[u8]) -> Result<usize, Error> {
        let mut format = NumberFormat::default();
        let mut becomes_default = false;
        let mut rest = element;
        while let [option, after @ ..] = rest {
            match *option {
                b'$' => format.has_dollar = true,
                b'C' => format.has_commas = true,
                b'Z' => format.blanks_zeros = true,
                b'#' => becomes_default = true,
                b'D' => (format, becomes_default) = (self.default, false),
                plus if plus == Word::Plus as u8 => format.has_plus = true,
                _ => break,
            }
            rest = after;
        }
        if rest.first().is_some_and(u8::is_ascii_digit) {
            format.field = take_field(&mut rest).ok_or(Error::Format)?;
        }
        self.current = format;
        if becomes_default {
            self.default = format;
        }
        Ok(element.len() - rest.len())
    }
}

fn take_field(rest: &mut &[u8]) -> Option<Field> {
    let width = take_count(rest).filter(|width| (1..=WIDEST_FIELD).contains(width))?;
    match rest.split_off_first()? {
        b'I' => Some(Field::Integer { width }),
        b'F' => take_count(rest).filter(|&places| places < width).map(|places| Field::Fixed { width, places }),
        b'E' => take_count(rest)
            .filter(|&places| places + EXPONENT_WIDTH < width)
            .map(|places| Field::Exponential { width, places }),
        _ => None,
    }
}

fn take_count(rest: &mut &[u8]) -> Option<usize> {
    let digits = rest.split_off(..rest.iter().take_while(|byte| byte.is_ascii_digit()).count())?;
    str::from_utf8(digits).ok()?.parse::<u16>().ok().map(usize::from)
}

/// A magnitude's significant digits, and how many of them stand before the point.
struct Digits {
    digits: String,
    point: i32,
}

impl Digits {
    fn of(number: Number) -> Digits {
        let parts = number.parts().trimmed();
        let digits = if number.is_zero() { String::new() } else { parts.coefficient.to_string() };
        Digits { digits, point: parts.digits() + parts.exponent }
    }

    fn places(&self) -> i32 {
        self.digits.len() as i32 - self.point
    }

    /// The digits before and after the point, rounded half up. No zero stands before it.
    fn rounded(&self, places: usize) -> (String, String) {
        let digit = |index: i32| usize::try_from(index).ok().and_then(|index| self.digits.as_bytes().get(index));
        let end = self.point + places as i32;
        let mut kept: Vec<u8> = (self.point.min(0)..end).map(|index| *digit(index).unwrap_or(&b'0')).collect();
        if digit(end).is_some_and(|&next| next >= b'5') {
            let nines = kept.iter().rposition(|&digit| digit != b'9').map_or(0, |last| last + 1);
            kept[nines..].fill(b'0');
            match nines.checked_sub(1) {
                Some(last) => kept[last] += 1,
                None => kept.insert(0, b'1'),
            }
        }
        let mut whole: String = kept.into_iter().map(char::from).collect();
        let fraction = whole.split_off(whole.len() - places);
        (whole, fraction)
    }
}

impl NumberFormat {
    /// The number as PRINT shows it.
    pub(crate) fn write(self, number: Number) -> Result<String, Error> {
        let digits = Digits::of(number);
        let (text, width) = match self.field {
            Field::Free => {
                let text = self.free(number, &digits);
                return Ok(if text.starts_with(['+', '-', '$']) { text } else { format!(" {text}") });
            }
            Field::Integer { .. } if digits.places() > 0 => return Err(Error::FieldOverflow),
            Field::Integer { width } => (self.plain(number, digits.rounded(0)).replace('.', ""), width),
            Field::Fixed { width, places } => match self.plain(number, digits.rounded(places)) {
                // A lone zero with no room before the point goes after it.
                zero if zero.len() > width && zero.starts_with("0. ") => (zero.replacen("0. ", ".0", 1), width),
                text => (text, width),
            },
            Field::Exponential { width, places } => return self.exponential(number, width, places),
        };
        fit(&text, width)
    }

    /// The number as STR gives it: as PRINT would, but a free one has no leading blank.
    pub(crate) fn write_bare(self, number: Number) -> Result<String, Error> {
        if self.field == Field::Free { Ok(self.free(number, &Digits::of(number))) } else { self.write(number) }
    }

    fn free(self, number: Number, digits: &Digits) -> String {
        let plain = |digits: &Digits| {
            self.plain(number, digits.rounded(digits.places().max(0) as usize)).trim_end_matches('.').to_owned()
        };
        if digits.point <= DIGITS && digits.places() <= DIGITS {
            return plain(digits);
        }
        plain(&Digits { digits: digits.digits.clone(), point: 1 }) + &exponent(digits.point - 1, false)
    }

    /// The sign and the digits, always with a point.
    fn plain(self, number: Number, (whole, mut fraction): (String, String)) -> String {
        if self.blanks_zeros {
            fraction = format!("{:1$}", fraction.trim_end_matches('0'), fraction.len());
        }
        let mut text = String::from(if self.has_dollar { "$" } else { "" });
        // The sign is that of the number before rounding, so there is a `-.00`.
        text.extend(if number.is_negative() { Some('-') } else { self.has_plus.then_some('+') });
        for (index, digit) in whole.char_indices() {
            text.extend((self.has_commas && index > 0 && (whole.len() - index) % 3 == 0).then_some(','));
            text.push(digit);
        }
        let has_no_digits = whole.is_empty() && fraction.trim_end().is_empty();
        text + if has_no_digits { "0." } else { "." } + &fraction
    }

    fn exponential(self, number: Number, width: usize, places: usize) -> Result<String, Error> {
        let digits = Digits::of(number);
        let power = if number.is_zero() { 0 } else { digits.point - 1 };
        let (whole, fraction) = Digits { point: 1, ..digits }.rounded(places);
        let carries = whole.len() > 1;
        let room = width - EXPONENT_WIDTH;
        let mantissa = if carries {
            self.carried(number, fraction, room)
        } else {
            fit(&self.plain(number, (whole, fraction)), room)
        }?;
        // With no places the E takes the point's cell, and the field comes out one short.
        Ok(mantissa.trim_end_matches('.').to_owned() + &exponent(power, carries))
    }

    /// A mantissa that rounds to 10 is moved one place to the right. That brings the field's edge
    /// mark into view if it was full, and lets a `$` overwrite a minus.
    fn carried(self, number: Number, fraction: String, room: usize) -> Result<String, Error> {
        let unsigned = NumberFormat { has_dollar: false, has_plus: false, ..self };
        let ten = fit(&unsigned.plain(number, ("10".to_owned(), fraction.clone())), room)?;
        let shown = if self.has_dollar { number.abs() } else { number };
        let one = NumberFormat { has_plus: self.has_plus && !number.is_negative(), ..self }
            .plain(shown, ("1".to_owned(), fraction));
        match (ten.starts_with('1'), one.starts_with('1')) {
            (true, true) => Ok(format!("!{one}")),
            (true, false) => Err(Error::FieldOverflow),
            (false, _) => fit(&one, room),
        }
    }
}

/// A carry from rounding adds to the exponent's magnitude, which is the wrong way for a negative one.
fn exponent(power: i32, carries: bool) -> String {
    format!("E{}{:3}", if power < 0 { '-' } else { '+' }, power.abs() + i32::from(carries))
}

fn fit(text: &str, width: usize) -> Result<String, Error> {
    if text.len() <= width { Ok(format!("{text:>width$}")) } else { Err(Error::FieldOverflow) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(element: &str, number: &str) -> Result<String, Error> {
        let mut formats = Formats::default();
        formats.apply(element.as_bytes())?;
        formats.current.write(Format::Bcd8.constant(number))
    }

    #[test]
    fn free_numbers_are_plain_while_eight_places_hold_them() {
        for (number, text) in [("0", " 0"), ("-.00000012", "-.00000012"), ("1.23E-7", " 1.23E-  7"), ("1E8", " 1E+  8")]
        {
            assert_eq!(written("", number).as_deref(), Ok(text));
        }
    }

    #[test]
    fn rounding_carries_through_commas_and_keeps_the_sign() {
        assert_eq!(written("$C10F2", "999.995").as_deref(), Ok(" $1,000.00"));
        assert_eq!(written("5F2", "-.001").as_deref(), Ok(" -.00"));
        assert_eq!(written("5F2", ".005").as_deref(), Ok("  .01"));
        assert_eq!(written("4F2", "9.999"), Err(Error::FieldOverflow));
    }

    #[test]
    fn a_field_must_have_room_for_its_places() {
        for element in ["0I", "27I", "3F3", "8E3", "5F", "5X", "5"] {
            assert_eq!(written(element, "1"), Err(Error::Format), "{element}");
        }
    }
}
