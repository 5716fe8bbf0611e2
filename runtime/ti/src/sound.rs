//! CALL SOUND on the TMS9919: three square waves and a noise, timed by the video interrupt.

use vbc_devices::{Context, Microseconds, Outcome, Voice};

use crate::{Ti, errors};

/// A tone's frequency is this over its divider.
const TONE_CLOCK: f32 = 111_860.8;
const TONES: usize = 3;
const LOWEST_TONE: i64 = 110;
const HIGHEST_TONE: i64 = 44_733;
/// The attenuation, in steps of two decibels, that turns a generator off.
const SILENT: u8 = 15;
/// Sounds start and stop only as a video frame does.
const FRAME: Microseconds = 16_688;
/// How long the console's own beep and honk last.
const SIGNAL_FRAMES: u64 = 10;

#[derive(Clone, Copy)]
struct Generator {
    /// A tone's divider or the noise's mode, which it keeps while it is silent.
    setting: u16,
    attenuation: u8,
}

impl Generator {
    fn volume(self) -> f32 {
        if self.attenuation >= SILENT { 0.0 } else { 10_f32.powf(-0.1 * f32::from(self.attenuation)) }
    }

    /// The chip's ten-bit counter takes a divider of 0 as 1024.
    fn hertz(self) -> f32 {
        TONE_CLOCK / f32::from(if self.setting == 0 { 1024 } else { self.setting })
    }
}

pub struct Chip {
    /// The tones, then the noise.
    generators: [Generator; TONES + 1],
    /// Which of them the CALL SOUND being made has named, in order.
    named: Vec<usize>,
}

impl Default for Chip {
    fn default() -> Chip {
        Chip { generators: [Generator { setting: 0, attenuation: SILENT }; TONES + 1], named: Vec::new() }
    }
}

impl Chip {
    fn mute(&mut self) {
        self.generators.iter_mut().for_each(|generator| generator.attenuation = SILENT);
        self.named.clear();
    }

    /// Cuts off whatever is playing, and plays from the next frame.
    fn play(&self, context: &mut Context<'_>, frames: u64) {
        let [first, second, third, noise] = self.generators;
        // The fourth rate of each kind of noise follows the third tone.
        let hertz = match noise.setting % 4 {
            3 => third.hertz(),
            rate => TONE_CLOCK / f32::from(16_u16 << rate),
        };
        let noise = Voice::Noise { hertz, white: noise.setting >= 4, volume: noise.volume() };
        let square = |tone: Generator| Voice::Square { hertz: tone.hertz(), volume: tone.volume() };
        let start = (context.now() / FRAME + 1).saturating_mul(FRAME);
        context.devices.speaker.play(start, frames * FRAME, &[square(first), square(second), square(third), noise]);
    }
}

impl Ti {
    pub(crate) fn add_voice(&mut self, _: &mut Context<'_>, index: i64, frequency: i64) -> Outcome {
        if index == 0 {
            self.sound.mute();
        }
        let named = &mut self.sound.named;
        let mut candidates = if frequency < 0 { TONES..TONES + 1 } else { 0..TONES };
        let generator = candidates.find(|generator| !named.contains(generator)).ok_or(errors::INCORRECT_STATEMENT)?;
        self.sound.generators[generator].setting = match frequency {
            -8..=-1 => (-1 - frequency) as u16,
            LOWEST_TONE..=HIGHEST_TONE => (TONE_CLOCK / frequency as f32).round() as u16,
            _ => return Err(errors::BAD_VALUE.into()),
        };
        named.push(generator);
        Ok(())
    }

    pub(crate) fn set_volume(&mut self, _: &mut Context<'_>, volume: i64) -> Outcome {
        if let Some(&generator) = self.sound.named.last() {
            self.sound.generators[generator].attenuation = (volume / 2).clamp(0, SILENT.into()) as u8;
        }
        Ok(())
    }

    pub(crate) fn play_sound(&mut self, context: &mut Context<'_>, milliseconds: i64) -> Outcome {
        if milliseconds == 0 {
            return Err(errors::BAD_VALUE.into());
        }
        if milliseconds > 0 {
            context.wait_until(context.devices.speaker.busy_until())?;
        }
        self.sound.play(context, (milliseconds.unsigned_abs().min(u16::MAX.into()) * 6 / 100).max(1));
        Ok(())
    }

    /// The high note that asks for a reply.
    pub(crate) fn beep(&mut self, context: &mut Context<'_>) {
        self.signal(context, Generator { setting: 80, attenuation: 2 });
    }

    /// The low note of an error or a warning.
    pub(crate) fn honk(&mut self, context: &mut Context<'_>) {
        self.signal(context, Generator { setting: 512, attenuation: 0 });
    }

    /// A warning can come in the middle of a CALL SOUND, whose voices must survive it.
    fn signal(&mut self, context: &mut Context<'_>, tone: Generator) {
        let mut chip = Chip::default();
        chip.generators[0] = tone;
        chip.play(context, SIGNAL_FRAMES);
    }
}
