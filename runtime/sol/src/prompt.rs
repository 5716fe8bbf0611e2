//! The machine's side of the READY prompt.
