//! Seeded random programs in each dialect, written to be hard on an optimiser.
//!
//! They jump into and out of loops and subroutines, share NEXTs, trap errors, and work with values
//! at the edges of the whole-number ranges. Each ends by printing its variables.

mod expressions;
mod flow;
mod outline;
mod program;
mod statements;
mod texts;
mod writer;

pub use program::Program;
pub use writer::Style;

use fastrand::Rng;
use vbc_abi::Dialect;

/// A short program, in a style that the seed also chooses.
pub fn generate(dialect: Dialect, seed: u64) -> Program {
    let mut random = Rng::with_seed(seed);
    let style = Style::random(&mut random);
    generate_in_style(dialect, random.u64(..), style)
}

pub fn generate_in_style(dialect: Dialect, seed: u64, style: Style) -> Program {
    writer::Writer::new(dialect, Rng::with_seed(seed), style).program()
}
