//! What a script sees of `vbc run`: stdout, stderr, stdin and the exit status.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

use crate::support::{Scratch, run};

const DIALECTS: [&str; 3] = ["ti", "sol", "tandy"];

#[test]
fn a_program_that_ends_or_stops_succeeds_in_silence() {
    for dialect in DIALECTS {
        for last in ["END", "STOP", "REM"] {
            let output = run(dialect, &format!("10 PRINT \"HELLO\"\n20 {last}\n")).exits(0);
            assert!(output.stdout.starts_with("HELLO\n"), "{output:?}");
            assert_eq!(output.stderr, "");
        }
    }
}

#[test]
fn a_basic_error_is_on_stdout_and_its_source_line_on_stderr() {
    for dialect in DIALECTS {
        let output = run(dialect, "10 A=1\n20 RETURN\n").exits(1).says("vbc: line 20: ").says("\n    20 RETURN\n");
        assert!(output.stdout.contains("20") && !output.stdout.contains("vbc"), "{output:?}");
    }
}

#[test]
fn running_out_of_input_has_its_own_status() {
    for dialect in DIALECTS {
        Scratch::new().run(dialect, "10 INPUT A\n20 GOTO 10\n", &[], "1\n2\n").exits(3).says("10 INPUT A");
    }
}

#[test]
fn any_line_end_is_enter_and_the_last_may_be_missing() {
    let listing = "10 INPUT A\n20 INPUT B\n30 PRINT A+B\n";
    for typed in ["1\n2\n", "1\r\n2\r\n", "1\r2\r", "1\n2", "\u{feff}1\n2\n"] {
        Scratch::new().run_once("tandy", listing, &[], typed).exits(0).prints("? 1\n? 2\n 3");
    }
}

#[cfg(unix)]
#[test]
fn a_line_that_never_ends_is_the_end_of_the_input() {
    let scratch = Scratch::new();
    let mut command = scratch.write("a.ti.bas", "10 INPUT A\n").command(&["run", "a.ti.bas"]);
    assert_eq!(command.stdin(std::fs::File::open("/dev/zero").unwrap()).output().unwrap().status.code(), Some(3));
}

#[test]
fn polls_take_piped_characters_and_then_see_no_key() {
    let listing = "10 FOR I=1 TO 5:A$=INKEY$:PRINT ASC(A$+CHR$(0));:NEXT\n";
    Scratch::new().run("tandy", listing, &[], "AB\n").exits(0).prints(" 65  66  13  0  0");
}

#[test]
fn no_control_code_reaches_stdout() {
    for dialect in ["ti", "tandy"] {
        let output = run(dialect, "10 FOR I=0 TO 255\n20 PRINT CHR$(I);\"[2J\";\n30 NEXT I\n").exits(0);
        assert!(!output.stdout.contains(|next: char| next.is_control() && next != '\n'), "{output:?}");
    }
}

#[test]
fn a_prompt_is_out_before_its_answer_is_read() {
    let scratch = Scratch::new();
    scratch.write("a.tandy.bas", "10 INPUT \"NAME\";A$:PRINT \"HI \";A$\n");
    let mut child =
        scratch.command(&["run", "a.tandy.bas"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut prompt = [0; 6];
    child.stdout.as_mut().unwrap().read_exact(&mut prompt).unwrap();
    assert_eq!(&prompt, b"NAME? ");
    child.stdin.as_mut().unwrap().write_all(b"ADA\n").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"ADA\nHI ADA\n");
}

#[test]
fn an_endless_program_streams_and_ends_quietly_when_its_reader_goes() {
    let scratch = Scratch::new();
    scratch.write("a.ti.bas", "10 PRINT \"Y\"\n20 GOTO 10\n");
    let mut child =
        scratch.command(&["run", "a.ti.bas"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().nth(1000).unwrap().unwrap(), "Y");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_a_failure() {
    let scratch = Scratch::new();
    scratch.write("a.ti.bas", "10 PRINT 1\n");
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let output = scratch.command(&["run", "a.ti.bas"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write the output"));
}

#[test]
fn a_program_chains_to_another_on_the_same_screen() {
    let scratch = Scratch::new();
    scratch.write("vbc-files/NEXT.BAS", "10 PRINT \"SECOND\"\n20 RETURN\n");
    let output = scratch.run_once("tandy", "10 PRINT \"FIRST\"\n20 RUN \"NEXT.BAS\"\n", &["--screen", "screen"], "");
    output.exits(1).prints("FIRST\nSECOND\n?RG Error in 20").says("20 RETURN");
    assert!(scratch.text("screen").starts_with("FIRST\nSECOND\n"));
}
