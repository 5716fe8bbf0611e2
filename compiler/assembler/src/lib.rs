//! A small language for writing WebAssembly functions in Rust, on top of wasm-encoder.
//!
//! A [`Term`] is an expression, built with ordinary operators, and a [`Body`] is a list of
//! statements. Functions name what they call, so a module holds only what it reaches.

mod body;
mod term;

pub use body::{Body, Callee, Code, Hint, Label};
pub use term::{Local, Term, select};
pub use wasm_encoder::{Instruction, ValType};
