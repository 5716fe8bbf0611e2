//! The front end for Sol Extended Cassette BASIC.

mod ast;
mod cost;
mod evidence;
mod grammar;
mod hints;
mod image;
mod keywords;
mod lexer;
mod lower;
mod outline;
mod parser;
mod prompt;

use std::ops::RangeInclusive;

use vbc_abi::Dialect;
use vbc_ir::Program;
use vbc_media::sol::byte_of;
use vbc_syntax::{
    Diagnostic, Diagnostics, Evidence, FrontEnd, Image, ImageError, ImageFormat, Keyword, Listing, LowerOptions, Span,
};

use crate::lexer::Token;

pub struct SolBasic;

impl FrontEnd for SolBasic {
    fn dialect(&self) -> Dialect {
        Dialect::Sol
    }

    fn keywords(&self) -> &'static [Keyword] {
        keywords::KEYWORDS
    }

    fn line_numbers(&self) -> RangeInclusive<u32> {
        0..=u16::MAX.into()
    }

    fn evidence(&self, listing: &Listing) -> Evidence {
        evidence::weigh(listing)
    }

    fn lower(&self, listing: &Listing, options: &LowerOptions, diagnostics: &mut Diagnostics) -> Program {
        let statements = parser::parse(listing);
        let lexemes = statements.iter().flat_map(|statement| &statement.lexemes);
        let strings =
            lexemes.filter(|lexeme| matches!(lexeme.token, Token::Text(_))).map(|lexeme| lexeme.span.into_range());
        for span in
            strings.filter(|span| listing.text[span.clone()].chars().any(|character| byte_of(character).is_none()))
        {
            diagnostics.push(Diagnostic::warning(span, "the Sol has only ASCII, so this string will hold a `?`"));
        }
        lower::lower(listing, &statements, options, diagnostics)
    }

    fn line_references(&self, body: &str) -> Vec<(Span, u32)> {
        let reference = |lexeme: lexer::Lexeme| match lexeme.token {
            Token::LineNumber(number) => Some((lexeme.span.into_range(), number.into())),
            _ => None,
        };
        lexer::lex(body, 0).into_iter().filter_map(reference).collect()
    }

    fn read_image(&self, file: &[u8]) -> Option<Result<Image, ImageError>> {
        image::read(file)
    }

    fn image_formats(&self) -> &'static [ImageFormat] {
        image::FORMATS
    }

    fn write_image(&self, listing: &Listing, name: &str, format: &str) -> Result<Vec<u8>, ImageError> {
        image::write(listing, name, format).map_err(ImageError)
    }
}
