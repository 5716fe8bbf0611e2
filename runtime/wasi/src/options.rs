//! A command's arguments: those options of `vbc run` that make sense without a screen.

use vbc_devices::{Microseconds, Script, check_path, parse_seconds};

use crate::system;

const HELP: &str = "\
A BASIC program, compiled by vbc. It reads its keyboard from stdin, prints to stdout, and keeps its
files in the first folder that the engine grants.

Options:
  --seed N            Fix what RANDOMIZE and its kin draw on [default: different each run]
  --clock DATETIME    The date and time at the start, such as 1985-10-28T09:00:00 [default: now, in UTC]
  --max-time SECONDS  Stop after this much machine time
  --keys STEPS        Keys to press at given machine times, such as '1 press a; 2 hold left 0.5'
  --screen FILE       Write the final screen as text, in the granted folder
  --printer FILE      Write what goes to the printer, in the granted folder
";

#[derive(Default)]
pub struct Options {
    pub seed: Option<u64>,
    pub clock: Option<i64>,
    pub max_time: Option<Microseconds>,
    pub keys: Option<Script>,
    pub screen: Option<String>,
    pub printer: Option<String>,
}

impl Options {
    /// The first of `arguments` is the command's own name.
    pub fn parse(arguments: &[String]) -> Result<Options, String> {
        let mut options = Options::default();
        let mut words = arguments.iter().skip(1).map(String::as_str);
        while let Some(word) = words.next() {
            if matches!(word, "-h" | "--help") {
                _ = system::write_all(wasi::FD_STDOUT, HELP.as_bytes());
                system::exit(0);
            }
            let (name, value) = word.split_once('=').unwrap_or_else(|| (word, words.next().unwrap_or_default()));
            options.set(name, value).map_err(|cause| format!("{}: {cause}", name.escape_debug()))?;
        }
        Ok(options)
    }

    fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let path = || check_path(value).map(|()| value.to_owned()).or(Err("expected a name in the granted folder"));
        match name {
            "--seed" => self.seed = Some(value.parse().or(Err("expected a whole number"))?),
            "--clock" => self.clock = Some(parse_clock(value).ok_or("expected a time such as 1985-10-28T09:00:00")?),
            "--max-time" => self.max_time = Some(parse_seconds(value)?),
            "--keys" => self.keys = Some(value.parse::<Script>().map_err(|error| error.to_string())?),
            "--screen" => self.screen = Some(path()?),
            "--printer" => self.printer = Some(path()?),
            _ => return Err("there is no such option; --help lists them".to_owned()),
        }
        Ok(())
    }
}

/// Reads a date, or a date and time, as seconds from 1970. A calendar crate would add its weight
/// to every command.
fn parse_clock(text: &str) -> Option<i64> {
    let parts = text.strip_suffix('Z').unwrap_or(text).split(['-', 'T', ' ', ':']);
    let mut parts: Vec<i64> = parts.map(|part| part.parse::<u16>().ok().map(i64::from)).collect::<Option<_>>()?;
    parts.resize(parts.len().max(6), 0);
    let [year @ 1..=9999, month @ 1..=12, day, hour @ 0..24, minute @ 0..60, second @ 0..60] = parts[..] else {
        return None;
    };
    // Years counted from March end with their leap day.
    let first_of = |year: i64, month: i64| {
        let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
        year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5
    };
    let days = first_of(year, month) - first_of(1970, 1) + day - 1;
    let is_real = (1..=first_of(year, month + 1) - first_of(year, month)).contains(&day);
    is_real.then_some(((days * 24 + hour) * 60 + minute) * 60 + second)
}
