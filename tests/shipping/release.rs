//! Completions, man pages, and what is said when a wasm32 part is missing.

use crate::support::{Scratch, output_of};

#[test]
fn completions_know_the_commands_and_their_values() {
    for shell in ["bash", "fish", "zsh"] {
        let script = Scratch::new().vbc(&["completions", shell]).exits(0).stdout;
        assert!(["playground", "max-time", "wasi"].iter().all(|word| script.contains(word)), "{shell}");
    }
}

#[test]
fn each_command_has_a_man_page() {
    let scratch = Scratch::new();
    scratch.vbc(&["man", "man/man1"]).exits(0);
    assert!(scratch.text("man/man1/vbc.1").contains(r"vbc\-build(1)"));
    assert!(scratch.text("man/man1/vbc-build.1").contains(r"\-\-target"));
}

#[test]
fn a_missing_or_damaged_part_fails_the_build_and_spares_the_output() {
    let scratch = Scratch::new();
    scratch.write("game.tandy.bas", "10 END").write("out", "old");
    let with_parts = |arguments: &[&str]| output_of(scratch.command(arguments).env("VBC_PARTS", "parts"), "").exits(2);
    let build = |target| with_parts(&["build", "game.tandy.bas", "--target", target, "-o", "out"]);
    for output in [build("wasi"), build("html"), with_parts(&["playground"])] {
        output.says("which is not in parts").says("`cargo xtask playground`");
    }
    scratch.write("parts/vbc-wasi-tandy.wasm", "\0asm\x01\0\0\0");
    build("wasi").says("the runtime has no");
    assert_eq!(scratch.text("out"), "old");
}
