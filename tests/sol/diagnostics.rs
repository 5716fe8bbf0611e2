//! What vbc says about Sol listings, and how it recognises them.

use vbc_abi::Dialect;
use vbc_toolchain::{BuildOptions, Diagnostic, Severity, Source, SourceOptions};

use crate::support::{Scratch, run};

fn source(listing: &str, dialect: Option<Dialect>) -> Source {
    vbc_toolchain::read(listing.as_bytes(), "", &SourceOptions { dialect, ..SourceOptions::default() }).unwrap()
}

/// The only diagnostic of a listing, and the text that it points at.
#[track_caller]
fn only_diagnostic(listing: &str) -> (Diagnostic, String) {
    let source = source(listing, Some(Dialect::Sol));
    let mut diagnostics = vbc_toolchain::check(&source);
    assert_eq!(diagnostics.len(), 1, "{listing}: {diagnostics:#?}");
    let diagnostic = diagnostics.remove(0);
    let blamed = source.listing.text[diagnostic.span.clone()].to_owned();
    (diagnostic, blamed)
}

#[test]
fn a_mistake_is_placed_and_explained() {
    for (statement, place, explanation) in [
        ("PRNT \"HELLO\"", "PRNT", "did you mean `PRINT`"),
        ("COUNT=1", "COUNT", "one letter, or a letter and a digit"),
        ("IF T OR R THEN END", "T O", "reads as `TO`"),
        ("IF A=>1 THEN END", ">", "write `>=`"),
        ("IF A GOTO 10", "GOTO", "needs `THEN`"),
        ("IF A$=\"Y\" OR A$=\"y\" THEN END", "A$=\"Y\" OR A$=\"y\"", "a second `IF`"),
        ("PRINT \"A\":", ":", "cannot end in a colon"),
        ("PRINT \"A\"A", "A", "between the items"),
        ("PRINT \"OPEN", "\"OPEN", "closing quote"),
        ("PRINT CHR$(65)", "CHR$", "without the `$`"),
        ("A$=MID$(B$,2,1)", "MID$", "A$(first, last)"),
        ("PRINT %30I;1", "%30I", "up to 26 wide"),
        ("PRINT 1E200", "1E200", "-126 to 126"),
        ("PRINT (1+2", "", "`)`"),
        ("INPUT \"N\";N", ";", "a comma follows the prompt"),
        ("A=RND", "", "write `RND(0)`"),
        ("A%=1", "%", "no integer variables"),
        ("NEXT J,I", ",", "its own `NEXT`"),
        ("ON X GOTO 10, 10", "10", "after a comma"),
        ("DIM A$(5,5)", "A$(5,5)", "no arrays of strings"),
        ("MAT PRINT A", "PRINT", "only assigns"),
        ("A=B$", "B$", "a number is needed"),
        ("A$=5", "5", "a string is needed"),
        ("LIST", "LIST", "only at the prompt"),
        ("FNEND", "FNEND", "ends no function"),
        ("DEF FNA(X)=X: PRINT FNA(1,2)", "FNA(1,2)", "takes 1 argument, not 2"),
        ("SET S=8", "S", "BASIC/5"),
    ] {
        let (diagnostic, blamed) = only_diagnostic(&format!("10 {statement}"));
        assert_eq!((diagnostic.severity, blamed.as_str()), (Severity::Error, place), "{diagnostic:?}");
        assert!(format!("{diagnostic:?}").contains(explanation), "{statement}: {diagnostic:?}");
    }
}

#[test]
fn what_the_machine_may_never_mind_is_a_warning() {
    for (statement, explanation) in [
        ("GOTO 20", "there is no line 20"),
        ("GOTO 10:", "a statement is missing"),
        ("RETURN TO BASE", "unexpected `TO`"),
        ("DATA APPLE", "needs quotes"),
        ("FOR I=1 TO 2", "finds no `NEXT`"),
        ("PRINT FNA(1)", "`FNA` is not defined"),
        ("PRINT \"\u{e9}\"", "only ASCII"),
    ] {
        let (diagnostic, _) = only_diagnostic(&format!("10 {statement}"));
        assert_eq!(diagnostic.severity, Severity::Warning, "{diagnostic:?}");
        assert!(format!("{diagnostic:?}").contains(explanation), "{statement}: {diagnostic:?}");
    }
}

#[test]
fn every_mistake_is_reported_in_one_run() {
    let diagnostics = vbc_toolchain::check(&source("10 A=(: B=): C$=1\n20 POKE 1", Some(Dialect::Sol)));
    assert_eq!(diagnostics.len(), 4, "{diagnostics:#?}");
}

#[test]
fn a_lenient_build_fails_only_on_getting_there() {
    let listing = "10 PRINT \"ONE\";2+;3";
    run("sol", listing).exits(2).prints("").says("--lenient");
    Scratch::new().run("sol", listing, &["--lenient"], "").exits(1).prints("ONE\nBS ERROR IN LINE    10");
}

#[test]
fn nesting_past_the_limit_is_refused() {
    for deep in ["(".repeat(101) + "1" + &")".repeat(101), "-A^".repeat(101) + "1", "NOT".repeat(101) + "1"] {
        assert!(only_diagnostic(&format!("10 A={deep}")).0.message.contains("more than 100 deep"));
    }
}

/// Each of these would take for ever if any rule parsed its brackets twice.
#[test]
fn nesting_within_the_limit_builds() {
    for (statement, opening) in [("A=", "A("), ("PRINT ", "FNA("), ("MAT A=B", "(A"), ("IF ", "-(")] {
        for closings in [0, 48] {
            let listing = format!("10 {statement}{}1{}", opening.repeat(48), ")".repeat(closings));
            let source = Source::from_listing(Dialect::Sol, source(&listing, Some(Dialect::Sol)).listing);
            let options = BuildOptions { verify: true, ..BuildOptions::default() };
            assert!(vbc_toolchain::build(&source, &options).output.is_some(), "{listing}");
        }
    }
}

#[test]
fn its_own_forms_give_a_listing_away() {
    for statement in ["MAT A=ZER", "PRINT TYP(0)", "PRINT \"&K\"", "P.%8F2;1", "A=1,B=2", "INPUT (1,0)A$", "SET S=8"] {
        assert_eq!(source(&format!("10 {statement}"), None).dialect, Dialect::Sol, "{statement}");
    }
}
