//! The prompt with someone at a terminal.

use crate::host::pseudo_terminal::Terminal;
use crate::support::Scratch;

const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";
const UP: &str = "\x1b[A";
const RUB_OUT: &str = "\x7f";
const QUESTION: &str = "Leave anyway? [y/N]";

fn start(dialect: &str) -> (Terminal, Scratch) {
    let scratch = Scratch::new();
    let mut command = scratch.command(&["repl", "--dialect", dialect]);
    command.env("TERM", "xterm");
    (Terminal::start(command, 80, 50), scratch)
}

/// Waits until a line is being read at the end of this text, and types.
#[track_caller]
fn answer(terminal: &mut Terminal, ending: &str, keys: &str) {
    terminal.wait_until(|terminal| terminal.text().ends_with(ending) && terminal.is_raw()).send(keys);
}

#[test]
fn lines_have_history_and_editing() {
    let (mut terminal, _scratch) = start("ti");
    answer(&mut terminal, ">", "PRINT 12\r");
    answer(&mut terminal, " 12\n\n>", &format!("{UP}{RUB_OUT}3\r"));
    answer(&mut terminal, " 13\n\n>", &format!("10 PRINT 1\rEDIT 10\r{RUB_OUT}2\rRUN\r"));
    answer(&mut terminal, "** DONE **\n\n>", "SAVE DSK1.A\rBYE\r");
    assert!(terminal.finish().success());
    assert_eq!(
        terminal.text(),
        "TI BASIC READY\n\n>PRINT 12\n 12\n\n>PRINT 13\n 13\n\n>10 PRINT 1\n>EDIT 10\n10 PRINT 2\n>RUN\n 2\n\n\
         ** DONE **\n\n>SAVE DSK1.A\n>BYE"
    );
}

#[test]
fn a_program_is_broken_changed_and_continued() {
    let (mut terminal, _scratch) = start("tandy");
    answer(&mut terminal, "Ok", "\x1b[200~10 INPUT N:PRINT \"GO\"\n20 IF A=0 THEN 20\n30 PRINT A*N\nRUN\x1b[201~\r");
    answer(&mut terminal, "?", "2\r");
    answer(&mut terminal, "GO", CONTROL_C);
    answer(&mut terminal, "Ok", "A=21:CONT\r");
    terminal.wait_for(" 42\nOk");
}

#[test]
fn leaving_an_unsaved_program_asks_first() {
    let (mut terminal, _scratch) = start("sol");
    answer(&mut terminal, "READY", "10 PRINT 42\rBYE\r");
    answer(&mut terminal, QUESTION, "\rRUN\r");
    terminal.wait_for(" 42\nREADY").signal(rustix::process::Signal::INT);
    answer(&mut terminal, " 42\nREADY", CONTROL_D);
    answer(&mut terminal, QUESTION, "y\r");
    assert!(terminal.finish().success());
}

#[test]
fn a_text_file_waits_for_its_tape() {
    let (mut terminal, scratch) = start("sol");
    answer(&mut terminal, "READY", "10 END\rSAVE A,T\r");
    terminal.wait_for("WRITING TO: A");
    assert!(!scratch.path("vbc-files").exists());
    answer(&mut terminal, "TO: A", "\r");
    answer(&mut terminal, "TO: A\nREADY", CONTROL_D);
    assert!(terminal.finish().success());
    scratch.vbc(&["list", "vbc-files/tape1.cas"]).prints("10 END");
}
