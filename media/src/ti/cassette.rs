//! A cassette as a WAV recording.
//!
//! The level flips at the start of every bit, and again in the middle of a 1. Each SAVE, and each
//! record of a data file, is a *block*: a leader of zeros, a count, and that many 64-byte frames.
//! Every frame is recorded twice with a checksum, so one bad copy loses nothing.

use std::io::Cursor;

use hound::{SampleFormat, WavReader, WavSpec, WavWriter};

use super::{Container, Contents, Damage, Entry, Medium};

pub const FRAME_BYTES: usize = 64;
pub const BIT_MICROSECONDS: usize = 726;
const LEADER_BYTES: usize = 768;
const GAP_BYTES: usize = 8;
const MARK: u8 = 0xFF;
/// From one copy of a frame to the next: the gap, the mark, the frame and its checksum.
const COPY_BITS: usize = 8 * (GAP_BYTES + 1 + FRAME_BYTES + 1);
/// How much of a leader must be left. No run of zeros inside a block is as long.
const LEAST_LEADER_BITS: usize = 2 * COPY_BITS;
/// How far a dropout may have moved a frame from where it is due.
const DRIFT_BITS: usize = 200;
const SAMPLE_RATE: u32 = 44_100;

pub fn is_recording(bytes: &[u8]) -> bool {
    bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"WAVE")
}

/// How many bits a block of this many bytes takes on the tape.
pub const fn block_bits(bytes: usize) -> usize {
    8 * (LEADER_BYTES + 3) + 2 * bytes.div_ceil(FRAME_BYTES) * COPY_BITS
}

/// Reads every block. If there are several, each is named by its number.
pub fn read(wav: &[u8]) -> Result<Medium, Damage> {
    let bits = demodulate(wav)?;
    let mut blocks = Vec::new();
    let (mut position, mut zeros) = (0, 0);
    while position < bits.len() {
        match header_at(&bits, position).filter(|_| zeros >= LEAST_LEADER_BITS) {
            Some(frames) => {
                position += 24;
                blocks.push(read_block(&bits, &mut position, frames));
                zeros = 0;
            }
            None => {
                // A click in the leader is forgiven.
                zeros = if bits[position] { zeros / 2 } else { zeros + 1 };
                position += 1;
            }
        }
    }
    if blocks.is_empty() {
        return Err(Damage("this recording holds nothing that a TI-99/4A saved".to_owned()));
    }
    let is_numbered = blocks.len() > 1;
    let entries = blocks.into_iter().zip(1..).map(|(block, number): (_, u32)| Entry {
        name: if is_numbered { number.to_string() } else { String::new() },
        contents: block.map(Contents::Program),
    });
    Ok(Medium { container: Container::Cassette, volume: String::new(), entries: entries.collect() })
}

fn byte_at(bits: &[bool], position: usize) -> Option<u8> {
    Some(bits.get(position..position + 8)?.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit)))
}

/// The number of frames, if a block's header starts here.
fn header_at(bits: &[bool], position: usize) -> Option<u8> {
    byte_at(bits, position).filter(|&mark| mark == MARK)?;
    byte_at(bits, position + 8).filter(|&count| count > 0 && byte_at(bits, position + 16) == Some(count))
}

/// The frame whose mark starts here, if its checksum is right.
fn frame_at(bits: &[bool], position: usize) -> Option<Vec<u8>> {
    let is_marked = byte_at(bits, position)? == MARK && !bits.get(position.checked_sub(16)?..position)?.contains(&true);
    let byte = |index: usize| byte_at(bits, position + 8 * (index + 1));
    let frame: Vec<u8> = is_marked.then(|| (0..FRAME_BYTES).map(byte).collect::<Option<_>>())??;
    (byte(FRAME_BYTES)? == checksum(&frame)).then_some(frame)
}

