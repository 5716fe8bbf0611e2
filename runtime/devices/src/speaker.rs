//! Sound: what the machine plays at which machine time, and the samples that it makes.

use std::collections::VecDeque;

use crate::{Microseconds, SECOND};

/// The most voices that sound at once.
const MAX_VOICES: usize = 4;
/// How many sounds are remembered for a [`Mixer`] that has not caught up. Older ones are forgotten.
const MAX_SOUNDS: usize = 1 << 14;
/// The swing of one voice at full volume, so that all of them together just fit a sample.
const FULL_SWING: f32 = 32_000.0 / MAX_VOICES as f32;
/// The noise generator's fifteen-bit shift register, as each noise begins.
const NOISE_SEED: u16 = 0x4000;

/// One generator's output. `volume` runs from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Voice {
    Square {
        hertz: f32,
        volume: f32,
    },
    /// A shift register clocked at `hertz`: a hiss if `white`, else a buzz.
    Noise {
        hertz: f32,
        white: bool,
        volume: f32,
    },
}

#[derive(Clone, Copy, Debug)]
struct Sound {
    start: Microseconds,
    end: Microseconds,
    voices: [Option<Voice>; MAX_VOICES],
}

/// The latest sounds, in order of time and not overlapping.
#[derive(Clone, Debug, Default)]
pub struct Speaker {
    sounds: VecDeque<Sound>,
}

impl Speaker {
    /// Sounds up to four `voices` from `start` for `duration`, cutting short whatever plays then.
    pub fn play(&mut self, start: Microseconds, duration: Microseconds, voices: &[Voice]) {
        self.silence(start);
        if self.sounds.len() == MAX_SOUNDS {
            self.sounds.pop_front();
        }
        let voices = std::array::from_fn(|index| voices.get(index).copied());
        self.sounds.push_back(Sound { start, end: start.saturating_add(duration), voices });
    }

    /// Ends all sound at `time`.
    pub fn silence(&mut self, time: Microseconds) {
        while self.sounds.pop_back_if(|sound| sound.start >= time).is_some() {}
        if let Some(last) = self.sounds.back_mut() {
            last.end = last.end.min(time);
        }
    }

    /// When the latest sound ends; 0 if there has been none.
    pub fn busy_until(&self) -> Microseconds {
        self.sounds.back().map_or(0, |sound| sound.end)
    }
}

/// Turns what a [`Speaker`] played into mono samples, one span of machine time after another.
///
/// The samples do not depend on how the time is cut into spans.
#[derive(Clone, Debug)]
pub struct Mixer {
    sample_rate: u32,
    /// The index of the next sample, counted from machine time zero.
    position: u64,
    oscillators: [Oscillator; MAX_VOICES],
}

impl Mixer {
    /// A mixer at machine time zero, making `sample_rate` samples for each second of machine time.
    pub fn new(sample_rate: u32) -> Mixer {
        let oscillators = [Oscillator { phase: 0.0, register: NOISE_SEED }; MAX_VOICES];
        Mixer { sample_rate: sample_rate.max(1), position: 0, oscillators }
    }

    /// The machine time of the next sample.
    pub fn time(&self) -> Microseconds {
        (u128::from(self.position) * u128::from(SECOND) / u128::from(self.sample_rate)) as Microseconds
    }

    /// Moves to `time` without making samples, as a live host does when it has fallen behind.
    pub fn seek(&mut self, time: Microseconds) {
        self.position = self.sample_at(time);
    }

    /// The samples from [`Mixer::time`] up to `end`, made as they are taken.
    pub fn mix<'mixer>(
        &'mixer mut self,
        speaker: &'mixer Speaker,
        end: Microseconds,
    ) -> impl Iterator<Item = i16> + 'mixer {
        let mut next = speaker.sounds.partition_point(|sound| self.sample_at(sound.end) <= self.position);
        let count = self.sample_at(end).saturating_sub(self.position);
        (0..count).map(move |_| {
            let time = self.time();
            self.position += 1;
            while speaker.sounds.get(next).is_some_and(|sound| sound.end <= time) {
                next += 1;
            }
            let Some(sound) = speaker.sounds.get(next).filter(|sound| sound.start <= time) else { return 0 };
            let voices = self.oscillators.iter_mut().zip(sound.voices);
            let level: f32 = voices.filter_map(|(each, voice)| Some(each.sample(voice?, self.sample_rate))).sum();
            (level * FULL_SWING) as i16
        })
    }

    /// The index of the first sample at or after `time`.
    fn sample_at(&self, time: Microseconds) -> u64 {
        (u128::from(time) * u128::from(self.sample_rate)).div_ceil(u128::from(SECOND)) as u64
    }
}

