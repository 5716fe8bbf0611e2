//! The ti formats.
