//! Disks, cassettes and the printer, and what is left of them after a run.

use vbc_media::ti::{Contents, File, Layout, cassette, disk, header};

use super::{numbered, run, run_in};
use crate::support::Scratch;

fn text_file(name: &str, records: &[&str]) -> File {
    let layout = Layout { internal: false, variable: true, length: 80 };
    File {
        name: name.to_owned(),
        contents: Contents::Records(layout, records.iter().map(|&record| record.into()).collect()),
    }
}

#[test]
fn one_run_writes_a_tifiles_file_and_the_next_adds_to_it() {
    let scratch = Scratch::new();
    run_in(&scratch, "OPEN #1:\"DSK2.LOG\",OUTPUT|PRINT #1:\"ONE\";1", &[]).exits(0);
    run_in(&scratch, "OPEN #1:\"DSK2.LOG\",APPEND|PRINT #1:\"TWO\";|CLOSE #1", &[]).exits(0);
    assert_eq!(scratch.read("vbc-files/DSK2/LOG"), header::write_tifiles(&text_file("LOG", &["ONE 1 ", "TWO"])));
}

#[test]
fn every_layout_reads_back_in_a_later_run_without_its_length_being_given() {
    for layout in ["INTERNAL,FIXED", "INTERNAL,VARIABLE", "DISPLAY,FIXED", "DISPLAY,VARIABLE"] {
        let scratch = Scratch::new();
        let write = format!("OPEN #1:\"DSK1.F\",OUTPUT,{layout} 50|FOR I=1 TO 99|PRINT #1:-I/8|NEXT I");
        run_in(&scratch, &write, &[]).exits(0);
        let read = format!("OPEN #1:\"DSK1.F\",INPUT,{layout}|INPUT #1:X|S=S+X|IF EOF(1)=0 THEN 20|PRINT S");
        run_in(&scratch, &read, &[]).prints("-618.75");
        run_in(&scratch, &format!("OPEN #1:\"DSK1.F\",INPUT,{layout} 51"), &[]).exits(1).prints("* I/O ERROR 02 IN 10");
    }
}

#[test]
fn an_error_closes_the_files_with_what_was_written() {
    let scratch = Scratch::new();
    run_in(&scratch, "OPEN #1:\"DSK1.A\"|PRINT #1:\"KEPT\";|RETURN", &[]).exits(1);
    assert_eq!(scratch.read("vbc-files/DSK1/A"), header::write_tifiles(&text_file("A", &["KEPT"])));
}

#[test]
fn a_missing_or_damaged_file_is_explained() {
    let scratch = Scratch::new();
    let open = "OPEN #1:\"DSK1.A\",INPUT";
    run_in(&scratch, open, &[]).exits(1).prints("* I/O ERROR 02 IN 10").says("--files");
    scratch.write("vbc-files/DSK1/A", &header::write_tifiles(&text_file("A", &["TEXT"]))[..130]);
    run_in(&scratch, open, &[]).exits(1).prints("* I/O ERROR 06 IN 10").says("cut short");
}

#[test]
fn an_odd_name_stays_inside_its_drive_and_shows_in_the_catalogue() {
    let scratch = Scratch::new();
    run_in(&scratch, "OPEN #1:\"DSK1.../X\"", &[]).prints("* I/O ERROR 07 IN 10");
    run_in(&scratch, "OPEN #1:\"DSK4.X\"", &[]).prints("* I/O ERROR 00 IN 10");
    run_in(&scratch, "OPEN #1:\"DSK1./A*\",INTERNAL,FIXED 20|PRINT #1:1", &[]).exits(0);
    assert!(scratch.path("vbc-files/DSK1/%2FA%2A").is_file());
    scratch.write("vbc-files/DSK1/B.tfi", header::write_v9t9(&text_file("B", &[])));
    let catalogue = "OPEN #1:\"DSK1.\",INPUT,RELATIVE,INTERNAL|INPUT #1:N$,A,B,C|PRINT N$;A;B;C|IF N$>\"\" THEN 20";
    run_in(&scratch, catalogue, &[]).prints("DSK1 0  1438  1435\n/A* 3  2  20\nB 2  1  80\n 0  0  0");
}

#[test]
fn both_kinds_of_delete_remove_the_file() {
    let scratch = Scratch::new();
    run_in(
        &scratch,
        "OPEN #1:\"DSK1.A\"|OPEN #2:\"DSK1.B\"|OPEN #3:\"DSK1.C\"|CLOSE #1:DELETE|CLOSE #2|DELETE \"DSK1.B\"",
        &[],
    );
    assert_eq!(
        ["A", "B", "C"].map(|name| scratch.path(&format!("vbc-files/DSK1/{name}")).exists()),
        [false, false, true]
    );
}

