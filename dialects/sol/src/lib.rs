//! The sol front end.
