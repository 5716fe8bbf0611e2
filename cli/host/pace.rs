//! Keeping machine time in step with real time.

use std::fmt;
use std::str::FromStr;
use std::time::{Duration, Instant};

use vbc_devices::Microseconds;

/// The real time between a paced program's turns.
pub const TURN: Duration = Duration::from_micros(16_667);
/// A program further behind than this, as after being suspended, does not race to catch up.
const MAX_LAG: Duration = Duration::from_millis(500);

/// The value of `--speed`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Speed {
    Auto,
    Max,
    /// A multiple of the original.
    Times(f64),
}

impl Speed {
    pub const ORIGINAL: Speed = Speed::Times(1.0);
}

impl fmt::Display for Speed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Speed::Auto | Speed::Max => out.write_str("full speed"),
            Speed::ORIGINAL => out.write_str("original speed"),
            Speed::Times(multiple) => write!(out, "{multiple}x speed"),
        }
    }
}

impl FromStr for Speed {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Speed, Self::Err> {
        match (text, text.strip_suffix('x').unwrap_or(text).parse()) {
            ("auto", _) => Ok(Speed::Auto),
            ("max", _) => Ok(Speed::Max),
            ("original", _) => Ok(Speed::ORIGINAL),
            (_, Ok(multiple @ 1e-3..=1e9)) => Ok(Speed::Times(multiple)),
            _ => Err("expected auto, original, max, or a multiple of the original from 0.001 to 1e9"),
        }
    }
}

/// Ties machine time to real time, or lets it run free.
pub struct Pace {
    multiple: Option<f64>,
    /// A real time and a machine time that go together.
    origin: (Instant, Microseconds),
}

impl Pace {
    /// A pace that starts at the machine time `now`. `Auto` is full speed.
    pub fn new(speed: Speed, now: Microseconds) -> Pace {
        let multiple = if let Speed::Times(multiple) = speed { Some(multiple) } else { None };
        Pace { multiple, origin: (Instant::now(), now) }
    }

    pub fn speed(&self) -> Speed {
        self.multiple.map_or(Speed::Max, Speed::Times)
    }

    /// The program waits from the machine time `now`. Even at full speed, it does that in real time.
    pub fn start_waiting(&mut self, now: Microseconds) {
        if self.multiple.is_none() {
            self.origin = (Instant::now(), now);
        }
    }

    /// The machine time that goes with this moment.
    pub fn present(&self) -> Microseconds {
        self.origin.1.saturating_add(self.machine_time(self.origin.0.elapsed()))
    }

    /// The machine time that passes in this much real time while a program waits.
    pub fn machine_time(&self, real: Duration) -> Microseconds {
        (real.as_secs_f64() * 1e6 * self.multiple.unwrap_or(1.0)) as Microseconds
    }

    /// The real time in which this much machine time passes while a program waits.
    pub fn real_time(&self, machine: Microseconds) -> Duration {
        Duration::from_secs_f64(machine as f64 / 1e6 / self.multiple.unwrap_or(1.0))
    }

    /// The machine time that the program may run to in this turn.
    pub fn allowance(&mut self, now: Microseconds) -> Microseconds {
        if self.multiple.is_none() {
            return Microseconds::MAX;
        }
        if self.origin.0.elapsed() > self.real_time(now.saturating_sub(self.origin.1)) + MAX_LAG {
            self.origin = (Instant::now(), now);
        }
        self.present().saturating_add(self.machine_time(TURN))
    }

    /// How long until real time catches up with the machine time `now`.
    pub fn lead(&self, now: Microseconds) -> Duration {
        match self.multiple {
            Some(_) => self.real_time(now.saturating_sub(self.origin.1)).saturating_sub(self.origin.0.elapsed()),
            None => Duration::ZERO,
        }
    }
}
