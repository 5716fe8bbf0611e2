//! The ti machine.
