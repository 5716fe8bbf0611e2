//! The Sol-20's formats: Extended BASIC's semi-compiled programs, SOLOS tapes as raw bytes or as
//! Solace's SVT text, and the monitor's memory images.

mod ent;
mod line;
pub mod program;
pub mod svt;
pub mod tape;
mod word;

pub use line::{CompiledLine, LINE_REFERENCE, Spacing, byte_of, character_of, compile_line, list_line};
pub use word::Word;
