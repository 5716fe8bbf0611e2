//! The library's calls on fields and records.

use vbc_devices::{Storage, StorageError};

use super::*;
use DatabaseError::*;

#[test]
fn what_one_run_writes_the_next_reads() {
    let mut program = Program { storage: Program::with_pets().storage, ..Program::new() };
    assert_eq!(program.run("dbopen 'Pets.Dat 0 0"), "1");
    assert_eq!(program.names(), "Rex abby Kim Roxy");
    assert_eq!(program.run("FGID 1 'WEIGHT 0"), "1");
    assert_eq!(program.run("FGNAME 1 2 '"), "Born");
    assert_eq!(program.run("FGTYPE 1 2 0"), "3");
    assert_eq!(program.run("ROPEN 1 2: FGET 1 1 0"), "-0.25");
    assert_eq!(program.run("FGET 1 2 9/9/9/9/9/9/9/9"), "1984/3/9/0/0/0/0/9");
    assert_eq!(program.run("RCLOSE 1 0"), "2");
}

#[test]
fn a_string_variable_is_never_lengthened() {
    let mut program = Program::with_pets();
    assert_eq!(["'", "'..", "'......"].map(|text| program.run(&format!("FRGET 1 3 0 {text}"))), ["", "Ro", "Roxy"]);
}

#[test]
fn records_are_inserted_moved_changed_and_deleted() {
    let mut program = Program::with_pets();
    program.run("RCREATE 1 1: FGPUT 1 0 'Bo: RCLOSE 1");
    assert_eq!(program.run("FRGET 1 1 1 7"), "0");
    assert_eq!(program.names(), "Rex Bo abby Kim Roxy");
    program.run("RMOVE 1 0 3: RDELETE 1 1: ROPEN 1 0 1: FPUT 1 0 'Bobo: DBCLOSE 1: DBOPEN 'PETS.DAT 2 0");
    assert_eq!(program.names(), "Bobo Kim Rex Roxy");
}

#[test]
fn fields_keep_their_ids_until_the_database_is_closed() {
    let mut program = Program::with_pets();
    program.run("DBSORT 1 0 1 0 3: FDELETE 1 'weight: FRENAME 1 'Owner 'OWNER: FRENAME 1 'Born 'Day");
    assert_eq!(program.run("FRGET 1 0 3 '...."), "Kim");
    program.fails("FGTYPE 1 1 0", FieldNotFound);
    assert_eq!(program.run("FCREATE 1 'Note 1 0"), "1");
    assert_eq!(program.run("FRGET 1 0 1 '...."), "");
    program.run("DBCLOSE 1: DBOPEN 'PETS.DAT 0 0");
    assert_eq!([1, 2, 3].map(|id| program.run(&format!("FGNAME 1 {id} '"))), ["Day", "OWNER", "Note"]);
}

#[test]
fn sorting_takes_several_keys_and_ignores_case() {
    let mut program = Program::with_pets();
    for (keys, order) in [
        ("0 0", "abby Kim Rex Roxy"),
        ("1 1", "Rex abby Roxy Kim"),
        ("0 1 1 0", "Kim Roxy abby Rex"),
        ("0 2", "Roxy Rex Kim abby"),
    ] {
        program.run(&format!("DBSORT 1 {keys}"));
        assert_eq!(program.names(), order, "{keys}");
    }
    program.fails("DBSORT 1 2 0", BadSortKey);
    program.fails("DBSORT 1 0 9", BadSortKey);
}

#[test]
fn a_reader_may_sort_but_never_changes_the_file() {
    let mut program = Program::with_pets();
    let before = program.storage.files.clone();
    program.run("DBCLOSE 1: DBOPEN 'PETS.DAT 0 0: DBSORT 1 0 0");
    assert_eq!(program.names(), "abby Kim Rex Roxy");
    for call in ["RCREATE 1", "RDELETE 1 0", "RMOVE 1 0 1", "FDELETE 1 'Name", "ROPEN 1 0 2", "ROPEN 1 0: FPUT 1 1 5"] {
        program.fails(call, AccessDenied);
    }
    program.run("DBCLOSE 1");
    assert_eq!(program.storage.files, before);
}

#[test]
fn only_readers_share_a_file() {
    let mut program = Program::with_pets();
    for call in ["DBOPEN 'PETS.DAT 0 0", "DBCREATE 'PETS.DAT 0", "DBDELETE 'PETS.DAT"] {
        program.fails(call, AccessDenied);
    }
    program.run("DBCLOSE 1");
    for handle in 1..=16 {
        assert_eq!(program.run("DBOPEN 'PETS.DAT 0 0"), handle.to_string());
    }
    program.fails("DBOPEN 'PETS.DAT 0 0", TooManyOpenFiles);
    program.library.close_all(&mut program.storage).unwrap();
    program.run("DBDELETE 'pets.dat");
    assert!(program.storage.files.is_empty());
}

