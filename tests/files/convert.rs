//! `vbc convert` and `vbc list`, through every format that vbc writes.

use vbc_dialects::FRONT_ENDS;

use crate::support::Scratch;

/// The same text in every dialect, once it has been tokenised.
const LISTING: &str = "10 PRINT \"Hello\"\n20 GOTO 40\n30 PRINT 3\n40 END\n";

#[test]
fn every_format_lists_runs_and_converts_back() {
    for front_end in FRONT_ENDS {
        for format in front_end.image_formats() {
            let scratch = Scratch::new();
            scratch.write("a.bas", LISTING);
            let dialect = front_end.dialect().name();
            scratch.vbc(&["convert", "a.bas", "-o", "image", "--to", format.name, "--dialect", dialect]).exits(0);
            scratch.vbc(&["list", "image"]).exits(0).prints(LISTING);
            assert_eq!(scratch.vbc(&["run", "image"]).exits(0).prints("Hello").stderr, "", "{}", format.name);
            scratch.vbc(&["convert", "image", "-o", "b.bas"]).exits(0);
            assert_eq!(scratch.text("b.bas"), LISTING, "{}", format.name);
        }
    }
}

#[test]
fn the_ending_chooses_the_format_and_settles_a_doubt() {
    let scratch = Scratch::new();
    scratch.write("a.bas", LISTING).vbc(&["convert", "a.bas", "-o", "hello.cas"]).exits(0);
    let report = scratch.vbc(&["check", "hello.cas", "--format", "json"]).stdout;
    assert!(report.contains("\"dialect\": \"sol\"") && report.contains("\"name\": \"HELLO\""), "{report}");
    scratch.vbc(&["convert", "a.bas", "-o", "b.bas"]).exits(0);
    assert_eq!(scratch.read("b.bas")[0], 0xFF, "a listing with no telltale is tokenised for the Tandy");
    scratch.vbc(&["convert", "a.bas", "-o", "b.txt"]).exits(0);
    assert_eq!(scratch.text("b.txt"), LISTING);
}

#[test]
fn another_machine_s_format_is_refused() {
    let scratch = Scratch::new();
    scratch
        .write("a.bas", "10 CALL CLEAR\n")
        .vbc(&["convert", "a.bas", "-o", "a.cas"])
        .exits(2)
        .says("`--dialect sol`");
    assert!(!scratch.path("a.cas").exists());
}

#[test]
fn a_tape_has_a_catalogue_and_its_programs_are_picked_by_name() {
    let scratch = Scratch::new();
    let mut tape = Vec::new();
    for (name, listing) in [("ONE", "10 PRINT 1\n"), ("TWO", "10 PRINT 2\n20 END\n")] {
        scratch.write("a.sol.bas", listing).vbc(&["convert", "a.sol.bas", "-o", "part.cas", "--name", name]).exits(0);
        tape.extend(scratch.read("part.cas"));
    }
    let catalogue = scratch.write("both.cas", tape).vbc(&["list", "both.cas"]).exits(0).stdout;
    let rows: Vec<&str> = catalogue.lines().collect();
    assert!(rows[0].ends_with("2 files") && rows[2].starts_with("ONE") && rows[3].ends_with("2 lines"), "{catalogue}");

    scratch.vbc(&["run", "both.cas"]).exits(2).says("pick one with `--name`: ONE, TWO");
    scratch.vbc(&["run", "both.cas", "--name", "SIX"]).exits(2).says("has no `SIX`");
    scratch.vbc(&["list", "both.cas", "--name", "one"]).exits(0).prints("10 PRINT 1");
    scratch.vbc(&["build", "both.cas", "--name", "TWO"]).exits(0);
    scratch.vbc(&["run", "TWO.wasm"]).prints(" 2");
    assert_eq!(scratch.vbc(&["check", "both.cas", "--format", "json"]).exits(0).stdout.matches("\"ok\"").count(), 2);
}
