//! Machine time: what the module has counted, plus what host calls have spent or waited.

pub type Microseconds = u64;

pub const SECOND: Microseconds = 1_000_000;

/// Reads the value of an option such as `--max-time`.
pub fn parse_seconds(text: &str) -> Result<Microseconds, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(((seconds * SECOND as f64).round() as Microseconds).max(1)),
        _ => Err("expected a number of seconds above zero"),
    }
}

/// The host's share of machine time. The module keeps its own in its header.
#[derive(Clone, Debug, Default)]
pub struct Clock {
    spent: Microseconds,
    /// When the pause in progress ends.
    pub(crate) pause_end: Option<Microseconds>,
}

impl Clock {
    /// The machine time when the module's own count is `counted`.
    pub fn at(&self, counted: i64) -> Microseconds {
        self.spent.saturating_add(counted.max(0).unsigned_abs())
    }

    /// Makes the machine time `now` while the module's own count is `counted`.
    pub fn set(&mut self, now: Microseconds, counted: i64) {
        self.spent = now.saturating_sub(counted.max(0).unsigned_abs());
    }

    /// Forgets the pause in progress, because it was interrupted.
    pub fn abandon_pause(&mut self) {
        self.pause_end = None;
    }

    pub fn advance(&mut self, time: Microseconds) {
        self.spent = self.spent.saturating_add(time);
    }
}
