//! Runs the real `vbc` command as a user would, in a folder of its own.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

pub const VBC: &str = env!("CARGO_BIN_EXE_vbc");

/// A path in the repository.
pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// Runs a listing with no input, both optimised and at `-O0`. See [`Scratch::run`].
#[track_caller]
pub fn run(dialect: &str, listing: &str) -> Output {
    Scratch::new().run(dialect, listing, &[], "")
}

/// The module that a listing compiles to.
#[track_caller]
pub fn build(dialect: &str, listing: &str) -> Vec<u8> {
    let scratch = Scratch::new();
    scratch.write("a.bas", listing).vbc(&["build", "a.bas", "--dialect", dialect, "-o", "a.wasm"]).exits(0);
    scratch.read("a.wasm")
}

/// What a command left behind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    /// The exit status, or -1 if a signal ended the process.
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    /// Requires this exit status.
    #[track_caller]
    pub fn exits(self, status: i32) -> Output {
        assert_eq!(self.status, status, "stdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    /// Requires this transcript, apart from blanks at the ends of rows and blank rows at either end.
    #[track_caller]
    pub fn prints(self, transcript: &str) -> Output {
        assert_eq!(tidy(&self.stdout), tidy(transcript), "stderr:\n{}", self.stderr);
        self
    }

    /// Requires this text somewhere on stderr.
    #[track_caller]
    pub fn says(self, text: &str) -> Output {
        assert!(self.stderr.contains(text), "expected `{text}` on stderr:\n{}", self.stderr);
        self
    }
}

/// Runs any command with this on its stdin.
pub fn output_of(command: &mut Command, input: impl AsRef<[u8]>) -> Output {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // A program need not read all of its input.
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Output {
        status: output.status.code().unwrap_or(-1),
        stdout: String::from_utf8(output.stdout).expect("stdout is UTF-8"),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

/// Text without blanks at the ends of rows, or blank rows at either end.
pub fn tidy(text: &str) -> String {
    text.lines().map(str::trim_end).collect::<Vec<_>>().join("\n").trim_matches('\n').to_owned()
}

/// A temporary working folder, removed when dropped.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Scratch {
        Scratch(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, and the folders that lead to it.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Scratch {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("cannot read {name}: {error}"))
    }

    #[track_caller]
    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// The command, not yet started.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(VBC);
        command.args(arguments).current_dir(&self.0);
        command
    }

    /// Runs `vbc` with no input.
    pub fn vbc(&self, arguments: &[&str]) -> Output {
        self.vbc_typing(arguments, "")
    }

    /// Runs `vbc` with this on its stdin.
    pub fn vbc_typing(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
        output_of(&mut self.command(arguments), input)
    }

    /// Runs a listing once, optimised, with more options and with this on its stdin.
    pub fn run_once(&self, dialect: &str, listing: &str, options: &[&str], input: &str) -> Output {
        self.write("program.bas", listing);
        self.vbc_typing(&[&["run", "program.bas", "--verify", "--dialect", dialect], options].concat(), input)
    }

    /// Runs a listing at `-O0` and then optimised, and requires the same status and transcript.
    /// The first run has a folder of its own, so use [`Scratch::run_once`] to read stored files.
    #[track_caller]
    pub fn run(&self, dialect: &str, listing: &str, options: &[&str], input: &str) -> Output {
        let plain = Scratch::new().run_once(dialect, listing, &[options, &["-O0"]].concat(), input);
        let optimised = self.run_once(dialect, listing, options, input);
        assert_eq!(
            (optimised.status, &optimised.stdout),
            (plain.status, &plain.stdout),
            "optimised and -O0 differ\noptimised: {}\n-O0: {}",
            optimised.stderr,
            plain.stderr
        );
        optimised
    }
}
