//! The commands that read and write programs, on files as people have them.

mod build;
mod check;
mod convert;
mod limits;
mod renum;
mod text;
