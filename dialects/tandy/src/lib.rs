//! The Tandy 600 BASIC front end.

mod image;
mod prompt;

use std::ops::RangeInclusive;

use vbc_abi::Dialect;
use vbc_ir::{Builder, LoopRules, Program, Reopening, Rounding, Rules, Terminator};
use vbc_syntax::{
    Diagnostics, Evidence, FrontEnd, Image, ImageError, ImageFormat, Keyword, Listing, LowerOptions, Span,
};

/// Tandy 600 BASIC.
pub struct TandyBasic;

impl FrontEnd for TandyBasic {
    fn dialect(&self) -> Dialect {
        Dialect::Tandy
    }

    fn keywords(&self) -> &'static [Keyword] {
        &[]
    }

    fn line_numbers(&self) -> RangeInclusive<u32> {
        0..=65529
    }

    fn evidence(&self, _: &Listing) -> Evidence {
        Evidence::default()
    }

    fn lower(&self, _: &Listing, options: &LowerOptions, _: &mut Diagnostics) -> Program {
        let rules = Rules {
            arithmetic_faults: true,
            text_limit: 255,
            array_origin: 0,
            subscript_rounding: Rounding::HalfAway,
            loops: LoopRules { reopening: Reopening::ClosesNested, next_searches: true },
        };
        let mut builder = Builder::new(Dialect::Tandy, rules, options.checkpoints);
        builder.terminate(Terminator::End);
        builder.finish()
    }

    fn line_references(&self, _: &str) -> Vec<(Span, u32)> {
        Vec::new()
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
