//! The TI's side of the command prompt.
