//! One run of a case.
//!
//! It is a `vbc run` in a process of its own, so that a test does exactly what the command does, and
//! a module that spins or crashes takes no other test with it.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use clap::Args;
use tempfile::TempDir;
use vbc_abi::Dialect;
use vbc_devices::{Microseconds, SECOND};

use super::case::Case;
use super::expectation::Expectation;
use crate::run::{parse_clock, parse_seconds};
use crate::source::CompilerOptions;

const MAX_TRANSCRIPT_BYTES: u64 = 16 << 20;
/// How much of what vbc said is shown with a failure.
const MAX_REMARK_LINES: usize = 30;

#[derive(Args)]
pub struct TrialOptions {
    /// ti, sol or tandy [default: detected]
    #[arg(long)]
    dialect: Option<Dialect>,
    /// Has no effect: tests are always built leniently, and so fail where the machine did
    #[arg(long, hide = true)]
    lenient: bool,
    /// Fail a program that takes this much real time
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_seconds)]
    timeout: Microseconds,
    /// Fail a program that takes this much machine time
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    max_time: Option<Microseconds>,
    /// What RANDOMIZE and its kin draw on
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The date and time when each run starts
    #[arg(long, value_name = "DATETIME", default_value = "1985-10-28T09:00:00", value_parser = parse_clock)]
    clock: jiff::civil::DateTime,
    #[command(flatten)]
    compiler: CompilerOptions,
}

/// What a run left behind.
pub struct Trial {
    folder: TempDir,
    /// Why the run does not count, if it did not end by itself.
    pub mishap: Option<String>,
    /// What vbc said on stderr.
    pub remarks: String,
}

impl Trial {
    pub fn run(case: &Case, expectations: &[Expectation], options: &TrialOptions) -> io::Result<Trial> {
        let folder = tempfile::Builder::new().prefix("vbc-test-").tempdir()?;
        let remarks = folder.path().join("remarks");
        let mut child = command(case, expectations, options, folder.path())?.stderr(File::create(&remarks)?).spawn()?;

        // The transcript ends when the process does, which makes the end something to wait for.
        let mut stdout = child.stdout.take().expect("stdout is piped").take(MAX_TRANSCRIPT_BYTES);
        let mut transcript = File::create(folder.path().join(Expectation::Transcript.extension()))?;
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || sender.send(io::copy(&mut stdout, &mut transcript)));
        let excess = match receiver.recv_timeout(Duration::from_micros(options.timeout)) {
            Ok(Ok(MAX_TRANSCRIPT_BYTES)) => Some(format!("it printed over {} MiB", MAX_TRANSCRIPT_BYTES >> 20)),
            Ok(Ok(_)) => None,
            Ok(Err(error)) => Some(format!("cannot keep its output: {error}")),
            Err(_) => Some(format!("it was still running after {} s (--timeout)", seconds(options.timeout))),
        };
        if excess.is_some() {
            child.kill()?;
        }
        let status = child.wait()?;
        let mishap = excess.or(match status.code() {
            // A BASIC error is in the transcript, where a test can expect it.
            Some(0 | 1) => None,
            Some(2) => Some("it could not be run".to_owned()),
            Some(3) => Some("it did not come to an end; give it more input, or an `end` in its .keys".to_owned()),
            _ => Some(format!("vbc crashed ({status})")),
        });
        let remarks = String::from_utf8_lossy(&fs::read(remarks)?).into_owned();
        Ok(Trial { folder, mishap, remarks: remarks.split_inclusive('\n').take(MAX_REMARK_LINES).collect() })
    }

    /// What the run gave for one of the expectations that it was started with.
    pub fn result(&self, expectation: Expectation) -> io::Result<Vec<u8>> {
        fs::read(self.folder.path().join(expectation.extension()))
    }
}

fn command(case: &Case, expectations: &[Expectation], options: &TrialOptions, folder: &Path) -> io::Result<Command> {
    let files = folder.join("files");
    if let Some(starting_files) = case.companion("files") {
        copy_folder(&starting_files, &files)?;
    }
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["run", "--lenient", "--files"]).arg(files);
    command.args([format!("--seed={}", options.seed), format!("--clock={}", options.clock)]);
    command.arg(format!("-O{}", options.compiler.level)).args(options.compiler.verify.then_some("--verify"));
    command.args(options.dialect.map(|dialect| format!("--dialect={dialect}")));
    command.args(options.max_time.map(|time| format!("--max-time={}", seconds(time))));
    if let Some(keys) = case.companion("keys") {
        command.arg("--keys").arg(Path::new(".").join(keys));
    }
    for expectation in expectations {
        if let Some(option) = expectation.run_option() {
            command.arg(option).arg(folder.join(expectation.extension()));
        }
    }
    let input = case.companion("in").map(File::open).transpose()?;
    command.arg("--").arg(&case.program).stdin(input.map_or(Stdio::null(), Stdio::from)).stdout(Stdio::piped());
    Ok(command)
}

fn seconds(time: Microseconds) -> f64 {
    time as f64 / SECOND as f64
}

/// Leaves out symbolic links, which a program may not follow.
fn copy_folder(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (kind, copy) = (entry.file_type()?, to.join(entry.file_name()));
        if kind.is_dir() {
            copy_folder(&entry.path(), &copy)?;
        } else if kind.is_file() {
            fs::copy(entry.path(), copy)?;
        }
    }
    Ok(())
}
