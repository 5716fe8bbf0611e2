//! `vbc test`.

use crate::support::Scratch;

const DOUBLER: &str = "10 INPUT A:PRINT A*2\n";

#[test]
fn programs_and_modules_are_found_and_reported_in_order() {
    let scratch = Scratch::new();
    scratch.write("t/b.tandy.bas", DOUBLER).write("t/b.tandy.in", "4\n").write("t/b.tandy.out", "? 4\r\n 8\r\n\r\n");
    scratch.write("t/deep/c.in", "5\n").write("t/deep/c.out", "? 5\n 10\n").write("t/a.bas", "10 END\n");
    scratch.vbc(&["build", "t/b.tandy.bas", "-o", "t/deep/c.wasm"]).exits(0);
    scratch.vbc(&["test", "t", "t/b.tandy.bas"]).exits(0).prints(
        "skipped t/a.bas (no .out, .screen or .png)\nok      t/b.tandy.bas\nok      t/deep/c.wasm\n\n\
         2 passed, 0 failed, 1 skipped",
    );
}

#[test]
fn a_difference_is_shown_and_written_as_junit() {
    let scratch = Scratch::new();
    scratch.write("a&b.bas", "10 PRINT \"SAME\":PRINT \"<NEW>\"\n").write("a&b.out", "SAME\nOLD\u{1b}\n");
    scratch.vbc(&["test", "a&b.bas", "--dialect", "tandy", "--junit", "results.xml"]).exits(1).prints(
        "FAILED  a&b.bas\n    a&b.out differs (- expected, + found)\n    @@ -1,2 +1,2 @@\n     SAME\n    \
         -OLD\u{fffd}\n    +<NEW>\n\n0 passed, 1 failed",
    );
    let results = scratch.text("results.xml");
    for part in [r#"tests="1" failures="1""#, r#"name="a&amp;b.bas""#, "+&lt;NEW&gt;"] {
        assert!(results.contains(part), "{results}");
    }
}

#[test]
fn update_records_each_kind_of_expectation() {
    let scratch = Scratch::new();
    scratch
        .write("plain.bas", "10 PRINT 1\n")
        .write("game.bas", "10 PSET(3,4):LPRINT 1:PRINT INPUT$(1);\n20 GOTO 20\n");
    scratch
        .write("game.keys", "1 press X; 2 end")
        .write("game.screen", "")
        .write("game.png", "")
        .write("game.printer", "");
    let test = |options: &[&str]| scratch.vbc(&[&["test", ".", "--dialect", "tandy"], options].concat());
    test(&[]).exits(1);
    assert!(test(&["--update"]).exits(0).stdout.ends_with("0 passed, 0 failed, 2 updated\n"));
    assert_eq!([scratch.text("plain.out").trim(), scratch.text("game.screen").trim()], ["1", "X"]);
    assert!(test(&["--update"]).exits(0).stdout.ends_with("2 passed, 0 failed\n"));

    scratch.write("game.bas", scratch.text("game.bas").replace("PSET(3,4)", "PSET(3,4):PSET(100,50):PSET(120,60)"));
    let report = test(&[]).exits(1).stdout;
    assert!(report.contains("game.png differs in 2 pixels, within x 100 to 120 and y 50 to 60"), "{report}");
}

#[test]
fn finding_no_tests_is_a_failure() {
    let scratch = Scratch::new();
    scratch.vbc(&["test", "."]).exits(2).says("found no tests");
    scratch.write("a.bas", "10 END\n").vbc(&["test", "."]).exits(2).says("found no tests");
    scratch.vbc(&["test", "missing"]).exits(2).says("cannot read missing");
}

#[test]
fn a_basic_error_can_be_expected_but_a_run_must_end() {
    let scratch = Scratch::new();
    scratch.write("error.bas", "10 RETURN\n").write("error.out", "?RG Error in 10\n");
    scratch.write("hungry.bas", "10 INPUT A\n").write("hungry.out", "?\n");
    scratch.write("slow.bas", "10 GOTO 10\n").write("slow.out", "");
    let report = scratch.vbc(&["test", ".", "--dialect", "tandy", "--max-time", "5", "--update"]).exits(1).stdout;
    for part in ["ok      ./error.bas", "wants more input", "--max-time", "1 passed, 2 failed"] {
        assert!(report.contains(part), "{report}");
    }
    let report = scratch.vbc(&["test", "slow.bas", "--dialect", "tandy", "--timeout", "0.2"]).exits(1).stdout;
    assert!(report.contains("still running after 0.2 s"), "{report}");
}

#[test]
fn each_test_has_its_own_files() {
    let scratch = Scratch::new();
    let listing = "10 OPEN \"A.DAT\" FOR APPEND AS 1:PRINT #1,\"ADDED\":CLOSE\n\
                   20 OPEN \"A.DAT\" FOR INPUT AS 1\n30 INPUT #1,A$:PRINT A$:IF NOT EOF(1) THEN 30\n";
    scratch.write("fresh.bas", listing).write("fresh.out", "ADDED\n");
    scratch.write("given.bas", listing).write("given.out", "GIVEN\nADDED\n").write("given.files/A.DAT", "GIVEN\r\n");
    for _ in 0..2 {
        scratch.vbc(&["test", ".", "--dialect", "tandy"]).exits(0);
    }
    assert!(!scratch.path("vbc-files").exists());
}
