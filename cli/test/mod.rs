//! `vbc test`: runs programs and compares what they do with the files beside them.

mod case;
mod expectation;
mod junit;
mod trial;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use clap::Args;

use crate::failure::Failure;
use case::{Case, Verdict};
use trial::TrialOptions;

#[derive(Args)]
pub struct Arguments {
    /// Programs, built modules, or folders to search for .bas and .wasm files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Make the expectations match; a program that has none gets a .out
    #[arg(long)]
    update: bool,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// How many programs to run at once [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    trial: TrialOptions,
}

/// How one case went.
struct Report<'case> {
    case: &'case Case,
    verdict: Verdict,
    time: Duration,
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let cases = case::find(&arguments.paths)?;
    let reports = judge_all(&cases, arguments);
    let count = |label: &str| reports.iter().filter(|report| report.verdict.label() == label).count();
    let mut summary = format!("{} passed, {} failed", count("ok"), count("FAILED"));
    for label in ["updated", "skipped"].into_iter().filter(|label| count(label) > 0) {
        summary += &format!(", {} {label}", count(label));
    }
    if let Some(path) = &arguments.junit {
        std::fs::write(path, junit::document(&reports)).map_err(|error| Failure::cannot("write", path, error))?;
    }
    if count("skipped") == reports.len() {
        return Err(Failure::new(
            "found no tests: a test is a .bas or .wasm file with a .out, .screen or .png beside it \
             (`--update` records a .out)",
        ));
    }
    _ = writeln!(io::stdout(), "\n{summary}");
    Ok(ExitCode::from(u8::from(count("FAILED") > 0)))
}

/// Judges the cases in parallel, and prints each verdict as soon as those before it are known.
fn judge_all<'case>(cases: &'case [Case], arguments: &Arguments) -> Vec<Report<'case>> {
    let jobs = arguments.jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let (sender, receiver) = mpsc::channel();
    let next = &AtomicUsize::new(0);
    thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, jobs.min(cases.len())) {
            scope.spawn(move || {
                loop {
                    let index = next.fetch_add(1, Ordering::Relaxed);
                    let Some(case) = cases.get(index) else { break };
                    let started = Instant::now();
                    let verdict = case.judge(&arguments.trial, arguments.update);
                    _ = sender.send((index, Report { case, verdict, time: started.elapsed() }));
                }
            });
        }
        let (mut reports, mut early) = (Vec::new(), BTreeMap::new());
        for (index, report) in receiver {
            early.insert(index, report);
            while let Some(report) = early.remove(&reports.len()) {
                _ = io::stdout().write_all(report.text().as_bytes());
                reports.push(report);
            }
        }
        reports
    })
}

impl Report<'_> {
    fn text(&self) -> String {
        let heading = format!("{:7} {}", self.verdict.label(), self.case.name());
        match &self.verdict {
            Verdict::Passed | Verdict::Updated => heading + "\n",
            Verdict::Skipped => heading + " (no .out, .screen or .png)\n",
            Verdict::Failed(reason) => reason.lines().fold(heading + "\n", |text, line| text + "    " + line + "\n"),
        }
    }
}

/// Text that is safe in a terminal and in XML, since an expectation or a file's name may hold anything.
fn printable(text: &str) -> String {
    text.replace(
        |next: char| (next.is_control() && next != '\n') || matches!(next, '\u{fffe}' | '\u{ffff}'),
        "\u{fffd}",
    )
}
