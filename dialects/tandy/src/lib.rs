//! The tandy front end.
