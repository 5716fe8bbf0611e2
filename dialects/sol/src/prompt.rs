//! What a line typed at the Sol's prompt means, and how LIST lays a program out.

use std::ops::RangeInclusive;

use vbc_devices::prompt::{Command, Location, Purpose, Trouble};
use vbc_media::sol::{LINE_REFERENCE, Spacing, Word, compile_line, list_line};
use vbc_sol_machine::Error;
use vbc_syntax::{Commands, Draft, Listing, ListingLine, leading_number};

use crate::{SolBasic, image};

const LAST_LINE: u32 = u16::MAX as u32;
/// Loops that are never closed would otherwise indent a listing without end.
const MAX_INDENTS: usize = 24;

impl Commands for SolBasic {
    fn interpret(&self, typed: &str, program: &Listing) -> Command {
        let typed = typed.trim_start();
        let command = match leading_number(typed) {
            None if typed.is_empty() => Ok(Command::Nothing),
            None => command(typed, program),
            Some((number, body)) => line(number, body),
        };
        command.unwrap_or_else(|error| Command::Complain(Trouble::Refused(error.fault())))
    }

    /// The number can be typed over too, which copies the line.
    fn draft(&self, number: u32, body: &str) -> Draft {
        Draft { text: listed(number, 0, body), fixed: 0 }
    }
}

fn line(number: u32, body: &str) -> Result<Command, Error> {
    if number > LAST_LINE {
        return Err(Error::OutOfBounds);
    }
    let bytes = compile_line(body).bytes;
    if bytes.is_empty() {
        return Ok(Command::Delete(number..=number));
    }
    // A line number that was too large to store is left as digits.
    let has_bad_reference = words(&bytes).any(|(word, rest)| {
        matches!(word, Word::Goto | Word::Gosub | Word::Then) && rest.first().is_some_and(u8::is_ascii_digit)
    });
    if has_bad_reference {
        return Err(Error::OutOfBounds);
    }
    Ok(Command::Store { number, text: list_line(&bytes, Spacing::Tidy).unwrap_or_else(|_| body.to_owned()) })
}

fn command(typed: &str, program: &Listing) -> Result<Command, Error> {
    let compiled = compile_line(typed);
    let Some(word) = compiled.bytes.first().copied().and_then(Word::from_code) else {
        return Ok(Command::Execute(typed.to_owned()));
    };
    let arguments: String = typed[compiled.origins[0].end..].split_whitespace().collect();
    let arguments = arguments.as_str();
    Ok(match word {
        Word::List => Command::List(list(program, &range(arguments, program)?)),
        Word::Del if arguments.is_empty() => Command::Delete(0..=LAST_LINE),
        Word::Del => Command::Delete(range(arguments, program)?),
        Word::Edit if arguments.is_empty() => Command::Nothing,
        Word::Edit => Command::Edit(line_from(arguments, program)?),
        Word::Ren => renumbering(arguments)?,
        Word::Run if !arguments.is_empty() => {
            Command::Run { line: Some(line_from(arguments, program)?), keep_variables: true }
        }
        Word::Run | Word::Save if program.lines.is_empty() => return Err(Error::NoProgram),
        Word::Run => Command::Run { line: None, keep_variables: false },
        Word::Cont => Command::Continue,
        Word::Scr => Command::New,
        Word::Bye => Command::Leave,
        Word::Save => {
            let place = location(arguments)?;
            let file = if place.is_text { image::as_text(program) } else { image::semi_compile(program) };
            file.map_or_else(Command::CannotSave, |file| Command::Save { place, file })
        }
        Word::Get => Command::Load { place: location(arguments)?, purpose: Purpose::Replace },
        Word::Xeq => Command::Load { place: location(arguments)?, purpose: Purpose::Run },
        Word::Append => match location(arguments)? {
            place if place.is_text => Command::Load { place, purpose: Purpose::Merge },
            _ => return Err(Error::CannotAppend),
        },
        _ => Command::Execute(typed.to_owned()),
    })
}

/// A command takes a number that no line has to mean the next line, even when it is DEL.
fn line_from(text: &str, program: &Listing) -> Result<u32, Error> {
    match leading_number(text) {
        Some((number, _)) if number > LAST_LINE => Err(Error::OutOfBounds),
        Some((number, "")) => {
            program.lines.iter().map(|line| line.number).find(|&line| line >= number).ok_or(Error::LineNumber)
        }
        Some((_, rest)) if rest.starts_with('-') => Err(Error::Syntax),
        _ => Err(Error::LineNumber),
    }
}

/// `n`, `n,`, `,n`, `n,n` or nothing.
fn range(text: &str, program: &Listing) -> Result<RangeInclusive<u32>, Error> {
    let (first, last) = text.split_once(',').unwrap_or((text, text));
    let end = |text: &str, usual| if text.is_empty() { Ok(usual) } else { line_from(text, program) };
    Some(end(first, 0)?..=end(last, LAST_LINE)?).filter(|range| !range.is_empty()).ok_or(Error::Syntax)
}

fn renumbering(arguments: &str) -> Result<Command, Error> {
    let number = |text| match leading_number(text) {
        Some((number @ ..=LAST_LINE, "")) => Ok(number),
        Some((_, "")) => Err(Error::OutOfBounds),
        _ => Err(Error::BadArgument),
    };
    let (first, step) = match arguments.split_once(',') {
        Some((first, step)) => (number(first)?, number(step)?),
        None if arguments.is_empty() => (10, 10),
        None => (number(arguments)?, 10),
    };
    Ok(Command::Renumber { first, step, from: 0, missing: Some(0) })
}

/// `NAME/UNIT,MODE`, of which the machine checks the name and the unit.
fn location(arguments: &str) -> Result<Location, Error> {
    let (name, mode) = arguments.split_once(',').unwrap_or((arguments, "C"));
    match mode.to_ascii_uppercase().as_str() {
        mode @ ("C" | "T") => Ok(Location { name: name.to_owned(), is_text: mode == "T" }),
        _ => Err(Error::Syntax),
    }
}

/// The words of a semi-compiled line, each with the bytes that follow it.
fn words(mut bytes: &[u8]) -> impl Iterator<Item = (Word, &[u8])> {
    std::iter::from_fn(move || {
        loop {
            let (&byte, rest) = bytes.split_first()?;
            bytes = rest.get(if byte == LINE_REFERENCE { 2 } else { 0 }..)?;
            if let Some(word) = Word::from_code(byte) {
                return Some((word, bytes));
            }
        }
    })
}

fn listed(number: u32, depth: usize, body: &str) -> String {
    let text = list_line(&compile_line(body).bytes, Spacing::Original).unwrap_or_else(|_| format!(" {body}"));
    format!("{number:5}{}{text}", "  ".repeat(depth))
}

/// A blank row, then the lines, indented by the loops that open among them.
fn list(program: &Listing, range: &RangeInclusive<u32>) -> Vec<String> {
    let mut depth: usize = 0;
    let row = |line: &ListingLine| {
        let mut ends_in_for = false;
        for (word, _) in words(&compile_line(program.body(line)).bytes) {
            match word {
                Word::For => (depth, ends_in_for) = (depth + 1, true),
                Word::Next => (depth, ends_in_for) = (depth.saturating_sub(1), false),
                _ => {}
            }
        }
        listed(line.number, (depth - usize::from(ends_in_for)).min(MAX_INDENTS), program.body(line))
    };
    [String::new()]
        .into_iter()
        .chain(program.lines.iter().filter(|line| range.contains(&line.number)).map(row))
        .collect()
}
