//! Sound: what the machine plays at which machine time.

use crate::Microseconds;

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

#[derive(Clone, Debug, Default)]
pub struct Speaker {
    sounds: Vec<(Microseconds, Microseconds, Vec<Voice>)>,
}

impl Speaker {
    /// Sounds `voices` from `start` for `duration`, cutting short whatever plays then.
    pub fn play(&mut self, start: Microseconds, duration: Microseconds, voices: &[Voice]) {
        self.sounds.push((start, start + duration, voices.to_vec()));
    }

    /// When the latest sound ends.
    pub fn busy_until(&self) -> Microseconds {
        self.sounds.last().map_or(0, |sound| sound.1)
    }
}
