//! The run options, and the session that they describe.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::Args;
use jiff::civil::DateTime;
use vbc_abi::Dialect;
use vbc_devices::{Devices, KeySource, Microseconds, Script, Settings, parse_seconds};
use vbc_runtime::Session;

use crate::failure::Failure;
use crate::host::{Console, DiskStorage, PipedConsole, Recorder, RecordingOptions, Speed};
use crate::source;
use crate::terminal::{Display, TerminalConsole};

/// Where a program's disks and tapes are, unless `--files` says otherwise.
pub const USUAL_FILES: &str = "vbc-files";

#[derive(Args, Clone)]
#[command(next_help_heading = "Run options")]
pub struct RunOptions {
    /// auto, original, max, or a multiple of the original
    #[arg(long, default_value = "auto")]
    pub speed: Speed,
    /// What a terminal shows
    #[arg(long, value_enum, default_value = "auto")]
    display: Display,
    /// The folder that holds the program's disks and tapes
    #[arg(long, value_name = "DIR", default_value = USUAL_FILES)]
    files: PathBuf,
    /// A tape image to put in the first recorder
    #[arg(long, value_name = "FILE")]
    tape: Option<PathBuf>,
    /// Keys to press at given machine times: a file, or steps such as '1 press a; 2 hold left 0.5'
    #[arg(long, value_name = "SCRIPT")]
    keys: Option<String>,
    #[command(flatten)]
    recording: RecordingOptions,
    /// Stop after this much machine time
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    max_time: Option<Microseconds>,
    /// Fix what RANDOMIZE and its kin draw on [default: different each run]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The date and time when the run starts, such as 1985-10-28T09:00:00 [default: now]
    #[arg(long, value_name = "DATETIME", value_parser = parse_clock)]
    clock: Option<DateTime>,
}

impl RunOptions {
    /// A machine, set up as these options say, whose keys come from stdin.
    pub fn session(&self, dialect: Dialect, home_medium: Option<Vec<u8>>) -> Result<Session, Failure> {
        if self.files.exists() && !self.files.is_dir() {
            return Err(Failure::cannot("keep files in", &self.files, "it is not a folder"));
        }
        let settings = Settings {
            seed: self.seed.unwrap_or_else(|| RandomState::new().hash_one(())),
            start_time: seconds_from_1970(self.clock.unwrap_or_else(|| jiff::ZonedDateTime::now().datetime())),
            attended: io::stdin().is_terminal() && io::stdout().is_terminal(),
            tape: self.tape.as_deref().map(source::read).transpose()?,
            home_medium,
        };
        let mut devices = Devices::new(settings, Box::new(DiskStorage::new(self.files.clone())));
        devices.keyboard.source = match (io::stdin().is_terminal(), &self.keys) {
            _ if devices.settings.attended => KeySource::Live,
            (true, Some(_)) => KeySource::Closed,
            (true, None) | (false, Some(_)) => KeySource::PipeForWaits,
            (false, None) => KeySource::Pipe,
        };
        if let Some(keys) = &self.keys {
            devices.keyboard.set_script(script(keys)?);
        }
        let mut session = Session::new(dialect, devices);
        session.max_time = self.max_time;
        Ok(session)
    }

    /// The terminal, if stdout is one, and otherwise the pipes.
    pub fn console(&self) -> Box<dyn Console> {
        if io::stdout().is_terminal() {
            Box::new(TerminalConsole::new(self.display, self.speed))
        } else {
            Box::new(PipedConsole::new(self.speed))
        }
    }

    /// Opens the files to be written, none of which may be `program`.
    pub fn recorder(&self, program: Option<&Path>) -> Result<Recorder, Failure> {
        let inputs = [program, self.tape.as_deref(), self.keys.as_deref().map(Path::new)];
        Recorder::create(&self.recording, &inputs.into_iter().flatten().collect::<Vec<_>>())
    }
}

/// The script in the file that `keys` names or, if it looks like steps, `keys` itself.
fn script(keys: &str) -> Result<Script, Failure> {
    let looks_like_steps = keys.trim().is_empty() || keys.contains(char::is_whitespace);
    if looks_like_steps && !Path::new(keys).exists() {
        return keys.parse().map_err(|error| Failure::new(format_args!("in the --keys script, {error}")));
    }
    read_script(Path::new(keys))
}

fn read_script(path: &Path) -> Result<Script, Failure> {
    let script = String::from_utf8_lossy(&source::read(path)?).parse();
    script.map_err(|error| Failure::new(format_args!("in {}, {error}", path.display())))
}

pub fn parse_clock(text: &str) -> Result<DateTime, &'static str> {
    let time = text.strip_suffix('Z').unwrap_or(text).parse();
    time.map_err(|_| "expected a date, or a date and time such as 1985-10-28T09:00:00")
}

fn seconds_from_1970(time: DateTime) -> i64 {
    time.duration_since(jiff::civil::date(1970, 1, 1).into()).as_secs()
}
