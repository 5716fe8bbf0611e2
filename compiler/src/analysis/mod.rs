//! Facts about a program, which passes and the emitter work from. Nothing here changes it.

pub mod components;
pub mod division;
pub mod effort;
pub mod fractions;
pub mod open_loops;
pub mod order;
pub mod procedures;
pub mod ranges;
pub mod temporaries;
