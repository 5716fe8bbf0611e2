//! Makes a range that keeps growing jump ahead, so that the analysis ends soon.

use vbc_ir::Format;

use super::range::{FAR, Range};

/// The most bounds that are remembered for one variable.
const THRESHOLD_LIMIT: usize = 12;
/// How many times a range may grow by just as much as it needs, or to a threshold.
const PATIENCE: u8 = 3;

/// The values that a variable is compared with, at which its growth is likely to stop.
#[derive(Clone, Default)]
pub struct Thresholds(Vec<i64>);

impl Thresholds {
    pub fn add(&mut self, range: Range) {
        for bound in [range.low, range.high] {
            if bound.abs() < FAR && !self.0.contains(&bound) {
                if self.0.len() == THRESHOLD_LIMIT {
                    self.0.remove(0);
                }
                self.0.push(bound);
            }
        }
    }

    /// The range to go on with when `old` has become `joined`, having grown `times` times before.
    pub fn widen(&self, old: Range, joined: Range, times: u8, format: Format) -> Range {
        let patience = if self.0.is_empty() { PATIENCE } else { 2 * PATIENCE };
        let raise = |old: i64, needed: i64, sign: i64| {
            if needed == old || needed == FAR {
                return needed;
            }
            if times >= patience {
                return format.whole_limit() - 1;
            }
            // A strict comparison stops a counter just short of its bound.
            let stops = self.0.iter().flat_map(|&bound| [sign * bound - 1, sign * bound]);
            stops.filter(|&stop| stop >= needed).min().unwrap_or(needed)
        };
        Range { low: -raise(-old.low, -joined.low, -1), high: raise(old.high, joined.high, 1), ..joined }
    }
}
