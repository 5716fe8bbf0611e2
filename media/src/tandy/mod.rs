//! The Tandy 600's tokenised program file, and the character set and numbers that it is made of.
//!
//! ```text
//! FF  { link word, line number word, tokens, 00 }  00 00  [padding]
//! ```
//!
//! A link is the address that the next line had in the machine's memory, so only zero, which ends
//! the program, means anything in a file. Transfer programs pad the file after that.

pub mod bcd;
pub mod charset;
mod detokenise;
pub mod keywords;
mod literal;
#[cfg(test)]
mod tests;
mod tokenise;

use std::fmt;

/// The first byte of a tokenised file.
const MARK: u8 = 0xFF;
/// Where the machine's links put the start of the file.
const LOAD_ADDRESS: usize = 0x078C;
/// The highest line number.
pub const LAST_LINE: u16 = 65_529;

/// A line of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub number: u16,
    /// What follows the number and one blank. It may hold tabs and line breaks.
    pub text: String,
}

/// What is wrong with a file or a line, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// Whether a file claims to be a tokenised program, sound or not.
pub fn is_tokenised(file: &[u8]) -> bool {
    match file {
        // UTF-16 text also starts FF FE, and then reads as a program whose first line is empty.
        [MARK, 0xFE, rest @ ..] => rest.get(3).is_some_and(|&first| first != 0) && decode(file).is_ok(),
        [MARK, ..] => true,
        _ => false,
    }
}

/// Lists a tokenised program.
pub fn decode(file: &[u8]) -> Result<Vec<Line>, Error> {
    let Some((&MARK, mut rest)) = file.split_first() else {
        return Err(Error("the file does not start with byte FF, as a tokenised program does".into()));
    };
    let mut lines: Vec<Line> = Vec::new();
    loop {
        let (offset, previous) = (file.len() - rest.len(), lines.last().map(|line| line.number));
        let number = match *rest {
            [0, 0, ..] => return Ok(lines),
            [_, _, low, high, ..] => u16::from_le_bytes([low, high]),
            _ => {
                let place = previous.map_or("before its first line".into(), |number| format!("after line {number}"));
                return Err(Error(format!("the file is cut short at byte {}, {place}", file.len())));
            }
        };
        check_number(number, previous).map_err(|cause| Error(format!("at byte {}, {cause}", offset + 2)))?;
        rest = &rest[4..];
        let text = detokenise::line(&mut rest)
            .map_err(|cause| Error(format!("in line {number}, at byte {}, {cause}", file.len() - rest.len())))?;
        lines.push(Line { number, text });
    }
}

/// Tokenises a program, whose lines are in order, as SAVE does.
pub fn encode(lines: &[Line]) -> Result<Vec<u8>, Error> {
    let mut file = vec![MARK];
    let mut previous = None;
    for Line { number, text } in lines {
        check_number(*number, previous.replace(*number)).map_err(Error)?;
        let tokens = tokenise::line(text).map_err(|cause| Error(format!("in line {number}, {cause}")))?;
        // In a program longer than the machine's memory, a link could wrap round to the end mark.
        let link = ((LOAD_ADDRESS + file.len() + tokens.len() + 5) as u16).max(1);
        file.extend(link.to_le_bytes());
        file.extend(number.to_le_bytes());
        file.extend(tokens);
        file.push(0);
    }
    file.extend([0, 0, 0x1A]);
    Ok(file)
}

fn check_number(number: u16, previous: Option<u16>) -> Result<(), String> {
    match previous {
        _ if number > LAST_LINE => Err(format!("line number {number} is above {LAST_LINE}")),
        Some(previous) if number <= previous => Err(format!("line {number} comes after line {previous}")),
        _ => Ok(()),
    }
}
