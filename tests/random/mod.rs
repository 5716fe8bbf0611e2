//! Random programs must behave alike optimised, at `-O0`, and on the original ROMs.
//!
//! `VBC_SEEDS=1000..9000` makes a run longer. A difference is minimised before it is reported.

mod oracles;

use std::ops::Range;

use vbc_abi::Dialect;
use vbc_generator::{Program, generate};

use crate::support::{Output, Scratch};

/// The machine seconds after which a program is taken to run for ever.
const MAX_TIME: &str = "400";
const INTERRUPTIONS: &str = "interruptions.keys";

fn seeds() -> Range<u64> {
    let Ok(range) = std::env::var("VBC_SEEDS") else { return 0..20 };
    let bounds = range.split_once("..").and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
    bounds.expect("VBC_SEEDS should be a range, such as 0..1000")
}

fn run(dialect: Dialect, program: &Program, options: &[&str]) -> Output {
    let options = [&["--lenient", "--stats", "--seed", "0", "--max-time", MAX_TIME], options].concat();
    let scratch = Scratch::new();
    // The host takes control at each event of a script, so the module must resume in many places.
    scratch.write(INTERRUPTIONS, "+0.02 joystick 1 up\n+0.03 joystick 1 down\n+0.7 joystick 1 left\n".repeat(100));
    scratch.run_once(dialect.name(), &program.to_string(), &options, &program.replies)
}

/// Fails with the smallest form of each seed's program in which `difference` finds something.
fn require_none(dialect: Dialect, difference: impl Fn(&Program) -> Option<String>) {
    const MOST_REPORTS: usize = 3;
    let reports = seeds().filter_map(|seed| {
        let program = generate(dialect, seed);
        difference(&program)?;
        let least = program.minimised(|shorter| difference(shorter).is_some());
        Some(format!("{dialect} seed {seed}:\n{least}{}\n", difference(&least).unwrap_or_default()))
    });
    let reports: String = reports.take(MOST_REPORTS).collect();
    assert!(reports.is_empty(), "{reports}");
}

fn describe(name: &str, output: &Output) -> String {
    format!("--- {name}, status {}\n{}\n{}", output.status, output.stdout, output.stderr)
}

/// Stderr is compared too, since it has the machine time and the line of any error.
fn optimising_changes_nothing(dialect: Dialect) {
    require_none(dialect, |program| {
        let (optimised, plain) = (run(dialect, program, &["--keys", INTERRUPTIONS]), run(dialect, program, &["-O0"]));
        let prints_alike = optimised.stdout == plain.stdout;
        // A module looks at the clock only now and then, so a limit may stop it in another line.
        let agree = optimised == plain
            || prints_alike && plain.stderr.contains("--max-time")
            // One that runs out of input waits out the interruptions, so its time is taken without them.
            || prints_alike && optimised.status == 3 && plain.status == 3 && run(dialect, program, &[]) == plain;
        let both_ran = [&optimised, &plain].iter().all(|output| [0, 1, 3].contains(&output.status));
        (!agree || !both_ran).then(|| describe("optimised", &optimised) + &describe("-O0", &plain))
    });
}

#[test]
fn optimising_changes_no_ti_program() {
    optimising_changes_nothing(Dialect::Ti);
}

#[test]
fn optimising_changes_no_sol_program() {
    optimising_changes_nothing(Dialect::Sol);
}

#[test]
fn optimising_changes_no_tandy_program() {
    optimising_changes_nothing(Dialect::Tandy);
}

/// Otherwise the tests above would compare little but early errors.
#[test]
fn most_programs_run_to_their_end() {
    for dialect in Dialect::ALL {
        let ended = (0..12).filter(|&seed| run(dialect, &generate(dialect, seed), &[]).status == 0).count();
        assert!(ended >= 7, "only {ended} of 12 {dialect} programs ended");
    }
}
