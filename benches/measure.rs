//! Running a command, and what it cost.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Instant;

use tempfile::TempDir;
use vbc_abi::Dialect;
use wait4::Wait4;

use crate::{Options, Result};

/// The options, and a folder to work in.
pub struct Bench<'a> {
    pub options: &'a Options,
    folder: TempDir,
}

/// A command that ran and succeeded.
pub struct Run {
    /// The user and system time of the whole process.
    pub seconds: f64,
    pub peak_bytes: u64,
    pub stdout: String,
    pub stderr: String,
}

impl Bench<'_> {
    pub fn new(options: &Options) -> Result<Bench<'_>> {
        Ok(Bench { options, folder: TempDir::new()? })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, contents: &str) -> Result<PathBuf> {
        fs::write(self.path(name), contents)?;
        Ok(self.path(name))
    }

    pub fn vbc(&self, subcommand: &str, listing: &Path, dialect: Dialect) -> Command {
        let mut command = Command::new(&self.options.vbc);
        command.arg(subcommand).arg(listing).args(["--dialect", dialect.name()]);
        command
    }

    fn start(&self, command: &mut Command, input: &str) -> Result<Child> {
        command.stdin(File::open(self.write("stdin", input)?)?).stderr(File::create(self.path("stderr"))?);
        command.spawn().map_err(|cause| {
            format!("cannot start {}: {cause}\nInstall it, or see --skip.", command.get_program().display()).into()
        })
    }

    pub fn once(&self, command: &mut Command, input: &str) -> Result<Run> {
        let ended = self.start(command.stdout(File::create(self.path("stdout"))?), input)?.wait4()?;
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| fs::read_to_string(self.path(name)).unwrap_or_default());
        if !ended.status.success() {
            return Err(format!("{command:?} failed ({})\n{stdout}{stderr}", ended.status).into());
        }
        let usage = ended.rusage;
        Ok(Run { seconds: (usage.utime + usage.stime).as_secs_f64(), peak_bytes: usage.maxrss, stdout, stderr })
    }

    /// The quickest of several runs, which is the one that other work disturbed least.
    pub fn best(&self, command: &mut Command, input: &str) -> Result<Run> {
        self.quickest(|| self.once(command, input))
    }

    /// Like [`Bench::best`], but the seconds are real ones, up to the first line of output.
    pub fn until_output(&self, command: &mut Command) -> Result<Run> {
        self.quickest(|| {
            let (started, mut stdout) = (Instant::now(), String::new());
            let mut child = self.start(command.stdout(Stdio::piped()), "")?;
            let mut pipe = BufReader::new(child.stdout.take().expect("stdout is a pipe"));
            let is_silent = pipe.read_line(&mut stdout)? == 0;
            let seconds = started.elapsed().as_secs_f64();
            std::io::copy(&mut pipe, &mut std::io::sink())?;
            let (peak_bytes, stderr) = (child.wait4()?.rusage.maxrss, fs::read_to_string(self.path("stderr"))?);
            if is_silent {
                return Err(format!("{command:?} printed nothing\n{stderr}").into());
            }
            Ok(Run { seconds, peak_bytes, stdout, stderr })
        })
    }

    fn quickest(&self, mut run: impl FnMut() -> Result<Run>) -> Result<Run> {
        let runs = (0..self.options.runs).map(|_| run()).collect::<Result<Vec<Run>>>()?;
        Ok(runs.into_iter().min_by(|left, right| left.seconds.total_cmp(&right.seconds)).expect("there is a run"))
    }
}
