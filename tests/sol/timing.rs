//! Machine time, against the cycles that the original takes over the same programs.

use std::fs;

use crate::support::{Scratch, project_path};

const CYCLES_PER_SECOND: f64 = 2_045_000.0;

#[test]
fn whole_programs_take_within_a_tenth_of_the_originals_time() {
    for row in include_str!("../vectors/sol/cycles.tsv").lines().skip(1) {
        let (name, cycles) = row.split_once('\t').unwrap();
        let case = project_path("tests/cases/sol").join(name);
        let input = fs::read(case.with_extension("in")).unwrap_or_default();
        let arguments = ["run", case.to_str().unwrap(), "--dialect", "sol", "--stats"];
        let output = Scratch::new().vbc_typing(&arguments, input).exits(0);
        let seconds: f64 = output.stderr.split_whitespace().rev().nth(1).unwrap().parse().unwrap();
        let ratio = seconds * CYCLES_PER_SECOND / cycles.parse::<f64>().unwrap();
        assert!((0.9..1.1).contains(&ratio), "{name} takes {ratio:.2} times as long");
    }
}
