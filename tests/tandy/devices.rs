//! The screen, the keyboard, the speaker, the printer and the clock.

use super::{run, run_trapped, run_with_keys};
use crate::support::{Scratch, tidy};

/// The sixteen rows that a listing leaves on the screen.
#[track_caller]
fn screen(listing: &str) -> Vec<String> {
    let scratch = Scratch::new();
    scratch.run_once("tandy", listing, &["--screen", "screen.txt"], "").exits(0);
    scratch.text("screen.txt").lines().map(str::to_owned).collect()
}

#[test]
fn the_screen_scrolls_at_row_sixteen_or_above_the_function_keys() {
    let rows = screen("10 FOR I=1 TO 20:PRINT I:NEXT:PRINT \"END\";");
    assert_eq!((rows.len(), rows[0].as_str(), rows[15].as_str()), (16, " 6", "END"));
    let rows = screen("10 KEY 1,\"HELP ME NOW\":KEY ON:FOR I=1 TO 20:PRINT I:NEXT:PRINT \"END\";");
    assert_eq!((rows[0].as_str(), rows[14].as_str()), (" 7", "END"));
    assert!(rows[15].starts_with("1HELP M 2RUN←   3LOAD\""), "{}", rows[15]);
    assert_eq!(screen("10 KEY ON:KEY OFF")[15], "");
}

#[test]
fn the_last_cell_can_be_filled_without_scrolling() {
    let rows = screen("10 PRINT \"TOP\":LOCATE 16,80:PRINT \"X\";");
    assert_eq!((rows[0].as_str(), rows[15].trim_start(), rows[15].len()), ("TOP", "X", 80));
}

#[test]
fn the_characters_are_the_ibm_pcs() {
    assert_eq!(screen("10 PRINT \"GONE\";CHR$(12);CHR$(1);CHR$(8);CHR$(26);CHR$(201);CHR$(227);\"é\"")[0], "☺◘→╔πé");
    run("10 PRINT ASC(\"é\");ASC(\"€\")").exits(0).prints(" 130  63").says("no character `€`");
}

#[test]
fn text_and_graphics_share_the_pixels() {
    run("10 COLOR 1:PRINT \" \";:COLOR:PRINT \" \":A=POINT(5,7):B=POINT(6,7)
        20 LINE (-9,-9)-(999,999),1,BF:LOCATE 2,1:PRINT \" \";:C=POINT(0,8):D=POINT(479,127):E=POINT(480,0)
        30 CLS:PRINT A;B;C;D;E;POINT(479,127)")
    .exits(0)
    .prints(" 1  0  0  1 -1  0");
}

#[test]
fn places_beyond_the_screen_are_errors_only_for_text() {
    run_trapped("10 LOCATE 17,1\n20 LOCATE 0\n30 LINE (-32768,0)-(32767,5)\n40 PSET (32768,0)\n50 PRINT POINT(2)")
        .prints("ERR 5 IN 10\nERR 5 IN 20\nERR 6 IN 40\nERR 5 IN 50");
}

#[test]
fn a_function_key_types_its_string() {
    let listing = "10 KEY 3,\"YES\"+CHR$(13):KEY 4,\"\":INPUT A$:PRINT A$;INPUT$(5)
        20 K$=INKEY$:IF K$=\"\" THEN 20 ELSE PRINT ASC(K$);ASC(MID$(K$,2))";
    run_with_keys(listing, "1 press f3; 2 press f1; 3 press f4").exits(0).prints("? YES\nYESLIST\n 0  62");
}

#[test]
fn a_tone_plays_while_the_program_goes_on_and_the_next_waits_for_it() {
    let scratch = Scratch::new();
    let listing = "10 TIME$=\"0\":SOUND 440,91:PRINT TIME$:SOUND 880,182:PRINT TIME$:SOUND 0,0:BEEP:PRINT TIME$";
    let options = ["--audio", "sound.wav", "--clock", "1986-01-01T00:00:00"];
    scratch.run_once("tandy", listing, &options, "").exits(0).prints("00:00:00\n00:00:05\n00:00:05");
    let mut recording = hound::WavReader::open(scratch.path("sound.wav")).unwrap();
    let rate = recording.spec().sample_rate as usize;
    let second: Vec<i16> = recording.samples().skip(rate).take(rate).map(Result::unwrap).collect();
    let cycles = second.windows(2).filter(|pair| pair[0] <= 0 && pair[1] > 0).count();
    assert!(cycles.abs_diff(440) <= 1, "{cycles} Hz");
    run_trapped("10 SOUND 65536,1\n20 SOUND 440,2979").prints("ERR 5 IN 10\nERR 5 IN 20");
}

#[test]
fn the_printer_has_eighty_columns_by_either_name() {
    let scratch = Scratch::new();
    let listing = "10 LPRINT \"A\",1;TAB(20);:LPRINT USING \"#.#\";2
        20 OPEN \"lpt1:\" FOR OUTPUT AS 1:FOR I=1 TO 81:PRINT #1,\"-\";:NEXT:WRITE #1,\"W\"";
    scratch.run_once("tandy", listing, &["--printer", "paper"], "").exits(0).prints("");
    assert_eq!(tidy(&scratch.text("paper")), format!("A              1   2.0\n{}\n-\"W\"", "-".repeat(80)));
}

#[test]
fn the_date_follows_the_time_past_midnight() {
    run("10 DATE$=\"2/28/84\":TIME$=\"23:59:59\":SOUND 0,30:SOUND 0,1:PRINT DATE$;\" \";LEFT$(TIME$,7)")
        .exits(0)
        .prints("02-29-1984 00:00:0");
}

#[test]
fn a_pixel_test_takes_as_long_as_an_owner_measured() {
    run("10 TIME$=\"0\":FOR J=1 TO 470:FOR K=1 TO 120\n20 IF POINT(J,K)=1 THEN STOP\n30 NEXT K\n40 NEXT J:PRINT LEFT$(TIME$,5)")
        .exits(0)
        .prints("00:17");
}
