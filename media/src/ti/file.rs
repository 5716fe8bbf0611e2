//! A TI file, and how its records are packed into sectors.

use std::fmt;

use super::Damage;

pub const SECTOR_BYTES: usize = 256;
/// Follows the last variable-length record of a sector.
const END_OF_SECTOR: u8 = 0xFF;

const PROGRAM_FLAG: u8 = 0x01;
const INTERNAL_FLAG: u8 = 0x02;
const VARIABLE_FLAG: u8 = 0x80;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    pub name: String,
    pub contents: Contents,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Contents {
    /// A memory image: a BASIC program, or machine code.
    Program(Vec<u8>),
    Records(Layout, Vec<Vec<u8>>),
}

/// What OPEN says about a file's records.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub internal: bool,
    pub variable: bool,
    /// The length of each record or, if they vary, the most that one has.
    pub length: u8,
}

/// As a catalogue shows it: `DIS/VAR 80`.
impl fmt::Display for Layout {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (data, records) = (if self.internal { "INT" } else { "DIS" }, if self.variable { "VAR" } else { "FIX" });
        write!(out, "{data}/{records} {}", self.length)
    }
}

impl Layout {
    pub fn records_per_sector(self) -> usize {
        SECTOR_BYTES / (usize::from(self.length.max(1)) + usize::from(self.variable))
    }
}

/// What every kind of header says about the sectors that follow it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Descriptor {
    pub flags: u8,
    pub records_per_sector: u8,
    pub sectors: usize,
    /// The bytes used in the last sector; 0 is all of it.
    pub last_sector_bytes: u8,
    pub record_length: u8,
    /// The number of records or, if they vary in length, of sectors.
    pub count: u16,
}

impl Descriptor {
    pub fn is_program(&self) -> bool {
        self.flags & PROGRAM_FLAG != 0
    }

    /// How many bytes of the sectors matter. Some tools store no more than these.
    fn used_bytes(&self) -> usize {
        let unused = (SECTOR_BYTES - usize::from(self.last_sector_bytes)) % SECTOR_BYTES;
        (self.sectors * SECTOR_BYTES).saturating_sub(unused)
    }

    pub fn unpack(&self, data: &[u8]) -> Result<Contents, Damage> {
        let cut_short = || {
            Damage(format!("the file is cut short: it has {} of its {} bytes of data", data.len(), self.used_bytes()))
        };
        let used = data.get(..self.used_bytes()).ok_or_else(cut_short)?;
        if self.is_program() {
            return Ok(Contents::Program(used.to_vec()));
        }
        if self.record_length == 0 {
            return Err(Damage("the file's header is damaged: its records have no length".to_owned()));
        }
        let (internal, variable) = (self.flags & INTERNAL_FLAG != 0, self.flags & VARIABLE_FLAG != 0);
        let layout = Layout { internal, variable, length: self.record_length };
        let (sectors, count) = (data.chunks(SECTOR_BYTES).take(self.sectors), usize::from(self.count));
        if variable {
            return Ok(Contents::Records(layout, variable_records(sectors.take(count))?));
        }
        let records = sectors.flat_map(|sector| sector.chunks_exact(layout.length.into()));
        let records: Vec<Vec<u8>> = records.take(count).map(<[u8]>::to_vec).collect();
        if records.len() < count {
            return Err(Damage(format!("the file is cut short: it has {} of its {count} records", records.len())));
        }
        Ok(Contents::Records(layout, records))
    }
}

fn variable_records<'data>(sectors: impl Iterator<Item = &'data [u8]>) -> Result<Vec<Vec<u8>>, Damage> {
    let mut records = Vec::new();
    for (index, sector) in sectors.enumerate() {
        let mut rest = sector;
        while let [length, after @ ..] = rest {
            // At the start of a sector the mark is simply the length of a record that fills it.
            if *length == END_OF_SECTOR && rest.len() < SECTOR_BYTES {
                break;
            }
            let overrun = || Damage(format!("the file is damaged: a record runs past the end of its sector {index}"));
            let (record, after) = after.split_at_checked(usize::from(*length)).ok_or_else(overrun)?;
            records.push(record.to_vec());
            rest = after;
        }
    }
    Ok(records)
}

impl Contents {
    /// The size of what it holds, without headers or padding.
    pub fn bytes(&self) -> usize {
        match self {
            Contents::Program(image) => image.len(),
            Contents::Records(_, records) => records.iter().map(Vec::len).sum(),
        }
    }

    /// How many sectors its data takes on a disk.
    pub fn sectors(&self) -> usize {
        self.pack().0.sectors
    }

    /// The descriptor, and the data in whole sectors.
    pub(super) fn pack(&self) -> (Descriptor, Vec<u8>) {
        let mut descriptor = Descriptor::default();
        let mut data = Vec::new();
        let fill_sector = |data: &mut Vec<u8>| data.resize(data.len().next_multiple_of(SECTOR_BYTES), 0);
        match self {
            Contents::Program(image) => {
                descriptor.flags = PROGRAM_FLAG;
                descriptor.last_sector_bytes = image.len() as u8;
                data.extend(image);
            }
            Contents::Records(layout, records) if layout.variable => {
                let end_sector = |data: &mut Vec<u8>| {
                    if !data.len().is_multiple_of(SECTOR_BYTES) {
                        data.push(END_OF_SECTOR);
                        fill_sector(data);
                    }
                };
                for record in records {
                    if data.len() % SECTOR_BYTES + record.len() + 2 > SECTOR_BYTES {
                        end_sector(&mut data);
                    }
                    data.push(record.len() as u8);
                    data.extend(record);
                }
                descriptor.last_sector_bytes = data.len() as u8;
                end_sector(&mut data);
                descriptor.count = (data.len() / SECTOR_BYTES) as u16;
            }
            Contents::Records(layout, records) => {
                for sector in records.chunks(layout.records_per_sector()) {
                    fill_sector(&mut data);
                    for record in sector {
                        let end = data.len() + usize::from(layout.length);
                        data.extend(record);
                        data.resize(end, 0);
                    }
                }
                descriptor.count = records.len() as u16;
            }
        }
        if let Contents::Records(layout, _) = self {
            descriptor.flags =
                (u8::from(layout.internal) * INTERNAL_FLAG) | (u8::from(layout.variable) * VARIABLE_FLAG);
            descriptor.record_length = layout.length;
            descriptor.records_per_sector = layout.records_per_sector() as u8;
        }
        fill_sector(&mut data);
        descriptor.sectors = data.len() / SECTOR_BYTES;
        (descriptor, data)
    }
}
