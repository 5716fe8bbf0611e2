//! The disk drives. Each is a folder of TIFILES; the disk that the program came from lies under DSK1.

use std::collections::BTreeSet;

use vbc_decimal::Number;
use vbc_devices::{Context, Microseconds};
use vbc_media::ti::header::NAME_BYTES;
use vbc_media::ti::{Contents, File, Layout, Medium, charset, disk, number};

use super::OpenOptions;
use super::device::{read_stored, remove_stored, unreadable, write_stored};
use crate::errors::Refusal;

pub const DRIVES: u8 = 3;
const HOME_DRIVE: u8 = 1;
const DEFAULT_LENGTH: u8 = 80;
/// The ending that xdt99 gives a TIFILES file. Such a file is found as if it had none.
const ENDING: &str = ".tfi";
/// The sectors that a catalogue claims for a disk: those of the largest that TI's format allows for.
const CATALOGUE_SECTORS: i64 = 1438;
const CATALOGUE_LAYOUT: Layout = Layout { internal: true, variable: false, length: 38 };
/// A rough time for the drive to find a file.
const SEEK_TIME: Microseconds = 500_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Drive {
    Numbered(u8),
    /// `DSK.VOLUME.FILE`: whichever holds the disk of this name.
    Holding(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub drive: Drive,
    /// Empty for the disk's catalogue.
    pub name: String,
}

#[derive(Default)]
pub struct Drives {
    /// The files of the program's own disk that it has deleted. The image itself is never changed.
    deleted: BTreeSet<String>,
}

fn home_disk(context: &Context<'_>) -> Option<Medium> {
    disk::read(context.devices.settings.home_medium.as_ref().filter(|medium| disk::is_disk(medium))?).ok()
}

fn folder(drive: u8) -> String {
    format!("DSK{drive}")
}

/// A name that is safe on any host, with `%` and two digits for each character that might not be.
fn escaped(name: &str) -> String {
    let is_plain = |code: u8| code.is_ascii_alphanumeric() || b"-_+=@#$&!,()".contains(&code);
    let spell = |code: u8| if is_plain(code) { char::from(code).to_string() } else { format!("%{code:02X}") };
    charset::encode(name).into_iter().map(spell).collect()
}

fn unescaped(host_name: &str) -> Option<String> {
    let mut parts = host_name.strip_suffix(ENDING).unwrap_or(host_name).split('%');
    let mut name = parts.next()?.to_owned();
    for part in parts {
        let (digits, rest) = part.split_at_checked(2)?;
        name.push(charset::character(u8::from_str_radix(digits, 16).ok()?));
        name.push_str(rest);
    }
    Some(name)
}

impl Place {
    /// A folder's disk has the name of its drive.
    fn drive(&self, context: &Context<'_>) -> Result<u8, Refusal> {
        match &self.drive {
            Drive::Numbered(drive) => Ok(*drive),
            Drive::Holding(volume) if home_disk(context).is_some_and(|disk| disk.volume == *volume) => Ok(HOME_DRIVE),
            Drive::Holding(volume) => (1..=DRIVES).find(|&drive| folder(drive) == *volume).ok_or(Refusal::BadFile),
        }
    }

    fn path(&self, context: &Context<'_>) -> Result<String, Refusal> {
        if !(1..=NAME_BYTES).contains(&self.name.chars().count()) || self.name.contains(['.', ' ']) {
            return Err(Refusal::BadFile);
        }
        Ok(format!("{}/{}", folder(self.drive(context)?), escaped(&self.name)))
    }
}

impl Drives {
    fn read(&self, context: &mut Context<'_>, place: &Place) -> Result<Option<Contents>, Refusal> {
        let path = place.path(context)?;
        for path in [&path, &format!("{path}{ENDING}")] {
            if let Some(contents) = read_stored(context, path)? {
                return Ok(Some(contents));
            }
        }
        let is_home = place.drive(context)? == HOME_DRIVE && !self.deleted.contains(&place.name);
        let mut entries = home_disk(context).filter(|_| is_home).into_iter().flat_map(|disk| disk.entries);
        let found = entries.find(|entry| entry.name == place.name).map(|entry| entry.contents);
        found.transpose().map_err(|damage| unreadable(context, &place.name, &damage))
    }

    pub fn write(&self, context: &mut Context<'_>, place: &Place, contents: Contents) -> Result<(), Refusal> {
        write_stored(context, &place.path(context)?, &File { name: place.name.clone(), contents })
    }

    pub fn delete(&mut self, context: &mut Context<'_>, place: &Place) -> Result<(), Refusal> {
        let path = place.path(context)?;
        context.spend(SEEK_TIME);
        remove_stored(context, &path)?;
        remove_stored(context, &format!("{path}{ENDING}"))?;
        let is_at_home = |disk: Medium| disk.entries.iter().any(|entry| entry.name == place.name);
        if place.drive(context)? == HOME_DRIVE && home_disk(context).is_some_and(is_at_home) {
            self.deleted.insert(place.name.clone());
        }
        Ok(())
    }

    pub fn load(&self, context: &mut Context<'_>, place: &Place) -> Result<Vec<u8>, Refusal> {
        match self.read(context, place)? {
            Some(Contents::Program(image)) => Ok(image),
            Some(Contents::Records(..)) => Err(Refusal::BadFile),
            None => {
                context.note_missing_file(&place.path(context)?);
                Err(Refusal::BadFile)
            }
        }
    }

    /// The file's layout and records. One opened for OUTPUT keeps its old ones until it is closed.
    pub fn open(
        &self,
        context: &mut Context<'_>,
        place: &Place,
        options: OpenOptions,
        length: Option<u8>,
    ) -> Result<(Layout, Vec<Vec<u8>>), Refusal> {
        context.spend(SEEK_TIME);
        let wanted = options.layout(length.unwrap_or(DEFAULT_LENGTH));
        if options.mode() == OpenOptions::APPEND && !wanted.variable {
            return Err(Refusal::BadAttribute);
        }
        let existing = match options.mode() {
            OpenOptions::INPUT if place.name.is_empty() => Some(self.catalogue(context, place)?),
            OpenOptions::OUTPUT if context.devices.storage.read(&place.path(context)?).is_ok() => {
                return Ok((wanted, Vec::new()));
            }
            OpenOptions::OUTPUT => None,
            _ => self.read(context, place)?,
        };
        match existing {
            Some(Contents::Records(layout, records)) if layout == options.layout(length.unwrap_or(layout.length)) => {
                Ok((layout, records))
            }
            Some(_) => Err(Refusal::BadAttribute),
            None if options.mode() == OpenOptions::INPUT => {
                context.note_missing_file(&place.path(context)?);
                Err(Refusal::BadAttribute)
            }
            None => self.write(context, place, Contents::Records(wanted, Vec::new())).map(|()| (wanted, Vec::new())),
        }
    }

    /// A record for the disk, one for each file with its type, size and record length, and an empty one.
    fn catalogue(&self, context: &mut Context<'_>, place: &Place) -> Result<Contents, Refusal> {
        let drive = place.drive(context)?;
        let home = home_disk(context).filter(|_| drive == HOME_DRIVE);
        let stored = context.devices.storage.list(&folder(drive));
        let mut names: BTreeSet<String> = stored.iter().filter_map(|name| unescaped(name)).collect();
        names.extend(home.iter().flat_map(|disk| &disk.entries).map(|entry| entry.name.clone()));
        let (mut records, mut used) = (Vec::new(), 0);
        for name in names {
            let place = Place { drive: Drive::Numbered(drive), name };
            let Ok(Some(contents)) = self.read(context, &place) else { continue };
            let (kind, length) = match contents {
                Contents::Program(_) => (5, 0),
                Contents::Records(layout, _) => {
                    (1 + i64::from(layout.variable) + 2 * i64::from(layout.internal), layout.length.into())
                }
            };
            let sectors = contents.sectors() as i64 + 1;
            used += sectors;
            records.push(catalogue_record(&place.name, [kind, sectors, length]));
        }
        let volume = home.map_or_else(|| folder(drive), |disk| disk.volume);
        records.insert(0, catalogue_record(&volume, [0, CATALOGUE_SECTORS, (CATALOGUE_SECTORS - used).max(0)]));
        records.push(catalogue_record("", [0; 3]));
        Ok(Contents::Records(CATALOGUE_LAYOUT, records))
    }
}

fn catalogue_record(name: &str, figures: [i64; 3]) -> Vec<u8> {
    let figures = figures.map(|figure| number::encode(Number::whole(figure)).to_vec());
    let items = [charset::encode(name)].into_iter().chain(figures);
    items.flat_map(|item| [vec![item.len() as u8], item].concat()).collect()
}
