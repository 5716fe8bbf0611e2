//! What a line typed at the Tandy's prompt means. Its commands are statements, so there is little to tell apart.

use vbc_devices::prompt::{Command, Trouble};
use vbc_media::tandy::{self as saved, LAST_LINE, Line};
use vbc_syntax::{Commands, Draft, Listing, leading_number};
use vbc_tandy_machine::fault;

use crate::TandyBasic;

impl Commands for TandyBasic {
    fn interpret(&self, typed: &str, program: &Listing) -> Command {
        let typed = typed.trim_start();
        let refuse = |fault| Command::Complain(Trouble::Refused(fault));
        match leading_number(typed) {
            None if typed.is_empty() => Command::Nothing,
            None => Command::Execute(typed.to_owned()),
            Some((number, _)) if number > LAST_LINE.into() => refuse(fault::SYNTAX),
            Some((number, body)) if !body.trim().is_empty() => {
                Command::Store { number, text: tidy(body.strip_prefix(' ').unwrap_or(body)) }
            }
            Some((number, _)) if program.line(number).is_some() => Command::Delete(number..=number),
            Some(_) => refuse(fault::UNDEFINED_LINE),
        }
    }

    fn draft(&self, number: u32, body: &str) -> Draft {
        Draft::numbered(number, &tidy(body))
    }
}

/// What is left of a line's text once it has been tokenised.
fn tidy(body: &str) -> String {
    let file = saved::encode(&[Line { number: 0, text: body.to_owned() }]).ok();
    file.and_then(|file| saved::decode(&file).ok()?.pop()).map_or_else(|| body.to_owned(), |line| line.text)
}
