//! CALL SOUND, measured in the WAV that a run writes.

use super::run_in;
use crate::support::Scratch;

/// The samples from the first sound to the last.
struct Recording {
    samples: Vec<i16>,
    rate: f64,
}

impl Recording {
    fn of(statements: &str) -> Recording {
        let scratch = Scratch::new();
        run_in(&scratch, statements, &["--audio", "sound.wav"]).exits(0);
        let reader = hound::WavReader::open(scratch.path("sound.wav")).unwrap();
        let rate = reader.spec().sample_rate.into();
        let mut samples: Vec<i16> =
            reader.into_samples().map(Result::unwrap).skip_while(|&sample| sample == 0).collect();
        while samples.pop_if(|sample| *sample == 0).is_some() {}
        Recording { samples, rate }
    }

    fn seconds(&self) -> f64 {
        self.samples.len() as f64 / self.rate
    }

    fn hertz(&self) -> f64 {
        self.samples.windows(2).filter(|pair| pair[0] <= 0 && pair[1] > 0).count() as f64 / self.seconds()
    }

    fn peak(&self) -> f64 {
        self.samples.iter().copied().max().unwrap_or(0).into()
    }
}

#[track_caller]
fn assert_near(measured: f64, expected: f64, tolerance: f64) {
    assert!((measured - expected).abs() <= tolerance, "{measured} is not within {tolerance} of {expected}");
}

#[test]
fn a_tone_has_its_dividers_pitch_and_a_whole_number_of_frames() {
    let concert_a = Recording::of("CALL SOUND(1000,440,0)");
    assert_near(concert_a.hertz(), 111_860.8 / 254.0, 1.0);
    assert_near(concert_a.seconds(), 60.0 / 59.92, 0.001);
    let high = Recording::of("CALL SOUND(216,9000,0)");
    assert_near(high.hertz(), 111_860.8 / 12.0, 6.0);
    assert_near(high.seconds(), 12.0 / 59.92, 0.001);
}

#[test]
fn two_steps_of_volume_are_two_decibels_and_thirty_is_silence() {
    let peak = |volume: u8| Recording::of(&format!("CALL SOUND(100,440,{volume})")).peak();
    assert_near(peak(20) / peak(0), 0.1, 0.001);
    assert_eq!((peak(21), peak(30)), (peak(20), 0.0));
}

#[test]
fn a_positive_duration_waits_and_a_negative_one_interrupts() {
    assert_near(Recording::of("CALL SOUND(2000,440,0)|CALL SOUND(1000,880,0)").seconds(), 3.02, 0.01);
    assert_near(Recording::of("CALL SOUND(2000,440,0)|CALL SOUND(-1000,880,0)").seconds(), 1.07, 0.03);
}

#[test]
fn the_program_goes_on_while_a_sound_plays() {
    super::run("CALL SOUND(4000,440,0)|PRINT 1|CALL SOUND(1,440,0)|PRINT 2", &["--max-time", "3"])
        .exits(3)
        .prints(" 1");
}

#[test]
fn each_periodic_noise_has_its_rate_and_the_fourth_follows_the_third_tone() {
    for (noise, hertz) in [(-1, 466.1), (-2, 233.0), (-3, 116.5), (-4, 99.4)] {
        let call = format!("CALL SOUND(2000,110,30,110,30,1500,30,{noise},0)");
        assert_near(Recording::of(&call).hertz(), hertz, 1.5);
    }
}

#[test]
fn each_white_noise_is_half_as_bright_as_the_last() {
    for (noise, shifts) in [(-5, 6991.0), (-6, 3496.0), (-7, 1748.0)] {
        assert_near(Recording::of(&format!("CALL SOUND(4000,{noise},0)")).hertz() / shifts, 0.25, 0.03);
    }
}
