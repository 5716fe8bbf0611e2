//! Open files. Each is held whole in memory, and goes back to the storage when it is closed.

mod directory;
mod name;
mod packing;
mod records;
mod sequential;

use std::collections::BTreeMap;

use vbc_decimal::Number;
use vbc_devices::{Context, Fault, Microseconds, Outcome};

pub use name::{Device, Drives, FileName};
use records::Record;

use crate::calls::{APPEND_MODE, INPUT_MODE, OMITTED, OUTPUT_MODE, PRINTER, SCREEN};
use crate::{Tandy, fault, kind};

/// The most that one file may hold; a diskette held 360 KB.
const FILE_LIMIT: usize = 8 << 20;
/// The most that all open files may hold together.
const TOTAL_LIMIT: usize = 32 << 20;
/// The default length of a record, and the unit of LOC in a sequential file.
const BLOCK: usize = 128;
/// Ctrl-Z, which ends a text file.
const END_MARK: u8 = 0x1A;

const RAM_BYTE_TIME: Microseconds = 200;
const DISK_BYTE_TIME: Microseconds = 2_000;

#[derive(Default)]
pub struct Files {
    open: BTreeMap<i64, File>,
    /// What the open files hold. Several numbers can share one.
    contents: BTreeMap<FileName, Contents>,
    /// The address and size of the buffer that each number has had on the module's heap.
    buffers: BTreeMap<i64, (u32, usize)>,
    packed: packing::Packed,
    /// Set by a chain that leaves the files open for the next program.
    pub outlive_program: bool,
}

#[derive(Default)]
struct Contents {
    bytes: Vec<u8>,
    is_changed: bool,
}

struct File {
    /// A device has none.
    name: Option<FileName>,
    access: Access,
    /// How far along its line the output is.
    column: usize,
}

enum Access {
    Input {
        position: usize,
    },
    Output,
    Random(Record),
    Keyboard {
        typed: Vec<u8>,
    },
    /// The screen or the printer.
    Channel(i64),
}

fn spend_on_transfer(context: &mut Context<'_>, name: &FileName, bytes: usize) {
    context.spend(bytes as u64 * if name.on_disk { DISK_BYTE_TIME } else { RAM_BYTE_TIME });
}

impl Files {
    fn file(&mut self, number: i64) -> Result<&mut File, Fault> {
        self.open.get_mut(&number).ok_or(fault::BAD_FILE_NUMBER)
    }

    fn bytes(&self, number: i64) -> &[u8] {
        let contents = self.open.get(&number).and_then(|file| self.contents.get(file.name.as_ref()?));
        contents.map_or(&[], |contents| &contents.bytes)
    }

    fn check_room(&self, length: usize, growth: usize) -> Result<(), Fault> {
        let total: usize = self.contents.values().map(|contents| contents.bytes.len()).sum();
        if length > FILE_LIMIT || total + growth > TOTAL_LIMIT { Err(fault::DISK_FULL) } else { Ok(()) }
    }

    /// Writes at `offset` in an open file, which grows as far as it must.
    fn store(&mut self, context: &mut Context<'_>, number: i64, offset: usize, bytes: &[u8]) -> Result<(), Fault> {
        let end = offset.saturating_add(bytes.len());
        self.check_room(end, end.saturating_sub(self.bytes(number).len()))?;
        let name = self.open.get(&number).and_then(|file| file.name.as_ref()).ok_or(fault::BAD_FILE_MODE)?;
        let contents = self.contents.get_mut(name).ok_or(fault::BAD_FILE_MODE)?;
        contents.bytes.resize(contents.bytes.len().max(end), 0);
        contents.bytes[offset..end].copy_from_slice(bytes);
        contents.is_changed = true;
        spend_on_transfer(context, name, bytes.len());
        Ok(())
    }

    pub fn require_closed(&self, name: &FileName) -> Result<(), Fault> {
        if self.contents.contains_key(name) { Err(fault::ALREADY_OPEN) } else { Ok(()) }
    }

    /// Brings a file into memory to be opened in `mode`, creating it if that mode does.
    fn attach(&mut self, context: &mut Context<'_>, name: &FileName, mode: i64) -> Result<(), Fault> {
        let writes = mode == OUTPUT_MODE || mode == APPEND_MODE;
        if let Some(other) = self.open.values().find(|file| file.name.as_ref() == Some(name)) {
            return if writes || matches!(other.access, Access::Output) { Err(fault::ALREADY_OPEN) } else { Ok(()) };
        }
        let mut bytes = Vec::new();
        if mode != INPUT_MODE && !name.exists(context) {
            name.write(context, &bytes)?;
        } else if mode != OUTPUT_MODE {
            bytes = name.read(context)?;
        }
        if mode == APPEND_MODE {
            bytes.truncate(bytes.iter().position(|&byte| byte == END_MARK).unwrap_or(bytes.len()));
        }
        self.check_room(0, bytes.len())?;
        // The storage keeps a replaced file until CLOSE, so that a run which is killed destroys nothing.
        self.contents.insert(name.clone(), Contents { bytes, is_changed: mode == OUTPUT_MODE });
        Ok(())
    }

