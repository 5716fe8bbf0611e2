//! The runtime as a WebAssembly module, for JavaScript to drive. `playground/src/runtime` is the
//! other side of everything here.
//!
//! An instance is one computer. A program's module shares its memory, and calls it directly.

pub mod computer;
pub mod engine;
pub mod event;
pub mod exchange;
pub mod files;
mod keys;
mod output;
mod program;
