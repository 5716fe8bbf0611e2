//! The TI BASIC front end.

pub mod prompt;

use std::ops::RangeInclusive;

use vbc_abi::Dialect;
use vbc_ir::{Builder, LoopRules, Program, Reopening, Rounding, Rules, Terminator};
use vbc_syntax::{
    Diagnostics, Evidence, FrontEnd, Image, ImageError, ImageFormat, Keyword, Listing, LowerOptions, Span,
};

/// The BASIC in the TI-99/4A's console.
pub struct TiBasic;

impl FrontEnd for TiBasic {
    fn dialect(&self) -> Dialect {
        Dialect::Ti
    }

    fn keywords(&self) -> &'static [Keyword] {
        &[]
    }

    fn line_numbers(&self) -> RangeInclusive<u32> {
        1..=32767
    }

    fn evidence(&self, listing: &Listing) -> Evidence {
        Evidence { faulty_lines: listing.lines.len(), telltale_lines: 0 }
    }

    fn lower(&self, _: &Listing, options: &LowerOptions, _: &mut Diagnostics) -> Program {
        let loops = LoopRules { reopening: Reopening::ClosesOne, next_searches: true };
        let subscript_rounding = Rounding::HalfUp;
        let rules = Rules { arithmetic_faults: false, text_limit: 255, array_origin: 0, subscript_rounding, loops };
        let mut builder = Builder::new(Dialect::Ti, rules, options.checkpoints);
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
        Err(ImageError(format!("there is no format named {format}")))
    }
}
