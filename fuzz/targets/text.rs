//! Holds any input to [`vbc_fuzz::text`].

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| vbc_fuzz::text(file));
