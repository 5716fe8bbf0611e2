//! The kernels' times under each engine, beside C, yabasic and the original machines.

use std::process::Command;

use vbc_abi::Dialect;

use crate::kernels::{KERNELS, Kernel, Work};
use crate::measure::{Bench, Run};
use crate::table::{self, figure, row};
use crate::{Part, Result};

/// One kernel in one dialect, in seconds.
struct Times {
    kernel: Kernel,
    dialect: Dialect,
    c: f64,
    yabasic: Option<f64>,
    wasmtime: f64,
    node: Option<f64>,
    /// The machine time that the run counted.
    original: f64,
}

type Ratio = fn(&Times) -> Option<f64>;

const OVER_C: Ratio = |times| Some(times.wasmtime / times.c);
const NODE_OVER_C: Ratio = |times| Some(times.node? / times.c);
const LEAD_ON_YABASIC: Ratio = |times| Some(times.yabasic? / times.wasmtime);
const NODE_LEAD_ON_YABASIC: Ratio = |times| Some(times.yabasic? / times.node?);
const LEAD_ON_ORIGINAL: Ratio = |times| Some(times.original / times.wasmtime);
const NODE_LEAD_ON_ORIGINAL: Ratio = |times| Some(times.original / times.node?);

pub fn report(bench: &Bench<'_>) -> Result {
    let chosen = &bench.options.kernels;
    let mut all = Vec::new();
    for kernel in KERNELS.into_iter().filter(|kernel| chosen.is_empty() || chosen.contains(&kernel.name.to_owned())) {
        eprintln!("running {}", kernel.name);
        all.extend(measure(bench, kernel)?);
    }
    let dialects = &bench.options.dialects;
    print_means(&all, dialects);
    print_times(&all, dialects);
    print_ratios(&all, dialects);
    Ok(())
}

fn measure(bench: &Bench<'_>, kernel: Kernel) -> Result<Vec<Times>> {
    let (input, twin, module) = (format!("{}\n", kernel.rounds), bench.path("twin"), bench.path("kernel.wasm"));
    bench.once(Command::new("gcc").arg("-O2").arg(kernel.twin()).arg("-lm").arg("-o").arg(&twin), "")?;
    let c = bench.best(&mut Command::new(twin), &input)?;
    let checked = |name: &str, run: &Run| -> Result<f64> {
        if !kernel.agrees(&run.stdout, &c.stdout) {
            return Err(format!("{}: {name} printed {:?}, but C {:?}", kernel.name, run.stdout, c.stdout).into());
        }
        Ok(run.seconds)
    };
    let in_yabasic = || {
        let listing = bench.write("kernel.yab", &kernel.in_yabasic()?)?;
        checked("yabasic", &bench.once(Command::new("yabasic").arg(listing), &input)?)
    };
    let yabasic = bench.options.includes(Part::Yabasic).then(in_yabasic).transpose()?;
    let in_dialect = |&dialect: &Dialect| {
        let listing = kernel.listing(dialect);
        let under_node = || {
            bench.once(bench.vbc("build", &listing, dialect).args(["--target", "wasi", "-o"]).arg(&module), "")?;
            let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/shipping/wasi-run.mjs");
            checked("Node", &bench.best(Command::new("node").args([script, "--no-folder"]).arg(&module), &input)?)
        };
        let run = bench.best(bench.vbc("run", &listing, dialect).arg("--stats"), &input)?;
        Ok(Times {
            kernel,
            dialect,
            c: c.seconds,
            yabasic,
            wasmtime: checked(dialect.name(), &run)?,
            node: bench.options.includes(Part::Node).then(under_node).transpose()?,
            original: machine_time(&run).ok_or("`vbc run --stats` gave no machine time")?,
        })
    };
    bench.options.dialects.iter().map(in_dialect).collect()
}

fn machine_time(run: &Run) -> Option<f64> {
    run.stderr.split_once("machine time")?.1.split_whitespace().find_map(|word| word.parse().ok())
}

fn geometric_mean(values: Vec<f64>) -> Option<f64> {
    (!values.is_empty()).then(|| (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp())
}

fn least(values: Vec<f64>) -> Option<f64> {
    values.into_iter().reduce(f64::min)
}

/// A heading for each dialect under each of these prefixes.
fn headings(prefixes: &[&str], dialects: &[Dialect]) -> Vec<String> {
    prefixes.iter().flat_map(|prefix| dialects.iter().map(move |dialect| format!("{prefix}{dialect}"))).collect()
}

fn print_means(all: &[Times], dialects: &[Dialect]) {
    let line =
        |name: &str, target: &str, work: Option<Work>, ratios: [Ratio; 2], sum_up: fn(Vec<f64>) -> Option<f64>| {
            let cell = |ratio: Ratio, dialect: Dialect| {
                let counts =
                    |times: &&Times| times.dialect == dialect && work.is_none_or(|work| work == times.kernel.work);
                figure(sum_up(all.iter().filter(counts).filter_map(ratio).collect()))
            };
            let cells = ratios.into_iter().flat_map(|ratio| dialects.iter().map(move |&dialect| cell(ratio, dialect)));
            row(name, cells.chain([target.to_owned()]))
        };
    let (c, yabasic) = ([OVER_C, NODE_OVER_C], [LEAD_ON_YABASIC, NODE_LEAD_ON_YABASIC]);
    let rows = [
        row("", headings(&["", "Node "], dialects).into_iter().chain(["target".to_owned()])),
        line("whole numbers: time over C's", "at most 2", Some(Work::Whole), c, geometric_mean),
        line("fractions: time over `_Decimal64`'s", "at most 0.5", Some(Work::Fractional), c, geometric_mean),
        line("strings: time over C's", "", Some(Work::Strings), c, geometric_mean),
        line("all: speed over yabasic's", "at least 15", None, yabasic, geometric_mean),
        line("worst kernel: speed over yabasic's", "over 1", None, yabasic, least),
        line("all: speed over the original's", "", None, [LEAD_ON_ORIGINAL, NODE_LEAD_ON_ORIGINAL], geometric_mean),
    ];
    table::print("Geometric means", &rows);
}

fn print_times(all: &[Times], dialects: &[Dialect]) {
    let heading =
        row("kernel", headings(&["", "Node "], dialects).into_iter().chain(["C", "yabasic"].map(String::from)));
    let lines = all.chunks(dialects.len()).map(|each| {
        let seconds = each.iter().map(|times| Some(times.wasmtime)).chain(each.iter().map(|times| times.node));
        let seconds = seconds.chain([Some(each[0].c), each[0].yabasic]);
        row(each[0].kernel.name, seconds.map(|seconds| figure(seconds.map(|seconds| seconds * 1e3))))
    });
    table::print("CPU time in milliseconds", &std::iter::once(heading).chain(lines).collect::<Vec<_>>());
}

fn print_ratios(all: &[Times], dialects: &[Dialect]) {
    let heading = row("kernel", headings(&["C: ", "yabasic: ", "original: "], dialects));
    let lines = all.chunks(dialects.len()).map(|each| {
        let ratios = [OVER_C, LEAD_ON_YABASIC, LEAD_ON_ORIGINAL].into_iter().flat_map(|ratio| each.iter().map(ratio));
        row(each[0].kernel.name, ratios.map(figure))
    });
    let title = "Time over C's, and speed over yabasic's and the original's";
    table::print(title, &std::iter::once(heading).chain(lines).collect::<Vec<_>>());
}
