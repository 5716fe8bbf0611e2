//! From a file, in whatever state it has survived, to IR.
//!
//! [`open`] tells an image from text by its content, [`read`] picks a program out of it and
//! settles its dialect, and [`Source::lower`] hands that to the dialect's front end.

mod detect;
mod hints;
pub mod limits;
mod renumber;
mod source;
mod text;

use vbc_abi::Dialect;
use vbc_syntax::FrontEnd;

pub use detect::Basis;
pub use renumber::{RenumberError, Renumbered, Renumbering, renumber};
pub use source::{Contents, ReadError, Source, SourceOptions, open, read};
pub use text::Encoding;

/// Every dialect. Where a listing fits several equally well, the earliest is chosen.
pub const FRONT_ENDS: &[&dyn FrontEnd] = &[&vbc_tandy::TandyBasic, &vbc_ti::TiBasic, &vbc_sol::SolBasic];

pub fn front_end(dialect: Dialect) -> &'static dyn FrontEnd {
    *FRONT_ENDS.iter().find(|front_end| front_end.dialect() == dialect).expect("every dialect has a front end")
}