/// One generator. It runs on from sound to sound, so that a repeated note does not click.
#[derive(Clone, Copy, Debug)]
struct Oscillator {
    /// How much of the current cycle or shift has gone by.
    phase: f64,
    register: u16,
}

impl Oscillator {
    /// The voice's mean level over the next sample, which keeps high notes from aliasing badly.
    fn sample(&mut self, voice: Voice, sample_rate: u32) -> f32 {
        let (Voice::Square { hertz, volume } | Voice::Noise { hertz, volume, .. }) = voice;
        let step = f64::from(hertz) / f64::from(sample_rate);
        let level = match voice {
            // Programs use a tone above hearing as a rest.
            Voice::Square { .. } if step > 0.0 && step < 0.5 => self.square(step),
            Voice::Noise { white, .. } if step > 0.0 => self.noise(step.min(64.0), white),
            _ => 0.0,
        };
        level as f32 * volume.clamp(0.0, 1.0)
    }

    fn square(&mut self, step: f64) -> f64 {
        let integral = |phase: f64| 0.5 - (phase - 0.5).abs();
        let before = self.phase;
        self.phase = (before + step).fract();
        (integral(self.phase) - integral(before)) / step
    }

    fn noise(&mut self, step: f64, white: bool) -> f64 {
        if !white && !self.register.is_power_of_two() {
            self.register = NOISE_SEED;
        }
        // The buzz is high for one shift in fifteen, and is centred so that it starts without a thump.
        let low = if white { -1.0 } else { -1.0 / 14.0 };
        let (mut left, mut sum) = (step, 0.0);
        loop {
            let part = left.min(1.0 - self.phase);
            sum += part * if self.register & 1 == 1 { 1.0 } else { low };
            if part >= left {
                self.phase += part;
                return sum / step;
            }
            left -= part;
            self.phase = 0.0;
            let feedback = if white { self.register ^ self.register >> 1 } else { self.register } & 1;
            self.register = self.register >> 1 | feedback << 14;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RATE: u32 = 44_100;

    fn tone(hertz: f32) -> Voice {
        Voice::Square { hertz, volume: 1.0 }
    }

    fn samples(speaker: &Speaker, end: Microseconds) -> Vec<i16> {
        Mixer::new(RATE).mix(speaker, end).collect()
    }

    fn rises(samples: &[i16]) -> usize {
        samples.windows(2).filter(|pair| pair[0] <= 0 && pair[1] > 0).count()
    }

    #[test]
    fn a_tone_has_its_pitch_and_length() {
        let mut speaker = Speaker::default();
        speaker.play(SECOND / 2, SECOND, &[tone(440.0)]);
        let samples = samples(&speaker, 2 * SECOND);
        assert_eq!(samples.len(), 88_200);
        assert_eq!(samples.iter().position(|&sample| sample != 0), Some(22_050));
        assert_eq!(samples.iter().rposition(|&sample| sample != 0), Some(66_149));
        assert_eq!(rises(&samples), 440);
    }

    #[test]
    fn a_new_sound_cuts_the_last_one_short() {
        let mut speaker = Speaker::default();
        speaker.play(0, 10 * SECOND, &[tone(100.0)]);
        speaker.play(SECOND, SECOND, &[tone(300.0)]);
        assert_eq!(speaker.busy_until(), 2 * SECOND);
        assert!(rises(&samples(&speaker, 3 * SECOND)).abs_diff(400) <= 1);
    }

    #[test]
    fn a_buzz_is_a_fifteenth_of_its_clock_and_a_high_tone_is_silent() {
        let mut speaker = Speaker::default();
        speaker.play(0, SECOND, &[tone(37_000.0), Voice::Noise { hertz: 1500.0, white: false, volume: 1.0 }]);
        assert_eq!(rises(&samples(&speaker, SECOND)), 100);
    }

    #[test]
    fn spans_join_without_a_seam() {
        let mut speaker = Speaker::default();
        speaker.play(1000, 30_000, &[tone(523.0), Voice::Noise { hertz: 6991.0, white: true, volume: 0.5 }]);
        speaker.play(40_000, 30_000, &[tone(659.0)]);
        let mut mixer = Mixer::new(RATE);
        let mut joined = Vec::new();
        for end in (0..=77_700).step_by(777) {
            joined.extend(mixer.mix(&speaker, end));
        }
        assert_eq!(joined, samples(&speaker, 77_700));
    }

    #[test]
    fn memory_is_bounded() {
        let mut speaker = Speaker::default();
        (0..100_000).for_each(|time| speaker.play(time, 1, &[tone(440.0)]));
        assert_eq!(speaker.sounds.len(), MAX_SOUNDS);
    }
}
