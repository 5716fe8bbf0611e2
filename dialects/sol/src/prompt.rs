//! The commands of the READY prompt.
