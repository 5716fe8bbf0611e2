//! Each machine's own line editor, which is the one that the playground shows.

use super::repl;
use crate::support::{Scratch, tidy};

/// The screen after these lines and then these steps of a key script, a minute apart.
#[track_caller]
fn screen(dialect: &str, lines: &str, steps: &[&str]) -> String {
    let scratch = Scratch::new();
    let keys: String = steps.iter().map(|step| format!("+60 {step}\n")).collect();
    repl(scratch.write("keys", keys), dialect, &["--keys", "keys", "--screen", "screen"], lines).exits(0);
    tidy(&scratch.text("screen"))
}

#[test]
fn the_ti_edits_from_line_to_line_with_the_arrows() {
    let steps = [
        "type 20",
        "press up right right f2 I down",
        "press f1 down",
        "press f3",
        "line STOP",
        "type 10",
        "press down X f4",
        "line LIST",
    ];
    assert_eq!(
        screen("ti", "10 A=1\n20 PRNT\n30 XEND\n40 REM GONE\n", &steps),
        "  TI BASIC READY\n\n >10 A=1\n >20 PRNT\n >30 XEND\n >40 REM GONE\n >20\n  20 PRINT\n  30 END\n  40 STOP\n >10\n  \
         10 X=1\n >LIST\n  10 A=1\n  20 PRINT\n  30 END\n  40 STOP\n >"
    );
}

#[test]
fn the_ti_rubs_out_across_a_row() {
    let steps = ["type PRINT 1+1+1+1+1+1+1+1+1+1+1+1", "press backspace backspace backspace backspace", "line 0"];
    assert!(screen("ti", "", &steps).starts_with("  TI BASIC READY\n\n >PRINT 1+1+1+1+1+1+1+1+1+10\n\n   19\n"));
}

#[test]
fn the_sol_inserts_cancels_and_cuts_short() {
    let to_text = "press right right right right right right";
    let steps = [
        "line EDIT 10",
        to_text,
        "press right right right right right right up 7 down 8 ctrl-k",
        "type 10 END",
        "press ctrl-x",
        "line RUN",
    ];
    assert_eq!(
        screen("sol", "10 PRINT 123\n", &steps),
        "READY\n10 PRINT 123\nEDIT 10\n   10 PRINT 78\n10 END\nRUN\n 78\nREADY"
    );
}

#[test]
fn the_tandy_has_its_insert_mode_and_function_keys() {
    let steps = ["press f6 1 0 enter", "press right ctrl-r R I enter", "type NEW", "break", "press f2"];
    assert_eq!(screen("tandy", "10 PNT 5\n", &steps), "Ok\n10 PNT 5\nEDIT 10\n10 PRINT 5\nNEW\nRUN\n 5\nOk");
}
