//! What a line typed at the TI's prompt means, and how LIST writes a line.

use vbc_abi::Fault;
use vbc_devices::prompt::{Command, Location, Purpose, Trouble};
use vbc_media::ti::charset;
use vbc_syntax::{Commands, Draft, Listing, leading_number};
use vbc_ti_machine::errors::{BAD_LINE_NUMBER, CANT_DO_THAT, INCORRECT_STATEMENT};

use crate::image::{detokenise, program_image, tokenise};
use crate::lexer::{Spanned, lex};
use crate::token::{Symbol, Token};
use crate::{LINE_NUMBERS, TiBasic, entry};

const INCORRECT: Trouble = Trouble::Rejected(INCORRECT_STATEMENT);
const LAST_LINE: u32 = *LINE_NUMBERS.end();

impl Commands for TiBasic {
    fn interpret(&self, typed: &str, program: &Listing) -> Command {
        let typed = typed.trim_start();
        let command = match leading_number(typed) {
            Some((number, body)) => line(number, body),
            None => command(typed, program),
        };
        command.unwrap_or_else(Command::Complain)
    }

    fn draft(&self, number: u32, body: &str) -> Draft {
        Draft::numbered(number, &listed(body))
    }

    /// Only RUN finds the arrays, functions and DATA. The lines are there for BREAK to name.
    fn before_run(&self, program: &Listing) -> Listing {
        Listing::from_lines(program.lines.iter().map(|line| (line.number, "REM")))
    }

    fn saving_clears(&self) -> bool {
        true
    }
}

/// How the console words what it finds wrong as it reads a line.
fn on_entry(fault: Fault) -> Trouble {
    if matches!(fault, BAD_LINE_NUMBER | CANT_DO_THAT) { Trouble::Refused(fault) } else { Trouble::Rejected(fault) }
}

fn accept(tokens: &[Spanned]) -> Result<(), Trouble> {
    entry::refusal(tokens).map_or(Ok(()), |refusal| Err(on_entry(refusal.fault)))
}

fn in_range(number: u32) -> Result<u32, Trouble> {
    if LINE_NUMBERS.contains(&number) { Ok(number) } else { Err(on_entry(BAD_LINE_NUMBER)) }
}

fn line(number: u32, body: &str) -> Result<Command, Trouble> {
    let (number, tokens) = (in_range(number)?, lex(body, 0));
    accept(&tokens)?;
    Ok(if tokens.is_empty() { Command::Delete(number..=number) } else { Command::Store { number, text: tidy(body) } })
}

fn command(typed: &str, program: &Listing) -> Result<Command, Trouble> {
    let tokens = lex(typed, 0);
    let (word, arguments) = match tokens.first() {
        None => return Ok(Command::Nothing),
        Some((Token::Command(word), span)) => (*word, typed[span.end..].trim()),
        Some(_) => return accept(&tokens).map(|()| Command::Execute(typed.to_owned())),
    };
    let existing = |text| {
        let number = line_number(text)?;
        program.line(number).map(|_| number).ok_or(Trouble::Rejected(BAD_LINE_NUMBER))
    };
    Ok(match word {
        "NEW" => Command::New,
        "BYE" => Command::Leave,
        "CON" | "CONTINUE" if arguments.is_empty() => Command::Continue,
        "CON" | "CONTINUE" => return Err(INCORRECT),
        "NUM" | "NUMBER" => sequence(arguments).map(|(first, step)| Command::Number { first, step })?,
        "OLD" => Command::Load { place: location(arguments, false)?, purpose: Purpose::Replace },
        _ if program.lines.is_empty() => return Err(Trouble::Refused(CANT_DO_THAT)),
        "RUN" if arguments.is_empty() => Command::Run { line: None, keep_variables: false },
        "RUN" if leading_number(arguments).is_none() => return Err(Trouble::Rejected(BAD_LINE_NUMBER)),
        "RUN" => Command::Run { line: Some(existing(arguments)?), keep_variables: false },
        "EDIT" => Command::Edit(existing(arguments)?),
        "LIST" => list(arguments, program)?,
        "SAVE" => match (location(arguments, false)?, program_image(program)) {
            (place, Ok(file)) => Command::Save { place, file },
            (_, Err(cause)) => Command::CannotSave(cause.0),
        },
        _ => {
            let (first, step) = sequence(arguments)?;
            Command::Renumber { first, step, from: 0, missing: Some(LAST_LINE) }
        }
    })
}

