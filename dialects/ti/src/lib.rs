//! The ti front end.
