//! A program reaches nothing outside `--files`, and nothing inside is left half written.

use std::fs;
use std::io::Read;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};

use crate::support::{Scratch, VBC};

fn ti_writer(name: &str) -> String {
    format!("10 OPEN #1:\"{name}\",OUTPUT\n20 PRINT #1:\"NEW\"\n30 CLOSE #1\n")
}

fn names(scratch: &Scratch, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(scratch.path(folder)).unwrap();
    let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn the_folder_is_made_at_the_first_write_and_named_when_a_file_is_missing() {
    let scratch = Scratch::new();
    let reader = "10 OPEN \"A.DAT\" FOR INPUT AS 1:INPUT #1,A$:PRINT A$\n";
    scratch.run_once("tandy", reader, &[], "").exits(1).says("--files");
    assert_eq!(names(&scratch, ""), ["program.bas"]);
    scratch.run_once("tandy", "10 OPEN \"A.DAT\" FOR OUTPUT AS 1:PRINT #1,\"KEPT\"\n", &[], "").exits(0);
    scratch.run_once("tandy", reader, &[], "").exits(0).prints("KEPT");
}

#[test]
fn no_name_leads_out_of_the_folder() {
    let scratch = Scratch::new();
    scratch.write("box/OUT", "SECRET\n").write("box/files/KEEP", "");
    for name in
        ["../OUT", "..\\OUT", "../../OUT", "..", "../*", "*/../../OUT", scratch.path("box/OUT").to_str().unwrap()]
    {
        for (dialect, listing) in [
            ("tandy", format!("10 OPEN \"{name}\" FOR INPUT AS 1:INPUT #1,A$:PRINT A$\n")),
            ("tandy", format!("10 OPEN \"{name}\" FOR OUTPUT AS 1:PRINT #1,1:CLOSE\n")),
            ("tandy", format!("10 KILL \"{name}\"\n")),
            ("ti", ti_writer(&format!("DSK1.{name}"))),
            ("ti", format!("10 DELETE \"DSK1.{name}\"\n")),
            ("sol", format!("10 FILE #1;\"{name}\",2\n20 PRINT #1;1\n30 CLOSE #1\n")),
        ] {
            let output = scratch.run_once(dialect, &listing, &["--files", "box/files"], "");
            assert!(output.status <= 1 && !output.stdout.contains("SECRET"), "{listing}{output:?}");
            assert_eq!(scratch.text("box/OUT"), "SECRET\n", "{listing}");
            assert_eq!(names(&scratch, "box"), ["OUT", "files"], "{listing}");
            assert_eq!(names(&scratch, ""), ["box", "program.bas"], "{listing}");
        }
    }
}

#[test]
fn no_symbolic_link_is_followed() {
    let scratch = Scratch::new();
    scratch.write("outside/OUT", "SECRET\n").write("vbc-files/KEEP", "");
    symlink("../outside/OUT", scratch.path("vbc-files/LINK.DAT")).unwrap();
    symlink("../outside", scratch.path("vbc-files/DSK1")).unwrap();
    for (dialect, listing) in [
        ("tandy", "10 OPEN \"LINK.DAT\" FOR INPUT AS 1:INPUT #1,A$:PRINT A$\n".to_owned()),
        ("tandy", "10 OPEN \"LINK.DAT\" FOR APPEND AS 1:PRINT #1,1:CLOSE\n".to_owned()),
        ("tandy", "10 KILL \"LINK.*\"\n".to_owned()),
        ("ti", ti_writer("DSK1.OUT")),
        ("ti", ti_writer("DSK1.OTHER")),
    ] {
        scratch.run_once(dialect, &listing, &[], "").exits(1);
        assert_eq!(names(&scratch, "outside"), ["OUT"], "{listing}");
        assert_eq!(scratch.text("outside/OUT"), "SECRET\n", "{listing}");
    }
}

#[test]
fn a_killed_run_leaves_a_file_whole() {
    let scratch = Scratch::new();
    let listing = "10 OPEN \"A.DAT\" FOR OUTPUT AS 1\n20 FOR I=1 TO 500:PRINT #1,\"RECORD\":NEXT\n30 CLOSE\n";
    scratch.run_once("tandy", listing, &[], "").exits(0);
    let whole = scratch.read("vbc-files/A.DAT");
    scratch.write("again.tandy.bas", format!("{listing}40 PRINT \".\";:GOTO 10\n"));
    for rounds in 1..10 {
        let mut child = scratch.command(&["run", "again.tandy.bas"]).stdout(Stdio::piped()).spawn().unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut vec![0; rounds * 3]).unwrap();
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!(scratch.read("vbc-files/A.DAT"), whole);
    }
}

#[test]
fn a_full_disk_is_the_machines_error_and_spares_the_old_file() {
    let ti = "10 OPEN #1:\"DSK1.A\",OUTPUT\n20 FOR I=1 TO N\n30 PRINT #1:\"A RECORD OF SOME LENGTH\"\n40 NEXT I\n50 CLOSE #1\n";
    let tandy = "10 OPEN \"A.DAT\" FOR OUTPUT AS 1:FOR I=1 TO N:PRINT #1,\"A RECORD OF SOME LENGTH\":NEXT:CLOSE\n";
    for (dialect, listing, file, error) in [("ti", ti, "DSK1/A", "I/O ERROR"), ("tandy", tandy, "A.DAT", "?DF Error")] {
        let (scratch, file) = (Scratch::new(), format!("vbc-files/{file}"));
        scratch.run_once(dialect, &format!("5 N=2\n{listing}"), &[], "").exits(0);
        let old = scratch.read(&file);
        scratch.write("program.bas", format!("5 N=1000\n{listing}"));
        let limited = ["-c", "ulimit -f 8; exec \"$0\" run program.bas --dialect \"$1\"", VBC, dialect];
        let output = Command::new("sh").args(limited).current_dir(scratch.path("")).output().unwrap();
        assert!(
            output.status.code() == Some(1) && String::from_utf8_lossy(&output.stdout).contains(error),
            "{output:?}"
        );
        assert_eq!(scratch.read(&file), old);
    }
}
