//! The decimal arithmetic, in Rust and in the routines that go inside a module.

mod compiled;
mod functions;
mod harness;
mod properties;
mod texts;
mod unpacked;
mod vectors;
