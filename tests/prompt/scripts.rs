//! What a dialogue cannot show: files, the Break key, limits, and how a script ends.

use vbc_toolchain::limits::MAX_LINE_CHARACTERS;

use super::repl;
use crate::support::{Output, Scratch};

const DIALECTS: [&str; 3] = ["ti", "sol", "tandy"];

#[track_caller]
fn assert_has_row(output: &Output, row: &str) {
    assert!(output.stdout.lines().any(|line| line.trim() == row), "no `{row}` in:\n{}{}", output.stdout, output.stderr);
}

#[test]
fn a_file_is_in_memory_at_the_start_and_settles_the_dialect() {
    let scratch = Scratch::new();
    let output = scratch.write("a.bas", "10 PRINT SEG$(\"HELLO\",2,3)\n").vbc_typing(&["repl", "a.bas"], "RUN\n");
    output.exits(0).prints("TI BASIC READY\n\n>RUN\nELL\n\n** DONE **\n\n>");
    scratch.vbc(&["repl"]).exits(2).says("required");
    scratch.write("b.bas", "99999 END\n").vbc(&["repl", "b.bas", "--dialect", "ti"]).exits(2).says("out of range");
}

#[test]
fn save_writes_what_list_and_run_read() {
    let saves = [
        ("ti", "SAVE DSK1.GAME", "DSK1/GAME"),
        ("ti", "SAVE CS1", "CS1"),
        ("sol", "SAVE GAME", "tape1.cas"),
        ("sol", "SAVE GAME/2,T", "tape2.cas"),
        ("tandy", "SAVE \"GAME\"", "GAME.BAS"),
        ("tandy", "SAVE \"GAME\",A", "GAME.BAS"),
    ];
    for (dialect, command, file) in saves {
        let scratch = Scratch::new();
        repl(&scratch, dialect, &[], &format!("10 print 6*7\n{command}\n")).exits(0);
        let path = format!("vbc-files/{file}");
        scratch.vbc(&["list", &path]).exits(0).prints("10 PRINT 6*7");
        scratch.vbc(&["run", &path]).exits(0).prints(" 42");
    }
}

#[test]
fn what_convert_writes_can_be_loaded() {
    for (dialect, tape, command) in [("ti", "a.wav", "OLD CS1\nRUN"), ("sol", "a.cas", "XEQ A")] {
        let scratch = Scratch::new();
        scratch.write("a.bas", "10 PRINT 6*7\n").vbc(&["convert", "a.bas", "-o", tape]).exits(0);
        assert_has_row(&repl(&scratch, dialect, &["--tape", tape], command).exits(0), "42");
    }
}

#[test]
fn a_listing_reaches_the_printer() {
    for (dialect, command) in [("ti", "LIST \"RS232\":20-"), ("tandy", "LLIST 20-")] {
        let scratch = Scratch::new();
        repl(&scratch, dialect, &["--printer", "paper"], &format!("10 STOP\n20 END\n{command}\n")).exits(0);
        assert_eq!(scratch.text("paper").trim_end(), "20 END");
    }
}

#[test]
fn after_the_break_key_a_changed_variable_ends_the_loop() {
    for dialect in DIALECTS {
        let resume = if dialect == "ti" { "CON" } else { "CONT" };
        let script =
            format!("10 FOR I=1 TO 2\n20 IF A=0 THEN 20\n30 B=B+A\n40 NEXT I\n50 PRINT B\nRUN\nA=21\n{resume}\n");
        assert_has_row(&repl(&Scratch::new(), dialect, &["--keys", "30 break"], &script).exits(0), "42");
    }
}

#[test]
fn a_file_opened_at_the_prompt_is_kept_when_the_script_ends() {
    let scratch = Scratch::new();
    repl(&scratch, "tandy", &[], "OPEN \"A.TXT\" FOR OUTPUT AS 1\nPRINT #1,\"KEPT\"").exits(0);
    assert!(scratch.text("vbc-files/A.TXT").starts_with("KEPT"));
}

#[test]
fn a_script_fails_only_if_it_leaves_a_program_waiting_or_running() {
    for dialect in DIALECTS {
        repl(&Scratch::new(), dialect, &[], "PRINT (\n").exits(0);
        repl(&Scratch::new(), dialect, &[], "10 INPUT A\nRUN\n").exits(3).says("more input");
        repl(&Scratch::new(), dialect, &["--max-time", "60"], "10 GOTO 10\nRUN\n").exits(3).says("--max-time");
    }
}

#[test]
fn a_script_may_come_from_windows() {
    assert_has_row(&repl(&Scratch::new(), "sol", &[], "\u{feff}10\tPRINT 42\r\n\r\nRUN\r\n\u{1a}").exits(0), "42");
}

#[test]
fn an_overlong_line_is_refused_and_not_cut_short() {
    for dialect in DIALECTS {
        let script = format!("10 PRINT 42\n10 PRINT 1{}\nRUN\n", "+1".repeat(MAX_LINE_CHARACTERS));
        assert_has_row(&repl(&Scratch::new(), dialect, &[], &script).exits(0).says("over the limit"), "42");
    }
}

#[test]
fn a_program_too_large_to_save_stays_in_memory() {
    let scratch = Scratch::new();
    let listing: String = (1..=1000).map(|number| format!("{number} REM {}\n", "X".repeat(60))).collect();
    scratch.write("a.bas", listing + "2000 PRINT 42\n");
    for (dialect, command) in [("ti", "SAVE DSK1.A"), ("sol", "SAVE A")] {
        let output = repl(&scratch, dialect, &["a.bas"], &format!("{command}\nRUN 2000\n")).says("cannot save");
        assert_has_row(&output, "42");
    }
}
