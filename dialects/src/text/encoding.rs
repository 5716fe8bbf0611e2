//! Bytes to characters.
//!
//! The two code pages are a few hundred bytes here; a general encoding crate would be a fifth of
//! the playground.

use std::fmt;
use std::str::FromStr;

use crate::ReadError;

/// How to read a file that has no byte-order mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Windows1252,
    Cp437,
}

/// Codes 128 to 255 of the IBM PC.
const CP437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                     └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";
/// Codes 128 to 159 of Windows. From there on it is Unicode.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";

/// Ends a file on CP/M and MS-DOS. What follows is whatever was left in the last block.
const CTRL_Z: u8 = 0x1a;

impl Encoding {
    const ALL: [Encoding; 3] = [Encoding::Utf8, Encoding::Windows1252, Encoding::Cp437];

    const fn name(self) -> &'static str {
        match self {
            Encoding::Utf8 => "utf-8",
            Encoding::Windows1252 => "windows-1252",
            Encoding::Cp437 => "cp437",
        }
    }

    pub const fn title(self) -> &'static str {
        match self {
            Encoding::Utf8 => "UTF-8",
            Encoding::Windows1252 => "Windows-1252",
            Encoding::Cp437 => "code page 437",
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Encoding, String> {
        let found = Encoding::ALL.into_iter().find(|encoding| encoding.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| format!("expected one of {}", Encoding::ALL.map(Encoding::name).join(", ")))
    }
}

pub struct Decoded {
    pub text: String,
    /// The code page that was chosen, if nothing said which to use.
    pub guess: Option<Encoding>,
}

pub fn decode(file: &[u8], encoding: Option<Encoding>) -> Result<Decoded, ReadError> {
    let decoded = match utf16_order(file) {
        Some(order) => Decoded { text: decode_utf16(file, order)?, guess: None },
        None => decode_bytes(without_padding(file), encoding)?,
    };
    let is_noise = |character: &char| character.is_control() && !character.is_whitespace() && *character != '\0';
    if decoded.text.chars().filter(is_noise).count() > 8 + decoded.text.chars().count() / 16 {
        return Err(ReadError("it is neither text nor a saved program in a format that vbc knows".to_owned()));
    }
    Ok(decoded)
}

/// Whether the file is UTF-16, whose mark starts with the same byte as a tokenised Tandy program.
pub fn is_utf16(file: &[u8]) -> bool {
    utf16_order(file).is_some()
}

type ByteOrder = fn([u8; 2]) -> u16;

/// The byte order in which the file's start is mostly ASCII, with or without a mark to say so.
fn utf16_order(file: &[u8]) -> Option<ByteOrder> {
    [u16::from_le_bytes, u16::from_be_bytes].into_iter().find(|&order| {
        let start: Vec<u16> = units(file, order).take(256).collect();
        let plain = start.iter().filter(|unit| matches!(unit, 9..=13 | 32..=126 | 0xfeff)).count();
        let needed = if start.first() == Some(&0xfeff) { start.len() / 2 } else { 1 + start.len() * 3 / 4 };
        plain > needed
    })
}

fn units(file: &[u8], order: ByteOrder) -> impl Iterator<Item = u16> {
    let all = file.as_chunks().0.iter().map(move |&pair| order(pair));
    all.take_while(|&unit| unit != u16::from(CTRL_Z) && unit != u16::from_le_bytes([CTRL_Z; 2]))
        .filter(|&unit| unit != 0)
}

fn decode_utf16(file: &[u8], order: ByteOrder) -> Result<String, ReadError> {
    let mut text = String::new();
    for character in char::decode_utf16(units(file, order)) {
        text.push(character.map_err(|_| damaged("UTF-16", text.as_bytes()))?);
    }
    Ok(text)
}

/// Cuts the file at a Ctrl-Z, unless that is in a string, where the Tandy showed it as an arrow.
fn without_padding(file: &[u8]) -> &[u8] {
    let mut in_string = false;
    for (index, &byte) in file.iter().enumerate() {
        match byte {
            b'"' => in_string = !in_string,
            b'\r' | b'\n' => in_string = false,
            CTRL_Z if !in_string => return &file[..index],
            _ => {}
        }
    }
    &file[..file.iter().rposition(|&byte| byte != CTRL_Z && byte != 0).map_or(0, |last| last + 1)]
}

fn decode_bytes(bytes: &[u8], encoding: Option<Encoding>) -> Result<Decoded, ReadError> {
    let encoding = if bytes.starts_with("\u{feff}".as_bytes()) { Some(Encoding::Utf8) } else { encoding };
    match (encoding, str::from_utf8(bytes)) {
        (None | Some(Encoding::Utf8), Ok(text)) => Ok(Decoded { text: text.to_owned(), guess: None }),
        (Some(Encoding::Utf8), Err(error)) => Err(damaged("UTF-8", &bytes[..error.valid_up_to()])),
        (Some(page), _) => Ok(Decoded { text: decode_page(bytes, page), guess: None }),
        (None, Err(_)) => {
            let (pc, windows) = (decode_page(bytes, Encoding::Cp437), decode_page(bytes, Encoding::Windows1252));
            Ok(if plausibility(&windows) > plausibility(&pc) {
                Decoded { text: windows, guess: Some(Encoding::Windows1252) }
            } else {
                Decoded { text: pc, guess: Some(Encoding::Cp437) }
            })
        }
    }
}

fn damaged(encoding: &str, sound_part: &[u8]) -> ReadError {
    let row = 1 + sound_part.iter().filter(|&&byte| byte == b'\n').count();
    ReadError(format!("row {row} is not valid {encoding}"))
}

fn decode_page(bytes: &[u8], page: Encoding) -> String {
    let upper_half: Vec<char> = if page == Encoding::Cp437 { CP437 } else { WINDOWS_1252 }.chars().collect();
    let character = |&byte: &u8| upper_half.get(usize::from(byte).wrapping_sub(128)).copied().unwrap_or(byte.into());
    bytes.iter().map(character).collect()
}

/// How much the characters beyond ASCII look like something that a person wrote.
fn plausibility(text: &str) -> i64 {
    let is_drawing = |character: char| ('─'..='■').contains(&character);
    let characters: Vec<char> = format!(" {text} ").chars().collect();
    let score = |&[before, character, after]: &[char; 3]| {
        let in_word = before.is_ascii_alphabetic() || after.is_ascii_alphabetic();
        match character {
            '\u{fffd}' => -8,
            '“' | '”' | '\u{a0}' => 3,
            '’' | '£' | '°' | '–' | '—' | '€' | '©' | '…' => 2,
            'À'..='ÿ' if in_word && character.is_alphabetic() => 2,
            _ if is_drawing(character) && (is_drawing(before) || is_drawing(after)) => 3,
            _ if is_drawing(character) => 1,
            _ => 0,
        }
    };
    characters.array_windows().map(score).sum()
}
