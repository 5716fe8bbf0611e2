//! A listing that `LIST "DSK1.NAME"` has printed to a disk file.

use vbc_media::ti::{Layout, charset};
use vbc_syntax::Listing;

use crate::lexer::lex;
use crate::token::{Symbol, Token};

const TEXT_FILE: Layout = Layout { internal: false, variable: true, length: 80 };

/// The program in a text file, unless anything in it reads more like data.
pub fn listing(layout: Layout, records: &[Vec<u8>]) -> Option<Listing> {
    if layout != TEXT_FILE {
        return None;
    }
    let (mut lines, mut was_full) = (Vec::<(u32, String)>::new(), false);
    for record in records {
        let row = charset::decode(record);
        let previous = lines.last().map_or(0, |(number, _)| *number);
        match statement(&row).filter(|(number, _)| *number > previous) {
            Some((number, body)) => lines.push((number, body.to_owned())),
            // A long line runs on into the next record.
            None if was_full => lines.last_mut()?.1 += &row,
            None if row.trim().is_empty() => {}
            None => return None,
        }
        was_full = record.len() == usize::from(TEXT_FILE.length);
    }
    (!lines.is_empty()).then(|| Listing::from_lines(lines.iter().map(|(number, body)| (*number, body.trim_end()))))
}

/// The number and body of a row that begins as a line of a program does.
fn statement(row: &str) -> Option<(u32, &str)> {
    let (number, body) = row.split_once(' ')?;
    let is_statement = match lex(body, 0).as_slice() {
        [(Token::Symbol(symbol), _), ..] => symbol.spelling().starts_with(char::is_alphabetic),
        [(Token::Name(_), _), rest @ ..] => rest.iter().any(|(token, _)| *token == Token::Symbol(Symbol::Equals)),
        _ => false,
    };
    Some((number.parse().ok()?, body)).filter(|_| is_statement)
}
