//! Programs on tape: finding them, listing them, and saving a listing as one.

use vbc_media::sol::tape::{self, File, FileName, NAME_BYTES};
use vbc_media::sol::{Spacing, byte_of, character_of, compile_line, list_line, program, svt};
use vbc_syntax::{CatalogueEntry, Image, ImageError, ImageFormat, Listing};

/// How BASIC/5, an earlier and different BASIC, saves its programs.
const BASIC_5: (u8, u16) = (0xC2, BASIC_5_ADDRESS);
const BASIC_5_ADDRESS: u16 = 0x1AD9;
/// What fits between the interpreter and the top of a Sol with 48K.
const LONGEST_PROGRAM: usize = 0xC000 - program::ADDRESS as usize;
/// The longest line of text that GET reads.
const LONGEST_TEXT_LINE: usize = 132;

pub const FORMATS: &[ImageFormat] = &[
    ImageFormat {
        name: "cas",
        extensions: &["cas"],
        description: "a SOLOS tape with the program semi-compiled, for GET",
    },
    ImageFormat { name: "svt", extensions: &["svt"], description: "the same as a Solace virtual tape" },
    ImageFormat {
        name: "cas-text",
        extensions: &[],
        description: "a SOLOS tape with the program as text, for GET with ,T",
    },
];

pub fn read(file: &[u8]) -> Option<Result<Image, ImageError>> {
    let image = |files: Vec<File>| Image { kind: "Sol tape", entries: files.iter().map(entry).collect() };
    Some(tape::read(file)?.map(image).map_err(ImageError))
}

fn entry(file: &File) -> CatalogueEntry {
    let refuse = |what: &str| Err(format!("it is {what}"));
    let (kind, program) = match (file.kind, file.load_address) {
        (tape::SEMI_COMPILED, program::ADDRESS) => ("program", list(&file.data)),
        (tape::TEXT, _) => match text_program(&file.data) {
            Some(listing) => ("text program", Ok(listing)),
            None => ("data", refuse("a data file, not a program")),
        },
        (tape::UNKNOWN, _) if file.damage.is_some() => ("unreadable", refuse("damaged")),
        BASIC_5 | (tape::SEMI_COMPILED, BASIC_5_ADDRESS) => {
            ("BASIC/5 program", refuse("a BASIC/5 program, and vbc compiles Extended Cassette BASIC"))
        }
        (_, address) => {
            ("machine code", refuse(&format!("machine code that loads at {address:04X} hex, not a BASIC program")))
        }
    };
    let program = file.damage.clone().map_or(program, Err).map_err(ImageError);
    CatalogueEntry { name: file.name.to_string(), kind: kind.to_owned(), bytes: file.data.len(), program }
}

/// The listing of a semi-compiled program.
pub(crate) fn list(semi_compiled: &[u8]) -> Result<Listing, String> {
    let text_of = |(number, bytes): program::Line| match list_line(&bytes, Spacing::Tidy) {
        Ok(text) => Ok((u32::from(number), text)),
        Err(at) => Err(format!("line {number} has the byte {:02X} hex, which is no keyword", bytes[at])),
    };
    Ok(Listing::from_lines(program::decode(semi_compiled)?.into_iter().map(text_of).collect::<Result<Vec<_>, _>>()?))
}

/// The listing in a text file, if each of its lines has a number and some have more than that.
fn text_program(data: &[u8]) -> Option<Listing> {
    let mut lines = std::collections::BTreeMap::new();
    for row in data.split(|&byte| byte == b'\r').map(<[u8]>::trim_ascii_start).filter(|row| !row.is_empty()) {
        let (digits, body) = row.split_at(row.iter().take_while(|byte| byte.is_ascii_digit()).count());
        let number: u16 = str::from_utf8(digits).ok()?.parse().ok()?;
        let body: String = body.trim_ascii_start().iter().map(|&byte| character_of(byte)).collect();
        match body.chars().next() {
            None => lines.remove(&u32::from(number)),
            Some(first) if first.is_ascii_alphabetic() => lines.insert(u32::from(number), body),
            Some(_) => return None,
        };
    }
    (!lines.is_empty()).then(|| Listing::from_lines(lines))
}

pub fn write(listing: &Listing, name: &str, format: &str) -> Result<Vec<u8>, String> {
    let name = file_name(name);
    match format {
        "cas" => Ok(tape::write(&[File::semi_compiled(name, semi_compile(listing)?)])),
        "svt" => Ok(svt::write(&[File::semi_compiled(name, semi_compile(listing)?)]).into_bytes()),
        "cas-text" => Ok(tape::write(&[File::text(name, as_text(listing)?)])),
        _ => Err(format!("the Sol has no format `{format}`")),
    }
}

/// As much of a name as a header holds, in the capitals that GET will look for.
fn file_name(name: &str) -> FileName {
    let letters: Vec<u8> =
        name.to_ascii_uppercase().bytes().filter(u8::is_ascii_alphanumeric).take(NAME_BYTES).collect();
    FileName::new(&letters).unwrap_or(FileName(*b"PROG\0"))
}

/// Each line that has any text, with a number and characters that the machine has.
fn storable_lines(listing: &Listing) -> impl Iterator<Item = Result<(u16, &str), String>> {
    listing.lines.iter().filter(|line| !listing.body(line).trim().is_empty()).map(|line| {
        let number = u16::try_from(line.number).map_err(|_| format!("line {} is past the last, 65535", line.number))?;
        match listing.body(line).chars().find(|&character| byte_of(character).is_none()) {
            Some(stranger) => Err(format!("line {number} has {stranger:?}, which is not a character of the Sol")),
            None => Ok((number, listing.body(line))),
        }
    })
}

pub(crate) fn semi_compile(listing: &Listing) -> Result<Vec<u8>, String> {
    let lines = storable_lines(listing).map(|line| line.map(|(number, body)| (number, compile_line(body).bytes)));
    let bytes = program::encode(&lines.collect::<Result<Vec<_>, _>>()?).map_err(too_long)?;
    if bytes.len() > LONGEST_PROGRAM {
        return Err(format!("the program takes {} bytes, and a Sol has room for {LONGEST_PROGRAM}", bytes.len()));
    }
    Ok(bytes)
}

pub(crate) fn as_text(listing: &Listing) -> Result<Vec<u8>, String> {
    let mut text = Vec::new();
    for line in storable_lines(listing) {
        let (number, body) = line?;
        let row: Vec<u8> = format!("{number} {body}").chars().filter_map(byte_of).collect();
        if row.len() > LONGEST_TEXT_LINE {
            return Err(too_long(number));
        }
        text.extend(row.into_iter().chain([b'\r']));
    }
    Ok(text)
}

fn too_long(line: u16) -> String {
    format!("line {line} is longer than the Sol can store")
}
