//! Past a limit on its source, vbc refuses in a short message.

use vbc_toolchain::limits::{MAX_DIAGNOSTICS, MAX_FILE_BYTES, MAX_LINE_CHARACTERS, MAX_NESTING, MAX_TEXT_BYTES};

use crate::support::Scratch;

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, cause: &str) {
    let output = Scratch::new().write("a.bas", file).vbc(&["build", "a.bas"]).exits(2).says(cause);
    assert!(output.stderr.len() < 200, "{}", output.stderr);
}

#[test]
fn a_huge_file_is_refused_unread() {
    let scratch = Scratch::new();
    std::fs::File::create(scratch.path("a.bas")).unwrap().set_len(MAX_FILE_BYTES as u64 + 1).unwrap();
    scratch.vbc(&["check", "a.bas"]).exits(2).says("over the limit of 64 MiB");
}

#[test]
fn an_overlong_listing_or_row_is_refused() {
    assert_refused("10 REM\n".repeat(MAX_TEXT_BYTES / 7 + 1), "over the limit of 4 MiB");
    assert_refused(format!("10 END\n20 REM {}\n", "A".repeat(MAX_LINE_CHARACTERS)), "row 2 is over the limit");
}

#[test]
fn what_is_no_program_is_named_so() {
    assert_refused(b"\0asm\x01\0\0\0", "a WebAssembly module");
    assert_refused(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "cannot read a.bas");
    assert_refused("PRINT \"HELLO\"\n", "no row starts with a line number");
}

#[test]
fn nesting_is_allowed_up_to_its_limit() {
    let nested = |depth| format!("10 PRINT {}1{}\n", "(".repeat(depth), ")".repeat(depth));
    for dialect in ["ti", "sol", "tandy"] {
        let scratch = Scratch::new();
        scratch
            .write("a.bas", nested(MAX_NESTING / 2))
            .vbc(&["run", "a.bas", "--dialect", dialect])
            .exits(0)
            .prints(" 1");
        let refusal = scratch.write("a.bas", nested(4 * MAX_NESTING)).vbc(&["run", "a.bas", "--dialect", dialect]);
        assert!(refusal.exits(2).says("a.bas:1: ").stderr.len() < 300);
    }
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let listing: String = (1..=3 * MAX_DIAGNOSTICS).map(|number| format!("{number} PRINT *\n")).collect();
    let output = Scratch::new().write("a.ti.bas", listing).vbc(&["check", "a.ti.bas"]).exits(2).says("over 200 errors");
    assert_eq!(output.stderr.matches("Error:").count(), MAX_DIAGNOSTICS);
}
