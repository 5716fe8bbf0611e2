//! `vbc run` with a terminal attached.

use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use rustix::process::Signal;

use super::pseudo_terminal::Terminal;
use crate::support::{Scratch, VBC, project_path};

#[expect(dead_code, reason = "only the guard is needed")]
#[path = "../../cli/terminal/modes.rs"]
mod modes;

const CONTROL_C: &str = "\x03";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";

fn start(dialect: &str, listing: &str, (columns, rows): (u16, u16)) -> (Terminal, Scratch) {
    let scratch = Scratch::new();
    let command = scratch.write("a.bas", listing).command(&["run", "a.bas", "--dialect", dialect]);
    (Terminal::start(command, columns, rows), scratch)
}

const SMALL: (u16, u16) = (80, 24);

#[test]
fn an_example_game_can_be_played() {
    let (scratch, game) = (Scratch::new(), project_path("examples/tandy/bricks.bas"));
    let mut terminal = Terminal::start(scratch.command(&["run", game.to_str().unwrap()]), 80, 24);
    // The bat is the only thing on the bottom row between the walls.
    let bat = |terminal: &Terminal| {
        (1..60).find(|&column| terminal.screen().cell(15, column).is_some_and(|cell| cell.contents() > " "))
    };
    terminal.wait_for("Press a key").wait_for("original speed").send("x").wait_for("Space to serve");
    let start = bat(&terminal).unwrap();
    terminal.send(" ").send(LEFT).wait_until(|terminal| bat(terminal).is_some_and(|column| column < start));
    terminal.wait_until(|terminal| terminal.text().contains("Score") && !terminal.text().contains("Score       0"));
    assert!(terminal.send("q").finish().success());
    assert!(terminal.text().contains("B R I C K S"), "{}", terminal.text());
}

#[test]
fn a_text_program_is_an_ordinary_command_with_line_editing() {
    let (mut terminal, _scratch) = start("tandy", "10 FOR I=1 TO 3:INPUT \"WORD\";A$:PRINT LEN(A$):NEXT\n", SMALL);
    terminal.wait_for("WORD?").send(&format!("HELOX\x7f{LEFT}L")).wait_for("WORD? HELLO");
    assert_eq!(terminal.screen().cursor_position(), (0, 10));
    terminal.send(&format!("\r{UP} THERE\x01O\rWRONG\x15OK\r"));
    assert!(terminal.finish().success());
    assert_eq!(terminal.text(), "WORD? HELLO\n 5\nWORD? OHELLO THERE\n 12\nWORD? OK\n 2");
}

#[test]
fn a_line_can_be_edited_across_the_windows_edge() {
    let (mut terminal, _scratch) = start("tandy", "10 INPUT A$:PRINT LEN(A$)\n", (10, 6));
    terminal.wait_for("?").send("12345678").wait_for("12345678").send("9ABC").wait_for("9ABC");
    terminal.send("\x7f\x7f\x7f\x7f\x7f\x7f\r").finish();
    assert_eq!(terminal.text(), "? 123456\n 6");
}

#[test]
fn control_d_ends_the_input() {
    let (mut terminal, _scratch) = start("sol", "10 INPUT A\n", SMALL);
    assert_eq!(terminal.wait_for("?").send("\x04").finish().code(), Some(3));
}

#[test]
fn an_input_can_end_at_its_length_or_its_time() {
    let listing = "10 INPUT (2,0) \"A\",A$\n20 INPUT (0,3) \"B\",B$\n30 PRINT \"GOT \";A$\n";
    let (mut terminal, _scratch) = start("sol", listing, SMALL);
    assert!(terminal.wait_for("A").send("XY").wait_for("GOT XY").finish().success());
}

#[test]
fn control_c_is_break() {
    for (dialect, listing, message) in [
        ("ti", "10 PRINT \"GO\"\n20 GOTO 20\n", "BREAKPOINT AT 20"),
        ("sol", "10 PRINT \"GO\"\n20 INPUT A\n", "STOP IN LINE    20"),
        ("tandy", "10 LOCATE 3,3:PRINT \"GO\"\n20 A$=INKEY$:GOTO 20\n", "Break in 20"),
    ] {
        let (mut terminal, _scratch) = start(dialect, listing, SMALL);
        assert!(terminal.wait_for("GO").send(CONTROL_C).finish().success());
        assert!(terminal.text().contains(message), "{}", terminal.text());
    }
}

#[test]
fn with_input_from_a_file_an_interrupt_is_break() {
    let scratch = Scratch::new();
    scratch.write("a.tandy.bas", "10 INPUT A$:LOCATE 5,5:PRINT A$;A$\n20 GOTO 20\n").write("typed", "GO\n");
    let mut command = Command::new("sh");
    command.args(["-c", "exec \"$0\" run a.tandy.bas < typed", VBC]).current_dir(scratch.path(""));
    let mut terminal = Terminal::start(command, 80, 24);
    assert!(terminal.wait_for("GOGO").signal(Signal::INT).finish().success());
    assert!(terminal.text().contains("Break in 20"), "{}", terminal.text());
}

#[test]
fn a_second_control_c_exits_from_a_long_statement() {
    let listing = "10 DIM A(255,255),B(255,255)\n20 MAT A=CON\n30 INPUT \"GO\",X\n40 MAT B=A*A\n50 GOTO 40\n";
    let (mut terminal, _scratch) = start("sol", listing, SMALL);
    terminal.wait_for("GO").send("1\r");
    std::thread::sleep(std::time::Duration::from_millis(200));
    assert!(terminal.send(CONTROL_C).send(CONTROL_C).finish().success());
}

