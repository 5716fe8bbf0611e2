//! The machine's side of the prompt.
