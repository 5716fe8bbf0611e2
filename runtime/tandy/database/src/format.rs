//! The file in which FILE keeps a database, as `docs/database.md` lays it out.
//!
//! After the header come the field table, sort keys, record order, slot table and record data.
//! Each of the first four ends with a spare byte, so that none is ever empty.

use crate::DatabaseError;
use crate::table::{Field, Record, SortKey, Table};
use crate::value::Kind;

const MAGIC: usize = 0x5E10;
const HEADER_BYTES: usize = 0x24;

// Where the header's words are.
const FIELD_TABLE: usize = 0x02;
const SORT_KEYS: usize = 0x04;
const RECORD_ORDER: usize = 0x06;
const SLOT_TABLE: usize = 0x08;
const RECORD_DATA: usize = 0x0A;
const END: usize = 0x0C;
const LATEST_SLOT: usize = 0x10;
const FIELD_COUNT: usize = 0x16;
const SORT_KEY_COUNT: usize = 0x18;
const RECORD_COUNT: usize = 0x1A;
const ORDER_CAPACITY: usize = 0x1C;
const FREE_SLOT: usize = 0x1E;
const SLOT_CAPACITY: usize = 0x20;

/// The order and slot tables grow by this many entries.
const GROWTH: usize = 32;
/// A record opens with 12 bits of length, which counts these bytes, and 12 of slot.
const RECORD_HEADER_BYTES: usize = 3;
const LENGTH_BITS: usize = 12;
const LONGEST_RECORD: usize = (1 << LENGTH_BITS) - 1;

fn word(bytes: &[u8], offset: usize) -> Option<usize> {
    Some(u16::from_le_bytes(*bytes.get(offset..)?.first_chunk()?).into())
}

impl Table {
    /// Reads a database. Whatever follows its end is transfer padding.
    pub fn read(file: &[u8]) -> Result<Table, DatabaseError> {
        read(file).ok_or(DatabaseError::BadFileFormat)
    }

    /// The file for this database, unless it passes a limit of the format.
    pub fn write(&self) -> Result<Vec<u8>, DatabaseError> {
        self.check_size()?;
        let capacity = self.capacity();
        // FILE hands out slots from the top down, and chains each free one to the one below.
        let free = capacity - self.records.len();
        let mut file = File(vec![0; HEADER_BYTES]);
        for (offset, value) in [
            (0, MAGIC),
            (LATEST_SLOT, capacity - 1),
            (FIELD_COUNT, self.fields.len()),
            (SORT_KEY_COUNT, self.sort_keys.len()),
            (RECORD_COUNT, self.records.len()),
            (ORDER_CAPACITY, capacity),
            (FREE_SLOT, free.wrapping_sub(1)),
            (SLOT_CAPACITY, capacity),
        ] {
            file.set(offset, value);
        }

        let table = file.section(FIELD_TABLE, 2 * self.fields.len());
        for (column, field) in self.fields.iter().enumerate().rev() {
            file.set(table + 2 * column, file.0.len() - table);
            file.0.extend([field.kind as u8, field.name.len() as u8]);
            file.0.extend(&field.name);
        }
        file.0.push(0);
        let keys = file.section(SORT_KEYS, 2 * self.sort_keys.len() + 1);
        for (index, key) in self.sort_keys.iter().enumerate() {
            file.set(keys + 2 * index, key.column << 8 | usize::from(key.descending));
        }
        let order = file.section(RECORD_ORDER, 2 * capacity + 1);
        let slots = file.section(SLOT_TABLE, 2 * capacity + 1);
        for slot in 0..free {
            file.set(slots + 2 * slot, slot.wrapping_sub(1));
        }
        let data = file.section(RECORD_DATA, 0);
        for (number, record) in self.records.iter().enumerate() {
            let slot = capacity - 1 - number;
            file.set(order + 2 * number, slot);
            file.set(slots + 2 * slot, file.0.len() - data);
            let header = slot << LENGTH_BITS | (RECORD_HEADER_BYTES + record.0.len());
            file.0.extend(&header.to_le_bytes()[..RECORD_HEADER_BYTES]);
            file.0.extend_from_slice(&record.0);
        }
        file.section(END, 0);
        Ok(file.0)
    }