fn checksum(frame: &[u8]) -> u8 {
    frame.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

fn read_block(bits: &[bool], position: &mut usize, frames: u8) -> Result<Vec<u8>, Damage> {
    let mut block = Vec::new();
    for number in 1..=frames {
        let seconds = position.saturating_mul(BIT_MICROSECONDS / 2) / 500_000;
        let [first, second] = [(); 2].map(|()| {
            let due = *position + 8 * GAP_BYTES;
            let mut nearest_first = (0..DRIFT_BITS).flat_map(|drift| [due + drift, due.saturating_sub(drift)]);
            let found = nearest_first.find_map(|mark| Some((mark, frame_at(bits, mark)?)));
            *position = found.as_ref().map_or(due, |(mark, _)| *mark) + COPY_BITS - 8 * GAP_BYTES;
            found.map(|(_, frame)| frame)
        });
        block.extend(first.or(second).ok_or_else(|| {
            let fault = if *position > bits.len() { "ends in" } else { "has no good copy of" };
            Damage(format!("the recording {fault} record {number} of {frames}, about {seconds} seconds in"))
        })?);
    }
    Ok(block)
}

/// The bits on the recording's first channel. Silence reads as zeros, which keeps them in time.
fn demodulate(wav: &[u8]) -> Result<Vec<bool>, Damage> {
    let reader = WavReader::new(wav).map_err(|cause| Damage(format!("this WAV file cannot be read: {cause}")))?;
    let spec = reader.spec();
    if spec.sample_rate < 8000 {
        return Err(Damage(format!("a recording needs 8000 samples a second, and this has {}", spec.sample_rate)));
    }
    let mut decoder = Decoder::new(spec.sample_rate);
    let channels = usize::from(spec.channels.max(1));
    // A recording that stops before its header says is read as far as it goes.
    match spec.sample_format {
        SampleFormat::Float => {
            let samples = reader.into_samples::<f32>().map_while(Result::ok).step_by(channels);
            samples.filter(|sample| sample.is_finite()).for_each(|sample| decoder.take(sample));
        }
        SampleFormat::Int => {
            let samples = reader.into_samples::<i32>().map_while(Result::ok).step_by(channels);
            samples.for_each(|sample| decoder.take(sample as f32));
        }
    }
    // The last bit has no flip after it.
    decoder.bits.push(decoder.half_bit.is_some());
    Ok(decoder.bits)
}

/// Finds the flips in a signal whose level, offset and speed all wander. Times are in samples.
struct Decoder {
    nominal_bit: f32,
    bit: f32,
    offset: f32,
    amplitude: f32,
    is_high: bool,
    since_flip: f32,
    /// The length of the first half of a 1, while the second is awaited.
    half_bit: Option<f32>,
    bits: Vec<bool>,
}

impl Decoder {
    fn new(sample_rate: u32) -> Decoder {
        let bit = sample_rate as f32 * BIT_MICROSECONDS as f32 / 1e6;
        let (offset, amplitude, since_flip) = (0.0, 0.0, 0.0);
        Decoder { nominal_bit: bit, bit, offset, amplitude, is_high: false, since_flip, half_bit: None, bits: vec![] }
    }

    fn take(&mut self, sample: f32) {
        let smoothing = 0.1 / self.nominal_bit;
        self.offset += (sample - self.offset) * smoothing;
        let level = sample - self.offset;
        self.amplitude += (level.abs() - self.amplitude) * smoothing;
        self.since_flip += 1.0;
        let has_flipped = if self.is_high { -level } else { level } > 0.3 * self.amplitude;
        if has_flipped && self.since_flip > 0.2 * self.bit {
            self.is_high = !self.is_high;
            let interval = std::mem::take(&mut self.since_flip);
            self.flip(interval);
        }
    }

    fn flip(&mut self, interval: f32) {
        let length = match self.half_bit.take() {
            None if interval < 0.75 * self.bit => return self.half_bit = Some(interval),
            None => {
                self.bits.push(false);
                interval
            }
            Some(half) => {
                self.bits.push(true);
                half + interval
            }
        };
        match (length / self.bit).round() as usize {
            0 => {}
            1 => {
                self.bit = (self.bit + (length - self.bit) / 64.0).clamp(0.8 * self.nominal_bit, 1.2 * self.nominal_bit)
            }
            silent => self.bits.resize(self.bits.len() + silent - 1, false),
        }
    }
}

/// Records each of `blocks`, none of which may be empty or have over 255 frames.
pub fn write(blocks: &[Vec<u8>]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for block in blocks {
        let count = block.len().div_ceil(FRAME_BYTES) as u8;
        bytes.extend([0; LEADER_BYTES].into_iter().chain([MARK, count, count]));
        for frame in block.chunks(FRAME_BYTES) {
            let padding = &[0; FRAME_BYTES][frame.len()..];
            bytes.extend([&[0; GAP_BYTES], &[MARK][..], frame, padding, &[checksum(frame)]].concat().repeat(2));
        }
    }
    bytes.extend([0; GAP_BYTES]);
    modulate(&bytes).expect("writing to memory cannot fail")
}

fn modulate(bytes: &[u8]) -> hound::Result<Vec<u8>> {
    const HALF_BIT_SAMPLES: usize = SAMPLE_RATE as usize * BIT_MICROSECONDS / 2_000_000;
    let spec = WavSpec { channels: 1, sample_rate: SAMPLE_RATE, bits_per_sample: 8, sample_format: SampleFormat::Int };
    let mut wav = Cursor::new(Vec::new());
    let mut writer = WavWriter::new(&mut wav, spec)?;
    let mut level: i8 = 100;
    let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |place| byte >> place & 1 == 1));
    for flips in bits.flat_map(|bit| [true, bit]) {
        level = if flips { -level } else { level };
        (0..HALF_BIT_SAMPLES).try_for_each(|_| writer.write_sample(level))?;
    }
    writer.finalize()?;
    Ok(wav.into_inner())
}
