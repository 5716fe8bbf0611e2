//! The files that a run can leave: its screen, its sound and its printer's paper.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use hound::{SampleFormat, WavSpec, WavWriter};
use vbc_devices::{Frame, Microseconds, Mixer, SECOND};
use vbc_runtime::Session;

use crate::failure::Failure;
use crate::output;

const SAMPLE_RATE: u32 = 44_100;
/// At full speed a program can pass years of machine time, which no disk would hold as sound.
const MAX_AUDIO_MINUTES: u64 = 30;

#[derive(Args, Clone, Default)]
pub struct RecordingOptions {
    /// Write the final screen as text; - is stdout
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

fn cannot_write<Cause: Display>(path: &Path) -> impl Fn(Cause) -> Failure {
    move |cause| Failure::cannot("write", path, cause)
}

fn is_stdout(path: &Path) -> bool {
    path == "-" || path == "/dev/stdout"
}

/// Changes nothing, so that a run which is killed leaves the last one's file as it was.
fn try_writing(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(found) if found.is_file() || found.is_dir() => File::options().append(true).open(path).map(drop),
        Ok(_) => Ok(()),
        Err(_) => File::create_new(path).and_then(|_| fs::remove_file(path)),
    }
}

fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    if is_stdout(path) { output::print(bytes) } else { output::write(path, bytes, &[]) }
}

struct Audio {
    path: PathBuf,
    writer: WavWriter<BufWriter<File>>,
    mixer: Mixer,
}

impl Audio {
    fn new((file, path): (File, PathBuf)) -> Result<Audio, Failure> {
        let format =
            WavSpec { channels: 1, sample_rate: SAMPLE_RATE, bits_per_sample: 16, sample_format: SampleFormat::Int };
        let writer = WavWriter::new(BufWriter::new(file), format).map_err(cannot_write(&path))?;
        Ok(Audio { path, writer, mixer: Mixer::new(SAMPLE_RATE) })
    }

    /// Adds the sound up to a machine time, and leaves a complete file in case the run is killed.
    fn record(&mut self, session: &mut Session, until: Microseconds) -> Result<(), Failure> {
        let end = until.min(MAX_AUDIO_MINUTES * 60 * SECOND);
        if self.mixer.time() >= end {
            return Ok(());
        }
        if end < until {
            let path = self.path.display();
            session.devices.notes.push(format!("{path} has only the first {MAX_AUDIO_MINUTES} minutes of the run"));
        }
        let mut samples = self.mixer.mix(&session.devices.speaker, end);
        let written = samples.try_for_each(|sample| self.writer.write_sample(sample));
        written.and_then(|()| self.writer.flush()).map_err(cannot_write(&self.path))
    }
}

#[derive(Default)]
pub struct Recorder {
    screen: Option<PathBuf>,
    screenshot: Option<PathBuf>,
    audio: Option<Audio>,
    printer: Option<(Box<dyn Write>, PathBuf)>,
    has_mentioned_printer: bool,
}

impl Recorder {
    /// Tries the files now, so that a bad name does not cost a whole run. None may be one of `inputs`.
    pub fn create(options: &RecordingOptions, inputs: &[&Path]) -> Result<Recorder, Failure> {
        let RecordingOptions { screen, screenshot, audio, printer } = options.clone();
        for path in [&screen, &screenshot, &audio, &printer].into_iter().flatten().filter(|path| !is_stdout(path)) {
            output::refuse_input(path, inputs)?;
            try_writing(path).map_err(cannot_write(path))?;
        }
        let create = |path: PathBuf| File::create(&path).map_err(cannot_write(&path)).map(|file| (file, path.clone()));
        let audio = match audio {
            Some(path) if is_stdout(&path) => return Err(Failure::new("--audio needs a file, not stdout")),
            audio => audio.map(|path| Audio::new(create(path)?)).transpose()?,
        };
        let printer = match printer {
            Some(path) if is_stdout(&path) => Some((Box::new(io::stdout()) as Box<dyn Write>, path)),
            printer => printer.map(create).transpose()?.map(|(file, path)| (Box::new(file) as _, path)),
        };
        Ok(Recorder { screen, screenshot, audio, printer, has_mentioned_printer: false })
    }

    /// Takes what has been played and printed since the last time.
    pub(super) fn record(&mut self, session: &mut Session) -> Result<(), Failure> {
        if let Some(audio) = &mut self.audio {
            audio.record(session, session.now())?;
        }
        let printed = session.devices.printer.take();
        match &mut self.printer {
            _ if printed.is_empty() => {}
            Some((paper, path)) => paper.write_all(printed.as_bytes()).map_err(cannot_write(path))?,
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
            audio.writer.finalize().map_err(cannot_write(&audio.path))?;
        }
        if let Some(path) = self.screen {
            write_whole(&path, session.machine().screen().text().as_bytes())?;
        }
        if let Some(path) = self.screenshot {
            write_whole(&path, &encode_png(&session.machine().frame()))?;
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
