//! Listings to saved programs and back.

use fastrand::Rng;
use vbc_media::ti::program::{self, Line};
use vbc_media::ti::{Contents, File, Layout, disk, header};
use vbc_syntax::{FrontEnd, ImageError, Listing};

use super::{listing, random_line};
use crate::TiBasic;
use crate::image::{detokenise, tokenise};
use crate::lexer::lex;
use crate::token::Token;

/// The bytes are those that the console's own SAVE wrote, and the text is its LIST.
#[test]
fn lines_have_the_consoles_bytes() {
    for (text, saved) in [
        ("REM HI", "9a20484920"),
        ("DATA 1,a b,\"C\"\"D\",,", "93c80131b3c803612062b3c703432244b3b3"),
        ("IF A$<>\"X\" THEN 10 ELSE 20", "844124bfc0c70158b0c9000a81c90014"),
        ("GO SUB 10", "85a1c9000a"),
        ("CALL HCHAR(1,2.5E3,-3)", "9dc8054843484152b7c80131b3c805322e354533b3c2c80133b6"),
        ("PRINT \"A\"::TAB(3);A;:B$", "9cc70141b5b5fcb7c80133b6b441b4b54224"),
        ("OPEN #1:\"CS1\",INPUT ,FIXED 64", "9ffdc80131b5c703435331b392b3fac8023634"),
        ("ON INT(RND*2)GOTO 10,20", "9bcfb7d7c3c80132b686c9000ab3c90014"),
    ] {
        let line = tokenise(10, text).unwrap();
        assert_eq!(line.tokens.iter().map(|byte| format!("{byte:02x}")).collect::<String>(), saved);
        assert_eq!(detokenise(&line).unwrap(), text);
    }
}

#[test]
fn any_line_that_the_console_takes_comes_back_with_the_same_tokens() {
    let tokens = |body: &str| -> Vec<Token> {
        lex(body, 0).into_iter().map(|(token, _)| token).filter(|token| !matches!(token, Token::Raw(_))).collect()
    };
    let mut random = Rng::with_seed(2);
    let lines: Vec<String> =
        (0..3000).map(|_| random_line(&mut random)).filter(|body| tokenise(1, body).is_ok()).collect();
    assert!(lines.len() > 1000);
    for bodies in lines.chunks(20) {
        let original = Listing::from_lines((1..).zip(bodies));
        let format = random.choice(["tifiles", "v9t9", "program", "dsk"]).unwrap();
        let saved = TiBasic.write_image(&original, "GAME", format).unwrap();
        let read = TiBasic.read_image(&saved).unwrap().unwrap().entries.remove(0).program.unwrap();
        for ((_, before), (_, after)) in original.numbered().zip(read.numbered()) {
            assert_eq!(tokens(before), tokens(after), "{before}");
        }
        assert_eq!(TiBasic.write_image(&read, "GAME", format).unwrap(), saved, "{}", original.text);
    }
}

#[test]
fn a_line_that_cannot_be_listed_says_why() {
    let reason = |tokens: &[u8]| detokenise(&Line { number: 120, tokens: tokens.to_vec() }).unwrap_err().0;
    assert_eq!(reason(&[0x9C, 0x82, 0x9C]), "it is a TI Extended BASIC program: line 120 uses `::`");
    assert_eq!(reason(&[0x9C, 0xC7, 5, b'A']), "the program is damaged: line 120 ends inside a token");
    assert_eq!(reason(&[0xFF]), "the program is damaged: line 120 has the unknown token >FF");
}

#[test]
fn what_the_console_could_not_hold_is_not_saved() {
    let refusal = |statements: &str| TiBasic.write_image(&listing(statements), "GAME", "program").unwrap_err();
    assert_eq!(
        refusal("PRINT \"A"),
        ImageError("the TI would refuse line 10: this string has no closing quote".into())
    );
    assert!(refusal(&format!("REM {}", "X".repeat(300))).0.contains("line 10 is over the TI's limit"));
    assert!(refusal(&vec!["REM TWENTY CHARACTERS"; 1000].join("|")).0.contains("has room for 14592"));
}

/// The listing of a file of records, or why there is none.
fn read_records(internal: bool, length: u8, records: Vec<Vec<u8>>) -> String {
    let contents = Contents::Records(Layout { internal, variable: true, length }, records);
    let saved = header::write_tifiles(&File { name: "GAME".to_owned(), contents });
    let program = TiBasic.read_image(&saved).unwrap().unwrap().entries.remove(0).program;
    program.map_or_else(|error| error.0, |listing| listing.text)
}

#[test]
fn a_long_program_is_read_or_named_by_its_line() {
    let long = |tokens: &[u8]| {
        let lines =
            [tokenise(10, &format!("REM {}", "X".repeat(250))).unwrap(), Line { number: 20, tokens: tokens.into() }];
        let image = program::write(&lines).unwrap();
        let header = [&[0xAB, 0xCD], &image[4..6], &image[2..4], &image[..2], &image[6..8]].concat();
        read_records(true, 254, std::iter::once(header).chain(image[8..].chunks(254).map(Vec::from)).collect())
    };
    assert!(long(&[0x9C]).ends_with("XX\n20 PRINT\n"));
    assert_eq!(long(&[0x9C, 0x82, 0x9C]), "it is a TI Extended BASIC program: line 20 uses `::`");
    assert!(read_records(true, 254, vec![vec![0xAB, 0xCD, 9]]).contains("its first record is not a header"));
}

#[test]
fn a_merge_file_is_read_or_named_by_its_line() {
    let merged = |line: &[u8]| read_records(false, 163, vec![vec![0, 10, 0x9C, 0], line.into(), vec![0xFF, 0xFF]]);
    assert_eq!(merged(&[0, 20, 0x8B, 0]), "10 PRINT\n20 END\n");
    assert_eq!(merged(&[0, 20, 0x83, 0]), "it is a TI Extended BASIC program: line 20 uses `!`");
    assert_eq!(merged(&[0, 5, 0x8B, 0]), "the program is damaged: record 1 is not the next line");
}

#[test]
fn a_listing_printed_to_disk_is_told_from_data() {
    let printed = |rows: &[&str]| read_records(false, 80, rows.iter().map(|row| row.as_bytes().to_vec()).collect());
    let long = format!("20 PRINT \"{}1 A\"", "X".repeat(70));
    assert_eq!(printed(&["", "10 A=1 ", &long[..80], &long[80..]]), format!("10 A=1\n{long}\n"));
    for data in [&["10 APPLES", "20 PEARS"][..], &["10 -5"], &["20 END", "10 END"], &[]] {
        assert_eq!(printed(data), "it is a data file, not a program");
    }
}

#[test]
fn a_disk_of_eighty_tracks_is_recognised() {
    let mut image = disk::write("BIG", &[]).unwrap();
    image[10..13].copy_from_slice(&[0x0B, 0x40, 18]);
    assert_eq!(TiBasic.read_image(&image).unwrap().unwrap().kind, "TI disk image");
}
