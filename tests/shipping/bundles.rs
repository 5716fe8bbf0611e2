//! What a build carries with a program, and what it says about a chain that it cannot carry.

use vbc_bundle::Bundle;

use crate::support::{Output, Scratch};

/// Builds `main.bas` for Tandy with the folder `carried`, and gives its bundle too.
fn build(scratch: &Scratch) -> (Output, Bundle) {
    std::fs::create_dir_all(scratch.path("carried")).unwrap();
    let output = scratch.vbc(&["build", "main.bas", "--dialect", "tandy", "--files", "carried"]).exits(0);
    (output, Bundle::read(&scratch.read("main.wasm")).unwrap())
}

fn paths(bundle: &Bundle) -> Vec<&str> {
    bundle.files.keys().map(String::as_str).collect()
}

#[test]
fn chains_are_followed_to_the_end_and_nothing_else_is_taken() {
    let scratch = Scratch::new();
    scratch.write("main.bas", "10 RUN \"TWO\"").write("two.bas", "10 RUN \"A:THREE\"").write("other.bas", "10 END");
    scratch.write("vbc-files/diskette-a/THREE.BAS", "10 RUN \"TWO\"");
    let (output, bundle) = build(&scratch);
    assert_eq!(output.stderr, "");
    assert_eq!((paths(&bundle), bundle.programs.len()), (vec!["diskette-a/THREE.BAS", "two.bas"], 2));
}

#[test]
fn a_chain_that_cannot_be_followed_is_named_with_its_line() {
    let scratch = Scratch::new();
    scratch.write("main.bas", "10 INPUT A$: IF A$=\"\" THEN RUN \"TWO\"\n20 RUN A$").write("two.bas", "5 RUN \"GONE\"");
    let (output, _) = build(&scratch);
    output
        .says("line 5 of TWO.BAS chains to \"GONE\", which is not compiled in")
        .says("line 20 chains to a name that is only known when it runs; `--files DIR`");
}

#[test]
fn a_computed_name_takes_in_every_program_of_the_folder() {
    let scratch = Scratch::new();
    scratch.write("main.bas", "10 INPUT A$: RUN A$").write("carried/A.BAS", "10 END").write("carried/B", "10 STOP");
    scratch.write("carried/NOTES.DO", "Not a program").write("carried/.hidden/C", "10 NEW");
    let (output, bundle) = build(&scratch);
    assert_eq!(output.stderr, "");
    assert_eq!((paths(&bundle), bundle.programs.len()), (vec!["A.BAS", "B", "NOTES.DO"], 2));
}

#[test]
fn a_module_reads_the_files_that_it_carries_until_it_has_its_own() {
    let scratch = Scratch::new();
    let listing = "10 OPEN \"N.DO\" FOR INPUT AS 1: INPUT #1,N: CLOSE: PRINT N\n\
                   20 OPEN \"N.DO\" FOR OUTPUT AS 1: PRINT #1,N+1";
    build(scratch.write("main.bas", listing).write("carried/N.DO", "41\r\n"));
    scratch.vbc(&["run", "main.wasm"]).exits(0).prints(" 41");
    scratch.vbc(&["run", "main.wasm"]).exits(0).prints(" 42");
    assert_eq!(scratch.text("carried/N.DO"), "41\r\n");
}

/// A Sol tape of these programs.
pub fn sol_tape(programs: &[(&str, &str)]) -> Vec<u8> {
    let scratch = Scratch::new();
    let recorded = |&(name, listing): &(&str, &str)| {
        scratch
            .write("in.bas", listing)
            .vbc(&["convert", "in.bas", "--dialect", "sol", "-o", &format!("{name}.cas")])
            .exits(0);
        scratch.read(&format!("{name}.cas"))
    };
    programs.iter().flat_map(recorded).collect()
}

#[test]
fn a_tape_goes_with_a_program_only_if_that_can_use_it() {
    let (scratch, tape) = (Scratch::new(), sol_tape(&[("ONE", "10 XEQ \"TWO\""), ("TWO", "10 PRINT 2")]));
    scratch.write("both.cas", &tape).write("none/.keep", "");
    let [one, two] = ["ONE", "TWO"].map(|name| {
        scratch.vbc(&["build", "both.cas", "--name", name, "--files", "none", "-o", "out.wasm"]).exits(0);
        Bundle::read(&scratch.read("out.wasm")).unwrap()
    });
    assert_eq!((one.home_medium, one.programs.len(), two), (Some(tape), 1, Bundle::default()));
}

#[test]
fn a_folder_that_cannot_be_carried_fails_the_build() {
    let scratch = Scratch::new();
    scratch.write("main.tandy.bas", "10 END").write("big/A", vec![0; 9 << 20]).write("big/B", vec![0; 9 << 20]);
    scratch.vbc(&["build", "main.tandy.bas", "--files", "none"]).exits(2).says("cannot read none");
    scratch.vbc(&["build", "main.tandy.bas", "--files", "big"]).exits(2).says("cannot carry big: it is over the limit");
    assert!(!scratch.path("main.tandy.wasm").exists());
}