    /// Brings the storage up to date with every open file.
    pub fn flush(&mut self, context: &mut Context<'_>) -> Result<(), Fault> {
        let results = self.contents.iter_mut().map(|(name, contents)| contents.save(context, name));
        results.fold(Ok(()), Result::and)
    }

    fn close(&mut self, context: &mut Context<'_>, number: i64) -> Result<(), Fault> {
        let Some(name) = self.open.remove(&number).and_then(|file| file.name) else { return Ok(()) };
        let saved = self.contents.get_mut(&name).map_or(Ok(()), |contents| contents.save(context, &name));
        if !self.open.values().any(|file| file.name.as_ref() == Some(&name)) {
            self.contents.remove(&name);
        }
        saved
    }

    fn close_all(&mut self, context: &mut Context<'_>) -> Result<(), Fault> {
        let saved = self.flush(context);
        self.open.clear();
        self.contents.clear();
        saved
    }

    /// The program is over. A failure can no longer be its error, but has had its note.
    pub fn finish(&mut self, context: &mut Context<'_>) {
        if self.outlive_program { self.flush(context) } else { self.close_all(context) }.ok();
    }

    /// The variables are being cleared, and the heap with them.
    pub fn clear(&mut self, context: &mut Context<'_>) -> Outcome {
        (self.buffers, self.packed) = Default::default();
        if !std::mem::take(&mut self.outlive_program) {
            self.close_all(context)?;
        }
        Ok(())
    }
}

impl Contents {
    fn save(&mut self, context: &mut Context<'_>, name: &FileName) -> Result<(), Fault> {
        if !std::mem::take(&mut self.is_changed) {
            return Ok(());
        }
        name.write(context, &self.bytes).inspect_err(|&error| {
            context.note(format!("{name} was not saved: {}", fault::meaning(error)));
        })
    }
}

impl Tandy {
    pub(crate) fn open(
        &mut self,
        context: &mut Context<'_>,
        name: Vec<u8>,
        mode: i64,
        file: i64,
        record_length: Number,
    ) -> Outcome {
        fault::within(file, 1..=255).or(Err(fault::BAD_FILE_NUMBER))?;
        let length = match record_length.bits() {
            OMITTED => BLOCK,
            _ => kind::rounded(record_length, 1..=32_768).ok_or(fault::ILLEGAL_CALL)? as usize,
        };
        if self.files.open.contains_key(&file) {
            return Err(fault::ALREADY_OPEN.into());
        }
        let writes = mode == OUTPUT_MODE || mode == APPEND_MODE;
        let (name, access) = match Device::named(&name) {
            Some(Device::Keyboard) if !writes => (None, Access::Keyboard { typed: Vec::new() }),
            Some(Device::Screen) if mode != INPUT_MODE => (None, Access::Channel(SCREEN)),
            Some(Device::Printer) if mode != INPUT_MODE => (None, Access::Channel(PRINTER)),
            Some(_) => return Err(fault::BAD_FILE_MODE.into()),
            None => {
                let name = FileName::parse(&name)?;
                self.files.attach(context, &name, mode)?;
                let access = match mode {
                    INPUT_MODE => Access::Input { position: 0 },
                    _ if writes => Access::Output,
                    _ => Access::Random(Record::new(length)),
                };
                (Some(name), access)
            }
        };
        self.files.open.insert(file, File { name, access, column: 0 });
        Ok(())
    }

    pub(crate) fn close(&mut self, context: &mut Context<'_>, file: i64) -> Outcome {
        fault::within(file, 0..=255)?;
        Ok(self.files.close(context, file)?)
    }

    pub(crate) fn close_all(&mut self, context: &mut Context<'_>) -> Outcome {
        Ok(self.files.close_all(context)?)
    }

    pub(crate) fn file_position(&mut self, _: &mut Context<'_>, file: i64) -> Outcome<i64> {
        let length = self.files.bytes(file).len();
        Ok(match &self.files.file(file)?.access {
            Access::Input { position } => position.div_ceil(BLOCK).max(1),
            Access::Output => length / BLOCK,
            Access::Random(record) => record.number,
            Access::Keyboard { .. } | Access::Channel(_) => 0,
        } as i64)
    }

    pub(crate) fn file_length(&mut self, _: &mut Context<'_>, file: i64) -> Outcome<i64> {
        self.files.file(file)?;
        Ok(self.files.bytes(file).len() as i64)
    }
}
