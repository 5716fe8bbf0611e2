//! WASI commands, on an engine that knows nothing of vbc.
//!
//! These need Node.js and Rust's wasm32 target, so they are left to `cargo xtask test`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use vbc_abi::Dialect;
use xtask::wasm32::{self, Profile};

use super::bundles::sol_tape;
use crate::support::{Output, Scratch, output_of, project_path, tidy};

const SIZE_LIMIT: usize = 400_000;
/// What `vbc test` gives a case.
const FIXED_INPUTS: [&str; 4] = ["--seed", "0", "--clock", "1985-10-28T09:00:00"];

/// These cases write a listing and then run it, which takes the compiler that a command does not have.
const WRITE_PROGRAMS: [&str; 2] = ["tape-chain.bas", "run-chain.bas"];

/// A folder with the runtime in it, built from the sources as they are now.
static PARTS: LazyLock<PathBuf> = LazyLock::new(|| {
    let parts = Path::new(env!("CARGO_TARGET_TMPDIR")).join("parts");
    fs::create_dir_all(&parts).unwrap();
    wasm32::build_wasi_runtimes(Profile::Small, &project_path("target/wasm32"), &parts).unwrap();
    parts
});

/// A WASI command, and the folder that it is granted.
struct Shipped {
    workshop: Scratch,
    folder: Scratch,
    /// What the build said.
    warnings: String,
}

impl Shipped {
    #[track_caller]
    fn build(workshop: Scratch, arguments: &[&str]) -> Shipped {
        let mut command = workshop.command(&[&["build", "--target", "wasi", "-o", "game.wasm"], arguments].concat());
        let warnings = output_of(command.env("VBC_PARTS", &*PARTS), "").exits(0).stderr;
        Shipped { workshop, folder: Scratch::new(), warnings }
    }

    #[track_caller]
    fn tandy(listing: &str) -> Shipped {
        let workshop = Scratch::new();
        workshop.write("game.tandy.bas", listing);
        Shipped::build(workshop, &["game.tandy.bas"])
    }

    fn node(&self, options: &[&str]) -> Command {
        let mut node = Command::new("node");
        node.arg("--no-warnings").arg(project_path("tests/shipping/wasi-run.mjs")).args(options);
        node.arg(self.workshop.path("game.wasm")).current_dir(self.folder.path(""));
        node
    }

    fn run(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
        output_of(self.node(&[]).args(arguments), input)
    }
}

fn copy_folder(from: &Path, to: &Scratch) {
    for file in xtask::folder::files(from).unwrap_or_default() {
        to.write(file.to_str().unwrap(), fs::read(from.join(&file)).unwrap());
    }
}

fn files_in(scratch: &Scratch) -> Vec<(PathBuf, Vec<u8>)> {
    let names = xtask::folder::files(&scratch.path("")).unwrap().into_iter().filter(|name| name != "final.screen");
    names.map(|name| (name.clone(), scratch.read(name.to_str().unwrap()))).collect()
}

