//! The keyboard, ports, display and processor, as a program reaches them.

use vbc_media::sol::tape;

use crate::support::{Scratch, run};

/// A program that puts `code` at 40000, followed by `rest`.
fn with_code(code: &str, rest: &str) -> String {
    format!("1 A=40000\n2 IF TYP(0)=1 THEN READ B: POKE A,B: A=A+1: GOTO 2\n3 DATA {code}\n{rest}")
}

#[test]
fn the_keyboard_port_keeps_the_last_key() {
    let listing = "10 FOR I=1 TO 4: PRINT INP(250);INP(252);: PAUSE 10: NEXT I";
    Scratch::new()
        .run("sol", listing, &["--keys", "0.5 press a; 2 press up"], "")
        .exits(0)
        .prints(" 131 13 130 97 131 97 130 151");
}

#[test]
fn wait_goes_on_when_its_port_matches() {
    let listing = "10 WAIT 252,255,66: PRINT INP(252)";
    Scratch::new().run("sol", listing, &["--keys", "1 type AB"], "").exits(0).prints(" 66");
    run("sol", "10 WAIT 248,128,0").exits(3);
}

#[test]
fn a_timed_input_keeps_what_was_typed_in_time() {
    let listing = "10 INPUT (5,20)A$: PRINT \"[\";A$;\"]\"";
    Scratch::new().run("sol", listing, &["--keys", "1 type AB; 3 type C"], "").exits(0).prints("?AB\n[AB]");
}

#[test]
fn other_output_ports_lead_to_the_printer() {
    let scratch = Scratch::new();
    let listing = "10 SET OP=1: PRINT \"PAPER\": SET OP=0: OUT 249,33: OUT 249,10: PRINT \"GLASS\"";
    scratch.run_once("sol", listing, &["--printer", "paper.txt"], "").exits(0).prints("GLASS");
    assert_eq!(scratch.text("paper.txt"), "PAPER\n!\n");
}

#[test]
fn a_running_motor_plays_the_mounted_tape_through_its_port() {
    let scratch = Scratch::new();
    scratch.write("tape.cas", include_bytes!("../vectors/sol/squares.cas"));
    let listing = "10 PRINT INP(250);: TUON 1: PRINT INP(250);\n20 IF INP(251)=0 THEN 20\n30 PRINT CHR(INP(251)): TUOFF: PRINT INP(251)";
    scratch.run_once("sol", listing, &["--tape", "tape.cas"], "").exits(0).prints(" 131 195S\n 0");
}

#[test]
fn the_scroll_register_turns_the_screen() {
    let scratch = Scratch::new();
    scratch
        .run_once("sol", "10 PRINT \"&KTOP\": PRINT \"SECOND\": OUT 254,1", &["--screen", "screen.txt"], "")
        .exits(0);
    assert_eq!(scratch.text("screen.txt"), format!("SECOND\n{}TOP\n", "\n".repeat(14)));
}

#[test]
fn machine_code_can_wait_for_a_key() {
    // CALL SINP; JZ back; MOV L,A; MVI H,0; RET
    let listing = with_code("205,31,192,202,64,156,111,38,0,201", "10 PRINT CALL(40000)");
    Scratch::new().run("sol", &listing, &["--keys", "0.5 press x"], "").exits(0).prints(" 120");
    Scratch::new().run("sol", &listing, &[], "Q").exits(0).prints(" 81");
}

#[test]
fn machine_code_can_save_and_load_a_block() {
    // LXI H,header; MVI A,80H; JMP WRBLK. The same for RDBLK. A header for 2 bytes from 41000.
    let code = "33,80,156,62,128,195,22,192,33,80,156,62,128,195,19,192,66,0,0,0,0,0,88,2,0,40,160,0,0";
    let listing = with_code(code, "10 POKE 41001,77: A=CALL(40000): A=CALL(40008,42000): PRINT PEEK(42001)");
    let scratch = Scratch::new();
    scratch.run_once("sol", &listing, &[], "").exits(0).prints(" 77");
    let file = tape::read(&scratch.read("vbc-files/tape1.cas")).unwrap().unwrap().remove(0);
    assert_eq!(
        (file.name.to_string(), file.kind, file.load_address, file.data),
        ("B".into(), b'X', 41000, vec![0, 77])
    );
}

#[test]
fn runaway_machine_code_obeys_the_time_limit_and_break() {
    let listing = with_code("195,64,156", "10 A=CALL(40000)");
    Scratch::new().run("sol", &listing, &["--max-time", "0.5"], "").exits(3);
    Scratch::new().run("sol", &listing, &["--keys", "0.5 break"], "").exits(0).prints("STOP IN LINE    10");
}

#[test]
fn code_that_is_not_there_is_named() {
    run("sol", "10 A=CALL(5000)")
        .exits(1)
        .prints("OB ERROR IN LINE    10")
        .says("1388 hex), a part of the interpreter");
    run("sol", "10 A=CALL(50000)").exits(1).says("a part of the SOLOS ROM");
    run("sol", &with_code("118", "10 A=CALL(40000): PRINT 1")).exits(0).prints("").says("halted the processor");
}

#[test]
fn memory_is_not_limited_to_the_machines() {
    let listing = "10 DIM A(255,255),A$(60000): A(255,255)=1: A$=\"X\"\n20 FOR I=1 TO 15: A$=A$+A$: NEXT I: A$=A$+A$(2)\n30 PRINT A(255,255);LEN(A$);FREE(0)";
    run("sol", listing).exits(0).prints(" 1 60000 0");
}
