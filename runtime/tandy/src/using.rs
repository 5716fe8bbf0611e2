//! PRINT USING: a picture is literal text with fields in it, and starts again while values remain.

use vbc_decimal::{Number, Parts};
use vbc_devices::{Context, Fault, Outcome};

use crate::{Kind, Tandy, fault};

const MAX_DIGITS: usize = 24;

/// The format of the PRINT USING in progress.
#[derive(Default)]
pub struct Picture {
    text: Vec<u8>,
    position: usize,
}

#[derive(Clone, Copy)]
enum Field {
    /// So many characters of a string, or all of it.
    Text(Option<usize>),
    Number(NumberField),
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Sign {
    /// A minus takes the place of a digit.
    #[default]
    Implied,
    Leading,
    /// After the digits, with this for a number that is not negative.
    Trailing(char),
}

#[derive(Clone, Copy, Default)]
struct NumberField {
    width: usize,
    sign: Sign,
    stars: bool,
    dollar: bool,
    commas: bool,
    /// The positions before the point.
    whole_places: usize,
    /// The positions after the point, if there is one.
    decimals: Option<usize>,
    exponent: bool,
}

/// The field that `text` starts with, and its length.
fn field_at(text: &[u8]) -> Option<(Field, usize)> {
    match text {
        [b'!', ..] => Some((Field::Text(Some(1)), 1)),
        [b'&', ..] => Some((Field::Text(None), 1)),
        [b'\\', rest @ ..] => {
            let blanks = rest.iter().take_while(|&&byte| byte == b' ').count();
            (rest.get(blanks) == Some(&b'\\')).then_some((Field::Text(Some(blanks + 2)), blanks + 2))
        }
        _ => NumberField::at(text).map(|field| (Field::Number(field), field.width)),
    }
}

impl NumberField {
    fn at(text: &[u8]) -> Option<NumberField> {
        let mut rest = text;
        let mut take = |prefix: &[u8]| rest.strip_prefix(prefix).map(|after| rest = after).is_some();
        let mut field = NumberField::default();
        if take(b"+") {
            field.sign = Sign::Leading;
        }
        field.stars = take(b"**");
        field.dollar = take(if field.stars { b"$" } else { b"$$" });
        field.whole_places = if field.stars { 2 } else { usize::from(field.dollar) };
        loop {
            if field.whole_places > 0 && take(b",") {
                field.commas = true;
            } else if !take(b"#") {
                break;
            }
            field.whole_places += 1;
        }
        if take(b".") {
            field.decimals = Some(std::iter::from_fn(|| take(b"#").then_some(())).count());
        }
        field.exponent = take(b"^^^^");
        if field.sign == Sign::Implied && take(b"+") {
            field.sign = Sign::Trailing('+');
        } else if field.sign == Sign::Implied && take(b"-") {
            field.sign = Sign::Trailing(' ');
        }
        field.width = text.len() - rest.len();
        (field.whole_places + field.decimals.unwrap_or(0) > 0).then_some(field)
    }

    fn format(self, number: Number, kind: Kind) -> Result<String, Fault> {
        let decimals = self.decimals.unwrap_or(0);
        if self.whole_places + decimals > MAX_DIGITS {
            return Err(fault::ILLEGAL_CALL);
        }
        let (digits, exponent) = match self.exponent {
            true => self.scientific(number.parts(), kind),
            false => (scaled_digits(number.parts(), decimals as i32), String::new()),
        };
        let digits = format!("{digits:0>decimals$}");
        let (whole, fraction) = digits.split_at(digits.len() - decimals);
        let (mut before, after) = match (self.sign, number.is_negative()) {
            (Sign::Trailing(plus), negative) => (String::new(), String::from(if negative { '-' } else { plus })),
            (_, true) => ("-".to_owned(), String::new()),
            (Sign::Leading, false) => ("+".to_owned(), String::new()),
            (Sign::Implied, false) => (String::new(), String::new()),
        };
        before.extend(self.dollar.then_some('$'));
        for (index, digit) in whole.char_indices() {
            let starts_group = index > 0 && (whole.len() - index).is_multiple_of(3);
            before.extend((self.commas && !self.exponent && starts_group).then_some(','));
            before.push(digit);
        }
        let rest = format!("{}{fraction}{exponent}{after}", if self.decimals.is_some() { "." } else { "" });
        if whole.is_empty() && (decimals == 0 || before.len() + rest.len() < self.width) {
            before.push('0');
        }
        let padding = match self.width.checked_sub(before.len() + rest.len()) {
            Some(room) => if self.stars { "*" } else { " " }.repeat(room),
            None => "%".to_owned(),
        };
        Ok(padding + &before + &rest)
    }

