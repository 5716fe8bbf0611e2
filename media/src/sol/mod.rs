//! The sol formats.
