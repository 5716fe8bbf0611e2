//! The files that a run can leave: its screen, its sound and its printer's paper.

use std::fmt::Display;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use hound::{SampleFormat, WavSpec, WavWriter};
use vbc_devices::{Frame, Microseconds, Mixer, SECOND};
use vbc_runtime::Session;

use crate::failure::Failure;

const SAMPLE_RATE: u32 = 44_100;
/// At full speed a program can pass years of machine time, which no disk would hold as sound.
const MAX_AUDIO_MINUTES: u64 = 30;

#[derive(Args, Clone, Default)]
pub struct RecordingOptions {
    /// Write the final screen as text
    #[arg(long, value_name = "FILE")]
    screen: Option<PathBuf>,
    /// Write the final screen as a picture
    #[arg(long, value_name = "FILE.png")]
    screenshot: Option<PathBuf>,
    /// Write the run's sound
    #[arg(long, value_name = "FILE.wav")]
    audio: Option<PathBuf>,
    /// Write what goes to the printer
    #[arg(long, value_name = "FILE")]
    printer: Option<PathBuf>,
}

/// An open file, and its name for messages.
struct Output<Writer> {
    path: PathBuf,
    writer: Writer,
}

fn cannot_write<Cause: Display>(path: &Path) -> impl Fn(Cause) -> Failure {
    move |cause| Failure::cannot("write", path, cause)
}

impl Output<File> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        self.writer.write_all(bytes).map_err(cannot_write(&self.path))
    }
}

struct Audio {
    output: Output<WavWriter<BufWriter<File>>>,
    mixer: Mixer,
}

impl Audio {
    fn new(Output { path, writer }: Output<File>) -> Result<Audio, Failure> {
        let format =
            WavSpec { channels: 1, sample_rate: SAMPLE_RATE, bits_per_sample: 16, sample_format: SampleFormat::Int };
        let writer = WavWriter::new(BufWriter::new(writer), format).map_err(cannot_write(&path))?;
        Ok(Audio { output: Output { path, writer }, mixer: Mixer::new(SAMPLE_RATE) })
    }

    fn record(&mut self, session: &mut Session, until: Microseconds) -> Result<(), Failure> {
        let end = until.min(MAX_AUDIO_MINUTES * 60 * SECOND);
        if end < until && self.mixer.time() < end {
            let path = self.output.path.display();
            session.devices.notes.push(format!("{path} has only the first {MAX_AUDIO_MINUTES} minutes of the run"));
        }
        let mut samples = self.mixer.mix(&session.devices.speaker, end);
        samples.try_for_each(|sample| self.output.writer.write_sample(sample)).map_err(cannot_write(&self.output.path))
    }
}

#[derive(Default)]
pub struct Recorder {
    screen: Option<Output<File>>,
    screenshot: Option<Output<File>>,
    audio: Option<Audio>,
    printer: Option<Output<File>>,
    has_mentioned_printer: bool,
}

impl Recorder {
    /// Makes the files now, so that a bad name does not cost a whole run. None may be one of `inputs`.
    pub fn create(options: &RecordingOptions, inputs: &[&Path]) -> Result<Recorder, Failure> {
        let inputs: Vec<PathBuf> = inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
        let create = |path: &PathBuf| {
            if path.canonicalize().is_ok_and(|path| path.is_file() && inputs.contains(&path)) {
                return Err(Failure::cannot("write", path, "it is an input of this run"));
            }
            Ok(Output { path: path.clone(), writer: File::create(path).map_err(cannot_write(path))? })
        };
        Ok(Recorder {
            screen: options.screen.as_ref().map(create).transpose()?,
            screenshot: options.screenshot.as_ref().map(create).transpose()?,
            audio: options.audio.as_ref().map(|path| Audio::new(create(path)?)).transpose()?,
            printer: options.printer.as_ref().map(create).transpose()?,
            has_mentioned_printer: false,
        })
    }

    /// Takes what has been played and printed since the last time.
    pub(super) fn record(&mut self, session: &mut Session) -> Result<(), Failure> {
        if let Some(audio) = &mut self.audio {
            audio.record(session, session.now())?;
        }
        let printed = session.devices.printer.take();
        match &mut self.printer {
            _ if printed.is_empty() => {}
            Some(printer) => printer.write(printed.as_bytes())?,
            None if std::mem::replace(&mut self.has_mentioned_printer, true) => {}
            None => session.devices.notes.push("the program uses the printer; `--printer FILE` keeps that".to_owned()),
        }
        Ok(())
    }

    pub(super) fn finish(mut self, session: &mut Session) -> Result<(), Failure> {
        session.devices.printer.end_open_row();
        self.record(session)?;
        if let Some(mut audio) = self.audio {
            // A sound plays on after its program has ended.
            audio.record(session, session.devices.speaker.busy_until().min(session.limit()))?;
            audio.output.writer.finalize().map_err(cannot_write(&audio.output.path))?;
        }
        if let Some(mut screen) = self.screen {
            screen.write(session.machine().screen().text().as_bytes())?;
        }
        if let Some(mut screenshot) = self.screenshot {
            screenshot.write(&encode_png(&session.machine().frame()))?;
        }
        Ok(())
    }
}

/// A picture with one pixel for each of the machine's.
fn encode_png(frame: &Frame) -> Vec<u8> {
    let colours: Vec<u8> = frame.pixels.iter().flat_map(|&index| frame.palette[usize::from(index)]).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, frame.width as u32, frame.height as u32);
    encoder.set_color(png::ColorType::Rgb);
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(&colours));
    written.expect("a frame has as many pixels as its size says");
    file
}
