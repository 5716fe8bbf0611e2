//! The two cassette recorders, and SOLOS's buffered reading and writing on them.
//!
//! A unit's tape is the stored file `tape1.cas` or `tape2.cas`. Unit 1 also plays a mounted image,
//! and the tape that the program came from, but never records on those.

use vbc_devices::{Context, StorageError};
use vbc_media::sol::tape::{self, BLOCK_BYTES, File, FileName};

use crate::Error;
use crate::timing::{self, Cycles};

/// The most that a file can hold, which is many hours of tape.
const LONGEST_FILE: usize = 4 << 20;

/// What SOLOS is doing with a unit. All the files open on it share this.
#[derive(Default)]
enum Channel {
    #[default]
    Closed,
    /// Open, but neither read nor written yet.
    Idle,
    Reading {
        data: Vec<u8>,
        position: usize,
    },
    Writing(Vec<u8>),
}

pub(crate) struct Recorder {
    /// 1 or 2.
    unit: u8,
    channel: Channel,
    /// The files recorded since the machine was switched on, which hide a mounted tape's.
    recorded: Vec<FileName>,
}

/// Splits `NAME` or `NAME/2` into the name and the index of the recorder.
pub(crate) fn parse_file_name(text: &[u8]) -> Result<(FileName, usize), Error> {
    let (name, index) = match text.iter().position(|&byte| byte == b'/').map(|slash| text.split_at(slash)) {
        None => (text, 0),
        Some((name, [_, unit @ (b'1' | b'2'), ..])) => (name, usize::from(unit - b'1')),
        Some(_) => return Err(Error::Syntax),
    };
    Ok((FileName::new(name).ok_or(Error::Syntax)?, index))
}

fn records(data: &[u8]) -> Cycles {
    data.len().div_ceil(BLOCK_BYTES) as Cycles
}

impl Recorder {
    pub fn new(unit: u8) -> Recorder {
        Recorder { unit, channel: Channel::Closed, recorded: Vec::new() }
    }

    pub fn unit(&self) -> u8 {
        self.unit
    }

    fn path(&self) -> String {
        format!("tape{}.cas", self.unit)
    }

    /// The files on the stored tape, or why it cannot be used.
    fn stored_files(&self, context: &mut Context<'_>) -> Result<Vec<File>, String> {
        match context.devices.storage.read(&self.path()) {
            Ok(image) => files_on(&image),
            Err(StorageError::NotFound) => Ok(Vec::new()),
            Err(error) => Err(describe(error)),
        }
    }

    /// Finds a file. A real recorder would search for ever; this one gives a read error.
    pub fn play(&self, context: &mut Context<'_>, name: FileName) -> Result<File, Error> {
        let settings = &context.devices.settings;
        let on_first_unit = |image: &Option<Vec<u8>>| image.as_deref().filter(|_| self.unit == 1).map(files_on);
        let mounted = on_first_unit(&settings.tape).filter(|_| !self.recorded.contains(&name));
        let home = on_first_unit(&settings.home_medium).filter(Result::is_ok);
        let stored = self.stored_files(context).map_err(|cause| format!("{}: {cause}", self.path()));
        for files in mounted.into_iter().chain([stored]).chain(home) {
            let found = files.map(|files| files.into_iter().find(|file| file.name == name));
            match found {
                Ok(None) => {}
                Ok(Some(File { damage: Some(cause), .. })) | Err(cause) => {
                    context.note(format!("`{name}` cannot be read from tape unit {}: {cause}", self.unit));
                    return Err(Error::Read);
                }
                Ok(Some(file)) => return Ok(file),
            }
        }
        let place = context.devices.storage.describe();
        let mounting = if self.unit == 1 { "; `--tape` mounts another tape" } else { "" };
        context.note(format!("there is no `{name}` on {} in {place}{mounting}", self.path()));
        Err(Error::Read)
    }

