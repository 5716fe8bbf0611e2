//! The bytes that SOLOS records on a cassette, and the files that they make up.
//!
//! A record is a leader of zeros, a 1, a header and its data, with a checksum after the header and
//! after every 256 bytes of data. A program saved semi-compiled is one record. A text file is many
//! short ones of the same name, closed by an empty one.

use super::{character_of, ent, program, svt};

/// The most characters in a file's name.
pub const NAME_BYTES: usize = 5;
/// The data that one checksum covers, and that one record of a text file holds.
pub const BLOCK_BYTES: usize = 256;
/// The type of a semi-compiled program, though some machine code has it too.
pub const SEMI_COMPILED: u8 = b'C';
/// The type of a data file, or of a program saved as text.
pub const TEXT: u8 = b'T';
/// The type given to a record whose header cannot be read.
pub const UNKNOWN: u8 = b'?';

const HEADER_BYTES: usize = 16;
const WRITTEN_LEADER: usize = 50;
const SHORTEST_LEADER: usize = 10;
const LEADER_END: u8 = 1;
/// SOLOS's buffer for the first unit, which it gives as the address of a text record.
const TEXT_ADDRESS: u16 = 0xC863;

/// A name as a header holds it, padded with zeros.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FileName(pub [u8; NAME_BYTES]);

impl FileName {
    /// The name made of one to five bytes.
    pub fn new(bytes: &[u8]) -> Option<FileName> {
        let mut name = FileName::default();
        name.0.get_mut(..bytes.len()).filter(|name| !name.is_empty())?.copy_from_slice(bytes);
        Some(name)
    }

    pub fn bytes(&self) -> &[u8] {
        self.0.split(|&byte| byte == 0).next().unwrap_or_default()
    }
}

impl std::fmt::Display for FileName {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.bytes().iter().map(|&byte| character_of(byte)).collect::<String>().trim_end())
    }
}

/// A record, or a whole text file made from its records.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    pub name: FileName,
    pub kind: u8,
    pub load_address: u16,
    pub start_address: u16,
    pub data: Vec<u8>,
    /// What is wrong with the data and where, if anything is.
    pub damage: Option<String>,
}

impl File {
    /// A file of lines that each end in a carriage return.
    pub fn text(name: FileName, data: Vec<u8>) -> File {
        File { name, kind: TEXT, load_address: TEXT_ADDRESS, start_address: 0, data, damage: None }
    }

    /// A file of what [`program::encode`] gives, which must be under 64 KiB.
    pub fn semi_compiled(name: FileName, data: Vec<u8>) -> File {
        File { name, kind: SEMI_COMPILED, load_address: program::ADDRESS, start_address: 0, data, damage: None }
    }

    /// The data of each of its records.
    pub(super) fn records(&self) -> Vec<&[u8]> {
        if self.kind == TEXT { self.data.chunks(BLOCK_BYTES).chain([&[][..]]).collect() } else { vec![&self.data] }
    }
}

pub(super) fn checksum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum: u8, &byte| sum.wrapping_sub(byte).wrapping_sub(1))
}

/// Data with the checksum after each block.
pub(super) fn with_checksums(data: &[u8]) -> Vec<u8> {
    data.chunks(BLOCK_BYTES).flat_map(|block| block.iter().copied().chain([checksum(block)])).collect()
}

/// The raw tape that holds `files`.
pub fn write(files: &[File]) -> Vec<u8> {
    let mut tape = Vec::new();
    for file in files {
        for data in file.records() {
            let mut header = file.name.0.to_vec();
            header.extend([0, file.kind]);
            header.extend([data.len() as u16, file.load_address, file.start_address].map(u16::to_le_bytes).concat());
            header.resize(HEADER_BYTES, 0);
            tape.extend([0; WRITTEN_LEADER]);
            tape.push(LEADER_END);
            tape.extend(with_checksums(&header));
            tape.extend(with_checksums(data));
        }
    }
    tape
}

/// The files on a tape in any form, or what is wrong with it. `None` if it is no tape at all.
pub fn read(image: &[u8]) -> Option<Result<Vec<File>, String>> {
    if ent::is_ent(image) {
        return Some(ent::record(image).map(|file| vec![file]));
    }
    let records = if svt::is_svt(image) { svt::records(image) } else { raw_records(image)? };
    Some(records.map(join_text_records))
}

/// Where the first header after `from` starts.
fn next_header(tape: &[u8], from: usize) -> Option<usize> {
    let mut zeros = 0;
    let length = tape.get(from..)?.iter().position(|&byte| {
        let ends_leader = byte == LEADER_END && zeros >= SHORTEST_LEADER;
        zeros = if byte == 0 { zeros + 1 } else { 0 };
        ends_leader
    })?;
    Some(from + length + 1)
}

fn raw_records(tape: &[u8]) -> Option<Result<Vec<File>, String>> {
    let first = next_header(tape, 0)?;
    let has_sound_header = |at| tape.get(at..=at + HEADER_BYTES).is_some_and(is_sound);
    // A recording may begin with a little noise, but then only a sound header shows it to be one.
    let begins_with_leader = tape[..first - 1].iter().all(|&byte| byte == 0);
    if !(begins_with_leader || (first < 4 * BLOCK_BYTES && has_sound_header(first) && tape[first].is_ascii_graphic())) {
        return None;
    }
    let (mut records, mut at) = (Vec::new(), 0);
    while let Some(start) = next_header(tape, at) {
        // A little noise between records is usual. More is a record whose leader is damaged.
        if tape[at..start].iter().filter(|&&byte| byte != 0).count() > HEADER_BYTES {
            note_loss(&mut records, format!("the tape has no record's leader between bytes {at} and {start}"));
        }
        at = start;
        // SOLOS gives up on a damaged header. Passing over it saves the files that follow.
        if has_sound_header(start) {
            records.push(raw_record(tape, &mut at));
        } else {
            let trouble = if tape.len() > start + HEADER_BYTES { "has a wrong checksum" } else { "is cut short" };
            note_loss(&mut records, format!("the tape's header at byte {start} {trouble}"));
        }
    }
    Some(match &records[..] {
        [File { kind: UNKNOWN, damage: Some(damage), .. }] => Err(damage.clone()),
        _ => Ok(records),
    })
}

