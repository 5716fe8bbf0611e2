//! Tokenised programs.

use vbc_syntax::{Image, ImageError, ImageFormat, Listing};

pub fn read(_file: &[u8]) -> Option<Result<Image, ImageError>> {
    None
}

pub fn formats() -> &'static [ImageFormat] {
    &[]
}

pub fn write(_listing: &Listing, _name: &str, format: &str) -> Result<Vec<u8>, ImageError> {
    Err(ImageError(format!("unknown format `{format}`")))
}
