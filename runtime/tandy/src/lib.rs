//! The tandy machine.
