//! The traps for keys, the timer, Break and a restart, and how they get on with ON ERROR.

use super::{ir, run, run_trapped, run_with_keys};
use crate::support::Scratch;

/// A subroutine that lets three seconds pass.
const DELAY: &str = "800 TIME$=\"0\"\n810 IF TIME$<\"00:00:03\" THEN 810 ELSE RETURN";

#[test]
fn a_program_without_traps_pays_nothing_for_them() {
    let plain = ir("10 FOR I=1 TO 3:GOSUB 20:NEXT:END\n20 PRINT 1/I:RETURN");
    for call in ["event_is_due", "trap_error", "enter_subroutine", "trace", "running statement", "has_kinds"] {
        assert!(!plain.contains(call), "{call} in\n{plain}");
    }
    assert!(!ir("10 ON ERROR GOTO 20:ERROR 5\n20 RESUME 30\n30 END").contains("running statement"));
    assert!(ir("10 ON ERROR GOTO 20:ERROR 5:END\n20 RESUME NEXT").contains("running statement"));
}

#[test]
fn each_key_has_its_own_handler_and_is_not_passed_on() {
    let listing = "10 ON KEY(2) GOSUB 100:ON KEY(11) GOSUB 110:ON KEY(14) GOSUB 120:KEY(2) ON:KEY(11) ON:KEY(14) ON
        20 K$=INKEY$:IF K$=\"\" THEN 20 ELSE PRINT LEN(K$);ASC(RIGHT$(K$,1)):END
        100 PRINT \"F2\":RETURN\n110 PRINT \"UP\":RETURN\n120 PRINT \"DOWN\":RETURN";
    run_with_keys(listing, "1 press down; 2 press f2; 3 press up; 4 press left")
        .exits(0)
        .prints("DOWN\nF2\nUP\n 2  75");
}

#[test]
fn stop_remembers_a_key_and_off_forgets_it() {
    for (switch, wanted) in [("STOP", "WAITED\nKEY\nDONE"), ("OFF", "WAITED\nDONE")] {
        let listing = format!(
            "10 ON KEY(1) GOSUB 100:KEY(1) ON:KEY(1) {switch}:GOSUB 800:PRINT \"WAITED\"
            20 KEY(1) ON:PRINT \"DONE\":END\n100 PRINT \"KEY\":RETURN\n{DELAY}"
        );
        run_with_keys(&listing, "1 press f1").exits(0).prints(wanted);
    }
}

#[test]
fn an_arrow_pressed_before_its_trap_is_on_does_not_spring_it() {
    let listing =
        format!("10 ON KEY(11) GOSUB 100:GOSUB 800:KEY(11) ON:PRINT \"DONE\":END\n100 PRINT \"UP\":RETURN\n{DELAY}");
    run_with_keys(&listing, "1 press up").exits(0).prints("DONE");
}

#[test]
fn a_handler_is_not_entered_again_until_its_own_return() {
    let listing = format!(
        "10 ON KEY(1) GOSUB 100:KEY(1) ON\n20 IF N<2 THEN 20 ELSE END
        100 PRINT \"IN\":GOSUB 800:GOSUB 800:PRINT \"OUT\":N=N+1:RETURN\n{DELAY}"
    );
    run_with_keys(&listing, "1 press f1; 2 press f1").exits(0).prints("IN\nOUT\nIN\nOUT");
}

#[test]
fn off_inside_a_handler_outlasts_its_return_and_line_zero_disables() {
    for disable in ["TIMER OFF", "ON TIMER(1) GOSUB 0"] {
        let listing =
            format!("10 ON TIMER(1) GOSUB 100:TIMER ON:GOSUB 800:PRINT N:END\n100 N=N+1:{disable}:RETURN\n{DELAY}");
        run(&listing).exits(0).prints(" 1");
    }
}

#[test]
fn the_timer_keeps_machine_time_and_a_handler_can_return_to_a_line() {
    run("10 TIME$=\"0\":ON TIMER(20) GOSUB 100:TIMER ON\n20 GOTO 20\n30 PRINT \"OUT\":END
        100 N=N+1:PRINT LEFT$(TIME$,7):IF N<3 THEN RETURN ELSE RETURN 30")
    .exits(0)
    .prints("00:00:2\n00:00:4\n00:01:0\nOUT");
}

#[test]
fn break_stops_a_program_unless_it_is_trapped() {
    let listing = "10 ON BREAK GOSUB 100:BREAK ON\n20 GOTO 20\n100 PRINT \"CAUGHT\":BREAK OFF:RETURN";
    run_with_keys(listing, "1 break; 2 break").exits(0).prints("CAUGHT\nBreak in 20");
}

#[test]
fn events_wait_while_an_error_is_handled() {
    run(&format!(
        "10 ON ERROR GOTO 200:ON TIMER(2) GOSUB 100:TIMER ON:ERROR 5:PRINT \"RESUMED\":END
        100 PRINT \"TICK\":RETURN\n200 GOSUB 800:PRINT \"HANDLED\":RESUME NEXT\n{DELAY}"
    ))
    .exits(0)
    .prints("HANDLED\nTICK\nRESUMED");
}

#[test]
fn resume_finds_the_statement_that_an_event_had_put_off() {
    run_trapped(
        "10 ON TIMER(1) GOSUB 100:TIMER ON:SOUND 0,40:SOUND 0,1:ERROR 7:PRINT \"ON\":END\n100 TIMER OFF:ERROR 5:RETURN",
    )
    .prints("ERR 5 IN 100\nERR 7 IN 10\nON");
}

#[test]
fn continuing_after_quit_springs_the_restart_trap() {
    let typed = "10 ON RESTART GOSUB 30:RESTART ON:QUIT\n20 PRINT \"ON\":END\n30 PRINT \"REDRAWN\":RETURN\nRUN\nCONT\n";
    let output = Scratch::new().vbc_typing(&["repl", "--dialect", "tandy"], typed).exits(0);
    assert!(output.stdout.contains("CONT\nREDRAWN\nON\n"), "{}", output.stdout);
}

#[test]
fn bad_events_are_errors() {
    run_trapped("10 KEY(15) ON\n20 ON KEY(0) GOSUB 10\n30 ON TIMER(86401) GOSUB 10\n40 ON BREAK GOSUB 77")
        .prints("ERR 5 IN 10\nERR 5 IN 20\nERR 5 IN 30\nERR 8 IN 40");
}

#[test]
fn on_error_goto_with_no_line_gives_up() {
    run("10 ON ERROR GOTO 30\n20 ERROR 53\n30 ON ERROR GOTO").exits(1).prints("?FF Error in 20");
}
