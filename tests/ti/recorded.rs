//! What the console's ROM did under emulation, beyond the cases: its edge cases and its pace.

use std::fs;

use super::numbered;
use crate::support::{Scratch, project_path, tidy};

/// Which of two GOSUBs that call each other finds the stack full depends on the size of the console's
/// memory, which vbc does not keep. So the line in this program's message is not compared.
const MUTUAL_RECURSION: &str = "GOSUB 30|END|GOSUB 10";

/// Each row is a program, its replies and its transcript, with `|` between their lines.
#[test]
fn faulty_and_unusual_statements_do_as_on_the_console() {
    let scratch = Scratch::new();
    let mut differences = Vec::new();
    for row in include_str!("../vectors/ti/edges.tsv").lines().skip(1) {
        let [program, replies, transcript] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let _ = fs::remove_dir_all(scratch.path("vbc-files"));
        let replies = if replies.is_empty() { String::new() } else { replies.replace('|', "\n") + "\n" };
        let output = scratch.run_once("ti", &numbered(program.split('|')), &["--lenient"], &replies);
        let is_ignored = |character: char| program == MUTUAL_RECURSION && character.is_ascii_digit();
        let compared = |text: &str| tidy(&text.replace(is_ignored, ""));
        if output.status > 1 || compared(&output.stdout) != compared(&transcript.replace('|', "\n")) {
            differences.push(format!("{program}\nwanted {transcript}\n{}{}", output.stdout, output.stderr));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn machine_time_is_near_the_consoles() {
    for (name, seconds) in [
        ("card-deal", 18.8),
        ("cave-adventure", 9.41),
        ("guess-number", 4.71),
        ("hanoi", 7.17),
        ("life-on-screen", 172.67),
        ("linear-solve", 8.36),
        ("loan", 16.0),
        ("roman-numerals", 7.78),
        ("sieve", 24.33),
        ("sort-words", 6.6),
    ] {
        let read = |ending| fs::read_to_string(project_path(&format!("tests/cases/ti/program-{name}.{ending}")));
        let output =
            Scratch::new().run_once("ti", &read("bas").unwrap(), &["--stats"], &read("in").unwrap_or_default());
        let counted: f64 = output.stderr.split_whitespace().nth_back(1).unwrap().parse().unwrap();
        assert!((counted / seconds - 1.0).abs() < 0.15, "{name} took {counted} s, not {seconds} s");
    }
}
