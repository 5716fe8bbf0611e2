//! Each way in which a text file reaches us gives the clean file's lines, or says what is wrong.

use vbc_syntax::Severity;

use super::{Encoding, read};

const CLEAN: &str = "10 PRINT \"IT'S A-B\";X\n20 GOTO 10\n";

fn listed(file: impl AsRef<[u8]>) -> String {
    read(file.as_ref(), None).unwrap().0.clean_text()
}

fn said(file: impl AsRef<[u8]>) -> Vec<(Severity, String)> {
    let (_, diagnostics) = read(file.as_ref(), None).unwrap();
    diagnostics.into_iter().map(|diagnostic| (diagnostic.severity, diagnostic.message)).collect()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    read(file.as_ref(), None).unwrap_err().0
}

#[track_caller]
fn assert_clean(file: impl AsRef<[u8]>) {
    assert_eq!(listed(&file), CLEAN);
    assert_eq!(said(&file), []);
}

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}"), format!("\u{feff}{CLEAN}\x1a")] {
        assert_clean(&text);
        assert_clean(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
        assert_clean(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>());
    }
}

#[test]
fn any_line_end_will_do() {
    for end in ["\r\n", "\r", "\n\r", "\r\r\n", "\r\n\r\n", "\r\n\0\0\0", "\u{2028}", "\u{85}"] {
        assert_clean(CLEAN.replace('\n', end));
    }
    assert_clean(CLEAN.trim_end());
}

#[test]
fn a_line_feed_and_return_inside_a_line_is_a_blank() {
    assert_eq!(listed("10 A=1:\n\rB=2\r\n20 END\r\n"), "10 A=1: B=2\n20 END\n");
}

#[test]
fn padding_is_dropped() {
    for padding in ["\x1a", "\x1a\x1a\x1a", "\0\0\0\0", "\x1a30 LEFT IN THE BLOCK\u{1}"] {
        assert_clean(format!("{CLEAN}{padding}"));
    }
    assert_clean([CLEAN.as_bytes(), b"\x1a\xe5\xe5\xe5"].concat());
    assert_eq!(listed("10 PRINT \"\x1a\"\n20 END\x1a"), "10 PRINT \"\x1a\"\n20 END\n");
}

#[test]
fn layout_does_not_matter() {
    assert_clean("\n\n   10\tPRINT\t\"IT'S A-B\";X  \n\t\n\t20 GOTO 10\t\n\n");
    assert_clean("00020 GOTO 10\n010 PRINT \"IT'S A-B\";X\n");
    assert_eq!(listed("10 PRINT \"A\tB  \n"), "10 PRINT \"A\tB  \n");
}

#[test]
fn a_web_page_s_typography_is_undone() {
    assert_clean("10\u{a0}PRINT “IT’S\u{a0}A–B”;X\n\u{200b}20 GOTO 10\n");
    assert_clean("10 PRINT \"IT'S A-B″;X\n20 GOTO 10\n");
    assert_clean(b"10\xa0PRINT \x93IT\x92S A\x96B\x94;X\r\n20 GOTO 10\r\n");
    assert_eq!(listed("10 PRINT \"SAY “HI”…\"\n"), "10 PRINT \"SAY 'HI'...\"\n");
}

#[test]
fn a_terminal_s_colours_are_dropped_outside_strings() {
    assert_eq!(listed("\x1b[1;33m10\x1b[m PRINT \"\x1b[0m\"\x1b[0m\n"), "10 PRINT \"\x1b[0m\"\n");
}

#[test]
fn a_code_page_is_guessed_aloud() {
    let cases: [(&[u8], &str, &str); 4] = [
        (b"10 PRINT \"caf\xe9\"", "café", "Windows-1252"),
        (b"10 PRINT \"caf\x82\"", "café", "code page 437"),
        (b"10 PRINT \"\xc9\xcd\xcd\xbb\"", "╔══╗", "code page 437"),
        (b"10 PRINT \"\xa35\"", "£5", "Windows-1252"),
    ];
    for (file, text, page) in cases {
        assert_eq!(listed(file), format!("10 PRINT \"{text}\"\n"));
        assert_eq!(said(file), [(Severity::Warning, format!("the file is not UTF-8, and was read as {page}"))]);
    }
}

#[test]
fn a_given_encoding_is_obeyed_in_silence() {
    let (listing, diagnostics) = read(b"10 REM caf\xe9", Some(Encoding::Cp437)).unwrap();
    assert_eq!((listing.clean_text().as_str(), diagnostics), ("10 REM cafΘ\n", Vec::new()));
    assert_eq!(read(b"10 END\n20 REM \xe9", Some(Encoding::Utf8)).unwrap_err().0, "row 2 is not valid UTF-8");
}

#[test]
fn a_captured_screen_gives_its_program() {
    assert_clean(format!("LUNAR LANDER\nby A. N. Other\n\n{CLEAN}"));
    assert_clean(format!("```basic\n{CLEAN}```\n"));
    assert_clean(format!("Ok\nLIST\n{CLEAN}Ok\nrun\n 1 2 3\n20 APPLES\nBreak in 10\nOk\n"));
    assert_clean("TI BASIC READY\n>10 PRINT \"IT'S A-B\";X\n>RUN\n 5 6\n** DONE **\n>20 GOTO 10\n>\n");
    assert_clean(format!("{CLEAN}LIST\n{CLEAN}READY\n"));
}

#[test]
fn the_last_of_a_repeated_number_wins() {
    let file = format!("20 END\n30 STOP\n{CLEAN}30\n");
    assert_eq!(listed(&file), CLEAN);
    let warnings = [20, 30].map(|number| (Severity::Warning, format!("line {number} is given twice")));
    assert_eq!(said(&file), warnings);
}

#[test]
fn a_row_that_may_be_part_of_the_program_is_never_dropped_in_silence() {
    let unnumbered = (Severity::Error, "this row has no line number".to_owned());
    assert_eq!(said("10 PRINT \"A LONG\nLINE\"\n20 END\n"), std::slice::from_ref(&unnumbered));
    assert_eq!(said("10 PRINT \"A LONG\nLINE\"\n"), [unnumbered]);
    for file in ["PRINT 1\n10 END\n", "10 END\n\nCopyright 1983\n", "10 A=1\nRUN\n20 PRINT A\n"] {
        assert!(matches!(said(file).as_slice(), [(Severity::Warning, _)]), "{file}");
    }
}

#[test]
fn what_is_no_listing_is_refused() {
    assert!(refusal("PRINT \"HELLO\"\n").starts_with("no row starts with a line number"));
    assert!(
        refusal((0..=255).rev().cycle().filter(|&byte| byte != 0x1a).take(999).collect::<Vec<u8>>())
            .contains("neither")
    );
    assert_eq!(refusal(format!("10 END\n20 REM {}", "X".repeat(1024))), "row 2 is over the limit of 1024 characters");
    assert!(refusal("10 END\n".repeat(1 << 20)).contains("over the limit of 4 MiB"));
}