/// Holds a case to its recordings, and to the status, output and files of `vbc run`.
fn check_case(dialect: Dialect, case: &Path) {
    let beside = |extension| fs::read_to_string(case.with_extension(extension)).ok();
    let source = [case.to_str().unwrap(), "--lenient", "--dialect", dialect.name()];
    let (starting_files, input, keys) =
        (case.with_extension("files"), beside("in").unwrap_or_default(), beside("keys"));
    let mut options = [&FIXED_INPUTS[..], &["--screen", "final.screen"]].concat();
    options.extend(keys.iter().flat_map(|keys| ["--keys", keys]));

    let carried = ["--files", starting_files.to_str().unwrap()];
    let shipped =
        Shipped::build(Scratch::new(), &[&source, &carried[..2 * usize::from(starting_files.exists())]].concat());
    let native = Scratch::new();
    copy_folder(&starting_files, &shipped.folder);
    copy_folder(&starting_files, &native);
    let found = shipped.run(&options, &input);
    if WRITE_PROGRAMS.iter().any(|name| case.ends_with(name)) {
        assert!(shipped.warnings.contains("which is not compiled in"), "{}", shipped.warnings);
        assert!(found.exits(2).stderr.contains("it was not compiled in"));
        return;
    }
    let wanted = native.vbc_typing(&[&["run", "--files", "."], &source[..], &options].concat(), &input);

    let case = case.display();
    assert_eq!((found.status, &found.stdout), (wanted.status, &wanted.stdout), "{case}: {}", found.stderr);
    assert_eq!(files_in(&shipped.folder), files_in(&native), "{case}");
    for (extension, result) in [("out", found.stdout), ("screen", shipped.folder.text("final.screen"))] {
        if let Some(recorded) = beside(extension) {
            assert_eq!(tidy(&result), tidy(&recorded), "{case}");
        }
    }
    assert!(shipped.workshop.read("game.wasm").len() < SIZE_LIMIT, "{case}");
}

fn check_cases(dialect: Dialect) {
    for folder in ["tests/cases", "examples"].map(|parent| project_path(parent).join(dialect.name())) {
        let mut cases = xtask::folder::files(&folder).unwrap();
        cases.retain(|case| case.extension().is_some_and(|ending| ending == "bas") && case.iter().count() == 1);
        assert!(!cases.is_empty());
        // Each failure prints its own message, and one does not hide the next.
        cases.retain(|case| std::panic::catch_unwind(|| check_case(dialect, &folder.join(case))).is_err());
        assert!(cases.is_empty(), "these failed: {cases:?}");
    }
}

#[test]
#[ignore = "needs Node.js and the wasm32 target"]
fn the_ti_cases_pass() {
    check_cases(Dialect::Ti);
}

#[test]
#[ignore = "needs Node.js and the wasm32 target"]
fn the_sol_cases_pass() {
    check_cases(Dialect::Sol);
}

#[test]
#[ignore = "needs Node.js and the wasm32 target"]
fn the_tandy_cases_pass() {
    check_cases(Dialect::Tandy);
}

#[test]
#[ignore = "needs Node.js and the wasm32 target"]
fn a_command_is_reproducible_and_asks_only_for_wasi() {
    let [command, again] = [(); 2].map(|()| Shipped::tandy("10 PRINT 1").workshop.read("game.wasm"));
    assert!(command == again);
    let text = vbc_toolchain::wat(&command);
    let entries =
        |kind: &'static str| text.lines().filter_map(move |line| line.trim().strip_prefix(kind)?.split('"').next());
    assert_eq!(entries("(export \"").collect::<Vec<_>>(), ["memory", "_start"]);
    assert!(entries("(import \"").count() > 0 && entries("(import \"").all(|from| from == "wasi_snapshot_preview1"));
}

#[test]
#[ignore = "needs Node.js and the wasm32 target"]
fn each_ending_has_its_status_and_message() {
    let game = Shipped::tandy("10 INPUT A\n20 IF A=1 THEN 20\n30 PRINT 4/A");
    game.run(&[], "2\n").exits(0).prints("? 2\n 2");
    game.run(&[], "0\n").exits(1).prints("? 0\n?/0 Error in 30").says("30 PRINT 4/A");
    game.run(&[], "").exits(3).says("wants more input");
    game.run(&["--max-time=5"], "1\n").exits(3).says("--max-time");
    game.run(&["--seed", "x"], "").exits(2).says("--seed: expected a whole number");
    game.run(&["--speed", "2"], "").exits(2).says("--speed: there is no such option");
    assert!(game.run(&["--help"], "").exits(0).stdout.contains("--printer FILE"));
}

