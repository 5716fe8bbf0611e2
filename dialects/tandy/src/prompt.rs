//! The commands of the prompt.