#[test]
fn each_misuse_has_its_error() {
    for (calls, error) in [
        ("DBOPEN 'NONE 0 0", FileNotFound),
        ("DBDELETE 'NONE", FileNotFound),
        ("DBOPEN 'NONE 3 0", InvalidAccess),
        ("DBCREATE ' 0", BadFileName),
        ("RNUMF 0 0", InvalidHandle),
        ("DBCLOSE 1: DBCLOSE 1", InvalidHandle),
        ("ROPEN 1 0: ROPEN 1 1", RecordAlreadyOpen),
        ("RCREATE 1: RDELETE 1 0", RecordAlreadyOpen),
        ("ROPEN 1 0 1: FGET 1 1 0", AccessDenied),
        ("RCLOSE 1", NoOpenRecord),
        ("FPUT 1 1 0", NoOpenRecord),
        ("ROPEN 1 4", RecordNotFound),
        ("RCREATE 1 5", RecordNotFound),
        ("RMOVE 1 0 -1", RecordNotFound),
        ("FGID 1 'Colour 0", FieldNotFound),
        ("DBCREATE 'NEW 0: RCREATE 2", NoFields),
        ("FRGET 1 0 2 0/0", BadDataSize),
        ("FCREATE 1 ' 1 0", BadDataSize),
        ("FCREATE 1 'name 1 0", FieldExists),
        ("FRENAME 1 'Born 'name", FieldExists),
        ("FCREATE 1 'Colour 4 0", BadFieldType),
    ] {
        Program::with_pets().fails(calls, error);
    }
    for (calls, code) in [
        ("RNUMF", 92),
        ("RCLOSE 1 0 0", 92),
        ("DBSORT 1 0", 92),
        ("RNUMF 1 'text", 93),
        ("FRGET 1 0 0 0", 93),
        ("FRGET 1 0 2 Q()", 93),
        ("RCREATE 1 4096", 94),
        ("ROPEN 1 1E9", 94),
    ] {
        assert_eq!(Program::with_pets().attempt(calls).map_err(CallError::code), Err(code), "{calls}");
    }
}

#[test]
fn the_limits_of_the_format_are_errors_that_lose_nothing() {
    let (mut program, long) = (Program::new(), "x".repeat(255));
    program.run("DBCREATE 'BIG 0");
    (0..255).for_each(|field| drop(program.run(&format!("FCREATE 1 'F{field} 1 0"))));
    program.fails("FCREATE 1 'More 1 0", TooManyFields);
    let fill = (0..15).map(|field| format!(": FPUT 1 {field} '{long}")).collect::<String>();
    program.run(&format!("RCREATE 1{fill}"));
    program.fails(&format!("FPUT 1 15 '{long}"), RecordTooBig);
    assert_eq!(program.run("FGET 1 15 '..."), "");
    program.run("RCLOSE 1");
    (1..15).for_each(|_| drop(program.run(&format!("RCREATE 1{fill}: RCLOSE 1"))));
    program.fails(&format!("RCREATE 1{fill}"), FileTooBig);
    assert_eq!(program.run("DBCLOSE 1: DBOPEN 'BIG 0 0: RNUMF 1 0"), "16");
}

#[test]
fn a_full_disk_leaves_the_database_as_it_was() {
    struct FullDisk;
    impl Storage for FullDisk {
        fn read(&mut self, _: &str) -> Result<Vec<u8>, StorageError> {
            Err(StorageError::NotFound)
        }
        fn write(&mut self, _: &str, _: &[u8]) -> Result<(), StorageError> {
            Err(StorageError::Full)
        }
        fn remove(&mut self, _: &str) -> Result<(), StorageError> {
            Err(StorageError::NotFound)
        }
        fn list(&mut self, _: &str) -> Vec<String> {
            Vec::new()
        }
    }
    let mut program = Program::with_pets();
    let mut arguments = [1, 0].map(|value| Argument::Number(Number::whole(value)));
    let outcome = program.library.call(Routine::named("RDELETE").unwrap(), &mut arguments, &mut FullDisk);
    assert_eq!(outcome, Err(OutOfMemory.into()));
    assert_eq!(program.names(), "Rex abby Kim Roxy");
}

#[test]
fn random_calls_never_panic_and_always_leave_a_sound_file() {
    let words =
        ["0", "1", "1", "2", "3", "-1", "4096", "1E30", "'", "'Name", "'*", "'PETS.DAT", "Q()", "1/2/3/4/5/6/7"];
    let mut random = fastrand::Rng::with_seed(28);
    let mut successes = 0;
    for _ in 0..100 {
        let mut program = Program::with_pets();
        for _ in 0..500 {
            let arguments: String =
                (0..random.usize(..6)).map(|_| format!(" {}", random.choice(words).unwrap())).collect();
            let routine = random.choice(&Routine::ALL[3..]).unwrap().name();
            successes += usize::from(program.attempt(&format!("{routine} 1{arguments}")).is_ok());
        }
        program.library.close_all(&mut program.storage).unwrap();
        crate::Table::read(&program.storage.files[FILE]).unwrap();
    }
    assert!(successes > 1_000, "{successes}");
}
