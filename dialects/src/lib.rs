//! From a file to IR, in whichever dialect.
