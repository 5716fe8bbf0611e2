//! The front end for Sol Extended Cassette BASIC.

mod prompt;

use std::ops::RangeInclusive;

use vbc_abi::Dialect;
use vbc_ir::{Builder, LoopRules, Program, Reopening, Rounding, Rules, Terminator};
use vbc_syntax::{Diagnostics, Evidence, FrontEnd, Image, ImageError, ImageFormat, Keyword, Listing, LowerOptions, Span};

pub struct SolBasic;

impl FrontEnd for SolBasic {
    fn dialect(&self) -> Dialect {
        Dialect::Sol
    }
    fn keywords(&self) -> &'static [Keyword] {
        &[]
    }
    fn line_numbers(&self) -> RangeInclusive<u32> {
        0..=65_535
    }
    fn evidence(&self, listing: &Listing) -> Evidence {
        Evidence { faulty_lines: listing.lines.len(), telltale_lines: 0 }
    }
    fn lower(&self, _: &Listing, _: &LowerOptions, _: &mut Diagnostics) -> Program {
        let loops = LoopRules { reopening: Reopening::Stacks, next_searches: false };
        let subscript_rounding = Rounding::TowardZero;
        let rules = Rules { arithmetic_faults: true, text_limit: 132, array_origin: 1, subscript_rounding, loops };
        let mut builder = Builder::new(Dialect::Sol, rules, false);
        builder.terminate(Terminator::End);
        builder.finish()
    }
    fn line_references(&self, _: &str) -> Vec<(Span, u32)> {
        Vec::new()
    }
    fn read_image(&self, _: &[u8]) -> Option<Result<Image, ImageError>> {
        None
    }
    fn image_formats(&self) -> &'static [ImageFormat] {
        &[]
    }
    fn write_image(&self, _: &Listing, _: &str, format: &str) -> Result<Vec<u8>, ImageError> {
        Err(ImageError(format!("unknown format `{format}`")))
    }
}
