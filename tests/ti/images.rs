//! Saved programs, through `vbc convert`, `list` and `run`.

use crate::support::Scratch;

const LISTING: &str = "100 READ A$,B\n110 PRINT A$&\"\"\"\";B*2\n120 DATA \"X,Y\",21\n";

#[test]
fn a_program_lists_and_runs_from_every_container() {
    let scratch = Scratch::new();
    scratch.write("game.bas", LISTING);
    for format in ["tifiles", "v9t9", "program", "dsk", "wav"] {
        scratch.vbc(&["convert", "game.bas", "-o", "saved", "--to", format]).exits(0);
        scratch.vbc(&["run", "saved"]).exits(0).prints("X,Y\" 42");
        scratch.vbc(&["convert", "saved", "-o", "back.bas"]).exits(0);
        assert_eq!(scratch.text("back.bas"), LISTING, "{format}");
    }
}

#[test]
fn an_extended_basic_program_is_named_with_its_line_and_feature() {
    let scratch = Scratch::new();
    scratch.write("game.bas", "100 CALL CLEAR\n110 CALL SPRITE(#1,42,2,90,120)\n");
    scratch.vbc(&["check", "game.bas"]).exits(2).says("`CALL SPRITE` is not TI BASIC").says("needs TI Extended BASIC");
    scratch.vbc(&["convert", "game.bas", "-o", "game.tfi"]).exits(0);
    scratch.vbc(&["run", "game.tfi"]).exits(2).says("Extended BASIC program: line 110 uses `CALL SPRITE`");
}

#[test]
fn a_disk_with_nothing_to_run_says_why() {
    use vbc_media::ti::{Contents, File, disk, program};
    let extended = program::write(&[program::Line { number: 5, tokens: vec![0x83] }]).unwrap();
    let files = [("GAME", extended), ("LOADER", vec![1; 40])];
    let files = files.map(|(name, image)| File { name: name.to_owned(), contents: Contents::Program(image) });
    let scratch = Scratch::new();
    scratch.write("games.dsk", disk::write("GAMES", &files).unwrap());
    let output = scratch.vbc(&["run", "games.dsk"]).exits(2);
    output.says("(GAME: it is a TI Extended BASIC program: line 5 uses `!`; LOADER: it is machine code");
}
