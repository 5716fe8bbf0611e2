//! Replays the dialogues in `tests/dialogues`.

use std::fs;

use super::repl;
use crate::support::{Scratch, project_path};

fn replay(dialect: &str) {
    let files = fs::read_dir(project_path("tests/dialogues").join(dialect)).unwrap().map(|entry| entry.unwrap().path());
    let scripts: Vec<_> = files.filter(|path| path.extension().is_some_and(|ending| ending == "in")).collect();
    assert!(!scripts.is_empty());
    for path in scripts {
        let [script, transcript] = [&path, &path.with_extension("out")].map(|path| fs::read_to_string(path).unwrap());
        eprintln!("{}", path.display());
        repl(&Scratch::new(), dialect, &[], &script).exits(0).prints(&transcript);
    }
}

#[test]
fn ti() {
    replay("ti");
}

#[test]
fn sol() {
    replay("sol");
}

#[test]
fn tandy() {
    replay("tandy");
}
