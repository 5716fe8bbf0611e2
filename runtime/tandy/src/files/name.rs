//! File names, and where their files are: RAM is the top of the storage, and drive A a folder in it.

use std::fmt;

use vbc_devices::{Context, Fault, Storage, StorageError};

use crate::{fault, items};

/// Longer than any name in RAM can be.
const DISK_FOLDER: &str = "diskette-a";
const STEM_LIMIT: usize = 8;
const EXTENSION_LIMIT: usize = 3;
const NAME_SYMBOLS: &[u8] = b"$&#%'()-@^_{}~`!";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Device {
    Keyboard,
    Screen,
    Printer,
}

impl Device {
    pub fn named(name: &[u8]) -> Option<Device> {
        match &name.trim_ascii().to_ascii_uppercase()[..] {
            b"KYBD:" => Some(Device::Keyboard),
            b"SCRN:" => Some(Device::Screen),
            b"LPT1:" => Some(Device::Printer),
            _ => None,
        }
    }
}

/// A valid name, or a pattern for names, in upper case.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FileName {
    pub on_disk: bool,
    pub stem: String,
    pub extension: String,
}

impl FileName {
    pub fn parse(name: &[u8]) -> Result<FileName, Fault> {
        let name = FileName::split(name, b"")?;
        if name.stem.is_empty() { Err(fault::BAD_FILE_NAME) } else { Ok(name) }
    }

    /// A name that may have wild cards, or be a drive alone or nothing at all.
    pub fn pattern(pattern: &[u8]) -> Result<FileName, Fault> {
        FileName::split(pattern, b"*?")
    }

    fn split(name: &[u8], wild_cards: &[u8]) -> Result<FileName, Fault> {
        let name = items::decode(&name.trim_ascii().to_ascii_uppercase());
        let (on_disk, name) = match name.split_once(':') {
            None => (false, name.as_str()),
            Some(("A", name)) => (true, name),
            Some(_) if Device::named(name.as_bytes()).is_some() => return Err(fault::BAD_FILE_NAME),
            Some(_) => return Err(fault::DEVICE_UNAVAILABLE),
        };
        let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
        let allowed =
            |byte: u8| byte.is_ascii_alphanumeric() || NAME_SYMBOLS.contains(&byte) || wild_cards.contains(&byte);
        let part = |part: &str, limit| {
            let part = part.trim_end();
            (part.len() <= limit && part.bytes().all(allowed)).then(|| part.to_owned()).ok_or(fault::BAD_FILE_NAME)
        };
        Ok(FileName { on_disk, stem: part(stem, STEM_LIMIT)?, extension: part(extension, EXTENSION_LIMIT)? })
    }

    #[must_use]
    pub fn or_extension(&self, extension: &str) -> FileName {
        let extension = if self.extension.is_empty() { extension } else { &self.extension };
        FileName { extension: extension.to_owned(), ..self.clone() }
    }

    fn without_drive(&self) -> String {
        if self.extension.is_empty() { self.stem.clone() } else { format!("{}.{}", self.stem, self.extension) }
    }

    /// Whether this is the name, on whichever drive.
    pub fn is(&self, name: &str) -> bool {
        self.without_drive() == name
    }

    fn folder(&self) -> &'static str {
        if self.on_disk { DISK_FOLDER } else { "" }
    }

    /// The files that this pattern matches, in order.
    pub fn matches(&self, context: &mut Context<'_>) -> Vec<FileName> {
        let stored = context.devices.storage.list(self.folder());
        let names = stored.iter().filter_map(|stored| FileName::parse(stored.as_bytes()).ok());
        let mut names: Vec<FileName> = names
            .filter(|name| !name.on_disk && fits(&name.stem, &self.stem) && fits(&name.extension, &self.extension))
            .map(|name| FileName { on_disk: self.on_disk, ..name })
            .collect();
        names.sort();
        names.dedup();
        names
    }

    pub fn exists(&self, context: &mut Context<'_>) -> bool {
        !self.matches(context).is_empty()
    }

    /// Its path in the storage, in whatever case the file there has.
    fn path(&self, context: &mut Context<'_>) -> String {
        let name = self.without_drive();
        let stored = context.devices.storage.list(self.folder());
        let name = stored.into_iter().find(|stored| stored.eq_ignore_ascii_case(&name)).unwrap_or(name);
        if self.on_disk { format!("{DISK_FOLDER}/{name}") } else { name }
    }

    fn fault(&self, context: &mut Context<'_>, error: StorageError) -> Fault {
        match error {
            StorageError::NotFound => {
                let path = self.path(context);
                context.note_missing_file(&path);
                fault::FILE_NOT_FOUND
            }
            StorageError::Full => fault::DISK_FULL,
            StorageError::Refused(reason) => {
                context.note(format!("{self}: {reason}"));
                fault::DEVICE_ERROR
            }
        }
    }

    pub fn read(&self, context: &mut Context<'_>) -> Result<Vec<u8>, Fault> {
        let path = self.path(context);
        context.devices.storage.read(&path).map_err(|error| self.fault(context, error))
    }

    pub fn write(&self, context: &mut Context<'_>, bytes: &[u8]) -> Result<(), Fault> {
        let path = self.path(context);
        context.devices.storage.write(&path, bytes).map_err(|error| self.fault(context, error))
    }

    pub fn remove(&self, context: &mut Context<'_>) -> Result<(), Fault> {
        let path = self.path(context);
        context.devices.storage.remove(&path).map_err(|error| self.fault(context, error))
    }
}

impl fmt::Display for FileName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", if self.on_disk { "A:" } else { "" }, self.without_drive())
    }
}

/// As in MS-DOS, `?` also matches the blanks that pad a name, and `*` is a run of them to its end.
fn fits(part: &str, pattern: &str) -> bool {
    let at = |text: &str, index| text.as_bytes().get(index).copied().unwrap_or(b' ');
    (0..pattern.find('*').unwrap_or(STEM_LIMIT)).all(|index| [b'?', at(part, index)].contains(&at(pattern, index)))
}

/// The storage under the machine's own names, for the database library.
pub struct Drives<'call, 'run>(pub &'call mut Context<'run>);

impl Drives<'_, '_> {
    fn path(&mut self, name: &str) -> Result<String, StorageError> {
        let name = FileName::parse(name.as_bytes()).map_err(|fault| StorageError::Refused(fault::meaning(fault)))?;
        Ok(name.path(self.0))
    }
}

impl Storage for Drives<'_, '_> {
    fn read(&mut self, name: &str) -> Result<Vec<u8>, StorageError> {
        let path = self.path(name)?;
        let file = self.0.devices.storage.read(&path);
        if file == Err(StorageError::NotFound) {
            self.0.note_missing_file(&path);
        }
        file
    }

    fn write(&mut self, name: &str, bytes: &[u8]) -> Result<(), StorageError> {
        let path = self.path(name)?;
        self.0.devices.storage.write(&path, bytes)
    }

    fn remove(&mut self, name: &str) -> Result<(), StorageError> {
        let path = self.path(name)?;
        self.0.devices.storage.remove(&path)
    }

    fn list(&mut self, folder: &str) -> Vec<String> {
        self.0.devices.storage.list(folder)
    }
}
