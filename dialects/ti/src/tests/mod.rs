//! What the front end makes of listings, short of running them.

mod diagnostics;
mod images;

use fastrand::Rng;
use vbc_syntax::{Diagnostics, Evidence, FrontEnd, Listing, LowerOptions};

use crate::TiBasic;
use crate::token::Symbol;

/// A listing of statements that are separated by `|`, numbered 10, 20 and so on.
fn listing(statements: &str) -> Listing {
    Listing::from_lines((10..).step_by(10).zip(statements.split('|')))
}

fn lower(listing: &Listing, options: &LowerOptions) -> Diagnostics {
    let mut diagnostics = Diagnostics::new();
    let program = TiBasic.lower(listing, options, &mut diagnostics);
    assert_eq!(vbc_ir::verify(&program), Ok(()), "{}", listing.text);
    diagnostics
}

fn symbols() -> impl Iterator<Item = Symbol> {
    (0x80..=0xFF).filter_map(Symbol::from_code)
}

/// Any tokens in any order, with brackets and values more often than the rest.
fn random_line(random: &mut Rng) -> String {
    const COMMON: &[&str] = &[
        "A",
        "b$",
        "F",
        "Z(",
        "10",
        "20",
        "1.5e3",
        "\"X\"",
        "\"\"\"é⢀\"",
        "(",
        ")",
        ",",
        "=",
        ":",
        "#",
        "KEY",
        "SOUND",
    ];
    let symbols: Vec<&str> = symbols().map(Symbol::spelling).collect();
    let first = symbols[random.usize(..32)];
    let rest = (0..random.usize(..8)).map(|_| {
        let choices = if random.u8(..4) == 0 { &symbols } else { COMMON };
        choices[random.usize(..choices.len())]
    });
    [first].into_iter().chain(rest).collect::<Vec<_>>().join(" ")
}

#[test]
fn any_listing_lowers_to_sound_ir() {
    let mut random = Rng::with_seed(1);
    for _ in 0..500 {
        let lines: Vec<String> = (0..6).map(|_| random_line(&mut random)).collect();
        let immediate = random.bool().then(|| random_line(&mut random));
        let options = LowerOptions { checkpoints: random.bool(), start_line: random.choice([10, 15]), immediate };
        let listing = listing(&lines.join("|"));
        for diagnostic in lower(&listing, &options) {
            assert!(listing.text.get(diagnostic.span.clone()).is_some(), "{diagnostic:?} in {}", listing.text);
        }
    }
}

#[test]
fn every_word_has_help() {
    for word in symbols().map(Symbol::spelling).filter(|word| word.len() > 1) {
        assert!(TiBasic.keywords().iter().any(|keyword| keyword.name == word), "{word}");
    }
}

#[test]
fn line_numbers_are_told_from_other_numbers() {
    let numbers = |body| TiBasic.line_references(body).into_iter().map(|(_, number)| number).collect::<Vec<_>>();
    assert_eq!(numbers("IF A=1 THEN 20 ELSE 30"), [20, 30]);
    assert_eq!(numbers("ON 1+A(2,3) GO SUB 40, 50"), [40, 50]);
    assert_eq!(numbers("UNBREAK 60,70"), [60, 70]);
    for body in ["RESTORE #1,REC 2", "FOR I=1 TO 20", "REM GOTO 10", "PRINT \"GOTO 10\"", "DATA GOTO 10"] {
        assert!(numbers(body).is_empty(), "{body}");
    }
}

#[test]
fn only_what_other_basics_lack_is_a_telltale() {
    let evidence = |statements| TiBasic.evidence(&listing(statements));
    let telltales = "CALL CLEAR|A$=SEG$(B$,1,2)|INPUT \"N? \":N|PRINT #1:A|DEF SQ(X)=X*X|A=1 :: B=2";
    assert_eq!(evidence(telltales), Evidence { faulty_lines: 0, telltale_lines: 6 });
    assert_eq!(evidence("PRINT \"A\":B=1|DEF FNA(X)=X|RANDOMIZE|A=POS(0)"), Evidence::default());
    assert_eq!(evidence("IF A THEN PRINT|A=1:B=2|GOTO 10:REM"), Evidence { faulty_lines: 3, telltale_lines: 0 });
}
