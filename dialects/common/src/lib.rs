//! What the front ends share: the listing that they read, the diagnostics that they give, and
//! the [`FrontEnd`] trait through which the rest of vbc reaches them.

mod commands;
mod diagnostic;
mod front_end;
mod listing;
mod mismatch;
mod syntax_error;

pub use commands::{Commands, Draft, leading_number};
pub use diagnostic::{Diagnostic, Diagnostics, Severity, Span};
pub use front_end::{CatalogueEntry, Evidence, FrontEnd, Image, ImageError, ImageFormat, Keyword, LowerOptions};
pub use listing::{Listing, ListingLine};
pub use mismatch::{Mismatch, parse_described};
pub use syntax_error::{MAX_NESTING, syntax_error};
