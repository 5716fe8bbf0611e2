//! The kernels. Each is a folder of `kernels/`, with a listing and its twin in C.
//!
//! A kernel reads a count of rounds and prints one whole number. `kernel.bas` is valid in all three
//! dialects; where their strings differ there is a listing for each.

use std::path::{Path, PathBuf};

use vbc_abi::Dialect;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Work {
    Whole,
    Fractional,
    Functions,
    Strings,
}

#[derive(Clone, Copy)]
pub struct Kernel {
    pub name: &'static str,
    pub work: Work,
    /// Enough for the C twin to take about a tenth of a second.
    pub rounds: u32,
}

const fn kernel(name: &'static str, work: Work, rounds: u32) -> Kernel {
    Kernel { name, work, rounds }
}

pub const KERNELS: [Kernel; 14] = [
    kernel("sieve", Work::Whole, 8000),
    kernel("queens", Work::Whole, 1500),
    kernel("sort", Work::Whole, 2000),
    kernel("remainders", Work::Whole, 4000),
    kernel("collatz", Work::Whole, 500),
    kernel("life", Work::Whole, 80_000),
    kernel("knapsack", Work::Whole, 10_000),
    kernel("mandelbrot", Work::Fractional, 100),
    kernel("series", Work::Fractional, 4000),
    kernel("heat", Work::Fractional, 1500),
    kernel("interest", Work::Fractional, 1500),
    kernel("functions", Work::Functions, 1000),
    kernel("building", Work::Strings, 500_000),
    kernel("words", Work::Strings, 500_000),
];

impl Kernel {
    fn file(&self, name: &str) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/kernels").join(self.name).join(name)
    }

    pub fn listing(&self, dialect: Dialect) -> PathBuf {
        self.file(&format!("{}.bas", if self.work == Work::Strings { dialect.name() } else { "kernel" }))
    }

    pub fn twin(&self) -> PathBuf {
        self.file("twin.c")
    }

    /// The Tandy listing, with the three words that yabasic spells otherwise.
    pub fn in_yabasic(&self) -> std::io::Result<String> {
        let listing = std::fs::read_to_string(self.listing(Dialect::Tandy))?;
        Ok(listing.replace(" THEN ", " GOTO ").replace("SQR(", "SQRT(").replace("ATN(", "ATAN("))
    }

    /// Whether a transcript ends in the result that the twin's does. Each arithmetic rounds in its
    /// own way, so results that come of fractions need only be close.
    pub fn agrees(&self, transcript: &str, twin_transcript: &str) -> bool {
        let result = |text: &str| text.split([' ', '?', '\n']).rfind(|word| !word.is_empty())?.parse::<f64>().ok();
        let tolerance = if matches!(self.work, Work::Whole | Work::Strings) { 0.0 } else { 1e-3 };
        let results = result(transcript).zip(result(twin_transcript));
        results.is_some_and(|(result, expected)| (result - expected).abs() <= expected.abs() * tolerance)
    }
}
