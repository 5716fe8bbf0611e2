//! Live sound, through the computer's default output.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use vbc_devices::{Microseconds, Mixer, SECOND, Speaker};
use vbc_runtime::Session;

/// What is gathered before a sound starts, so that a late turn leaves no gap in it.
const CUSHION: Duration = Duration::from_millis(40);
/// Sound further behind the screen than this is dropped.
const MAX_DELAY: Duration = Duration::from_millis(250);

/// Plays what the machine's speaker does. The device is opened at the first sound.
#[derive(Default)]
pub struct Loudspeaker {
    device: Option<Result<Device, String>>,
    /// The mixer, and the multiple of the original pace that it is for.
    mixer: Option<(Mixer, f64)>,
}

struct Device {
    _stream: cpal::Stream,
    sample_rate: u32,
    queue: Arc<Mutex<VecDeque<i16>>>,
}

impl Loudspeaker {
    /// Opens the device if there is a sound from `since` on, and says whether it has only now tried.
    pub fn prepare(&mut self, session: &mut Session, since: Microseconds) -> bool {
        let is_due = self.device.is_none() && session.devices.speaker.busy_until() > since;
        if is_due {
            let complain = |cause: &String| session.devices.notes.push(format!("there is no sound: {cause}"));
            self.device = Some(Device::open().inspect_err(complain));
        }
        is_due
    }

    /// Sends the sound from `since` up to the machine time `until`, sped up by `multiple`.
    pub fn play(&mut self, speaker: &Speaker, since: Microseconds, until: Microseconds, multiple: f64) {
        let Some(Ok(device)) = self.device.as_ref().filter(|_| speaker.busy_until() > since) else { return };
        let samples = |time: Duration| (time.as_secs_f64() * f64::from(device.sample_rate)) as usize;
        self.mixer.take_if(|(mixer, old)| *old != multiple || mixer.time().abs_diff(since) > SECOND / 100);
        let (mixer, _) = self.mixer.get_or_insert_with(|| {
            let mut mixer = Mixer::new((f64::from(device.sample_rate) / multiple) as u32);
            mixer.seek(since);
            (mixer, multiple)
        });
        let mixed: Vec<i16> = mixer.mix(speaker, until).collect();
        let mut queue = device.queue.lock().unwrap_or_else(PoisonError::into_inner);
        if queue.is_empty() || queue.len() > samples(MAX_DELAY) {
            *queue = vec![0; samples(CUSHION)].into();
        }
        queue.extend(mixed);
    }

    /// Whether what is sent is heard.
    pub fn is_on(&self) -> bool {
        matches!(self.device, Some(Ok(_)))
    }
}

impl Drop for Loudspeaker {
    /// Lets the last of the sound reach the device.
    fn drop(&mut self) {
        if self.is_on() {
            std::thread::sleep(2 * CUSHION);
        }
    }
}

impl Device {
    fn open() -> Result<Device, String> {
        let device = cpal::default_host().default_output_device().ok_or("this computer has no output for it")?;
        let config = device.default_output_config().map_err(|error| error.to_string())?.config();
        let (sample_rate, channels) = (config.sample_rate, usize::from(config.channels));
        let queue = Arc::new(Mutex::new(VecDeque::<i16>::new()));
        let source = queue.clone();
        let fill = move |output: &mut [f32], _: &cpal::OutputCallbackInfo| {
            let mut source = source.lock().unwrap_or_else(PoisonError::into_inner);
            for frame in output.chunks_mut(channels) {
                frame.fill(f32::from(source.pop_front().unwrap_or(0)) / 32_768.0);
            }
        };
        let stream = device.build_output_stream(config, fill, |_| {}, None).map_err(|error| error.to_string())?;
        stream.play().map_err(|error| error.to_string())?;
        Ok(Device { _stream: stream, sample_rate, queue })
    }
}
