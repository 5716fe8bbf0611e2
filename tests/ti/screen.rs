//! The picture: shapes, colours, and what scrolling and errors do to them.

use std::io::Cursor;

use super::run_in;
use crate::support::Scratch;

const BLACK: [u8; 3] = [0, 0, 0];
const LIGHT_GREEN: [u8; 3] = [94, 220, 120];
const DARK_BLUE: [u8; 3] = [84, 85, 237];
const DARK_RED: [u8; 3] = [212, 82, 77];
const CYAN: [u8; 3] = [66, 235, 245];
const WHITE: [u8; 3] = [255, 255, 255];

/// The top row of pixels that a program leaves.
fn top_pixels(statements: &str) -> Vec<[u8; 3]> {
    let scratch = Scratch::new();
    run_in(&scratch, statements, &["--screenshot", "shot.png"]);
    let mut decoder = png::Decoder::new(Cursor::new(scratch.read("shot.png")));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    assert_eq!(reader.info().size(), (256, 192));
    reader.next_row().unwrap().unwrap().data().as_chunks().0.to_vec()
}

fn screen(statements: &str) -> Vec<String> {
    let scratch = Scratch::new();
    run_in(&scratch, statements, &["--screen", "screen.txt"]).exits(0);
    scratch.text("screen.txt").lines().map(str::to_owned).collect()
}

#[test]
fn a_shape_has_its_sets_colours_and_transparent_shows_the_screen() {
    let drawn = "CALL CHAR(128,\"A\")|CALL CHAR(136,\"A\")|CALL HCHAR(1,1,128)|CALL HCHAR(1,2,136)";
    assert_eq!(top_pixels(drawn)[..4], [BLACK, LIGHT_GREEN, BLACK, LIGHT_GREEN]);
    let pixels = top_pixels(&format!("{drawn}|CALL SCREEN(5)|CALL COLOR(13,16,7)|CALL COLOR(14,1,16)"));
    assert_eq!(
        [&pixels[..2], &pixels[8..10], &pixels[16..17]].concat(),
        [WHITE, DARK_RED, DARK_BLUE, WHITE, DARK_BLUE]
    );
}

#[test]
fn an_error_restores_the_colours_and_all_but_the_free_shapes() {
    let drawn = "CALL CHAR(32,\"FF\")|CALL CHAR(128,\"FF\")|CALL COLOR(13,16,7)|CALL VCHAR(1,1,128,24)";
    assert_eq!(top_pixels(&format!("{drawn}|RETURN"))[7..9], [BLACK, CYAN]);
}

#[test]
fn drawing_wraps_from_the_last_cell_to_the_first() {
    let rows = screen("CALL HCHAR(24,31,65,3)|CALL VCHAR(24,2,66,3)");
    assert_eq!([&rows[0], &rows[1], &rows[23]], ["A B", "  B", &format!(" B{:28}AA", "")]);
}

#[test]
fn printing_keeps_to_28_columns_but_scrolls_all_32() {
    let rows = screen("CALL HCHAR(24,1,42,32)|PRINT \"ABCDEFGHIJKLMNOPQRSTUVWXYZ0123\"");
    assert_eq!(rows[21..], ["**ABCDEFGHIJKLMNOPQRSTUVWXYZ01**", "  23", ""]);
}

#[test]
fn rubbing_out_goes_back_over_a_row_and_leaves_no_trace() {
    let scratch = Scratch::new();
    let keys = "1 type ABCDE; 2 press backspace backspace backspace; 3 line X";
    let program = "INPUT \"012345678901234567890123\":A$|PRINT A$";
    run_in(&scratch, program, &["--keys", keys, "--screen", "screen.txt"]).prints("012345678901234567890123ABX\nABX");
    assert!(scratch.text("screen.txt").ends_with("  012345678901234567890123ABX\n\n  ABX\n\n"));
}
