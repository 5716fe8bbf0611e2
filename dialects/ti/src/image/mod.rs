//! Saved programs, in every container that the TI's files come in.

mod line;
mod printed;

use vbc_media::ti::header::{self, NAME_BYTES};
use vbc_media::ti::{self, Container, Contents, Damage, Entry, File, cassette, disk, program};
use vbc_syntax::{CatalogueEntry, Image, ImageError, ImageFormat, Listing};

pub use self::line::{detokenise, tokenise};

pub const FORMATS: &[ImageFormat] = &[
    ImageFormat { name: "tifiles", extensions: &["tfi", "tifiles"], description: "a TI program with a TIFILES header" },
    ImageFormat { name: "v9t9", extensions: &["v9t9", "fiad"], description: "a TI program with a V9T9 header" },
    ImageFormat { name: "program", extensions: &["prg", "bin", "img"], description: "a bare TI program image" },
    ImageFormat { name: "dsk", extensions: &["dsk"], description: "a TI disk image that holds the program" },
    ImageFormat { name: "wav", extensions: &["wav"], description: "a TI cassette recording" },
];

fn error(damage: Damage) -> ImageError {
    ImageError(damage.0)
}

pub fn read(file: &[u8]) -> Option<Result<Image, ImageError>> {
    Some(ti::open(file)?.map_err(error).map(|medium| {
        let kind = match medium.container {
            Container::Bare => "TI program image",
            Container::Tifiles => "TIFILES file",
            Container::V9t9 => "V9T9 file",
            Container::Disk => "TI disk image",
            Container::Cassette => "TI cassette recording",
        };
        Image { kind, entries: medium.entries.into_iter().map(|entry| catalogued(entry, medium.container)).collect() }
    }))
}

fn catalogued(Entry { name, contents }: Entry, container: Container) -> CatalogueEntry {
    let refused = |reason: &str| Err(ImageError(reason.to_owned()));
    let (kind, program) = match &contents {
        Err(damage) => ("damaged".to_owned(), refused(&damage.0)),
        Ok(Contents::Program(block)) if container == Container::Cassette && !program::is_image(block) => {
            ("data".to_owned(), refused("it is a record of data or machine code, not a BASIC program"))
        }
        Ok(Contents::Program(image)) => ("program".to_owned(), listing(image)),
        Ok(Contents::Records(layout, records)) => {
            let program = match program::read_records(*layout, records) {
                Some(lines) => lines.map_err(error).and_then(|lines| listed(&lines)),
                None => printed::listing(*layout, records).map_or(refused("it is a data file, not a program"), Ok),
            };
            (layout.to_string(), program)
        }
    };
    CatalogueEntry { name, kind, bytes: contents.as_ref().map_or(0, Contents::bytes), program }
}

/// The listing of a program image.
pub fn listing(image: &[u8]) -> Result<Listing, ImageError> {
    listed(&program::read(image).map_err(error)?)
}

fn listed(lines: &[program::Line]) -> Result<Listing, ImageError> {
    let texts = lines.iter().map(|line| Ok((line.number.into(), detokenise(line)?)));
    Ok(Listing::from_lines(texts.collect::<Result<Vec<_>, _>>()?))
}

/// The program image of a listing.
pub fn program_image(listing: &Listing) -> Result<Vec<u8>, ImageError> {
    let lines = listing.numbered().map(|(number, body)| tokenise(number, body));
    program::write(&lines.collect::<Result<Vec<_>, _>>()?).map_err(error)
}

pub fn write(listing: &Listing, name: &str, format: &str) -> Result<Vec<u8>, ImageError> {
    let image = program_image(listing)?;
    let file = File { name: file_name(name), contents: Contents::Program(image.clone()) };
    match format {
        "tifiles" => Ok(header::write_tifiles(&file)),
        "v9t9" => Ok(header::write_v9t9(&file)),
        "program" => Ok(image),
        "dsk" => disk::write(&file.name.clone(), &[file]).map_err(error),
        "wav" => Ok(cassette::write(&[image])),
        _ => Err(ImageError(format!("the TI has no format named `{format}`"))),
    }
}

/// The nearest name that a disk can hold.
fn file_name(name: &str) -> String {
    let allowed = name.chars().filter(|character| character.is_ascii_graphic() && *character != '.');
    let name: String = allowed.take(NAME_BYTES).collect();
    if name.is_empty() { "PROGRAM".to_owned() } else { name.to_ascii_uppercase() }
}
