//! `vbc renum`.

use crate::support::{Output, Scratch};

fn renum(dialect: &str, listing: &str, options: &[&str]) -> Output {
    Scratch::new().write("a.bas", listing).vbc(&[&["renum", "a.bas", "--dialect", dialect], options].concat())
}

#[test]
fn every_ti_reference_follows_its_line() {
    let listing =
        "1 IF A=1 THEN 2 ELSE 3\n2 ON A GO TO 1,2\n3 GOSUB 4\n4 RESTORE 5\n5 DATA 1\n6 BREAK 1,2\n7 REM GOTO 1\n";
    renum("ti", listing, &["--start", "100", "--step", "5"]).exits(0).prints(
        "100 IF A=1 THEN 105 ELSE 110\n105 ON A GO TO 100,105\n110 GOSUB 115\n115 RESTORE 120\n120 DATA 1\n\
         125 BREAK 100,105\n130 REM GOTO 1",
    );
}

#[test]
fn every_sol_reference_follows_its_line() {
    let listing = "1 IF A=1 THEN 2 ELSE 3\n2 ON A GOSUB 1,2: G. 3\n3 ERRSET 4: RESTORE 1\n4 EXIT 1: PRINT \"GOTO 1\"\n";
    renum("sol", listing, &[]).exits(0).prints(
        "10 IF A=1 THEN 20 ELSE 30\n20 ON A GOSUB 10,20: G. 30\n30 ERRSET 40: RESTORE 10\n40 EXIT 10: PRINT \"GOTO 1\"",
    );
}

#[test]
fn every_tandy_reference_follows_its_line() {
    let listing = "1 ON ERROR GOTO 3:ON KEY(1) GOSUB 2\n2 RETURN 1 'GOTO 1\n3 IF ERL=2 THEN RESUME 1 ELSE 4\n\
                   4 ON ERROR GOTO 0:RESTORE 2:RUN 1\n";
    renum("tandy", listing, &[]).exits(0).prints(
        "10 ON ERROR GOTO 30:ON KEY(1) GOSUB 20\n20 RETURN 10 'GOTO 1\n30 IF ERL=20 THEN RESUME 10 ELSE 40\n\
         40 ON ERROR GOTO 0:RESTORE 20:RUN 10",
    );
}

#[test]
fn earlier_lines_can_keep_their_numbers() {
    renum("ti", "1 GOTO 3\n2 END\n3 GOTO 1\n", &["--from", "2"]).exits(0).prints("1 GOTO 20\n10 END\n20 GOTO 1");
    renum("ti", "20 END\n30 END\n", &["--from", "30"]).exits(2).says("the order of the lines");
}

#[test]
fn a_reference_to_no_line_is_kept_with_a_warning() {
    let output = renum("ti", "1 GOTO 20\n2 END\n", &[]).exits(0).prints("10 GOTO 20\n20 END");
    output.says("there is no line 20").says("now goes there");
}

#[test]
fn numbers_that_the_machine_lacks_are_refused() {
    renum("ti", "1 END\n2 END\n", &["--start", "32760"]).exits(2).says("needs a line 32770");
    renum("ti", "1 END\n", &["--start", "0"]).exits(2).says("from 1 to 32767");
    renum("sol", "1 END\n", &["--step", "0"]).exits(2).says("at least 1");
}
