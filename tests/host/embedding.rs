//! The host in `examples/embed.rs`, which `docs/ci.md` shows.

use vbc_runtime::Ending;

use crate::support::build;

#[expect(dead_code, reason = "its `main` is for `cargo run --example`")]
#[path = "../../examples/embed.rs"]
mod example;

#[test]
fn the_example_host_runs_each_dialect() {
    for dialect in ["ti", "sol", "tandy"] {
        let module = build(dialect, "10 INPUT A\n20 PRINT A*7\n");
        let (transcript, ending) = example::run(&module, "6\n").unwrap();
        assert_eq!((transcript.split_whitespace().last(), ending), (Some("42"), Ending::Ended), "{dialect}");
        assert_eq!(example::run(&module, "").unwrap().1, Ending::OutOfInput { line: 10 });
    }
}

#[test]
fn the_example_host_stops_an_endless_program() {
    assert_eq!(example::run(&build("ti", "10 GOTO 10\n"), "").unwrap().1, Ending::OutOfTime { line: 10 });
}

#[test]
fn the_manual_shows_the_example_as_it_is() {
    let example = include_str!("../../examples/embed.rs");
    let shown = &example[example.find("use std").unwrap()..example.find("\nfn main").unwrap()];
    assert!(include_str!("../../docs/ci.md").contains(shown));
}
