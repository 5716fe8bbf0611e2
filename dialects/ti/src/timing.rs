//! What each line costs on the console, in microseconds.
//!
//! The console interprets tokens, so a line's time is close to a sum over them. The figures were
//! fitted to loops timed on the original ROM under emulation. The machine adds what depends on
//! values: characters printed, rows scrolled, cells drawn and numbers formatted.

use std::collections::HashMap;

use crate::ast::{ExpressionKind, Statement};
use crate::lexer::Spanned;
use crate::parser::Line;
use crate::prescan::{Meaning, Scan};
use crate::subprogram::Subprogram;
use crate::token::{Symbol, Token};

const LINE: u32 = 390;
const VARIABLE: u32 = 950;
/// Names are searched from the newest, and one of the same length takes twice as long to pass.
const NAME_PASSED: u32 = 70;
const SUBSCRIPT: u32 = 700;
const FUNCTION_CALL: u32 = 46_000;
const NUMERAL: u32 = 1050;
const NUMERAL_CHARACTER: u32 = 170;
const STRING: u32 = 9700;
const STRING_CHARACTER: u32 = 85;
/// Assigning a string that a variable already holds copies it.
const STRING_COPY: u32 = 6000;
const BRACKETS: u32 = 1900;
/// RESTORE goes through the lines until one is DATA.
const LINE_SEARCHED_FOR_DATA: u32 = 5000;
const LINE_SEARCHED_BY_NUMBER: u32 = 1300;

const SCAN_START: u32 = 160_000;
const SCAN_LINE: u32 = 13_300;
const SCAN_SKIPPED_LINE: u32 = 9000;
const SCAN_TOKEN: u32 = 3300;
const SCAN_NAME: u32 = 8000;
const SCAN_NAME_CHARACTER: u32 = 1800;
const SCAN_NEW_NAME: u32 = 20_000;

pub struct Timing<'a> {
    lines: &'a [Line],
    /// The time to find and use each name.
    names: HashMap<&'a str, u32>,
    /// The indices of the DATA lines.
    data_lines: Vec<usize>,
}

fn times(count: usize, each: u32) -> u32 {
    u32::try_from(count).unwrap_or(u32::MAX).saturating_mul(each)
}

