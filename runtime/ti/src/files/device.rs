//! The device that a file name leads to, and how a file is kept in the host's storage.

use vbc_devices::{Context, StorageError};
use vbc_media::ti::{self, Contents, Damage, File, charset, header};

use super::disk::{DRIVES, Drive, Place};
use super::printer::Printer;
use crate::errors::Refusal;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Device {
    Disk(Place),
    /// Recorder 1 or 2.
    Cassette(u8),
    Printer(Printer),
}

impl Device {
    pub fn named(name: &[u8]) -> Result<Device, Refusal> {
        let name = charset::decode(name);
        let (device, rest) = name.split_once('.').unwrap_or((&name, ""));
        match device.as_bytes() {
            [b'C', b'S', unit @ (b'1' | b'2')] => Ok(Device::Cassette(unit - b'0')),
            [b'D', b'S', b'K', digit] if (1..=DRIVES).contains(&digit.wrapping_sub(b'0')) => {
                Ok(Device::Disk(Place { drive: Drive::Numbered(digit - b'0'), name: rest.to_owned() }))
            }
            b"DSK" => {
                let (volume, name) = rest.split_once('.').unwrap_or((rest, ""));
                Ok(Device::Disk(Place { drive: Drive::Holding(volume.to_owned()), name: name.to_owned() }))
            }
            _ => Printer::named(device, rest).map(Device::Printer).ok_or(Refusal::NoDevice),
        }
    }
}

/// Reads the TIFILES or V9T9 file at `path`, if there is one.
pub fn read_stored(context: &mut Context<'_>, path: &str) -> Result<Option<Contents>, Refusal> {
    let bytes = match context.devices.storage.read(path) {
        Err(StorageError::NotFound) => return Ok(None),
        read => read.map_err(|error| refusal(context, error, Refusal::DeviceError))?,
    };
    let foreign = || Damage("it is not a TIFILES or V9T9 file".to_owned());
    let entries = ti::open(&bytes).unwrap_or_else(|| Err(foreign())).map(|medium| medium.entries);
    let contents =
        entries.and_then(|entries| <[_; 1]>::try_from(entries).map_err(|_| foreign())).and_then(|[only]| only.contents);
    contents.map(Some).map_err(|damage| unreadable(context, path, &damage))
}

pub fn write_stored(context: &mut Context<'_>, path: &str, file: &File) -> Result<(), Refusal> {
    let written = context.devices.storage.write(path, &header::write_tifiles(file));
    written.map_err(|error| refusal(context, error, Refusal::WriteProtected))
}

pub fn remove_stored(context: &mut Context<'_>, path: &str) -> Result<(), Refusal> {
    match context.devices.storage.remove(path) {
        Ok(()) | Err(StorageError::NotFound) => Ok(()),
        Err(error) => Err(refusal(context, error, Refusal::WriteProtected)),
    }
}

/// Tells the user what the console's error code cannot.
pub fn unreadable(context: &mut Context<'_>, name: &str, damage: &Damage) -> Refusal {
    context.note(format!("cannot read `{name}`: {}", damage.0));
    Refusal::DeviceError
}

fn refusal(context: &mut Context<'_>, error: StorageError, when_refused: Refusal) -> Refusal {
    match error {
        StorageError::NotFound => Refusal::BadFile,
        StorageError::Full => Refusal::OutOfSpace,
        StorageError::Refused(reason) => {
            context.note(reason);
            when_refused
        }
    }
}
