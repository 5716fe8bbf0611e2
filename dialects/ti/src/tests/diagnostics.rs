//! Each kind of fault is reported once, at its place, with what would put it right.

use vbc_syntax::{LowerOptions, Severity};

use super::{listing, lower};

/// Each diagnostic as `Severity [text of its span] message; label; hint`.
fn reports(statements: &str) -> Vec<String> {
    let listing = listing(statements);
    let reports = lower(&listing, &LowerOptions::default()).into_iter().map(|diagnostic| {
        let words: Vec<String> =
            [Some(diagnostic.message), diagnostic.label, diagnostic.hint].into_iter().flatten().collect();
        format!("{:?} [{}] {}", diagnostic.severity, &listing.text[diagnostic.span], words.join("; "))
    });
    reports.collect()
}

#[track_caller]
fn assert_reports(cases: &[(&str, &str, &str)]) {
    for (statements, start, rest) in cases {
        let reports = reports(statements);
        assert!(
            matches!(&reports[..], [only] if only.starts_with(start) && only.contains(rest)),
            "{statements}: {reports:?}"
        );
    }
}

#[test]
fn a_syntax_error_says_what_was_expected() {
    assert_reports(&[
        ("A=1+*2", "Error [*]", "expected an expression"),
        ("PRINT (1+2", "Error []", "`)`"),
        ("FOR I=1 STEP 2|NEXT I", "Error [STEP]", "`TO`"),
        ("IF A GOTO 10", "Error [GOTO]", "`THEN`"),
        ("PRINT \"A\"B", "Error [B]", "`;`"),
        ("DIM A(N)", "Error [N]", "expected a whole number"),
        ("OPEN #1:\"CS1\",READ", "Error [READ]", "expected an option"),
        ("PRINT \"A", "Error [\"A]", "no closing quote"),
        ("A%=1", "Error [%]", "means nothing outside a string"),
        ("NUMBER=1", "Error [NUMBER]", "is a command"),
        ("GOTO 40000", "Error [40000]", "from 1 to 32767"),
    ]);
}

#[test]
fn the_habits_of_other_basics_get_hints() {
    assert_reports(&[
        ("A=1:B=2", "Error [:]", "one statement to a line"),
        ("A=RND(1)", "Error [(]", "RND takes no argument"),
        ("INPUT \"N\";N", "Error [;]", "a colon follows the prompt"),
        ("GOTO100", "Error []", "a blank after `GOTO`"),
        ("A$=B$+C$", "Error [B$+C$]", "join strings with `&`"),
        ("IF A$&B$=C$ THEN 10", "Error [A$&B$=C$]", "put brackets around"),
        ("A$=LEFT$(B$,1)", "Error [LEFT$(B$]", "SEG$"),
        ("CALL HCHAR(1,1)", "Error [(1,1)]", "CALL HCHAR(row,column,code[,count])"),
    ]);
}

#[test]
fn what_the_prescan_refuses_is_an_error() {
    assert_reports(&[
        ("A(1)=1|DIM A(20)", "Error [A]", "already an array with one subscript, from line 10"),
        ("FOR I=1 TO 2", "Error [FOR I=1 TO 2]", "no NEXT"),
        ("A(1)=1|OPTION BASE 1", "Error [OPTION BASE 1]", "line 10 has one"),
    ]);
}

#[test]
fn what_the_console_would_run_is_only_a_warning() {
    assert_reports(&[
        ("GOSUB 99", "Warning [99]", "no line 99"),
        ("GOTO 10 FOR MORE", "Warning [FOR MORE]", "ignores"),
        ("PRINT \"→\"", "Warning [→]", "becomes `?`"),
        ("DISPLAY AT(1,1):\"HI\"", "Warning [AT]", "Extended BASIC"),
    ]);
}

#[test]
fn extended_basic_is_named() {
    let features = [
        ("FOR I=1 TO 2 :: NEXT I", "::"),
        ("CALL MAGNIFY(2)", "CALL MAGNIFY"),
        ("ACCEPT AT(1,1):A", "ACCEPT"),
        ("IF A THEN PRINT", "THEN PRINT"),
        ("IF A AND B THEN 10", "AND"),
        ("A$=RPT$(\"*\",3)", "RPT$"),
        ("A=1 ! ONE", "!"),
        ("A,B=0", "A,B"),
    ];
    for (statement, feature) in features {
        assert_reports(&[(statement, &format!("Error [{feature}]"), "this needs TI Extended BASIC")]);
    }
}

#[test]
fn every_faulty_line_is_reported_in_one_pass() {
    assert_eq!(reports("A=|B$=1|PRINT 1|CALL NOTHING|DEF F(X)=X&\"A\"").len(), 4);
}

#[test]
fn nesting_has_a_limit() {
    let severities = |line: String| lower(&listing(&line), &LowerOptions::default()).pop().map(|found| found.severity);
    let nested = |depth| format!("A={}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(severities(nested(100)), None);
    assert_eq!(severities(nested(101)), Some(Severity::Fatal));
    assert_eq!(severities(format!("A={}1", "-".repeat(1000))), Some(Severity::Fatal));
    assert_eq!(severities(format!("A=1{}", "+1".repeat(500))), None);
}
