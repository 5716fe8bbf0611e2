//! The commands of TI BASIC's prompt.