    /// Whether every length fits its 12 bits and every offset its word.
    pub(crate) fn check_size(&self) -> Result<(), DatabaseError> {
        let fields: usize = self.fields.iter().map(|field| 4 + field.name.len()).sum();
        let mut size = HEADER_BYTES + fields + 2 * self.sort_keys.len() + 4 * self.capacity() + 4;
        for length in self.records.iter().map(|record| RECORD_HEADER_BYTES + record.0.len()) {
            if length > LONGEST_RECORD {
                return Err(DatabaseError::RecordTooBig);
            }
            size += length;
        }
        if size > u16::MAX.into() { Err(DatabaseError::FileTooBig) } else { Ok(()) }
    }

    fn capacity(&self) -> usize {
        self.records.len().next_multiple_of(GROWTH).max(GROWTH)
    }
}

/// A file being written.
struct File(Vec<u8>);

impl File {
    fn set(&mut self, offset: usize, word: usize) {
        self.0[offset..offset + 2].copy_from_slice(&(word as u16).to_le_bytes());
    }

    /// Starts a section of `length` zeros, and records its offset in the header.
    fn section(&mut self, header_word: usize, length: usize) -> usize {
        let start = self.0.len();
        self.set(header_word, start);
        self.0.resize(start + length, 0);
        start
    }
}

fn read(file: &[u8]) -> Option<Table> {
    word(file, 0).filter(|&magic| magic == MAGIC)?;
    let section = |header_word| file.get(word(file, header_word)?..word(file, header_word + 2)?);
    let count = |header_word, most| Some(0..word(file, header_word).filter(|&count| count <= most)?);

    let table = section(FIELD_TABLE)?;
    let fields = count(FIELD_COUNT, Table::MOST_FIELDS)?.map(|column| {
        let (&[kind, length], name) = table.get(word(table, 2 * column)?..)?.split_first_chunk()?;
        Some(Field { id: column as u8, kind: Kind::from_code(kind.into())?, name: name.get(..length.into())?.into() })
    });
    let fields: Vec<Field> = fields.collect::<Option<_>>()?;

    // The keys only recall the latest sort, so one that makes no sense is dropped.
    let keys = section(SORT_KEYS)?.as_chunks().0.iter().take(word(file, SORT_KEY_COUNT)?);
    let keys = keys.map(|&[direction, column]| SortKey { descending: direction != 0, column: column.into() });
    let sort_keys = keys.filter(|key| key.column < fields.len()).collect();

    let (order, slots, data) = (section(RECORD_ORDER)?, section(SLOT_TABLE)?, section(RECORD_DATA)?);
    let mut unclaimed = data.len();
    let records = count(RECORD_COUNT, Table::MOST_RECORDS)?.map(|number| {
        let slot = word(order, 2 * number)?;
        let stored = data.get(word(slots, 2 * slot)?..)?;
        let length = word(stored, 0)? & LONGEST_RECORD;
        word(stored, 1).filter(|word| word >> (LENGTH_BITS - 8) == slot)?;
        unclaimed = unclaimed.checked_sub(length)?;
        read_record(stored.get(RECORD_HEADER_BYTES..length)?, &fields)
    });
    Some(Table { records: records.collect::<Option<_>>()?, fields, sort_keys })
}

/// A record that stops before the last fields has nothing in them.
fn read_record(stored: &[u8], fields: &[Field]) -> Option<Record> {
    let short = Record(stored.into());
    let record = Record::new(short.cells().chain(std::iter::repeat(&[][..])).take(fields.len()));
    let sound = record.0.starts_with(stored) && record.cells().zip(fields).all(|(cell, field)| field.kind.admits(cell));
    sound.then_some(record)
}
