//! The benchmark's listings give their C twins' results in every dialect.

use vbc_abi::Dialect;

use crate::support::{Scratch, project_path};

/// What each twin prints for two rounds, and how far a machine's own rounding may move that.
const RESULTS: [(&str, i64, u64); 14] = [
    ("building", 0, 0),
    ("collatz", 216, 0),
    ("functions", 182_413, 2),
    ("heat", 447, 0),
    ("interest", 210_345, 0),
    ("knapsack", 2198, 0),
    ("life", 12, 0),
    ("mandelbrot", 43_992, 4),
    ("queens", 184, 0),
    ("remainders", 1500, 0),
    ("series", 821, 0),
    ("sieve", 1899, 0),
    ("sort", 1248, 0),
    ("words", 10, 0),
];

#[test]
fn every_kernel_gives_its_twins_result() {
    let folder = project_path("benches/kernels");
    assert_eq!(folder.read_dir().unwrap().flatten().filter(|entry| entry.path().is_dir()).count(), RESULTS.len());
    for (name, result, slack) in RESULTS {
        for dialect in Dialect::ALL.map(Dialect::name) {
            let read = |stem: &str| std::fs::read_to_string(folder.join(format!("{name}/{stem}.bas")));
            let listing = read("kernel").or_else(|_| read(dialect)).unwrap();
            let output = Scratch::new().run_once(dialect, &listing, &[], "2\n").exits(0);
            let printed: i64 = output.stdout.split_whitespace().last().unwrap().parse().unwrap();
            assert!(printed.abs_diff(result) <= slack, "{name} in {dialect} gave {printed}");
        }
    }
}