    /// Finds a file, and takes the time that reading all of it would.
    pub fn load(&self, context: &mut Context<'_>, name: FileName) -> Result<File, Error> {
        let file = self.play(context, name)?;
        timing::spend(context, timing::READ_RECORD * if file.kind == tape::TEXT { records(&file.data) + 1 } else { 1 });
        Ok(file)
    }

    /// Records a file over the one of the same name, or else after the last.
    pub fn record(&mut self, context: &mut Context<'_>, file: File) -> Result<(), Error> {
        timing::spend(context, timing::WRITE_RECORD);
        let (name, path) = (file.name, self.path());
        let outcome = self.stored_files(context).and_then(|mut files| {
            // Writing the tape afresh would lose what might still be recovered from it.
            if let Some(damage) = files.iter().find_map(|file| file.damage.clone()) {
                return Err(damage);
            }
            match files.iter_mut().find(|old| old.name == name) {
                Some(old) => *old = file,
                None => files.push(file),
            }
            context.devices.storage.write(&path, &tape::write(&files)).map_err(describe)
        });
        if let Err(cause) = outcome {
            context.note(format!("`{name}` cannot be recorded on {path}: {cause}"));
            return Err(Error::Write);
        }
        if self.unit == 1 && context.devices.settings.tape.is_some() {
            context.note(format!("the mounted tape is only played; what the program records goes on {path}"));
        }
        if !self.recorded.contains(&name) {
            self.recorded.push(name);
        }
        Ok(())
    }

    pub fn is_open(&self) -> bool {
        !matches!(self.channel, Channel::Closed)
    }

    /// Opening a busy unit changes nothing, and the interpreter does not notice.
    pub fn open(&mut self) {
        if !self.is_open() {
            self.channel = Channel::Idle;
        }
    }

    /// Records what was written under `name`. With `creates`, even nothing makes a file.
    pub fn close(&mut self, context: &mut Context<'_>, name: FileName, creates: bool) -> Result<(), Error> {
        match std::mem::take(&mut self.channel) {
            Channel::Closed => Err(Error::Close),
            Channel::Idle if creates => self.record(context, File::text(name, Vec::new())),
            Channel::Idle | Channel::Reading { .. } => Ok(()),
            Channel::Writing(data) => {
                timing::spend(context, records(&data) * timing::WRITE_RECORD);
                self.record(context, File::text(name, data))
            }
        }
    }

    /// The next byte of the file, or none at its end.
    pub fn read_byte(&mut self, context: &mut Context<'_>, name: FileName) -> Result<Option<u8>, Error> {
        if matches!(self.channel, Channel::Idle) {
            self.channel = Channel::Reading { data: self.play(context, name)?.data, position: 0 };
        }
        let Channel::Reading { data, position } = &mut self.channel else { return Err(Error::Read) };
        if position.is_multiple_of(BLOCK_BYTES) || *position == data.len() {
            timing::spend(context, timing::READ_RECORD);
        }
        *position += 1;
        Ok(data.get(*position - 1).copied())
    }

    pub fn write(&mut self, context: &mut Context<'_>, bytes: &[u8]) -> Result<(), Error> {
        if matches!(self.channel, Channel::Idle) {
            self.channel = Channel::Writing(Vec::new());
        }
        let Channel::Writing(data) = &mut self.channel else { return Err(Error::Write) };
        if data.len() + bytes.len() > LONGEST_FILE {
            context.note(format!("a file on tape is limited to {} MiB", LONGEST_FILE >> 20));
            return Err(Error::Write);
        }
        data.extend(bytes);
        Ok(())
    }
}

/// An empty image is a blank tape.
fn files_on(image: &[u8]) -> Result<Vec<File>, String> {
    if image.is_empty() { Ok(Vec::new()) } else { tape::read(image).unwrap_or(Err("it is not a Sol tape".to_owned())) }
}

fn describe(error: StorageError) -> String {
    match error {
        StorageError::NotFound => "its folder is missing".to_owned(),
        StorageError::Full => "there is no room".to_owned(),
        StorageError::Refused(cause) => cause,
    }
}
