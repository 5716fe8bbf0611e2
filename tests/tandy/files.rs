//! Files, as they are kept under `--files`.

use super::{run, run_trapped};
use crate::support::Scratch;

#[test]
fn ram_and_the_diskette_are_apart_and_names_are_case_blind() {
    let scratch = Scratch::new();
    scratch.write("vbc-files/Notes.txt", "RAM\r\n");
    let listing = "10 OPEN \"a:notes.txt\" FOR OUTPUT AS 1:PRINT #1,\"DISK\":CLOSE
        20 OPEN \"NOTES.TXT\" FOR APPEND AS 1:PRINT #1,\"MORE\":CLOSE
        30 NAME \"A:NOTES.TXT\" AS \"A:B\":FILES:FILES \"A:\":NAME \"A:B\" AS \"B\"";
    scratch.run_once("tandy", listing, &[], "").exits(1).prints("NOTES   .TXT\nB\n?FA Error in 30");
    assert_eq!(scratch.text("vbc-files/Notes.txt"), "RAM\r\nMORE\r\n");
    assert_eq!(scratch.text("vbc-files/diskette-a/B"), "DISK\r\n");
}

#[test]
fn a_name_cannot_leave_the_folder_or_the_machines_rules() {
    for (name, code) in [("../X", 64), ("/X", 64), ("NINECHARS", 64), ("A.LONG", 64), ("A*", 64), ("", 64), ("B:X", 68)]
    {
        run_trapped(&format!("10 OPEN \"{name}\" FOR OUTPUT AS 1")).prints(&format!("ERR {code} IN 10"));
    }
}

#[test]
fn an_absurd_record_number_is_a_full_disk_and_not_a_huge_file() {
    let scratch = Scratch::new();
    scratch.run_once("tandy", "10 OPEN \"R\" AS 1:PUT 1,1:PUT 1,16777215", &[], "").exits(1).prints("?DF Error in 10");
    assert_eq!(scratch.read("vbc-files/R").len(), 128);
    run_trapped("10 OPEN \"R\" AS 1:GET 1,16777215:PRINT EOF(1)\n20 GET 1,16777216\n30 GET 1,-1")
        .prints("-1\nERR 63 IN 20\nERR 5 IN 30");
}

#[test]
fn numbers_are_stored_as_the_machines_bcd() {
    let scratch = Scratch::new();
    let listing = "10 OPEN \"R\" AS 1 LEN=14:FIELD 1,2 AS I$,4 AS S$,8 AS D$
        20 LSET I$=MKI$(-2):LSET S$=MKS$(37800):LSET D$=MKD$(-2/3):PUT 1";
    scratch.run_once("tandy", listing, &[], "").exits(0);
    assert_eq!(scratch.read("vbc-files/R"), b"\xFE\xFF\x45\x37\x80\x00\xC0\x66\x66\x66\x66\x66\x66\x67");
}

#[test]
fn print_and_input_work_on_a_records_buffer() {
    run_trapped(
        "10 OPEN \"R\" AS 1 LEN=12:FIELD 1,10 AS A$:WRITE #1,\"AB\",12:PRINT \"[\";A$;\"]\":PUT 1,1
        20 GET 1,1:INPUT #1,B$,C:PRINT B$;C\n30 PUT 1,2:PRINT #1,\"THIRTEEN LONG\"",
    )
    .prints("[\"AB\",12   ]\nAB 12\nERR 50 IN 30");
}

#[test]
fn control_z_ends_a_text_file_and_append_writes_over_it() {
    let scratch = Scratch::new();
    scratch.write("vbc-files/T", "ONE\r\n\x1Apadding");
    let listing = "10 OPEN \"T\" FOR INPUT AS 1:INPUT #1,A$:PRINT A$;EOF(1):CLOSE\n20 OPEN \"T\" FOR APPEND AS 1:PRINT #1,\"TWO\"";
    scratch.run_once("tandy", listing, &[], "").exits(0).prints("ONE-1");
    assert_eq!(scratch.text("vbc-files/T"), "ONE\r\nTWO\r\n");
}

#[test]
fn a_missing_file_gets_a_hint() {
    run("10 OPEN \"GONE.TXT\" FOR INPUT AS 1").exits(1).prints("?FF Error in 10").says("--files");
}
