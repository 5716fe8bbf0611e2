//! What `vbc check` says of a Tandy listing.

use vbc_toolchain::Severity::{self, Error, Warning};

use super::{run, source};
use crate::support::Scratch;

/// Requires one diagnostic, about `culprit`, whose message, label or hint has `said` in it.
#[track_caller]
fn finds(line: &str, severity: Severity, culprit: &str, said: &str) {
    let source = source(&format!("10 {line}\n20 END\n"));
    let diagnostics = vbc_toolchain::check(&source);
    let [diagnostic] = &diagnostics[..] else { panic!("{line}: {diagnostics:#?}") };
    assert_eq!((diagnostic.severity, &source.listing.text[diagnostic.span.clone()]), (severity, culprit), "{line}");
    let texts = [Some(&diagnostic.message), diagnostic.label.as_ref(), diagnostic.hint.as_ref()];
    assert!(texts.into_iter().flatten().any(|text| text.contains(said)), "{line}: {diagnostic:#?}");
}

#[test]
fn a_syntax_error_says_what_was_expected() {
    finds("IF A=1 PRINT A", Error, "PRINT", "expected `THEN` or `GOTO`");
    finds("IF (A THEN 20", Error, "THEN", "expected `)`");
    finds("A=1+", Error, "", "expected an expression");
    finds("GOSUB A", Error, "A", "expected a line number");
    finds("OPEN \"F\" FOR READING AS 1", Error, "READING", "expected `INPUT`, `OUTPUT` or `APPEND`");
    finds("DEFINT Z-A", Error, "Z-A", "alphabetical order");
    finds("SOUND 440", Error, "", "`SOUND hertz, ticks`");
    finds("PRINT LEFT$(A$)", Error, "LEFT$(A$)", "`LEFT$(text$, count)`");
}

#[test]
fn the_habits_of_other_basics_get_a_hint() {
    finds("PRNT \"A\"", Error, "\"A\"", "did you mean `PRINT`");
    finds("FOR I=1TO9", Error, "TO9", "did you mean `TO 9`");
    finds("GOTO20", Error, "", "did you mean `GOTO 20`");
    finds("WHILE A<3", Error, "A", "has no `WHILE`");
    finds("RANDOMIZE TIMER", Error, "TIMER", "`TIME$`");
    finds("NAME=1", Error, "=", "`NAME` is a reserved word");
    finds("MY_SUM=1", Error, "_", "only letters, digits and full stops");
    finds("A=INSTR(A$,\"X\")", Error, "A$", "has no `INSTR`");
    finds("PRINT SPACE$(3)", Warning, "SPACE$", "has no `SPACE$`");
    finds("PRINT TAB (3)", Warning, "TAB", "no blank before the bracket");
}

#[test]
fn types_and_limits_are_checked() {
    finds("A$=1+2", Error, "1+2", "a string is needed");
    finds("DEFSTR S:PRINT S*2", Error, "S", "a number is needed");
    finds("DEF FNA(X)=X+\"S\"", Error, "\"S\"", "a number is needed");
    finds("DEF FNA(X)=X:PRINT FNA(1,2)", Error, "FNA(1,2)", "its DEF in line 10 has 1");
    finds("A=1E63", Error, "1E63", "too large");
    let deep = format!("A={}1{}", "(".repeat(101), ")".repeat(101));
    finds(&deep, Error, &deep, "too complex");
    let signs = format!("A={}1", "-1^".repeat(101));
    finds(&signs, Error, &signs, "too complex");
}

#[test]
fn what_fails_only_if_it_is_reached_is_a_warning() {
    finds("GOTO 15", Warning, "15", "the next line is 20");
    finds("GOTO 20 (THE END)", Warning, "(", "ignores the rest");
    finds("PRINT FNA(1)", Warning, "FNA", "no DEF defines `FNA`");
    finds("FOR I=1 TO 2", Warning, "FOR I=1 TO 2", "no NEXT steps `I`");
}

#[test]
fn every_fault_is_reported_in_one_run_and_lenient_lets_the_program_reach_the_first() {
    let listing = "10 PRINT \"START\":A=(1:B$=2\n20 IF THEN 10 ELSE PRINT )";
    assert_eq!(vbc_toolchain::check(&source(listing)).len(), 4);
    run(listing).exits(2).prints("").says("--lenient");
    Scratch::new().run("tandy", listing, &["--lenient"], "").exits(1).prints("START\n?SN Error in 10");
}

#[test]
fn the_deepest_and_longest_statements_build() {
    let (deep, long) = (format!("{}1{}", "(".repeat(100), ")".repeat(100)), ["A"; 500].join("+"));
    run(&format!("10 A={deep}\n20 PRINT {long}")).exits(0).prints(" 500");
}
