//! What vbc costs before a program runs: build time, start-up time, memory and module size.

use std::fs;
use std::path::{Path, PathBuf};

use vbc_abi::Dialect;
use vbc_generator::{Style, generate_in_style};

use crate::Result;
use crate::measure::{Bench, Run};
use crate::table::{self, figure, row};

/// What is measured, and its target.
const ROWS: [(&str, &str); 9] = [
    ("build of 1,000 tangled lines, CPU ms", "about 20"),
    ("build of 10,000: time over that of 1,000", "at most 12"),
    ("build of 10,000: memory over that of 1,000", "at most 12"),
    ("one line, source to first output, ms", "about 30"),
    ("1,000 tangled lines, source to first output, ms", "about 300"),
    ("1,000 tangled lines, peak memory of the run, MB", "under 100"),
    ("a statement at the prompt, with 500 lines loaded, CPU ms", "about 20"),
    ("module of a one-line PRINT, KB", "under 2"),
    ("module of 300 tangled lines, KB", "under 60"),
];

pub fn report(bench: &Bench<'_>) -> Result {
    let dialects = &bench.options.dialects;
    let columns = dialects.iter().map(|&dialect| measure(bench, dialect)).collect::<Result<Vec<_>>>()?;
    let mut rows = vec![row("", dialects.iter().map(Dialect::to_string).chain(["target".to_owned()]))];
    rows.extend(ROWS.iter().enumerate().map(|(index, &(name, target))| {
        row(name, columns.iter().map(|column| figure(Some(column[index]))).chain([target.to_owned()]))
    }));
    table::print("Building and starting", &rows);
    Ok(())
}

fn measure(bench: &Bench<'_>, dialect: Dialect) -> Result<[f64; ROWS.len()]> {
    let one_line = bench.write("one.bas", "10 PRINT \"HELLO\"\n")?;
    let (thousand, ten_thousand) = (tangled(bench, dialect, 1000)?, tangled(bench, dialect, 10_000)?);
    let (small, large) = (build(bench, dialect, &thousand)?.0, build(bench, dialect, &ten_thousand)?.0);
    // The limit on machine time makes the output come at once, however long the program would run.
    let start = |listing: &Path| bench.until_output(bench.vbc("run", listing, dialect).args(["--max-time", "60"]));
    let tangled_start = start(&thousand)?;
    Ok([
        small.seconds * 1e3,
        large.seconds / small.seconds,
        large.peak_bytes as f64 / small.peak_bytes as f64,
        start(&one_line)?.seconds * 1e3,
        tangled_start.seconds * 1e3,
        tangled_start.peak_bytes as f64 / 1e6,
        answer_time(bench, dialect)? * 1e3,
        build(bench, dialect, &one_line)?.1,
        build(bench, dialect, &tangled(bench, dialect, 300)?)?.1,
    ])
}

/// The build, and the module's size in KB.
fn build(bench: &Bench<'_>, dialect: Dialect, listing: &Path) -> Result<(Run, f64)> {
    let module = bench.path("program.wasm");
    let run = bench.best(bench.vbc("build", listing, dialect).arg("-o").arg(&module), "")?;
    Ok((run, fs::metadata(module)?.len() as f64 / 1e3))
}

/// The time that each of many statements, all different, adds to a script at the prompt.
fn answer_time(bench: &Bench<'_>, dialect: Dialect) -> Result<f64> {
    const STATEMENTS: u32 = 50;
    let listing = tangled(bench, dialect, 500)?;
    let seconds = |count: u32| -> Result<f64> {
        let script: String = (0..count).map(|number| format!("PRINT A/7+{number}\n")).collect();
        Ok(bench.best(&mut bench.vbc("repl", &listing, dialect), &format!("1 STOP\nRUN\n{script}"))?.seconds)
    };
    Ok((seconds(STATEMENTS)? - seconds(0)?) / f64::from(STATEMENTS))
}

/// A random program that is full of jumps, and prints as soon as it starts.
fn tangled(bench: &Bench<'_>, dialect: Dialect, lines: usize) -> Result<PathBuf> {
    let style =
        Style { lines, tangles: 15, fractions: 8, edges: 5, risks: 0, texts: 10, chatter: 8, unknowns: 0, traps: 0 };
    let programs = (0..).map(|seed| generate_in_style(dialect, seed, style));
    let program =
        programs.take(200).min_by_key(|program| program.line_count().abs_diff(lines)).expect("there are some");
    bench.write(&format!("tangled{lines}.bas"), &format!("1 PRINT \"READY\"\n{program}"))
}
