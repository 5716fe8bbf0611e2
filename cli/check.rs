//! `vbc check`: says what is wrong with programs, without building them.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use serde::Serialize;
use vbc_abi::Dialect;
use vbc_toolchain::{Message, Source};

use crate::failure::{Failure, tell};
use crate::output;
use crate::source::{self, Reporter, SourceOptions};

/// The version of the JSON report. Adding a field does not change it.
const JSON_VERSION: u32 = 1;

#[derive(Args)]
pub struct Arguments {
    /// Listings, saved programs, or tapes and disks, of which every program is checked
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How to report
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    source: SourceOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// For people, on stderr
    Text,
    /// One object for programs, on stdout
    Json,
}

#[derive(Serialize)]
struct JsonReport {
    version: u32,
    files: Vec<Finding>,
}

/// What was found in one program, or why a file has none.
#[derive(Default, Serialize)]
struct Finding {
    file: String,
    /// The program's name on its tape or disk.
    name: Option<String>,
    dialect: Option<Dialect>,
    /// Whether it would build.
    ok: bool,
    /// Why the file could not be read.
    error: Option<String>,
    diagnostics: Vec<Message>,
    /// All of this as people read it.
    #[serde(skip)]
    report: String,
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let mut findings = Vec::new();
    for path in &arguments.files {
        for program in programs(path, &arguments.source).unwrap_or_else(|failure| vec![Err(failure)]) {
            let finding = Finding { file: path.display().to_string(), ..examine(path, program) };
            if arguments.format == Format::Text {
                tell(&finding.report);
            }
            findings.push(finding);
        }
    }
    let status = if findings.iter().all(|finding| finding.ok) { 0 } else { 2 };
    if arguments.format == Format::Json {
        let json = serde_json::to_string_pretty(&JsonReport { version: JSON_VERSION, files: findings });
        output::print((json.expect("the report is plain data") + "\n").as_bytes())?;
    }
    Ok(status.into())
}

/// Every program in a file, unless `--name` picks one.
fn programs(path: &Path, options: &SourceOptions) -> Result<Vec<Result<Source, Failure>>, Failure> {
    let contents = options.open(path, &source::read(path)?)?;
    let parts = if options.name.is_some() { vec![contents] } else { contents.into_programs() };
    Ok(parts.into_iter().map(|part| options.pick(path, part)).collect())
}

fn examine(path: &Path, program: Result<Source, Failure>) -> Finding {
    let source = match program {
        Ok(source) => source,
        Err(Failure(report)) => {
            let error = report.trim_start_matches("vbc: ").trim_end().to_owned();
            return Finding { error: Some(error), report, ..Finding::default() };
        }
    };
    let diagnostics = vbc_toolchain::check(&source);
    let verdict = Reporter::for_source(path, &source).verdict(&diagnostics);
    Finding {
        name: Some(source.name.clone()).filter(|name| !name.is_empty()),
        dialect: Some(source.dialect),
        ok: verdict.is_ok(),
        diagnostics: vbc_toolchain::messages(&source.listing, &diagnostics),
        report: verdict.unwrap_or_else(|failure| failure.0),
        ..Finding::default()
    }
}
