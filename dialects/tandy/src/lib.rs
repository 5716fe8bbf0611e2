//! The Tandy 600 BASIC front end.
//!
//! Each line is cut into tokens by `lexer` and into statements by `parser`. `outline` puts them in
//! one row, `typing` finds what DEFINT and its kin make of each name, and `lower` writes the IR.

mod ast;
mod evidence;
mod hints;
mod image;
mod keywords;
mod lexer;
mod lower;
mod outline;
mod parser;
mod prompt;
mod references;
mod timing;
mod typing;

use std::ops::RangeInclusive;

use vbc_abi::Dialect;
use vbc_ir::Program;
use vbc_syntax::{
    Diagnostics, Evidence, FrontEnd, Image, ImageError, ImageFormat, Keyword, Listing, LowerOptions, Span,
};

const LINE_NUMBERS: RangeInclusive<u32> = 0..=vbc_media::tandy::LAST_LINE as u32;

/// Tandy 600 BASIC.
pub struct TandyBasic;

impl FrontEnd for TandyBasic {
    fn dialect(&self) -> Dialect {
        Dialect::Tandy
    }

    fn keywords(&self) -> &'static [Keyword] {
        keywords::KEYWORDS
    }

    fn line_numbers(&self) -> RangeInclusive<u32> {
        LINE_NUMBERS
    }

    fn evidence(&self, listing: &Listing) -> Evidence {
        evidence::evidence(listing)
    }

    fn lower(&self, listing: &Listing, options: &LowerOptions, diagnostics: &mut Diagnostics) -> Program {
        lower::lower(listing, options, diagnostics)
    }

    fn line_references(&self, body: &str) -> Vec<(Span, u32)> {
        references::line_references(body)
    }

    fn read_image(&self, file: &[u8]) -> Option<Result<Image, ImageError>> {
        image::read(file)
    }

    fn image_formats(&self) -> &'static [ImageFormat] {
        image::formats()
    }

    fn write_image(&self, listing: &Listing, name: &str, format: &str) -> Result<Vec<u8>, ImageError> {
        image::write(listing, name, format)
    }
}
