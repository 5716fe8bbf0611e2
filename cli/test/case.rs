//! Finding the programs to test, and passing judgement on each.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::expectation::Expectation;
use super::printable;
use super::trial::{Trial, TrialOptions};
use crate::failure::Failure;

/// What counts as a program when a folder is searched. A file that is named outright can be any kind.
const PROGRAM_EXTENSIONS: [&str; 2] = ["bas", "wasm"];

/// A program, and the files that share its name.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Case {
    pub program: PathBuf,
}

pub enum Verdict {
    Passed,
    /// Its expectations were rewritten.
    Updated,
    /// It has no expectations.
    Skipped,
    /// The first line says why, and the rest shows how.
    Failed(String),
}

impl Verdict {
    pub fn label(&self) -> &'static str {
        match self {
            Verdict::Passed => "ok",
            Verdict::Updated => "updated",
            Verdict::Skipped => "skipped",
            Verdict::Failed(_) => "FAILED",
        }
    }
}

/// The programs that these paths name or hold, in order and once each.
pub fn find(paths: &[PathBuf]) -> Result<Vec<Case>, Failure> {
    let mut cases = BTreeSet::new();
    for path in paths {
        if fs::metadata(path).map_err(|error| Failure::cannot("read", path, error))?.is_dir() {
            search(path, &mut cases).map_err(|error| Failure::cannot("search", path, error))?;
        } else {
            cases.insert(Case { program: path.clone() });
        }
    }
    Ok(cases.into_iter().collect())
}

/// Passes over hidden folders, those that hold a case's starting files, and links to folders.
fn search(folder: &Path, cases: &mut BTreeSet<Case>) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        if entry.file_name().to_string_lossy().starts_with('.') || extension == "files" {
            continue;
        }
        if entry.file_type()?.is_dir() {
            search(&path, cases)?;
        } else if PROGRAM_EXTENSIONS.contains(&extension.as_str()) {
            cases.insert(Case { program: path });
        }
    }
    Ok(())
}

impl Case {
    pub fn name(&self) -> String {
        printable(&self.program.display().to_string())
    }

    /// The file beside the program that has this extension, if there is one.
    pub fn companion(&self, extension: &str) -> Option<PathBuf> {
        Some(self.program.with_extension(extension)).filter(|path| *path != self.program && path.exists())
    }

    pub fn judge(&self, options: &TrialOptions, update: bool) -> Verdict {
        let mut expectations = Vec::from(Expectation::ALL);
        expectations.retain(|expectation| self.companion(expectation.extension()).is_some());
        if expectations.is_empty() && update && self.program.extension().is_none_or(|extension| extension != "out") {
            expectations.push(Expectation::Transcript);
        }
        if expectations.is_empty() {
            return Verdict::Skipped;
        }
        let verdict = Trial::run(self, &expectations, options)
            .map_err(|error| format!("cannot run it: {error}"))
            .and_then(|trial| self.examine(&trial, &expectations, update));
        verdict.unwrap_or_else(|reason| Verdict::Failed(printable(&reason)))
    }

    fn examine(&self, trial: &Trial, expectations: &[Expectation], update: bool) -> Result<Verdict, String> {
        if let Some(mishap) = &trial.mishap {
            return Err(format!("{mishap}\n{}", trial.remarks));
        }
        let (mut verdict, mut differences) = (Verdict::Passed, String::new());
        for &expectation in expectations {
            let path = self.program.with_extension(expectation.extension());
            let found = trial.result(expectation).map_err(|error| format!("cannot read its result: {error}"))?;
            let difference = match fs::read(&path) {
                Ok(wanted) => expectation.difference(&wanted, &found),
                Err(error) => Some(format!("cannot be read: {error}\n")),
            };
            match difference {
                None => {}
                Some(_) if update => {
                    fs::write(&path, found).map_err(|error| format!("cannot write {}: {error}", path.display()))?;
                    verdict = Verdict::Updated;
                }
                Some(difference) => differences += &format!("{} {difference}", path.display()),
            }
        }
        if differences.is_empty() { Ok(verdict) } else { Err(differences + &trial.remarks) }
    }
}
