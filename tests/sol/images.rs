//! Saved programs: text to tape and back, and naming what is not a program.

use std::fs;

use vbc_abi::Dialect;
use vbc_media::sol::tape::{self, File, FileName};
use vbc_media::sol::{Word, compile_line};
use vbc_syntax::Listing;
use vbc_toolchain::{SourceOptions, front_end};

use crate::support::{Scratch, project_path};

fn saved(listing: &Listing, format: &str) -> Vec<u8> {
    front_end(Dialect::Sol).write_image(listing, "test", format).unwrap()
}

fn loaded(image: &[u8]) -> Listing {
    vbc_toolchain::read(image, "", &SourceOptions::default()).unwrap().listing
}

fn semi_compiled(listing: &Listing) -> Vec<(u32, Vec<u8>)> {
    listing.lines.iter().map(|line| (line.number, compile_line(listing.body(line)).bytes)).collect()
}

#[track_caller]
fn assert_round_trip(listing: &Listing, formats: &[&str]) {
    for format in formats {
        let again = loaded(&saved(listing, format));
        assert_eq!(semi_compiled(&again), semi_compiled(listing), "{format}:\n{}\n{}", listing.text, again.text);
    }
}

/// Any run of the language's pieces, sensible or not, in either case and with stray blanks.
fn random_line(random: &mut fastrand::Rng) -> String {
    let statements: Vec<Word> = Word::ALL.iter().copied().filter(|word| word.is_statement()).collect();
    let mut line = random.choice(&statements).unwrap().spelling().to_owned();
    for _ in 0..random.usize(..12) {
        line += &match random.u8(..8) {
            0 | 1 => random.choice(Word::ALL).unwrap().spelling().to_owned(),
            2 => random.u16(..).to_string(),
            3 => format!("{}{}", random.alphabetic(), random.choice(["", "1", "$"]).unwrap()),
            4 => format!("\"{}: {}\"", random.alphanumeric(), random.char('#'..='~')),
            _ => random.choice([",", ";", ")", "#", "%", ".5", " "]).unwrap().to_owned(),
        };
    }
    line.trim_end().to_owned()
}

#[test]
fn random_programs_come_back_from_every_format() {
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let lines: Vec<_> = (0..random.u32(1..30)).map(|index| (index * 2200, random_line(&mut random))).collect();
        assert_round_trip(&Listing::from_lines(lines), &["cas", "svt", "cas-text"]);
    }
}

#[test]
fn every_case_comes_back_from_tape() {
    for entry in fs::read_dir(project_path("tests/cases/sol")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "bas") && !path.ends_with("err-no-program.bas") {
            assert_round_trip(&loaded(&fs::read(path).unwrap()), &["cas"]);
        }
    }
}

#[test]
fn a_program_is_saved_as_the_original_saves_it() {
    let data = |image: &[u8]| tape::read(image).unwrap().unwrap().remove(0).data;
    let listing = loaded(&fs::read(project_path("tests/cases/sol/program-guess.bas")).unwrap());
    assert_eq!(data(&saved(&listing, "cas")), data(include_bytes!("../vectors/sol/guess.cas")));
}

#[test]
fn no_damage_passes_for_another_program() {
    let listing = Listing::from_lines((1..40).map(|number| (number, "PRINT \"A ROW OF TEXT\"")));
    let mut random = fastrand::Rng::with_seed(1);
    for format in ["cas", "cas-text"] {
        let image = saved(&listing, format);
        for _ in 0..300 {
            let mut damaged = image.clone();
            // Cut off within its leader, a tape is only zeros.
            match (random.bool(), random.usize(51..image.len())) {
                (true, at) => damaged.truncate(at),
                (false, at) => damaged[at] ^= random.u8(1..),
            }
            if let Ok(source) = vbc_toolchain::read(&damaged, "", &SourceOptions::default()) {
                assert_eq!(source.listing, listing, "{format}");
            }
        }
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    let file = |name: &[u8], kind, load_address| File {
        kind,
        load_address,
        ..File::text(FileName::new(name).unwrap(), b"12.5\r".into())
    };
    let scratch = Scratch::new();
    scratch.write(
        "mixed.cas",
        tape::write(&[file(b"OLD", 0xC2, 0x1AD9), file(b"CODE", b'C', 0x100), file(b"SUMS", b'T', 0)]),
    );
    for (name, kind) in
        [("OLD", "a BASIC/5 program"), ("CODE", "machine code that loads at 0100"), ("SUMS", "a data file")]
    {
        scratch.vbc(&["run", "mixed.cas", "--name", name]).exits(2).says(kind);
    }
    scratch.write("game.ent", "EN 0\r\n0000: C3 04 C0/\r\n").vbc(&["run", "game.ent"]).exits(2).says("machine code");
}

#[test]
fn what_the_machine_cannot_hold_is_not_saved() {
    let refusal =
        |body: String| front_end(Dialect::Sol).write_image(&Listing::from_lines([(7, body)]), "", "cas").unwrap_err().0;
    assert_eq!(refusal(format!("REM {}", "X".repeat(130))), "line 7 is longer than the Sol can store");
    assert!(refusal("PRINT \"\u{e9}\"".to_owned()).contains("not a character of the Sol"));
}
