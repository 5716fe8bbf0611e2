//! The decimal numbers of the three machines, and the reference for their arithmetic.
//!
//! The compiler folds constants with this code, the machines build their functions on it, and
//! the routines emitted into a module are tested against it.

mod arithmetic;
pub mod exact;
mod format;
mod number;
mod parse;
mod shortcuts;

pub use arithmetic::ArithmeticError;
pub use format::{Format, Rounding};
pub use number::{Number, Parts, encoding};
