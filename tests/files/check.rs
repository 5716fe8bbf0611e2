//! `vbc check`: diagnostics, their hints, and the choice of dialect.

use serde_json::{Value, json};

use crate::support::{Output, Scratch};

fn check(name: &str, listing: &str, options: &[&str]) -> Output {
    Scratch::new().write(name, listing).vbc(&[&["check", name], options].concat())
}

fn finding(name: &str, listing: &str, options: &[&str]) -> Value {
    let output = check(name, listing, &[options, &["--format", "json"]].concat());
    assert_eq!(output.stderr, "");
    serde_json::from_str::<Value>(&output.stdout).unwrap()["files"][0].take()
}

#[test]
fn every_error_is_reported_in_one_run() {
    for dialect in ["ti", "sol", "tandy"] {
        let output = check("a.bas", "10 PRINT (1\n20 PRINT 2\n30 LET A=*3\n", &["--dialect", dialect]).exits(2);
        output.says("a.bas:1:").says("a.bas:3:10").says("30 LET A=*3").says("expected").says("has 2 errors");
    }
}

#[test]
fn a_sound_program_is_passed_in_silence() {
    let output = check("a.bas", "10 CALL CLEAR\n", &[]).exits(0);
    assert_eq!(output.stdout + &output.stderr, "");
}

#[test]
fn a_jump_to_a_missing_line_is_only_a_warning() {
    check("a.ti.bas", "10 GOTO 20\n", &[]).exits(0).says("Warning");
}

#[test]
fn a_hint_names_a_near_keyword_or_another_dialect() {
    for dialect in ["ti", "sol", "tandy"] {
        check("a.bas", "10 PRNIT \"A\"\n", &["--dialect", dialect]).exits(2).says("did you mean `PRINT`");
    }
    check("a.bas", "10 LOCATE 1,2\n", &["--dialect", "ti"]).exits(2).says("`--dialect tandy`");
    check("a.bas", "10 A=1 :: B=2\n", &["--dialect", "ti"]).exits(2).says("Extended BASIC");
}

#[test]
fn json_gives_the_place_by_line_row_and_column() {
    let found = finding("a.bas", "TITLE\n\n10 PRINT \"é\";*\n", &["--dialect", "tandy"]);
    assert_eq!((&found["file"], &found["dialect"], &found["ok"]), (&json!("a.bas"), &json!("tandy"), &json!(false)));
    let fields =
        ["severity", "line", "row", "column", "end_column"].map(|field| found["diagnostics"][0][field].clone());
    assert_eq!(fields, [json!("error"), json!(10), json!(3), json!(14), json!(15)]);

    let lenient = finding("a.bas", "10 PRINT *\n", &["--dialect", "tandy", "--lenient"]);
    assert_eq!((&lenient["ok"], &lenient["diagnostics"][0]["severity"]), (&json!(true), &json!("warning")));
}

#[test]
fn an_unreadable_file_does_not_stop_the_others() {
    let output = Scratch::new().write("b.ti.bas", "10 END\n").vbc(&["check", "a.bas", "b.ti.bas", "--format", "json"]);
    let report: Value = serde_json::from_str(&output.exits(2).stdout).unwrap();
    assert_eq!(report["version"], 1);
    assert!(report["files"][0]["error"].as_str().unwrap().starts_with("cannot read a.bas"));
    assert_eq!(report["files"][1]["ok"], true);
}

#[test]
fn the_dialect_comes_from_the_best_evidence() {
    let dialect = |name, listing, options: &[&str]| finding(name, listing, options)["dialect"].take();
    assert_eq!(dialect("a.ti.bas", "10 REM dialect: sol\n", &["--dialect", "tandy"]), "tandy");
    assert_eq!(dialect("a.ti.bas", "10 REM dialect: sol\n", &[]), "sol");
    assert_eq!(dialect("a.ti.bas", "10 PRINT LEFT$(\"A\",1)\n", &[]), "ti");
    assert_eq!(dialect("a.bas", "10 PRINT SEG$(\"A\",1,1)\n", &[]), "ti");
    assert_eq!(dialect("a.bas", "10 DIM A(2,2)\n20 MAT A=ZER\n", &[]), "sol");
    assert_eq!(dialect("a.bas", "10 PRINT 1E100\n", &[]), "ti");
    assert_eq!(dialect("a.bas", "10 PRINT TYP(0)\n", &[]), "sol");
    assert_eq!(dialect("a.bas", "10 PRINT LEFT$(\"A\",1)\n", &[]), "tandy");
    assert_eq!(dialect("a.bas", "10 PRINT \"SEG$ MAT dialect: ti\"\n", &[]), "tandy");
}

#[test]
fn a_guess_is_said_in_one_line() {
    let output = check("a.bas", "10 PRINT 1\n", &[]).exits(0).says("as Tandy 600 BASIC");
    assert_eq!(output.stderr.lines().count(), 1);
}

#[test]
fn a_report_carries_no_control_codes() {
    let output = check("a.bas", "10 PRINT \"\u{1b}[2J\u{9b}\";\u{7}*\n", &["--dialect", "tandy"]).exits(2);
    assert!(output.stderr.chars().all(|character| character == '\n' || !character.is_control()), "{}", output.stderr);
}
