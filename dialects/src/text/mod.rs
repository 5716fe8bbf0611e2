//! Listings as text: bytes to characters, characters to what was meant, and rows to lines.

mod encoding;
mod rows;
#[cfg(test)]
mod tests;
mod typography;

pub use encoding::{Encoding, is_utf16};
use vbc_syntax::{Diagnostic, Diagnostics, Listing};

use crate::ReadError;
use crate::limits::MAX_TEXT_BYTES;

/// Reads a text file. The listing keeps all of the file's rows, so that spans give true positions.
pub fn read(file: &[u8], encoding: Option<Encoding>) -> Result<(Listing, Diagnostics), ReadError> {
    if file.len() > MAX_TEXT_BYTES {
        return Err(ReadError(format!(
            "it is in no saved format that vbc knows, and is over the limit of {} MiB for a listing",
            MAX_TEXT_BYTES >> 20
        )));
    }
    let decoded = encoding::decode(file, encoding)?;
    let (listing, mut diagnostics) = rows::gather(typography::tidy(&decoded.text))?;
    if let Some(guess) = decoded.guess {
        diagnostics.extend(warn_of_guess(&listing, guess));
    }
    Ok((listing, diagnostics))
}

/// Points at the first character of the program that the other code page would have changed.
fn warn_of_guess(listing: &Listing, guess: Encoding) -> Option<Diagnostic> {
    let (start, character) = listing.lines.iter().find_map(|line| {
        let (offset, character) = listing.body(line).char_indices().find(|(_, character)| !character.is_ascii())?;
        Some((line.body.start + offset, character))
    })?;
    let other = if guess == Encoding::Cp437 { Encoding::Windows1252 } else { Encoding::Cp437 };
    let message = format!("the file is not UTF-8, and was read as {}", guess.title());
    let hint = format!("if that is wrong, give `--encoding {other}`; `--encoding {guess}` confirms it");
    let warning = Diagnostic::warning(start..start + character.len_utf8(), message);
    Some(warning.with_label(format!("taken to be `{character}`")).with_hint(hint))
}
