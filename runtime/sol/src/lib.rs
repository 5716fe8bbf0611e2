//! The sol machine.
