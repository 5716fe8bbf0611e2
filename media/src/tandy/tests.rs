//! Tokenised programs, to text and back.

use fastrand::Rng;
use vbc_decimal::{Format, Parts};

use super::keywords::KEYWORDS;
use super::*;

fn program(text: &str) -> Vec<Line> {
    vec![Line { number: 10, text: text.into() }]
}

fn tokens(text: &str) -> Vec<u8> {
    tokenise::line(text).unwrap()
}

fn relisted(text: &str) -> String {
    decode(&encode(&program(text)).unwrap()).unwrap().remove(0).text
}

fn complaint(file: &[u8]) -> String {
    decode(file).unwrap_err().to_string()
}

#[test]
fn a_file_is_linked_as_the_machine_links_it() {
    assert_eq!(encode(&program("END")).unwrap(), b"\xFF\x93\x07\x0A\x00\x81\x00\x00\x00\x1A");
}

#[test]
fn literals_take_their_type_from_their_spelling() {
    assert_eq!(tokens("9,10,256,&HFF,&17"), b"\x1A,\x0F\x0A,\x1C\x00\x01,\x0C\xFF\x00,\x0B\x0F\x00");
    assert_eq!(tokens("37800"), b"\x1D\x45\x37\x80\x00");
    assert_eq!(tokens(".5"), b"\x1D\x40\x50\x00\x00");
    assert_eq!(tokens("1000000"), b"\x1F\x47\x10\0\0\0\0\0\0");
    assert_eq!(relisted("1E4,1e6,1.0,2#,1D20,.0000001,007,2.5%"), "10000!,1E+06,1!,2#,1D+20,1E-07,7,3");
    assert_eq!(relisted("3.1415926,3.1415926!,.000001#,0!,0#"), "3.1415926,3.14159,.000001#,0!,0#");
}

#[test]
fn line_numbers_are_told_from_values() {
    assert_eq!(tokens("ON A GOTO 1,2:A=1"), b"\x95 A \x89 \x0E\x01\x00,\x0E\x02\x00:A\xE7\x12");
    assert_eq!(tokens("ERL=5 OR 5"), b"\xD4\xE7\x0E\x05\x00 \xEF \x16");
    assert_eq!(tokens("AS 1,2"), b"AS 1,\x13");
}

#[test]
fn only_whole_words_are_keywords() {
    assert_eq!(tokens("total=fna(left$(x1))"), b"TOTAL\xE7\xD1A(\xFF\x81(X1))");
    assert_eq!(tokens("INPUT$ TAB( TAB"), b"\x85$ \xCE TAB");
    assert_eq!(relisted("go  to 10:go sub 20"), "GOTO 10:GOSUB 20");
}

#[test]
fn strings_remarks_and_data_are_kept_as_typed() {
    assert_eq!(tokens("ELSE'if 1"), b":\xA1:\x8F\xD9if 1");
    assert_eq!(tokens("DATA to,\":\"1:TO\"to é"), b"\x84 to,\":\"1:\xCC\"to \x82");
    assert_eq!(tokens("\"\"TO\"a\"\"to\""), b"\"\"\xCC\"a\"\"to\"");
}

#[test]
fn listing_parts_a_token_from_its_neighbours() {
    assert_eq!(relisted("?X:?1:IF A>1THEN?TAB(2)ELSE?\"\""), "PRINT X:PRINT 1:IF A>1 THEN PRINT TAB(2)ELSE PRINT\"\"");
}

#[test]
fn what_follows_the_end_is_ignored() {
    let mut file = encode(&program("END")).unwrap();
    file.extend(b"\x1A\x1A\0\xFF left over");
    assert_eq!(decode(&file), Ok(program("END")));
}

#[test]
fn damage_is_named_and_placed() {
    assert_eq!(complaint(b"\xFF\x01"), "the file is cut short at byte 2, before its first line");
    assert_eq!(complaint(b"\xFF\x01\x01\x0A\0\x81\0"), "the file is cut short at byte 7, after line 10");
    assert_eq!(complaint(b"\xFF\x01\x01\x0A\0\x91\x1C\x01"), "in line 10, at byte 6, the file is cut short");
    assert_eq!(complaint(b"\xFF\x01\x01\x0A\0\x81\0\x01\x01\x09\0\0"), "at byte 9, line 9 comes after line 10");
    assert!(complaint(b"\xFF\x01\x01\x0A\0 \xB1\0\0\0").starts_with("in line 10, at byte 6, B1 is not a Tandy 600"));
    assert!(complaint(b"\xFF\x01\x01\x0A\0\x1D\x41\xA0\0\0\0\0\0").contains("at byte 5, a number is not decimal"));
}

