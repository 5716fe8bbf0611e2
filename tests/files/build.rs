//! `vbc build`: where its output goes, and what a failure leaves.

use crate::support::Scratch;

const GOOD: &str = "10 PRINT SEG$(\"HELLO\",2,3)\n";
const BAD: &str = "10 PRINT SEG$(\"HELLO\",2,3)\n20 PRINT (\n";

#[test]
fn the_module_goes_beside_its_source_and_runs() {
    let scratch = Scratch::new();
    scratch.write("games/hello.bas", GOOD).vbc(&["build", "games/hello.bas"]).exits(0);
    scratch.vbc(&["run", "games/hello.wasm"]).exits(0).prints("ELL");
    scratch.vbc(&["list", "games/hello.wasm"]).exits(0).prints(GOOD);
}

#[test]
fn a_stage_is_printed_instead_of_the_module() {
    let scratch = Scratch::new();
    scratch.write("a.bas", GOOD);
    assert!(scratch.vbc(&["build", "a.bas", "--emit", "wat"]).exits(0).stdout.starts_with("(module"));
    assert!(scratch.vbc(&["build", "a.bas", "--emit", "ir", "-O0"]).exits(0).stdout.contains("HELLO"));
    assert!(!scratch.path("a.wasm").exists());
}

#[test]
fn a_failed_build_leaves_the_old_output() {
    let scratch = Scratch::new();
    scratch.write("a.bas", BAD).write("a.wasm", "old");
    scratch.vbc(&["build", "a.bas"]).exits(2).says("--lenient");
    assert_eq!(scratch.text("a.wasm"), "old");
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 2, "no draft is left behind");
}

#[test]
fn a_lenient_build_fails_only_on_getting_there() {
    let scratch = Scratch::new();
    scratch.write("a.bas", BAD).vbc(&["build", "a.bas", "--lenient"]).exits(0).says("Warning");
    assert!(scratch.vbc(&["run", "a.wasm"]).exits(1).stdout.starts_with("ELL\n"));
}

#[test]
fn no_command_writes_over_its_input() {
    let scratch = Scratch::new();
    scratch.write("a.bas", GOOD);
    let mut names = vec!["a.bas", "./a.bas"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("a.bas", scratch.path("soft")).unwrap();
        std::fs::hard_link(scratch.path("a.bas"), scratch.path("hard")).unwrap();
        names.extend(["soft", "hard"]);
    }
    for command in ["build", "renum", "convert"] {
        for name in &names {
            scratch.vbc(&[command, "a.bas", "-o", name]).exits(2).says("it is the input");
        }
    }
    assert_eq!(scratch.text("a.bas"), GOOD);
}

#[test]
fn a_file_that_cannot_be_reached_is_named() {
    let scratch = Scratch::new();
    scratch.vbc(&["build", "none.bas"]).exits(2).says("cannot read none.bas");
    scratch.write("a.bas", GOOD).vbc(&["build", "a.bas", "-o", "none/a.wasm"]).exits(2).says("there is no folder none");
}

#[test]
fn a_dash_is_stdin_or_stdout() {
    let scratch = Scratch::new();
    scratch.vbc_typing(&["build", "-", "-o", "a.wasm"], GOOD).exits(0);
    scratch.vbc(&["run", "a.wasm"]).prints("ELL");
    scratch.vbc_typing(&["build", "-"], GOOD).exits(2).says("give `-o`");
}
