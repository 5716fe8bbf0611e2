//! The two 128-byte headers that carry one TI file on a modern disk: TIFILES and V9T9.

use super::file::Descriptor;
use super::{Damage, File, SECTOR_BYTES, charset, word_at, word_bytes};

const HEADER_BYTES: usize = 128;
const MAGIC: &[u8] = b"\x07TIFILES";
pub const NAME_BYTES: usize = 10;
/// Program, internal, protected, modified and variable.
const KNOWN_FLAGS: u8 = 0x9B;

pub fn is_tifiles(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

/// V9T9 has no magic, so this asks whether every field is plausible.
pub fn is_v9t9(bytes: &[u8]) -> bool {
    let Some(header) = bytes.get(..20) else { return false };
    let descriptor = disk_descriptor(header);
    !name_in(header).is_empty()
        && header[10..12] == [0, 0]
        && descriptor.flags & !KNOWN_FLAGS == 0
        && (descriptor.is_program() || descriptor.record_length > 0)
}

pub fn read_tifiles(bytes: &[u8]) -> Result<File, Damage> {
    let (header, data) = split(bytes)?;
    let descriptor = Descriptor {
        sectors: word_at(header, 8),
        flags: header[10],
        records_per_sector: header[11],
        last_sector_bytes: header[12],
        record_length: header[13],
        count: u16::from_le_bytes([header[14], header[15]]),
    };
    Ok(File { name: name_in(&header[16..]), contents: descriptor.unpack(data)? })
}

pub fn write_tifiles(file: &File) -> Vec<u8> {
    let (descriptor, data) = file.contents.pack();
    let Descriptor { flags, records_per_sector, sectors, last_sector_bytes, record_length, count } = descriptor;
    let fields = [flags, records_per_sector, last_sector_bytes, record_length];
    join([MAGIC, &word_bytes(sectors), &fields, &count.to_le_bytes(), &padded_name(&file.name)].concat(), data)
}

pub fn read_v9t9(bytes: &[u8]) -> Result<File, Damage> {
    let (header, data) = split(bytes)?;
    Ok(File { name: name_in(header), contents: disk_descriptor(header).unpack(data)? })
}

pub fn write_v9t9(file: &File) -> Vec<u8> {
    let (descriptor, data) = file.contents.pack();
    join(disk_header(&file.name, descriptor), data)
}

fn split(bytes: &[u8]) -> Result<(&[u8], &[u8]), Damage> {
    let cut_short = || Damage(format!("the file is cut short at byte {}, inside its header", bytes.len()));
    bytes.split_at_checked(HEADER_BYTES).ok_or_else(cut_short)
}

fn join(mut header: Vec<u8>, data: Vec<u8>) -> Vec<u8> {
    debug_assert!(data.len().is_multiple_of(SECTOR_BYTES));
    header.resize(HEADER_BYTES, 0);
    header.extend(data);
    header
}

/// Reads the first twenty bytes of a disk's descriptor sector, which V9T9 copies.
pub(super) fn disk_descriptor(header: &[u8]) -> Descriptor {
    Descriptor {
        flags: header[12],
        records_per_sector: header[13],
        sectors: word_at(header, 14),
        last_sector_bytes: header[16],
        record_length: header[17],
        count: u16::from_le_bytes([header[18], header[19]]),
    }
}

pub(super) fn disk_header(name: &str, descriptor: Descriptor) -> Vec<u8> {
    let Descriptor { flags, records_per_sector, sectors, last_sector_bytes, record_length, count } = descriptor;
    let fields: [&[u8]; 5] = [
        &padded_name(name),
        &[0, 0, flags, records_per_sector],
        &word_bytes(sectors),
        &[last_sector_bytes, record_length],
        &count.to_le_bytes(),
    ];
    fields.concat()
}

/// The name at the start of `bytes`, or nothing if it is not one: old TIFILES headers have rubbish there.
pub(super) fn name_in(bytes: &[u8]) -> String {
    let name = bytes[..NAME_BYTES].trim_ascii_end();
    if name.iter().all(u8::is_ascii_graphic) { charset::decode(name) } else { String::new() }
}

pub(super) fn padded_name(name: &str) -> Vec<u8> {
    let mut bytes = charset::encode(name);
    bytes.resize(NAME_BYTES, b' ');
    bytes
}