#[test]
#[ignore = "needs Node.js and the wasm32 target"]
fn the_clock_is_set_as_vbc_run_sets_it() {
    let game = Shipped::tandy("10 PRINT DATE$;\" \";TIME$");
    for time in ["1984-02-29T23:59:58", "2000-12-31", "2021-01-01T07:05"] {
        assert_eq!(game.run(&["--clock", time], ""), game.workshop.vbc(&["run", "game.tandy.bas", "--clock", time]));
    }
    for time in ["1985-02-29", "1985-13-01", "1985-01-01T24:00", "noon"] {
        game.run(&["--clock", time], "").exits(2).says("--clock: expected");
    }
}

const COUNTER: &str = r#"10 ON ERROR GOTO 40: OPEN "A:COUNT.DO" FOR INPUT AS 1: INPUT #1,N: CLOSE
20 OPEN "A:COUNT.DO" FOR OUTPUT AS 1: PRINT #1,N+1: CLOSE: PRINT N+1: LPRINT "RUN";N+1: END
40 RESUME 20"#;

#[test]
#[ignore = "needs Node.js and the wasm32 target"]
fn files_last_in_the_granted_folder_and_vbc_run_reads_them() {
    let game = Shipped::tandy(COUNTER);
    game.run(&[], "").exits(0).prints(" 1").says("--printer FILE");
    game.run(&["--printer", "paper.txt"], "").exits(0).prints(" 2");
    assert_eq!(tidy(&game.folder.text("paper.txt")), "RUN 2");
    game.workshop.vbc(&["run", "game.tandy.bas", "--files", game.folder.path("").to_str().unwrap()]).prints(" 3");
}

#[test]
#[ignore = "needs Node.js and the wasm32 target"]
fn with_no_folder_files_last_for_the_run() {
    let game = Shipped::tandy(COUNTER);
    output_of(&mut game.node(&["--no-folder"]), "").exits(0).prints(" 1").says("no folder is granted");
    assert_eq!(files_in(&game.folder), []);
}

#[test]
#[ignore = "needs Node.js and the wasm32 target"]
fn a_long_folder_is_listed_whole() {
    let game = Shipped::tandy("10 KILL \"*.DO\"");
    for number in 0..2500 {
        game.folder.write(&format!("FILE{number}.DO"), "");
    }
    game.run(&[], "").exits(0);
    assert_eq!(files_in(&game.folder), []);
}

#[test]
#[ignore = "needs Node.js and the wasm32 target"]
fn chained_programs_run_from_inside_the_command() {
    let workshop = Scratch::new();
    workshop.write("menu.bas", "10 A=7: DIM B$(3): INPUT \"AGAIN\";A$: IF A$=\"Y\" THEN RUN \"PART\"");
    workshop.write("part.bas", "10 DIM B$(9): PRINT \"PART\";A: LOAD \"MENU.BAS\",R");
    let game = Shipped::build(workshop, &["menu.bas", "--dialect", "tandy"]);
    game.run(&[], "Y\nY\nN\n").exits(0).prints("AGAIN? Y\nPART 0\nAGAIN? Y\nPART 0\nAGAIN? N");
    assert_eq!(files_in(&game.folder), []);

    game.folder.write("PART.BAS", "10 PRINT \"NEWER\"");
    game.run(&[], "Y\n").exits(2).prints("AGAIN? Y").says("cannot run PART.BAS: it was not compiled in");
}

#[test]
#[ignore = "needs Node.js and the wasm32 target"]
fn a_sol_program_chains_along_its_tape() {
    let workshop = Scratch::new();
    workshop.write("both.cas", sol_tape(&[("ONE", "10 PRINT 1: XEQ \"TWO\""), ("TWO", "10 PRINT \"SECOND\"")]));
    let game = Shipped::build(workshop, &["both.cas", "--name", "ONE"]);
    let output = game.run(&[], "").exits(0);
    assert!(output.stdout.contains("SECOND"));
    assert_eq!(output, game.workshop.vbc(&["run", "both.cas", "--name", "ONE"]));
    game.workshop.vbc(&["run", "game.wasm"]).exits(2).says("WASI");
}
