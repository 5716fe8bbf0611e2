//! The recorded cases and the examples, through `vbc test`.

use std::fs;
use std::path::Path;

use crate::support::{Scratch, project_path};

/// Requires every test in a folder to pass. An unoptimised vbc on a busy computer needs the long limit.
fn all_pass(folder: &Path, options: &[&str]) {
    let output = Scratch::new().vbc(&[&["test", folder.to_str().unwrap(), "--timeout", "300"], options].concat());
    let report: Vec<&str> = output.stdout.lines().filter(|line| !line.starts_with("ok ")).collect();
    assert_eq!(output.status, 0, "{}\n{}", report.join("\n"), output.stderr);
    assert!(!output.stdout.contains("skipped"), "a program has no expectations:\n{}", report.join("\n"));
}

/// Builds the whole programs among the cases, and tests the modules with no source in reach.
fn programs_pass_as_modules(dialect: &str) {
    let scratch = Scratch::new();
    for entry in fs::read_dir(project_path("tests/cases").join(dialect)).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if !name.starts_with("prog") {
            continue;
        }
        scratch.write(name, fs::read(&path).unwrap());
        if let Some(stem) = name.strip_suffix(".bas") {
            scratch.vbc(&["build", name, "--dialect", dialect, "--lenient", "-o", &format!("{stem}.wasm")]).exits(0);
            fs::remove_file(scratch.path(name)).unwrap();
        }
    }
    all_pass(&scratch.path(""), &[]);
}

macro_rules! dialect_tests {
    ($($dialect:ident)*) => {$(
        mod $dialect {
            use super::*;

            const DIALECT: &str = stringify!($dialect);

            #[test]
            fn cases_pass_optimised() {
                all_pass(&project_path("tests/cases").join(DIALECT), &["--dialect", DIALECT, "--verify"]);
            }

            #[test]
            fn cases_pass_unoptimised() {
                all_pass(&project_path("tests/cases").join(DIALECT), &["--dialect", DIALECT, "--verify", "-O0"]);
            }

            #[test]
            fn programs_pass_with_the_source_gone() {
                programs_pass_as_modules(DIALECT);
            }

            /// No dialect is given, since a newcomer gives none.
            #[test]
            fn examples_pass() {
                all_pass(&project_path("examples").join(DIALECT), &["--verify"]);
                all_pass(&project_path("examples").join(DIALECT), &["--verify", "-O0"]);
            }
        }
    )*};
}

dialect_tests!(ti sol tandy);