impl<'a> Timing<'a> {
    pub fn new(lines: &'a [Line], scan: &'a Scan) -> Timing<'a> {
        let (mut names, mut newer_by_length) = (HashMap::new(), HashMap::new());
        for (newer, entry) in scan.entries.iter().rev().enumerate() {
            let same_length = newer_by_length.entry(entry.name.len()).or_insert(0);
            let using = match &entry.meaning {
                Meaning::Variable => VARIABLE,
                Meaning::Array(bounds) => VARIABLE + times(bounds.len(), SUBSCRIPT),
                Meaning::Function(parameter) => FUNCTION_CALL + times(parameter.iter().len(), 8000),
            };
            names.insert(entry.name.as_str(), times(newer + *same_length, NAME_PASSED).saturating_add(using));
            *same_length += 1;
        }
        let data_lines = (0..lines.len()).filter(|&index| lines[index].keyword() == Some(Symbol::Data)).collect();
        Timing { lines, names, data_lines }
    }

    /// The pause between RUN and the first statement.
    pub fn prescan(&self) -> u32 {
        let token = |(token, _): &Spanned| match token {
            Token::Name(name) => SCAN_TOKEN + SCAN_NAME + times(name.len(), SCAN_NAME_CHARACTER),
            _ => SCAN_TOKEN,
        };
        let lines = self.lines.iter().map(|line| match line.statement {
            Statement::Remark | Statement::Data(_) => SCAN_SKIPPED_LINE,
            _ => line.tokens.iter().map(token).fold(SCAN_LINE, u32::saturating_add),
        });
        lines.chain([times(self.names.len(), SCAN_NEW_NAME)]).fold(SCAN_START, u32::saturating_add)
    }

    /// The time of a line or, if it is a DEF, of one evaluation of its body.
    pub fn line(&self, line: &Line) -> u32 {
        let mut previous = None;
        let tokens = line.tokens.iter().map(|(token, _)| self.token(previous.replace(token), token));
        tokens.fold(LINE.saturating_add(self.statement(&line.statement)), u32::saturating_add)
    }

    /// The time of a line that is only passed over.
    pub fn passing(&self) -> u32 {
        LINE
    }

    fn token(&self, previous: Option<&Token>, token: &Token) -> u32 {
        match token {
            Token::Name(_) if previous.is_some_and(|previous| previous.is(Symbol::Def)) => 0,
            Token::Name(name) => self.names.get(name.as_str()).copied().unwrap_or(VARIABLE),
            Token::Number(text) => NUMERAL + times(text.len(), NUMERAL_CHARACTER),
            Token::Text(text) => STRING + times(text.len(), STRING_CHARACTER),
            Token::Subprogram(name) => Subprogram::named(name).map_or(0, subprogram_time),
            Token::Symbol(Symbol::LeftBracket) => {
                let is_call = |token: &Token| token.symbol().is_none_or(|symbol| symbol.is_function());
                if previous.is_some_and(is_call) { 0 } else { BRACKETS }
            }
            Token::Symbol(symbol) => symbol_time(*symbol),
            _ => 0,
        }
    }

    fn statement(&self, statement: &Statement) -> u32 {
        match statement {
            Statement::Let { variable, value } if variable.name.is_text() => {
                if matches!(value.kind, ExpressionKind::Reference(_)) { STRING_COPY } else { 0 }
            }
            Statement::Print { items, .. } => times(items.len() + 1, 4800),
            Statement::Input { variables, .. } | Statement::InputFile { variables, .. } => {
                times(variables.len(), 110_000)
            }
            Statement::Read(variables) => times(variables.len(), 26_000) + 4000,
            Statement::Restore(target) => {
                let start =
                    target.as_ref().map_or(0, |target| self.lines.partition_point(|line| line.number < target.number));
                let data = self.data_lines.get(self.data_lines.partition_point(|&index| index < start));
                let searched = data.copied().unwrap_or(self.lines.len()) - start;
                times(start, LINE_SEARCHED_BY_NUMBER).saturating_add(times(searched + 2, LINE_SEARCHED_FOR_DATA))
            }
            Statement::Call { name: Some(name), arguments: Some(arguments) } if name.text == "SOUND" => {
                times(arguments.values.len() / 2, 21_000)
            }
            _ => 0,
        }
    }
}

fn subprogram_time(subprogram: Subprogram) -> u32 {
    match subprogram {
        Subprogram::Char => 96_000,
        Subprogram::Clear => 36_000,
        Subprogram::Color | Subprogram::Gchar | Subprogram::Hchar | Subprogram::Vchar => 42_000,
        Subprogram::Joyst => 45_000,
        Subprogram::Key => 38_000,
        Subprogram::Screen => 32_500,
        Subprogram::Sound => 45_000,
    }
}

fn symbol_time(symbol: Symbol) -> u32 {
    use Symbol::*;
    match symbol {
        Goto | Go | Gosub | Return | If => 330,
        On => 850,
        For => 17_000,
        Next => 1600,
        Randomize => 1000,
        Open | Close | Delete => 100_000,
        Equals | Less | Greater => 300,
        Plus | Minus => 1300,
        Star => 1700,
        Slash => 4400,
        Caret => 44_000,
        Ampersand => 17_000,
        Abs | Len => 4700,
        Sgn | Asc => 6100,
        Int => 17_000,
        Rnd => 10_000,
        Sqr => 113_000,
        Sin => 116_000,
        Cos => 134_000,
        Tan => 262_000,
        Atn => 105_000,
        Exp => 155_000,
        Log => 187_000,
        Chr => 14_000,
        Seg => 23_000,
        Pos => 25_000,
        Val => 19_000,
        Eof => 30_000,
        _ => 0,
    }
}
