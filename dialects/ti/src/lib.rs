//! The TI BASIC front end.

mod ast;
mod entry;
mod evidence;
mod extended;
mod image;
mod keywords;
mod lexer;
mod lower;
mod parser;
mod prescan;
mod prompt;
mod subprogram;
#[cfg(test)]
mod tests;
mod timing;
mod token;

use std::ops::RangeInclusive;

use vbc_abi::Dialect;
use vbc_ir::Program;
use vbc_syntax::{
    Diagnostics, Evidence, FrontEnd, Image, ImageError, ImageFormat, Keyword, Listing, LowerOptions, Span,
};

use crate::token::Token;

const LINE_NUMBERS: RangeInclusive<u32> = 1..=32767;

/// The BASIC in the TI-99/4A's console.
pub struct TiBasic;

fn parse(listing: &Listing) -> Vec<parser::Line> {
    parser::parse(&listing.text, listing.lines.iter().map(|line| (line.number, line.body.clone())))
}

impl FrontEnd for TiBasic {
    fn dialect(&self) -> Dialect {
        Dialect::Ti
    }

    fn keywords(&self) -> &'static [Keyword] {
        keywords::ALL
    }

    fn line_numbers(&self) -> RangeInclusive<u32> {
        LINE_NUMBERS
    }

    fn evidence(&self, listing: &Listing) -> Evidence {
        evidence::weigh(&parse(listing))
    }

    fn lower(&self, listing: &Listing, options: &LowerOptions, diagnostics: &mut Diagnostics) -> Program {
        let mut program = lower::lower(parse(listing), options, diagnostics);
        program.listing = listing.listed();
        diagnostics.extend(entry::foreign_characters(listing));
        program
    }

    fn line_references(&self, body: &str) -> Vec<(Span, u32)> {
        let references = lexer::lex(body, 0).into_iter().filter_map(|(token, span)| match token {
            Token::LineNumber(number) => Some((span.into_range(), number)),
            _ => None,
        });
        references.collect()
    }

    fn read_image(&self, file: &[u8]) -> Option<Result<Image, ImageError>> {
        image::read(file)
    }

    fn image_formats(&self) -> &'static [ImageFormat] {
        image::FORMATS
    }

    fn write_image(&self, listing: &Listing, name: &str, format: &str) -> Result<Vec<u8>, ImageError> {
        image::write(listing, name, format)
    }
}
