//! The run options.

use crate::support::{Scratch, tidy};

const DIALECTS: [&str; 3] = ["ti", "sol", "tandy"];

#[test]
fn max_time_cuts_optimised_and_plain_runs_at_the_same_place() {
    let listing = "10 FOR I=1 TO 100000\n20 A=A+I\n30 PRINT I\n40 NEXT I\n";
    for dialect in DIALECTS {
        let output = Scratch::new().run(dialect, listing, &["--max-time", "3", "--stats"], "");
        let output = output.exits(3).says("--max-time").says("machine time 3.000000 s");
        assert!((5..2000).contains(&output.stdout.lines().count()), "{output:?}");
    }
}

#[test]
fn an_error_past_max_time_never_happens() {
    let listing = "10 FOR I=1 TO 5000\n20 NEXT I\n30 RETURN\n";
    Scratch::new().run("ti", listing, &["--max-time", "1"], "").exits(3).prints("");
}

#[test]
fn the_screen_and_its_picture_are_written_however_the_run_ends() {
    for (dialect, rows, last, status) in [("ti", 24, "END", 0), ("sol", 16, "RETURN", 1), ("tandy", 16, "GOTO 20", 3)] {
        let scratch = Scratch::new();
        let options = ["--screen", "screen", "--screenshot", "picture.png", "--max-time", "5"];
        scratch.run_once(dialect, &format!("10 PRINT \"HELLO\"\n20 {last}\n"), &options, "").exits(status);
        let screen = scratch.text("screen");
        assert!(screen.contains("HELLO") && screen.lines().count() == rows, "{screen}");
        let picture = png::Decoder::new(std::io::Cursor::new(scratch.read("picture.png"))).read_info().unwrap();
        assert_eq!(picture.info().height as usize % rows, 0);
    }
}

#[test]
fn the_last_sound_is_recorded_to_its_end() {
    let scratch = Scratch::new();
    scratch.run_once("ti", "10 CALL SOUND(2000,440,0)\n", &["--audio", "a.wav"], "").exits(0);
    let audio = hound::WavReader::open(scratch.path("a.wav")).unwrap();
    assert_eq!(audio.duration() * 10 / audio.spec().sample_rate / 5, 4, "from 2 to 2.5 seconds");
}

#[test]
fn the_printer_goes_to_its_file_or_is_mentioned() {
    let (scratch, listing) = (Scratch::new(), "10 LPRINT \"PAPER\":LPRINT \"LAST\";\n");
    scratch.run_once("tandy", listing, &["--printer", "paper"], "").exits(0).prints("");
    assert_eq!(scratch.text("paper"), "PAPER\nLAST\n");
    scratch.run_once("tandy", listing, &[], "").exits(0).says("--printer");
}

#[test]
fn a_seed_fixes_what_is_otherwise_different_each_run() {
    let draw =
        |options: &[&str]| Scratch::new().run_once("ti", "10 RANDOMIZE\n20 PRINT RND\n", options, "").exits(0).stdout;
    assert_eq!(draw(&["--seed", "1"]), draw(&["--seed", "1"]));
    assert_ne!(draw(&["--seed", "1"]), draw(&["--seed", "2"]));
    let first = draw(&[]);
    assert!((0..8).any(|_| draw(&[]) != first));
}

#[test]
fn the_clock_starts_where_it_is_set_and_runs_on_machine_time() {
    let listing = "10 PRINT TIME$:A$=INPUT$(1):PRINT TIME$\n";
    let options = ["--clock", "1985-10-28T09:30:00", "--keys", "90.5 press a"];
    Scratch::new().run("tandy", listing, &options, "").exits(0).prints("09:30:00\n09:31:30");
}

#[test]
fn a_script_presses_holds_and_moves_the_joystick() {
    let listing = "10 CALL KEY(0,K,S)\n20 CALL JOYST(1,X,Y)\n30 A$=STR$(K)&\" \"&STR$(S)&\" \"&STR$(X)&\" \"&STR$(Y)\n\
                   40 IF A$=B$ THEN 10\n50 PRINT A$\n60 B$=A$\n70 GOTO 10\n";
    let keys = "2 hold A 4; 8 joystick 1 left up; 10 joystick 1 centre; 12 press B; 16 end";
    let changes = "-1 0 0 0\n65 1 0 0\n65 -1 0 0\n-1 0 0 0\n-1 0 -4 4\n-1 0 0 0\n66 1 0 0\n-1 0 0 0";
    Scratch::new().run("ti", listing, &["--keys", keys], "").exits(0).prints(changes);
}

#[test]
fn a_script_takes_the_keys_and_leaves_the_lines_to_stdin() {
    let scratch = Scratch::new();
    scratch.write("moves", "# One key.\n2 press X\n");
    let listing = "10 A$=INKEY$:IF A$=\"\" THEN 10\n20 INPUT B$:PRINT A$;B$\n";
    scratch.run_once("tandy", listing, &["--keys", "moves"], "LINE\n").exits(0).prints("? LINE\nXLINE");
    let early = "10 FOR I=1 TO 999:NEXT:INPUT A$,B$:INPUT C$:PRINT C$\n";
    let output = scratch.run_once("tandy", early, &["--keys", "0 line SCRIPT"], "A,B\n");
    output.exits(0).prints("? A,B\n? SCRIPT\nSCRIPT");
}

#[test]
fn a_script_can_press_break_or_end_a_wait() {
    for dialect in DIALECTS {
        let output = Scratch::new().run(dialect, "10 GOTO 10\n", &["--keys", "2 break"], "").exits(0);
        assert!(tidy(&output.stdout).ends_with("10"), "{output:?}");
        Scratch::new().run(dialect, "10 INPUT A\n", &["--keys", "2 end", "--stats"], "").exits(0).says("2.000000 s");
    }
}

#[test]
fn a_bad_option_is_named_before_anything_runs() {
    for (options, expected) in [
        (["--speed", "0"], "--speed"),
        (["--max-time", "soon"], "--max-time"),
        (["--clock", "1985-02-30"], "1985-10-28T09:00:00"),
        (["--keys", "1 jump"], "line 1: expected `press"),
        (["--keys", "missing.keys"], "cannot read missing.keys"),
        (["--tape", "missing.cas"], "cannot read missing.cas"),
        (["--files", "program.bas"], "not a folder"),
        (["--screen", "missing/screen"], "cannot write missing/screen"),
        (["--audio", "program.bas"], "cannot write program.bas"),
    ] {
        let scratch = Scratch::new();
        scratch.run_once("ti", "10 PRINT 1\n", &options, "").exits(2).prints("").says(expected);
        assert_eq!(scratch.text("program.bas"), "10 PRINT 1\n");
    }
}