/// Stands in for a record that cannot be read, unless it is only more of the last one's damage.
fn note_loss(records: &mut Vec<File>, damage: String) {
    if records.last().is_none_or(|last| last.damage.is_none()) {
        let name = FileName::new(&[UNKNOWN]).unwrap_or_default();
        records.push(File { kind: UNKNOWN, damage: Some(damage), ..File::text(name, Vec::new()) });
    }
}

fn is_sound(block: &[u8]) -> bool {
    block.split_last().is_some_and(|(&sum, bytes)| checksum(bytes) == sum)
}

/// Reads the record whose sound header is at `at`, and moves past what is sound of it.
fn raw_record(tape: &[u8], at: &mut usize) -> File {
    let header = &tape[*at..*at + HEADER_BYTES];
    let field = |offset: usize| u16::from_le_bytes([header[offset], header[offset + 1]]);
    let name = FileName::new(&header[..NAME_BYTES]).unwrap_or_default();
    let mut record = File {
        name,
        kind: header[6],
        load_address: field(9),
        start_address: field(11),
        data: Vec::new(),
        damage: None,
    };
    *at += HEADER_BYTES + 1;
    while let missing @ 1.. = usize::from(field(7)) - record.data.len() {
        let length = missing.min(BLOCK_BYTES);
        record.damage = match tape.get(*at..=*at + length) {
            None => Some(format!("the tape ends at byte {}, inside the file", tape.len())),
            Some(block) if !is_sound(block) => Some(format!("the block at byte {at} has a wrong checksum")),
            Some(_) => None,
        };
        if record.damage.is_some() {
            break;
        }
        record.data.extend(&tape[*at..*at + length]);
        *at += length + 1;
    }
    record
}

fn join_text_records(records: Vec<File>) -> Vec<File> {
    let mut files: Vec<File> = Vec::new();
    // The text files that have not met their empty record. Two can be written at once.
    let mut open: Vec<usize> = Vec::new();
    let mut loss = None;
    for mut record in records {
        // A text file's records have no numbers, so one that follows a loss may have lost a part.
        if record.kind == TEXT {
            record.damage = record.damage.or(loss);
        }
        loss = record.damage.clone().filter(|_| record.kind == UNKNOWN);
        let closes = record.data.is_empty() && record.damage.is_none();
        match open.iter().rev().take(2).position(|&index| files[index].name == record.name) {
            Some(depth) if record.kind == TEXT => {
                let position = open.len() - 1 - depth;
                let file = &mut files[open[position]];
                file.data.extend(record.data);
                file.damage = file.damage.take().or(record.damage);
                if closes {
                    open.remove(position);
                }
            }
            _ => {
                if record.kind == TEXT && !closes {
                    open.push(files.len());
                }
                files.push(record);
            }
        }
    }
    for index in open {
        let file = &mut files[index];
        file.damage.get_or_insert(format!("the file breaks off after {} bytes, with no end mark", file.data.len()));
    }
    files
}

#[cfg(test)]
mod tests {
    use super::*;

    fn files() -> Vec<File> {
        let name = |text: &str| FileName::new(text.as_bytes()).unwrap();
        vec![
            File::semi_compiled(name("GAME"), (0..600).map(|index| index as u8).collect()),
            File::text(name("NOTES"), b"A LINE\r".repeat(80)),
            File::text(name("EMPTY"), Vec::new()),
        ]
    }

    #[test]
    fn files_come_back_from_both_forms() {
        assert_eq!(read(&write(&files())), Some(Ok(files())));
        assert_eq!(read(svt::write(&files()).as_bytes()), Some(Ok(files())));
    }

    #[test]
    fn damage_is_placed_and_spares_the_other_files() {
        let mut tape = write(&files());
        tape[400] ^= 1;
        let found = read(&tape).unwrap().unwrap();
        assert_eq!(found[0].damage.as_deref(), Some("the block at byte 325 has a wrong checksum"));
        assert_eq!(found[1..], files()[1..]);
    }

    #[test]
    fn a_lost_header_spoils_the_text_file_that_it_may_belong_to() {
        let mut tape = write(&files()[1..]);
        tape[378] ^= 1;
        let found = read(&tape).unwrap().unwrap();
        assert_eq!(found[0].damage.as_deref(), Some("the tape's header at byte 376 has a wrong checksum"));
        assert_eq!(found.last(), files().last());
    }

    #[test]
    fn a_truncated_tape_says_where_it_ends() {
        let tape = write(&files());
        let damage = |length| read(&tape[..length]).unwrap().map(|mut files| files.pop().unwrap().damage.unwrap());
        assert_eq!(damage(60), Err("the tape's header at byte 51 is cut short".to_owned()));
        assert_eq!(damage(100), Ok("the tape ends at byte 100, inside the file".to_owned()));
        assert_eq!(damage(1000), Ok("the file breaks off after 256 bytes, with no end mark".to_owned()));
    }

    #[test]
    fn other_files_are_not_tapes() {
        assert_eq!(read(b"10 PRINT\n"), None);
        assert_eq!(read(&[b"DISK".as_slice(), &[0; 20], &[1; 40]].concat()), None);
    }
}
