//! Every container gives back what was put in it, and says what is wrong with one that is damaged.

use fastrand::Rng;
use vbc_decimal::Format;

use super::program::Line;
use super::*;

fn random_bytes(random: &mut Rng, length: usize) -> Vec<u8> {
    (0..length).map(|_| random.u8(..)).collect()
}

fn random_file(random: &mut Rng, name: &str) -> File {
    let layout = Layout { internal: random.bool(), variable: random.bool(), length: random.u8(1..) };
    let contents = if random.u8(..4) == 0 {
        let length = random.usize(1..2000);
        Contents::Program(random_bytes(random, length))
    } else {
        let records = (0..random.usize(..30)).map(|_| {
            let length = if layout.variable && random.bool() { random.u8(..=layout.length) } else { layout.length };
            random_bytes(random, length.into())
        });
        Contents::Records(layout, records.collect())
    };
    File { name: name.to_owned(), contents }
}

fn entries(bytes: &[u8]) -> Vec<Entry> {
    open(bytes).expect("it is recognised").expect("it is whole").entries
}

fn small_program() -> Vec<u8> {
    let lines = [Line { number: 10, tokens: vec![0x9C] }, Line { number: 20, tokens: vec![0x86, 0xC9, 0, 10] }];
    program::write(&lines).unwrap()
}

#[test]
fn files_come_back_from_headers_and_disks() {
    let mut random = Rng::with_seed(1);
    for _ in 0..300 {
        let files = ["A", "B/2", "TENLETTERS"].map(|name| random_file(&mut random, name));
        let expected = files.clone().map(Entry::from);
        assert_eq!(entries(&header::write_tifiles(&files[0])), expected[..1]);
        assert_eq!(entries(&header::write_v9t9(&files[2])), expected[2..]);
        assert_eq!(entries(&disk::write("VOLUME", &files).unwrap()), expected);
    }
}

#[test]
fn a_text_file_has_the_controllers_layout() {
    let layout = Layout { internal: false, variable: true, length: 80 };
    let file = File { name: "NOTE".to_owned(), contents: Contents::Records(layout, vec![b"HI".to_vec()]) };
    let bytes = header::write_tifiles(&file);
    assert_eq!(bytes[..26], *b"\x07TIFILES\0\x01\x80\x03\x03\x50\x01\0NOTE      ");
    assert_eq!(bytes[128..133], *b"\x02HI\xFF\0");
    assert_eq!(bytes.len(), 128 + 256);
}

#[test]
fn a_protected_program_reads_like_any_other() {
    let image = small_program();
    assert_eq!(image[..8], [0x00, 0x09, 0x37, 0xCE, 0x37, 0xC7, 0x37, 0xD7]);
    let mut protected = image.clone();
    protected[..2].copy_from_slice(&word_bytes(0x1_0000 - word_at(&image, 0)));
    assert_eq!(program::read(&protected), program::read(&image));
}

#[test]
fn a_program_cut_short_names_the_line_it_lacks() {
    let image = small_program();
    let message = "the program is cut short at byte 24 of 25, and lacks line 10";
    assert_eq!(program::read(&image[..24]), Err(Damage(message.to_owned())));
}

#[test]
fn damage_never_panics() {
    let mut random = Rng::with_seed(2);
    for _ in 0..2000 {
        let file = random_file(&mut random, "F");
        let mut bytes = match random.u8(..4) {
            0 => header::write_tifiles(&file),
            1 => header::write_v9t9(&file),
            2 => disk::write("V", &[file]).unwrap(),
            _ => small_program(),
        };
        for _ in 0..8 {
            let place = random.usize(..bytes.len().min(560));
            bytes[place] = random.u8(..);
        }
        bytes.truncate(random.usize(..2 * bytes.len()));
        let _ = program::read(&bytes);
        if let Some(Err(Damage(message))) = open(&bytes) {
            assert!(message.contains("cut short") || message.contains("damaged"), "{message}");
        }
    }
}

#[test]
fn listings_are_not_mistaken_for_images() {
    for text in ["10 PRINT 1\0\0\0\0\0\0\0\0\0\0\0\0\0\0", "10 REM LOADS DSK1.GAME\n", "10 PRINT\r\n20 DSK=1\r\n", ""] {
        assert_eq!(open(text.as_bytes()), None, "{text}");
    }
}

#[test]
fn numbers_have_the_consoles_bytes() {
    for (text, bytes) in [
        ("0", [0; 8]),
        ("-1.5", [191, 255, 50, 0, 0, 0, 0, 0]),
        ("6667.6869707172", [65, 66, 67, 68, 69, 70, 71, 72]),
        ("1E-128", [0, 1, 0, 0, 0, 0, 0, 0]),
    ] {
        let value = Format::Radix100.constant(text);
        assert_eq!((number::encode(value), number::decode(bytes)), (bytes, Some(value)));
    }
    assert_eq!(number::decode([64, 1, 100, 0, 0, 0, 0, 0]), None);
}

#[test]
fn every_code_survives_as_text() {
    let codes: Vec<u8> = (0..=255).collect();
    let text = charset::decode(&codes);
    assert!(!text.contains(char::is_control));
    assert_eq!(charset::encode(&text), codes);
}

const WAV_HEADER_BYTES: usize = 44;
const SAMPLES_PER_BIT: usize = 32;

/// Silences a stretch of the given copy of a frame, counting copies from 0.
fn drop_out(wav: &mut [u8], copy: usize) {
    let start = WAV_HEADER_BYTES + (cassette::block_bits(0) + copy * 592 + 200) * SAMPLES_PER_BIT;
    wav[start..start + 100 * SAMPLES_PER_BIT].fill(128);
}

#[test]
fn a_cassette_needs_one_good_copy_of_each_frame() {
    let block = random_bytes(&mut Rng::with_seed(3), 3 * 64);
    let mut wav = cassette::write(std::slice::from_ref(&block));
    drop_out(&mut wav, 0);
    drop_out(&mut wav, 3);
    assert_eq!(entries(&wav)[0].contents, Ok(Contents::Program(block)));
    drop_out(&mut wav, 2);
    let message = "the recording has no good copy of record 2 of 3, about 5 seconds in";
    assert_eq!(entries(&wav)[0].contents, Err(Damage(message.to_owned())));
}

#[test]
fn a_worn_cassette_reads_at_the_wrong_speed() {
    let mut random = Rng::with_seed(4);
    let blocks = [random_bytes(&mut random, 128), [[0; 56].as_slice(), &[0xFF; 8]].concat()];
    let clean = cassette::write(&blocks);
    for speed in [0.9, 1.1] {
        let (header, samples) = clean.split_at(WAV_HEADER_BYTES);
        let mut level = 0.0;
        let played = (0..).map_while(|index| samples.get((f64::from(index) * speed) as usize)).map(|&sample| {
            level += (f64::from(sample) - level) * 0.3;
            (level * 0.3 + 40.0 + random.f64() * 8.0) as u8
        });
        let mut worn: Vec<u8> = header.iter().copied().chain(played).collect();
        worn[40..44].copy_from_slice(&0x7FFF_FFFF_u32.to_le_bytes());
        let read: Vec<_> = entries(&worn).into_iter().map(|entry| (entry.name, entry.contents)).collect();
        let expected = [("1", &blocks[0]), ("2", &blocks[1])];
        assert_eq!(read, expected.map(|(name, block)| (name.to_owned(), Ok(Contents::Program(block.clone())))));
    }
}
