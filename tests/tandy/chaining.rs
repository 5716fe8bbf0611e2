//! The statements that run, load, save and list programs.

use super::{run, run_trapped};
use crate::support::{Scratch, tidy};

#[test]
fn run_and_load_start_another_program_on_the_same_screen_with_nothing_else_kept() {
    for chain in ["RUN \"second\"", "LOAD \"Second.bas\",R", "N$=\"SEC\":RUN N$+\"OND\""] {
        let scratch = Scratch::new();
        scratch.write("vbc-files/SECOND.BAS", "10 B=1.5:PRINT A;B;CSRLIN:ERROR 5");
        let first = format!("10 DEFINT B:A=7:ON ERROR GOTO 20:PRINT \"FIRST\":{chain}\n20 PRINT \"NOT REACHED\"");
        scratch.run_once("tandy", &first, &[], "").exits(1).prints("FIRST\n 0  1.5  2\n?FC Error in 10");
    }
}

#[test]
fn only_the_r_option_leaves_files_open() {
    for (chain, wanted) in [("RUN \"B\",R", " 2"), ("LOAD \"B\",R", " 2"), ("RUN \"B\"", "?BN Error in 10")] {
        let scratch = Scratch::new();
        scratch.write("vbc-files/B.BAS", "10 INPUT #1,N:PRINT N").write("vbc-files/N", "1,2\r\n");
        scratch.run_once("tandy", &format!("10 OPEN \"N\" FOR INPUT AS 1:INPUT #1,N:{chain}"), &[], "").prints(wanted);
    }
}

#[test]
fn a_saved_program_runs_in_either_form_and_from_either_drive() {
    for (save, stored, first_byte) in [("\"ME\"", "ME.BAS", 0xFF), ("\"a:me\",A", "diskette-a/ME.BAS", b'1')] {
        let scratch = Scratch::new();
        let name = save.trim_end_matches(",A");
        let listing = format!("10 input a:if a=0 then end\n20 SAVE {save}:RUN {name}");
        scratch.run_once("tandy", &listing, &[], "1\n0\n").exits(0).prints("? 1\n? 0");
        assert_eq!(scratch.read(&format!("vbc-files/{stored}"))[0], first_byte);
    }
}

#[test]
fn what_is_no_program_cannot_be_loaded() {
    run_trapped(
        "10 RUN \"NONE\"\n20 OPEN \"T.BAS\" FOR OUTPUT AS 1:PRINT #1,\"TEXT\":CLOSE:LOAD \"T\"
        30 SAVE \"P\":MERGE \"P\"",
    )
    .prints("ERR 53 IN 10\nERR 66 IN 20\nERR 54 IN 30");
}

#[test]
fn a_command_ends_the_run_and_leaves_its_files_whole() {
    for command in ["NEW", "SYSTEM", "QUIT", "LOAD \"B\"", "MERGE \"B\"", "LIST 99", "EDIT 10", "RENUM"] {
        let scratch = Scratch::new();
        scratch.write("vbc-files/B.BAS", "5 PRINT \"NOT RUN\"");
        let listing = format!("10 OPEN \"F\" FOR OUTPUT AS 1:PRINT #1,\"KEPT\":{command}:PRINT \"NOT REACHED\"");
        scratch.run_once("tandy", &listing, &[], "").exits(0).prints("");
        assert_eq!(scratch.text("vbc-files/F"), "KEPT\r\n", "{command}");
    }
}

#[test]
fn list_takes_every_form_of_range_and_either_device() {
    for (range, wanted) in
        [("", "10 20 30"), ("20", "20"), ("-20", "10 20"), ("15-", "20 30"), ("20-,\"SCRN:\"", "20 30")]
    {
        let output = run(&format!("10 REM\n20 LIST {range}\n30 REM")).exits(0);
        assert_eq!(output.stdout.lines().map(|row| &row[..2]).collect::<Vec<_>>().join(" "), wanted);
    }
    for command in ["LLIST", "LIST ,\"LPT1:\""] {
        let scratch = Scratch::new();
        scratch.run_once("tandy", &format!("10 {command}"), &["--printer", "paper"], "").exits(0).prints("");
        assert_eq!(tidy(&scratch.text("paper")), format!("10 {command}"));
    }
}

#[test]
fn run_forgets_functions_loops_calls_and_the_random_sequence() {
    run("10 DEF FNA=1:OPEN \"R\" FOR OUTPUT AS 1:PRINT #1,RND:FOR I=1 TO 2:GOSUB 20\n20 RUN 30
        30 OPEN \"R\" FOR INPUT AS 1:INPUT #1,R:PRINT R=RND:ON ERROR GOTO 50
        40 PRINT FNA:NEXT:RETURN:END\n50 PRINT ERR;:RESUME NEXT")
    .exits(0)
    .prints("-1\n 18  1  3");
}