    /// As many significant digits as fill the field, and the exponent that goes with them.
    fn scientific(self, parts: Parts, kind: Kind) -> (String, String) {
        let decimals = self.decimals.unwrap_or(0);
        let whole_places = self.whole_places.saturating_sub(usize::from(self.sign == Sign::Implied));
        let significant = (whole_places + decimals).max(1);
        let mut scale = significant as i32 - parts.digits() - parts.exponent;
        let mut digits = scaled_digits(parts, scale);
        if digits.len() > significant {
            digits.pop();
            scale -= 1;
        }
        let exponent = if digits.is_empty() { 0 } else { decimals as i32 - scale };
        (digits, format!("{}{exponent:+03}", if kind == Kind::Double { 'D' } else { 'E' }))
    }
}

/// The digits of the magnitude times `10^scale`, rounded half up; none for zero.
fn scaled_digits(parts: Parts, scale: i32) -> String {
    let shift = parts.exponent + scale;
    let coefficient = match shift {
        0.. => parts.coefficient,
        _ => 10_u64.checked_pow((-shift - 1).unsigned_abs()).map_or(0, |unit| (parts.coefficient / unit + 5) / 10),
    };
    if coefficient == 0 { String::new() } else { coefficient.to_string() + &"0".repeat(shift.max(0) as usize) }
}

impl Picture {
    /// Adds to `literal` what comes before the next field, and gives that field if there is one.
    fn advance(&mut self, literal: &mut Vec<u8>) -> Option<Field> {
        loop {
            let rest = &self.text[self.position..];
            if let Some((field, length)) = field_at(rest) {
                self.position += length;
                return Some(field);
            }
            let length = if matches!(rest, [b'_', _, ..]) { 2 } else { 1 };
            literal.push(*rest.get(length - 1)?);
            self.position += length;
        }
    }
}

impl Tandy {
    pub(crate) fn begin_using(&mut self, _: &mut Context<'_>, picture: Vec<u8>) -> Outcome {
        self.picture = Picture { text: picture, position: 0 };
        fault::within(self.picture.text.len() as i64, 1..=usize::MAX)?;
        Ok(())
    }

    fn next_field(&mut self, context: &mut Context<'_>, channel: i64) -> Outcome<Field> {
        let has_begun = self.picture.position > 0;
        let mut literal = Vec::new();
        let mut field = self.picture.advance(&mut literal);
        if field.is_none() && has_begun {
            self.picture.position = 0;
            field = self.picture.advance(&mut literal);
        }
        self.send(context, channel, &literal)?;
        Ok(field.ok_or(fault::ILLEGAL_CALL)?)
    }

    pub(crate) fn using_text(&mut self, context: &mut Context<'_>, channel: i64, mut text: Vec<u8>) -> Outcome {
        let Field::Text(width) = self.next_field(context, channel)? else { return Err(fault::TYPE_MISMATCH.into()) };
        text.resize(width.unwrap_or(text.len()), b' ');
        self.print_text(context, channel, text)
    }

    pub(crate) fn using_number(
        &mut self,
        context: &mut Context<'_>,
        channel: i64,
        number: Number,
        kind: i64,
    ) -> Outcome {
        let Field::Number(field) = self.next_field(context, channel)? else { return Err(fault::TYPE_MISMATCH.into()) };
        self.print_text(context, channel, field.format(number, Kind::from_code(kind))?.into_bytes())
    }

    pub(crate) fn end_using(&mut self, context: &mut Context<'_>, channel: i64) -> Outcome {
        let mut literal = Vec::new();
        self.picture.advance(&mut literal);
        self.send(context, channel, &literal)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_round_and_overflow() {
        for (picture, value, kind, wanted) in [
            ("###.#-", "-768.66", Kind::Single, "768.7-"),
            ("**$##.##", "8.333", Kind::Single, "***$8.33"),
            ("####,.##", "1234.5", Kind::Single, "1,234.50"),
            (".####^^^^", "888888", Kind::Single, ".8889E+06"),
            ("##.#^^^^", "9.96", Kind::Double, " 1.0D+01"),
            ("##.##^^^^", "0", Kind::Integer, " 0.00E+00"),
            ("#.##", "1E-40", Kind::Single, "0.00"),
            ("#.#", "-.5", Kind::Single, "-.5"),
            ("#", ".4", Kind::Single, "0"),
            ("#", "1E20", Kind::Single, "%100000000000000000000"),
        ] {
            let field = NumberField::at(picture.as_bytes()).unwrap();
            assert_eq!(field.format(crate::FORMAT.constant(value), kind).unwrap(), wanted, "{picture} {value}");
        }
    }
}
