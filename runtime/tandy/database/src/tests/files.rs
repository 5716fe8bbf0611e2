//! Databases as files.

use super::*;
use crate::Table;

/// Two text fields and two records, as FILE leaves them after some editing: slots out of order,
/// a gap in the data, a record that lacks the newer field, a sort key, and padding.
fn edited_file() -> Vec<u8> {
    let header = [0x5E10, 0x24, 0x2F, 0x32, 0x3B, 0x44, 0x53, 0, 1, 0, 0, 2, 1, 2, 4, 2, 4, 0];
    let mut file: Vec<u8> = header.into_iter().flat_map(u16::to_le_bytes).collect();
    file.extend(b"\x07\0\x04\0\x01\x01B\x01\x01A\0");
    file.extend(b"\x01\x01\0");
    file.extend(b"\x01\0\x03\0\x03\0\0\0\0");
    file.extend(b"\xFF\xFF\x09\0\0\0\0\0\0");
    file.extend(b"\x07\x30\0\x01x\x01y??\x06\x10\0\x02zz\x1A\x1A");
    file
}

#[test]
fn an_edited_file_is_read_in_record_order() {
    let mut program = Program::new();
    program.storage.files.insert(FILE.into(), edited_file());
    program.run("DBOPEN 'PETS.DAT 2 0");
    assert_eq!(program.names(), "zz x");
    assert_eq!([0, 1].map(|record| program.run(&format!("FRGET 1 {record} 1 '.."))), ["", "y"]);
}

#[test]
fn a_new_file_is_laid_out_as_the_machine_lays_it_out() {
    let mut program = Program::new();
    program.run("DBCREATE 'PETS.DAT 0: FCREATE 1 'N 2 0: RCREATE 1: FPUT 1 0 12: RCLOSE 1");
    let file = &program.storage.files[FILE];
    let header: Vec<u16> = file[..0x24].as_chunks().0.iter().copied().map(u16::from_le_bytes).collect();
    assert_eq!(header, [0x5E10, 0x24, 0x2A, 0x2B, 0x6C, 0xAD, 0xB9, 0, 31, 0, 0, 1, 0, 1, 32, 30, 32, 0]);
    assert_eq!(file[0x24..0x2D], *b"\x02\0\x02\x01N\0\0\x1F\0");
    assert_eq!(file[0x6C..0x72], *b"\xFF\xFF\0\0\x01\0");
    assert_eq!(file[0xAD..], *b"\x0C\xF0\x01\x08\x42\x12\0\0\0\0\0\0");
}

#[test]
fn the_fullest_table_is_written_and_read_back() {
    let mut table = Table::read(&edited_file()).unwrap();
    table.records.resize(Table::MOST_RECORDS, table.records[0].clone());
    let mut program = Program::new();
    program.storage.files.insert(FILE.into(), table.write().unwrap());
    assert_eq!(Table::read(&program.storage.files[FILE]), Ok(table));
    program.fails("DBOPEN 'PETS.DAT 2 0: RCREATE 1", DatabaseError::TooManyRecords);
}

#[test]
fn a_cut_file_is_refused_and_a_changed_one_is_refused_or_sound() {
    let file = Program::with_pets().storage.files.remove(FILE).unwrap();
    assert!((0..file.len()).all(|length| Table::read(&file[..length]) == Err(DatabaseError::BadFileFormat)));
    let mut random = fastrand::Rng::with_seed(0x5E10);
    for _ in 0..10_000 {
        let mut changed = if random.bool() { file.clone() } else { edited_file() };
        for _ in 0..random.usize(1..4) {
            let index = random.usize(..changed.len());
            changed[index] = random.u8(..) >> random.u8(..8);
        }
        if let Ok(table) = Table::read(&changed) {
            assert_eq!(Table::read(&table.write().unwrap()), Ok(table));
        }
    }
}
