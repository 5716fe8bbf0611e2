//! The speaker. A tone plays while the program goes on, and the next one waits for it.

use vbc_decimal::Number;
use vbc_devices::{Context, Microseconds, Outcome, SECOND, Voice};

use crate::{Tandy, fault, kind};

/// SOUND counts in ticks of a clock that runs at 18.2 Hz.
const TICK: Microseconds = 54_945;
const BELL_HERTZ: i64 = 800;
const BELL_TIME: Microseconds = SECOND / 4;
/// Any other frequency makes a rest.
const AUDIBLE: std::ops::RangeInclusive<i64> = 37..=20_000;

fn play(context: &mut Context<'_>, hertz: i64, duration: Microseconds) {
    let now = context.now();
    let tone = [Voice::Square { hertz: hertz as f32, volume: 0.5 }];
    context.devices.speaker.play(now, duration, if AUDIBLE.contains(&hertz) { &tone } else { &[] });
}

impl Tandy {
    /// CHR$(7), which cannot wait since PRINT never does.
    pub(crate) fn ring(&mut self, context: &mut Context<'_>) {
        play(context, BELL_HERTZ, BELL_TIME);
        context.spend(BELL_TIME);
    }

    pub(crate) fn beep(&mut self, context: &mut Context<'_>) -> Outcome {
        context.wait_until(context.devices.speaker.busy_until())?;
        self.ring(context);
        Ok(())
    }

    pub(crate) fn sound(&mut self, context: &mut Context<'_>, hertz: Number, ticks: Number) -> Outcome {
        let hertz = kind::rounded(hertz, 0..=65535).ok_or(fault::ILLEGAL_CALL)?;
        let ticks = kind::rounded(ticks, 0..=2978).ok_or(fault::ILLEGAL_CALL)?;
        if ticks == 0 {
            let now = context.now();
            context.devices.speaker.silence(now);
        } else {
            context.wait_until(context.devices.speaker.busy_until())?;
            play(context, hertz, ticks.unsigned_abs() * TICK);
        }
        Ok(())
    }
}
