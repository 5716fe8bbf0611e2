//! Untidy text, all the way to its output. Each form alone is tested beside the reader.

use crate::support::Scratch;

#[test]
fn a_captured_screen_from_a_web_page_runs_in_every_dialect() {
    let page =
        "My first program\r\n\r\n>LIST\r\n>\t30 print\u{a0}a\r\n  20 print “Hi”\r\n10 a=1\r\n10 a=2\r\n>RUN\r\n\u{1a}";
    let file: Vec<u8> = format!("\u{feff}{page}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for dialect in ["ti", "sol", "tandy"] {
        let output = Scratch::new().write("a.bas", &file).vbc(&["run", "a.bas", "--dialect", dialect]);
        output.exits(0).prints("Hi\n 2").says("line 10 is given twice");
    }
}

#[test]
fn the_encoding_option_settles_a_code_page() {
    let scratch = Scratch::new();
    scratch.write("a.tandy.bas", b"10 PRINT \"\xe9\"\n");
    scratch.vbc(&["run", "a.tandy.bas"]).exits(0).says("--encoding");
    assert_eq!(scratch.vbc(&["run", "a.tandy.bas", "--encoding", "cp437"]).prints("Θ").stderr, "");
    assert_eq!(scratch.vbc(&["run", "a.tandy.bas", "--encoding", "windows-1252"]).prints("é").stderr, "");
}

#[test]
fn an_empty_file_is_remarked_on() {
    Scratch::new().write("a.bas", "").vbc(&["run", "a.bas"]).says("a.bas has no lines");
}