#[test]
fn what_cannot_be_stored_is_refused() {
    let refusal = |text| encode(&program(text)).unwrap_err().to_string();
    assert_eq!(refusal("A=1E99"), "in line 10, the number 1E99 is out of range");
    assert_eq!(refusal("A=&H10000"), "in line 10, the number &H10000 is out of range");
    assert_eq!(refusal("REM €"), "in line 10, a Tandy 600 program cannot hold the character '€'");
    assert_eq!(refusal("é=1"), "in line 10, 'é' can be stored only in a string, a remark or DATA");
}

#[test]
fn utf16_text_is_not_taken_for_a_program() {
    assert!(!is_tokenised(b"\xFF\xFE1\x000\0 \0E\0N\0D\0\0\0\0\0"));
    let file = encode(&program(&format!("REM{}", " ".repeat(107)))).unwrap();
    assert!(file[1] == 0xFE && is_tokenised(&file));
}

#[test]
fn every_code_has_a_character_of_its_own() {
    assert!((0..=255).all(|code| charset::from_char(charset::to_char(code)) == Some(code)));
    assert_eq!([1, 31, 127, 128, 219, 254].map(charset::to_char), ['☺', '▼', '⌂', 'Ç', '█', '■']);
}

#[test]
fn any_number_survives_being_stored_and_listed() {
    let mut random = Rng::with_seed(600);
    for _ in 0..5_000 {
        let (digits, exponent) = (random.u32(1..=14), if random.bool() { -63..49 } else { -8..8 });
        let parts =
            Parts { negative: false, coefficient: random.u64(..10u64.pow(digits)), exponent: random.i32(exponent) };
        let double = Format::Bcd14.round(parts).unwrap();
        assert_eq!(bcd::decode(&bcd::encode(-double)), Some(-double));
        for (kind, number, length) in [(0x1F, double, 8), (0x1D, Format::Bcd14.narrow(double).unwrap(), 4)] {
            let payload = &bcd::encode(number)[..length];
            let text = literal::list(kind, payload).unwrap();
            assert_eq!(tokens(&text), [&[kind], payload].concat(), "{text}");
        }
    }
}

/// A line as LIST would show it: any words, names, numbers and strings, with blanks between.
fn random_line(random: &mut Rng) -> String {
    let characters = |random: &mut Rng, unwanted: &[u8]| -> String {
        let codes = (0..random.usize(..12)).map(|_| random.u8(1..));
        codes.filter(|code| !unwanted.contains(code)).map(charset::to_char).collect()
    };
    let mut pieces = Vec::new();
    for _ in 0..random.usize(1..12) {
        pieces.push(match random.u8(..8) {
            0 => format!("\"{}\"", characters(random, b"\"")),
            1 => format!("DATA {}:", characters(random, b"\":")),
            2 => random.u32(..100_000).to_string(),
            3 => format!("&H{:X}", random.u16(..)),
            4 => format!("Z{}{}", random.u8(..), random.choice(["", "$", "%", "!", "#"]).unwrap()),
            5 => random.choice([":", ",", ";", "(", ")", "#", "\t", "\n"]).unwrap().into(),
            _ => random.choice(KEYWORDS).unwrap().0.replace("DATA", "REM"),
        });
    }
    pieces.extend(random.bool().then(|| format!("'{}", characters(random, b""))));
    pieces.join(" ")
}

#[test]
fn random_programs_come_back_as_they_were() {
    let mut random = Rng::with_seed(1985);
    for _ in 0..300 {
        let line = |index: u16| Line { number: index * 3_000 + random.u16(..3_000), text: random_line(&mut random) };
        let lines: Vec<Line> = (0..20).map(line).collect();
        let file = encode(&lines).unwrap();
        assert!(is_tokenised(&file));
        assert_eq!(decode(&file).unwrap(), lines);
    }
}

#[test]
fn a_cut_file_is_refused_and_a_changed_one_never_panics() {
    let mut random = Rng::with_seed(86);
    for _ in 0..2_000 {
        let mut file = encode(&program(&random_line(&mut random))).unwrap();
        assert!(decode(&file[..random.usize(..file.len() - 1)]).is_err());
        let index = random.usize(..file.len());
        file[index] = random.u8(..);
        if let Ok(lines) = decode(&file) {
            drop(encode(&lines));
        }
    }
}
