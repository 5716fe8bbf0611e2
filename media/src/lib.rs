//! The tape, disk and program formats of the three machines, as bytes in and bytes out.

pub mod sol;
pub mod tandy;
pub mod ti;