#[test]
fn a_picture_is_in_colour_and_stays_after_the_run() {
    let listing = "10 CALL SCREEN(2)\n20 CALL CHAR(128,\"183C7EFF18181818\")\n30 CALL COLOR(13,16,1)\n\
                   40 CALL HCHAR(1,1,128)\n50 CALL KEY(0,K,S)\n60 IF S=0 THEN 50\n";
    for (window, arrow) in [(SMALL, "⢺⡗\n"), ((130, 50), "⣠⣾⣷⣄\n ⢸⡇\n")] {
        let (mut terminal, _scratch) = start("ti", listing, window);
        terminal.wait_for("original speed").wait_until(|terminal| terminal.text().contains(|next| next > '\u{2800}'));
        let cell = terminal.screen().cell(0, 0).unwrap();
        assert_eq!([cell.fgcolor(), cell.bgcolor()], [255, 0].map(|level| vt100::Color::Rgb(level, level, level)));
        assert!(terminal.screen().alternate_screen() && terminal.send(" ").finish().success());
        assert!((terminal.text() + "\n").starts_with(arrow), "{}", terminal.text());
    }
}

#[test]
fn one_tandy_pixel_shows_at_the_smallest_size() {
    let (mut terminal, _scratch) = start("tandy", "10 PSET(479,0):LINE(0,0)-(11,7),1,BF\n", SMALL);
    terminal.finish();
    assert_eq!(terminal.text(), format!("██{}⠈", " ".repeat(77)));
}

#[test]
fn the_sols_control_codes_show_as_their_signs() {
    let (mut terminal, _scratch) = start("sol", "10 POKE 52288,127\n20 POKE 52289,14\n30 POKE 52290,31\n", SMALL);
    terminal.finish();
    assert!(terminal.text().contains("▒⊗◳"), "{}", terminal.text());
}

#[test]
fn an_arrow_holds_the_joystick_for_a_moment() {
    let listing = "10 PRINT \"PUSH\"\n20 CALL JOYST(1,X,Y)\n30 IF X=0 THEN 20\n40 PRINT X\n\
                   50 CALL JOYST(1,X,Y)\n60 IF X THEN 50\n70 PRINT \"CENTRED\"\n";
    let (mut terminal, _scratch) = start("ti", listing, SMALL);
    assert!(terminal.wait_for("PUSH").send(LEFT).wait_for("-4\nCENTRED").finish().success());
}

#[test]
fn a_key_is_held_until_a_terminal_that_can_says_it_is_up() {
    let listing = "10 PRINT \"PUSH\"\n20 CALL JOYST(1,X,Y)\n30 IF X=0 THEN 20\n40 FOR I=1 TO 200\n50 NEXT I\n\
                   60 CALL JOYST(1,X,Y)\n70 PRINT \"STILL\";X\n80 CALL JOYST(1,X,Y)\n90 IF X THEN 80\n";
    let (mut terminal, _scratch) = start("ti", listing, SMALL);
    let release = "\x1b[1;1:3D";
    terminal.wait_for("PUSH").send(release).send(LEFT).wait_for("STILL -4");
    assert!(terminal.send(release).finish().success());
}

#[test]
fn a_key_switches_to_full_speed_and_the_status_says_so() {
    let listing = "10 CALL HCHAR(1,1,65)\n20 FOR I=1 TO 1000000\n30 NEXT I\n40 INPUT \"THERE\":A\n";
    let (mut terminal, _scratch) = start("ti", listing, SMALL);
    terminal.wait_for("original speed").send("\x14").wait_for("full speed").wait_for("THERE");
    assert!(terminal.send("\x14").wait_for("original speed").send("1\r").finish().success());
}

#[test]
fn a_programs_bytes_never_become_escape_codes() {
    for first in ["REM", "LOCATE 1,1"] {
        let listing =
            format!("10 {first}\n20 PRINT CHR$(27);CHR$(27);\"]0;TITLE\";CHR$(7);CHR$(155);\"9J\";CHR$(14)\n");
        let (mut terminal, _scratch) = start("tandy", &listing, SMALL);
        terminal.finish();
        let received = String::from_utf8(terminal.received.clone()).unwrap();
        assert!(
            received.contains("9J") && !received.contains("\x1b]") && !received.contains(['\x07', '\u{9b}', '\x0e'])
        );
    }
}

#[test]
fn the_terminal_is_restored_after_an_error_or_a_signal() {
    let (mut terminal, _scratch) = start("tandy", "10 LOCATE 1,1:RETURN\n", SMALL);
    assert_eq!(terminal.finish().code(), Some(1));
    assert!(terminal.text().starts_with("?RG Error in 10\nvbc: line 10"), "{}", terminal.text());
    for signal in [Signal::TERM, Signal::HUP, Signal::INT] {
        let (mut terminal, _scratch) = start("tandy", "10 A$=INKEY$:GOTO 10\n", SMALL);
        assert!(terminal.wait_for("Ctrl-C").is_raw());
        assert_eq!(terminal.signal(signal).finish().signal(), Some(signal.as_raw()));
    }
}

/// Nothing makes vbc panic, so this test runs itself in the terminal, and panics there.
#[test]
fn the_terminal_is_restored_after_a_panic() {
    const IS_INSIDE: &str = "VBC_TEST_PANICS";
    if std::env::var_os(IS_INSIDE).is_some() {
        std::mem::forget(
            modes::ModeGuard::enter(modes::Modes { raw: true, full_screen: true, ..Default::default() }).unwrap(),
        );
        panic!("on purpose");
    }
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["the_terminal_is_restored_after_a_panic", "--nocapture"]).env(IS_INSIDE, "1");
    let mut terminal = Terminal::start(command, 100, 100);
    assert!(!terminal.finish().success());
    assert!(terminal.text().contains("on purpose") && terminal.received.windows(6).any(|code| code == b"?1049h"));
}
