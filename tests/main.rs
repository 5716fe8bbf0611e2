//! Every end-to-end test, in one binary so that wasmtime is linked once.

mod arithmetic;
mod cases;
mod compiler;
mod database;
mod files;
mod host;
mod kernels;
mod prompt;
mod random;
mod released;
mod shipping;
mod sol;
mod support;
mod tandy;
mod ti;
