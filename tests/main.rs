//! Every end-to-end test, in one binary so that wasmtime is linked once.

mod arithmetic;
mod cases;
mod compiler;
mod database;
mod host;
mod kernels;
mod random;
mod shipping;
mod files;
mod prompt;
mod support;
