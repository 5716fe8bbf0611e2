//! RND and RANDOMIZE: a 16-bit congruential generator that gives one radix-100 digit a step.

use vbc_decimal::{Number, Parts};
use vbc_devices::{Context, Outcome};
use vbc_media::ti::number;

use crate::{FORMAT, Ti};

const SEED_AT_RUN: u16 = 0x3567;
const DIGITS: i32 = 7;

pub struct Generator {
    seed: u16,
    /// How many times a bare RANDOMIZE has been run.
    shuffles: u64,
}

impl Default for Generator {
    fn default() -> Generator {
        Generator { seed: SEED_AT_RUN, shuffles: 0 }
    }
}

impl Generator {
    pub fn restart(&mut self) {
        self.seed = SEED_AT_RUN;
    }

    fn digit(&mut self) -> u64 {
        self.seed = self.seed.wrapping_mul(0x6FE5).wrapping_add(0x7AB9);
        u64::from(self.seed.swap_bytes() % 100)
    }
}

impl Ti {
    /// Each zero that comes before the first other digit makes the number a hundred times smaller.
    pub(crate) fn random(&mut self, _: &mut Context<'_>) -> Outcome<Number> {
        let mut parts = Parts { negative: false, coefficient: 0, exponent: 0 };
        while parts.coefficient == 0 {
            parts.coefficient = self.random.digit();
            parts.exponent -= 2;
        }
        for _ in 1..DIGITS {
            parts.coefficient = parts.coefficient * 100 + self.random.digit();
            parts.exponent -= 2;
        }
        Ok(FORMAT.round(parts).unwrap_or_default())
    }

    /// Only the number's first two bytes count, so 1 and 1.5 seed alike.
    pub(crate) fn seed_random(&mut self, _: &mut Context<'_>, seed: Number) -> Outcome {
        let [high, low, ..] = number::encode(seed);
        self.random.seed = u16::from_be_bytes([high, low]);
        Ok(())
    }

    /// The console replaces only the seed's low byte, with its count of video frames.
    pub(crate) fn randomize(&mut self, context: &mut Context<'_>) -> Outcome {
        let mut source =
            fastrand::Rng::with_seed(context.devices.settings.seed ^ self.random.shuffles.rotate_right(16));
        self.random.shuffles += 1;
        self.random.seed = self.random.seed & 0xFF00 | u16::from(source.u8(..));
        Ok(())
    }
}
