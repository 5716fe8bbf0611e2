//! Holds any input to [`vbc_fuzz::listing`].

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| vbc_fuzz::listing(vbc_abi::Dialect::Tandy, file));
