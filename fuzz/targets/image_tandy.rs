//! Holds any input to [`vbc_fuzz::image`].

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| vbc_fuzz::image(vbc_abi::Dialect::Tandy, file));