fn line_number(text: &str) -> Result<u32, Trouble> {
    match leading_number(text) {
        Some((number, "")) => in_range(number),
        _ => Err(INCORRECT),
    }
}

fn line_number_or(text: &str, usual: u32) -> Result<u32, Trouble> {
    if text.is_empty() { Ok(usual) } else { line_number(text) }
}

/// The first number and the step of NUMBER and RESEQUENCE.
fn sequence(arguments: &str) -> Result<(u32, u32), Trouble> {
    let (first, step) = arguments.split_once(',').unwrap_or((arguments, ""));
    if arguments == "," {
        return Err(INCORRECT);
    }
    Ok((line_number_or(first.trim(), 100)?, line_number_or(step.trim(), 10)?))
}

/// A file's name, in quotes or not. Its device can be in small letters, as there is no ALPHA LOCK here.
fn location(text: &str, is_text: bool) -> Result<Location, Trouble> {
    let name = text.strip_prefix('"').map_or(Some(text), |quoted| quoted.strip_suffix('"'));
    let name = name.filter(|name| !name.is_empty()).ok_or(INCORRECT)?;
    let (device, rest) = name.split_at(name.find('.').unwrap_or(name.len()));
    Ok(Location { name: device.to_ascii_uppercase() + rest, is_text })
}

fn list(arguments: &str, program: &Listing) -> Result<Command, Trouble> {
    let Some(quote) = arguments.rfind('"') else { return listed_range(arguments, program).map(Command::List) };
    let (device, rest) = arguments.split_at(quote + 1);
    let range = if rest.is_empty() { rest } else { rest.trim_start().strip_prefix(':').ok_or(INCORRECT)?.trim() };
    let file = charset::encode(&listed_range(range, program)?.join("\n"));
    Ok(Command::Print { place: location(device, true)?, file })
}

/// A range with no line in it still lists one: the next, or else the last.
fn listed_range(range: &str, program: &Listing) -> Result<Vec<String>, Trouble> {
    if range == "-" {
        return Err(INCORRECT);
    }
    let (first, last) = range.split_once('-').unwrap_or((range, range));
    let (first, last) = (line_number_or(first, 1)?, line_number_or(last, LAST_LINE)?);
    let start = program.lines.partition_point(|line| line.number < first).min(program.lines.len() - 1);
    let end = program.lines.partition_point(|line| line.number <= last).max(start + 1);
    Ok(program.lines[start..end].iter().map(|line| format!("{} {}", line.number, listed(program.body(line)))).collect())
}

/// What is left of a line's text once it has been tokenised.
fn tidy(body: &str) -> String {
    tokenise(LAST_LINE, body).and_then(|line| detokenise(&line)).unwrap_or_else(|_| body.trim_start().to_owned())
}

/// LIST puts a blank after REM, besides any that was typed, and none between two colons.
fn listed(body: &str) -> String {
    if let [(Token::Symbol(Symbol::Rem), _), (Token::Raw(remark), _)] = lex(body, 0).as_slice() {
        return format!("REM {remark}");
    }
    let mut text = tidy(body);
    for [(first, before), (second, after)] in lex(&text, 0).array_windows().rev() {
        if first.is(Symbol::Colon) && second.is(Symbol::Colon) {
            text.replace_range(before.end..after.start, "");
        }
    }
    text
}
