//! Machine time: what the module has counted, plus what host calls have spent or waited.

pub type Microseconds = u64;

pub const SECOND: Microseconds = 1_000_000;

/// Reads the value of an option such as `--max-time`.
pub fn parse_seconds(text: &str) -> Result<Microseconds, &'static str> {
    let time = from_seconds(text).filter(|&time| time > 0);
    time.ok_or("expected a number of seconds above zero")
}

/// Reads seconds such as `2`, `0.5` or `1e6`, rounding up. Going through `f64` would add 20 KB to
/// every shipped program.
pub(crate) fn from_seconds(text: &str) -> Option<Microseconds> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let digits: u128 = [whole, fraction].concat().parse().ok()?;
    let exponent = i64::from(exponent.parse::<i16>().ok()?) + i64::from(SECOND.ilog10()) - fraction.len() as i64;
    let scale = 10_u128.saturating_pow(exponent.unsigned_abs() as u32);
    let time = if exponent < 0 { digits.div_ceil(scale) } else { digits.saturating_mul(scale) };
    Some(time.try_into().unwrap_or(Microseconds::MAX))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn seconds_are_read_exactly() {
        let times = ["2", ".5", "1.000001", "3e-7", "1.5E3", "1e99"].map(parse_seconds);
        assert_eq!(times, [2_000_000, 500_000, 1_000_001, 1, 1_500_000_000, Microseconds::MAX].map(Ok));
        assert!(["", ".", "0", "-1", "1e", "1.2.3", "nan"].into_iter().all(|text| parse_seconds(text).is_err()));
    }
}
