//! The tandy formats.
