//! Tapes as stored files: their format, mounting one, and what is never lost.

use vbc_media::sol::tape::{self, File, FileName};

use crate::support::{Output, Scratch};

/// Recorded by the original interpreter, running `WRITER`.
const ORIGINAL: &[u8] = include_bytes!("../vectors/sol/squares.cas");
const WRITER: &str = "10 FILE #1;\"SQRS\",2\n20 FOR I=1 TO 40: PRINT #1;I*I,\"ROW \"+STR(I): NEXT I\n30 CLOSE #1";
const READER: &str = "10 FILE #1;\"SQRS\",1\n20 READ #1;A,A$: PRINT T;A$: END\n30 T=T+A: GOTO 20";
const READ_BACK: &str = "PREPARE TAPE UNIT 1 FOR READING FROM: SQRS\n 22140ROW 40";
const FIRST_TAPE: &str = "vbc-files/tape1.cas";

fn run(scratch: &Scratch, listing: &str, options: &[&str]) -> Output {
    scratch.run_once("sol", listing, options, "")
}

fn files(image: &[u8]) -> Vec<(String, String)> {
    let file = |file: File| (file.name.to_string(), String::from_utf8(file.data).unwrap());
    tape::read(image).unwrap().unwrap().into_iter().map(file).collect()
}

#[test]
fn a_file_is_recorded_as_the_original_records_it() {
    let scratch = Scratch::new();
    run(&scratch, WRITER, &[]).exits(0);
    let written = scratch.read(FIRST_TAPE);
    // The original leaves rubbish in the unused end of each header.
    assert_eq!((files(&written), written.len()), (files(ORIGINAL), ORIGINAL.len()));
    run(&scratch, READER, &[]).exits(0).prints(READ_BACK);
}

#[test]
fn a_mounted_tape_is_played_but_never_recorded_on() {
    let scratch = Scratch::new();
    scratch.write("old.cas", ORIGINAL);
    run(&scratch, READER, &["--tape", "old.cas"]).exits(0).prints(READ_BACK);
    let rewriter = "10 FILE #1;\"SQRS\",3: PRINT #1;7: REWIND #1: READ #1;A\n20 PRINT A";
    let output = run(&scratch, rewriter, &["--tape", "old.cas"]).exits(0).says("only played");
    assert!(output.stdout.ends_with(" 7\n"));
    assert_eq!(scratch.read("old.cas"), ORIGINAL);
    assert_eq!(files(&scratch.read(FIRST_TAPE)), [("SQRS".into(), "7\r".into())]);
}

#[test]
fn a_file_replaces_its_namesake_and_no_other() {
    let scratch = Scratch::new();
    for (name, value) in [("A", 1), ("B", 2), ("A", 3), ("A/2", 4)] {
        run(&scratch, &format!("10 FILE #1;\"{name}\",2: PRINT #1;{value}"), &[]).exits(0);
    }
    run(&scratch, "10 FILE #1;\"A\",3: CLOSE #1: FILE #1;\"B\",1: CLOSE #1", &[]).exits(0);
    assert_eq!(files(&scratch.read(FIRST_TAPE)), [("A".into(), "3\r".into()), ("B".into(), "2\r".into())]);
    assert_eq!(files(&scratch.read("vbc-files/tape2.cas")), [("A".into(), "4\r".into())]);
}

#[test]
fn an_error_closes_the_files() {
    let scratch = Scratch::new();
    run(&scratch, "10 FILE #1;\"A\",2: PRINT #1;1,1/0", &[]).exits(1);
    assert_eq!(files(&scratch.read(FIRST_TAPE)), [("A".into(), "1\r".into())]);
}

#[test]
fn a_missing_file_is_a_read_error_with_a_hint() {
    let output = run(&Scratch::new(), READER, &[]).exits(1).says("no `SQRS` on tape1.cas").says("--files");
    assert!(output.stdout.ends_with("RD ERROR IN LINE    20\n"));
}

#[test]
fn a_damaged_tape_is_neither_read_nor_written_over() {
    let scratch = Scratch::new();
    let mut damaged = ORIGINAL.to_vec();
    damaged[100] ^= 1;
    for (image, cause) in [(damaged.as_slice(), "byte 68 has a wrong checksum"), (b"a shopping list", "not a Sol tape")]
    {
        scratch.write(FIRST_TAPE, image);
        assert!(run(&scratch, READER, &[]).exits(1).says(cause).stdout.contains("RD ERROR"));
        assert!(run(&scratch, WRITER, &[]).exits(1).says(cause).stdout.contains("WT ERROR"));
        assert_eq!(scratch.read(FIRST_TAPE), image);
    }
}

#[test]
fn a_program_chains_to_another_on_its_own_tape() {
    let scratch = Scratch::new();
    scratch
        .write("one.bas", "10 PRINT \"ONE\": A=5: POKE 40000,9: XEQ \"TWO\"")
        .write("two.bas", "10 PRINT A;PEEK(40000)");
    let images = ["one", "two"].map(|name| {
        scratch.vbc(&["convert", &format!("{name}.bas"), "--dialect", "sol", "-o", &format!("{name}.cas")]).exits(0);
        scratch.read(&format!("{name}.cas"))
    });
    scratch.write("both.cas", images.concat());
    scratch.vbc(&["run", "both.cas", "--name", "ONE"]).exits(0).prints("ONE\n\n 0 9");
}

#[test]
fn machine_code_cannot_be_chained_to() {
    let scratch = Scratch::new();
    let code = File { load_address: 0, ..File::semi_compiled(FileName::new(b"CODE").unwrap(), vec![0xC9]) };
    scratch.write(FIRST_TAPE, tape::write(&[code]));
    run(&scratch, "10 XEQ \"CODE\"", &[])
        .exits(1)
        .prints("RD ERROR IN LINE    10")
        .says("not an Extended BASIC program");
}
