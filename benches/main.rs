//! `cargo bench`: prints every table of `docs/performance.md`.

mod kernels;
mod measure;
mod overheads;
mod speed;
mod table;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use vbc_abi::Dialect;

type Result<Value = ()> = std::result::Result<Value, Box<dyn std::error::Error>>;

/// Times vbc against C, yabasic and the original machines, and measures its overheads
#[derive(Parser)]
#[command(bin_name = "cargo bench --")]
struct Options {
    /// The kernels to run [default: all]
    #[arg(value_parser = kernels::KERNELS.map(|kernel| kernel.name))]
    kernels: Vec<String>,
    /// The dialects to run them in
    #[arg(long = "dialect", value_delimiter = ',', default_values_t = Dialect::ALL)]
    dialects: Vec<Dialect>,
    /// What to leave out
    #[arg(long, value_delimiter = ',')]
    skip: Vec<Part>,
    /// How often each command runs; its least time counts. yabasic, being slow, runs once
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// The vbc to measure
    #[arg(long, default_value = env!("CARGO_BIN_EXE_vbc"))]
    vbc: PathBuf,
    /// Cargo passes this to every benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    Kernels,
    Yabasic,
    Node,
    Overheads,
}

impl Options {
    fn includes(&self, part: Part) -> bool {
        !self.skip.contains(&part)
    }
}

fn main() -> ExitCode {
    match report(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            eprintln!("{cause}");
            ExitCode::FAILURE
        }
    }
}

fn report(options: &Options) -> Result {
    let bench = measure::Bench::new(options)?;
    if options.includes(Part::Kernels) {
        speed::report(&bench)?;
    }
    if options.includes(Part::Overheads) {
        overheads::report(&bench)?;
    }
    Ok(())
}
