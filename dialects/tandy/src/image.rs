//! Tokenised programs, as listings.

use vbc_media::tandy::{self, Line};
use vbc_syntax::{CatalogueEntry, Image, ImageError, ImageFormat, Listing};

const TOKENISED: ImageFormat = ImageFormat {
    name: "tokenised",
    extensions: &["600"],
    description: "a tokenised Tandy 600 program, as SAVE writes it",
};

pub fn read(file: &[u8]) -> Option<Result<Image, ImageError>> {
    tandy::is_tokenised(file).then(|| {
        let lines = tandy::decode(file).map_err(|error| ImageError(error.to_string()))?;
        let listing = Listing::from_lines(lines.into_iter().map(|line| (line.number.into(), line.text)));
        let entry =
            CatalogueEntry { name: String::new(), kind: "program".into(), bytes: file.len(), program: Ok(listing) };
        Ok(Image { kind: "tokenised Tandy 600 program", entries: vec![entry] })
    })
}

pub fn formats() -> &'static [ImageFormat] {
    &[TOKENISED]
}

/// The format has no place for a name.
pub fn write(listing: &Listing, _name: &str, format: &str) -> Result<Vec<u8>, ImageError> {
    if format != TOKENISED.name {
        return Err(ImageError(format!("unknown format `{format}`: expected `{}`", TOKENISED.name)));
    }
    let lines = listing.lines.iter().map(|line| match u16::try_from(line.number) {
        Ok(number) => Ok(Line { number, text: listing.body(line).to_owned() }),
        Err(_) => Err(ImageError(format!("line number {} is above {}", line.number, tandy::LAST_LINE))),
    });
    tandy::encode(&lines.collect::<Result<Vec<_>, _>>()?).map_err(|error| ImageError(error.to_string()))
}