#[test]
fn a_file_has_room_for_as_many_records_as_rec_can_name() {
    let program = "OPEN #1:\"DSK1.A\",RELATIVE,FIXED 4|PRINT #1,REC 32767:1|PRINT EOF(1)|PRINT #1:2";
    run(program, &[]).exits(1).prints("-1\n\n* I/O ERROR 34 IN 40");
}

#[test]
fn a_program_reads_the_disk_that_it_came_from_and_never_changes_it() {
    let scratch = Scratch::new();
    let program = "OPEN #1:\"DSK.GAMES.SCORE\"|INPUT #1:S|PRINT S|RESTORE #1|PRINT #1:S+1";
    scratch.write("game.bas", numbered(program.split('|')));
    scratch.vbc(&["convert", "game.bas", "-o", "game.tfi"]).exits(0);
    let files = [header::read_tifiles(&scratch.read("game.tfi")).unwrap(), text_file("SCORE", &["41"])];
    let image = disk::write("GAMES", &files).unwrap();
    scratch.write("games.dsk", &image);
    scratch.vbc(&["run", "games.dsk"]).exits(0).prints(" 41");
    scratch.vbc(&["run", "games.dsk"]).exits(0).prints(" 42");
    assert_eq!(scratch.read("games.dsk"), image);
}

fn prompts(actions: &[&str]) -> String {
    actions.iter().map(|action| format!("\n\n* {action:<23}CS1\n  THEN PRESS ENTER")).collect()
}

#[test]
fn a_cassette_is_recorded_and_played_with_the_consoles_prompts() {
    let scratch = Scratch::new();
    let stop = prompts(&["PRESS CASSETTE STOP"]);
    let record = "OPEN #1:\"CS1\",OUTPUT,INTERNAL,FIXED 70|PRINT #1:\"ADA\",36|CLOSE #1";
    run_in(&scratch, record, &[])
        .prints(&format!("{}\n{stop}", prompts(&["REWIND CASSETTE TAPE", "PRESS CASSETTE RECORD"])));
    assert_eq!(scratch.read("vbc-files/CS1")[13], 128, "a record is padded to whole frames");
    let start = prompts(&["REWIND CASSETTE TAPE", "PRESS CASSETTE PLAY"]);
    let play = "OPEN #1:\"CS1\",INPUT,INTERNAL,FIXED 128|INPUT #1:N$,A|PRINT N$;A|INPUT #1:N$";
    run_in(&scratch, play, &[]).exits(1).prints(&format!("{start}\nADA 36\n\n* I/O ERROR 26 IN 40\n{stop}"));
}

#[test]
fn a_recording_can_be_put_in_the_first_recorder() {
    let scratch = Scratch::new();
    scratch.write("data.wav", cassette::write(&["12", "30"].map(|record| format!("{record:64}").into_bytes())));
    let output =
        run_in(&scratch, "OPEN #1:\"CS1\",INPUT,FIXED|INPUT #1:A,B|PRINT A+B", &["--tape", "data.wav"]).exits(0);
    assert!(output.stdout.contains("\n 42\n"), "{}", output.stdout);
}

#[test]
fn a_cassette_refuses_what_it_cannot_do() {
    for options in
        ["\"CS1\",OUTPUT", "\"CS1\",FIXED", "\"CS1\",OUTPUT,RELATIVE", "\"CS1\",APPEND,FIXED", "\"CS2\",INPUT,FIXED"]
    {
        run(&format!("OPEN #1:{options}"), &[]).exits(1).prints("* I/O ERROR 03 IN 10");
    }
}

#[test]
fn every_port_leads_to_the_printer() {
    let scratch = Scratch::new();
    let program = "OPEN #1:\"PIO\"|PRINT #1:\"A\",\"B\",\"C\";TAB(40);1|OPEN #2:\"RS232/2.BA=9600.CR\",OUTPUT\
                   |PRINT #2:\"D\"|PRINT #2:\"E\";CHR$(10)|OPEN #3:\"TP\",OUTPUT|PRINT #3:1,2,3,4";
    run_in(&scratch, program, &["--printer", "paper.txt"]).exits(0).prints("");
    let paper = format!("{:14}{:14}{:11} 1 \nDE\n{:14}{:14} 3 \n 4 \n", "A", "B", "C", " 1", " 2");
    assert_eq!(scratch.text("paper.txt"), paper);
}
