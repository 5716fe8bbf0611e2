//! DBCALLS.LIB as a Tandy program meets it: arguments in and out, errors, and files that last.

use crate::support::{Output, Scratch, project_path, run};

/// Lines 1 to 9: makes PETS.DAT, open as H, with the fields N (a name) and W (a weight).
const PETS: &str = r#"1 LIBRARY "DBCALLS.LIB": CALL DBCREATE("PETS.DAT",H)
2 CALL FCREATE(H,"Name",1,N): CALL FCREATE(H,"Weight",2,W)
3 FOR I=1 TO 3: READ N$,X: CALL RCREATE(H): CALL FPUT(H,N,N$): CALL FPUT(H,W,X): CALL RCLOSE(H): NEXT
4 DATA Roxy,4,Abby,2.5,Rex,31
"#;
/// A subroutine that prints every name.
const NAMES: &str = r#"
900 CALL RNUMF(H,C): FOR I=0 TO C-1: N$="........": CALL FRGET(H,I,N,N$): PRINT N$;" ";: NEXT: PRINT: RETURN
"#;

#[track_caller]
fn with_pets(listing: &str) -> Output {
    run("tandy", &format!("{PETS}{listing}\n899 END{NAMES}"))
}

#[test]
fn the_example_in_the_manual_prints_what_it_says() {
    let manual = std::fs::read_to_string(project_path("docs/database.md")).unwrap();
    let listing = manual.split("```basic\n").nth(1).unwrap().split("```").next().unwrap();
    run("tandy", listing).exits(0).prints("Rex");
}

#[test]
fn records_are_sorted_moved_inserted_and_deleted() {
    let listing = r#"10 CALL DBSORT(H,0,N): GOSUB 900: CALL DBSORT(H,1,W,0,N): GOSUB 900
20 CALL RMOVE(H,0,2): GOSUB 900: CALL RDELETE(H,1): GOSUB 900
30 CALL RCREATE(H,1): CALL FGPUT(H,N,"Mo"+"g"): CALL RCLOSE(H,R): PRINT R: GOSUB 900"#;
    with_pets(listing).exits(0).prints("Abby Rex Roxy\nRex Roxy Abby\nRoxy Abby Rex\nRoxy Rex\n 1\nRoxy Mog Rex");
}

#[test]
fn fields_are_described_renamed_and_deleted() {
    let listing = r#"10 CALL FRENAME(H,"weight","Kilos"): CALL FGID(H,"KILOS",F): CALL FGTYPE(H,F,T)
20 CALL FGNAME(H,F,F$): PRINT F;T;F$
30 CALL FDELETE(H,"Kilos"): GOSUB 900: CALL FGID(H,"Kilos",F)"#;
    with_pets(listing).exits(1).prints(" 1  2 Kilos\nRoxy Abby Rex\n?LF Error in 30").says("no such field");
}

#[test]
fn a_result_takes_the_type_of_the_variable_or_element_that_gets_it() {
    let listing = r#"10 CALL ROPEN(H,1): CALL FPUT(H,W,10/3): J=2: A$(J)="..": B$=A$(J)
20 CALL FGET(H,W,A%): CALL FGET(H,W,A!): CALL FGET(H,W,A(J+1)): CALL FGET(H,N,A$(J))
30 PRINT A%;A!;A(3);A$(2);B$"#;
    with_pets(listing).exits(0).prints(" 3  3.33333  3.3333333333333 Ab..");
}

#[test]
fn a_date_is_an_integer_array() {
    let listing = r#"10 DIM D%(6),E%(6): D%(0)=1985: D%(1)=10: D%(2)=28: CALL FCREATE(H,"Born",3,B)
20 CALL ROPEN(H,0): CALL FPUT(H,B,D%()): CALL RCLOSE(H): CALL FRGET(H,0,B,E%()): PRINT E%(0);E%(1);E%(2);E%(3)"#;
    with_pets(listing).exits(0).prints(" 1985  10  28  0");
}

#[test]
fn a_search_goes_through_the_rows_of_a_query_until_error_66() {
    let listing = r#"10 DIM Q%(40): ON ERROR GOTO 60: CALL QSTART(H,Q%())
20 CALL QRSTART(H,Q%()): CALL QFIELD(H,Q%(),W,2,0,3): CALL QREND(H,Q%())
30 CALL QRSTART(H,Q%()): CALL QFIELD(H,Q%(),N,0,6,"r?x"): CALL QREND(H,Q%()): CALL QEND(H,Q%())
40 FOR R=0 TO 9: CALL RFIND(H,R,0,Q%(),R): PRINT R;: NEXT
60 CALL DBERROR(E): PRINT ERR;ERL;E: END"#;
    with_pets(listing).exits(0).prints(" 1  2  91  40  66");
}

#[test]
fn each_misuse_has_its_error() {
    let listing = r#"10 ON ERROR GOTO 80
20 CALL NOSUCH(H)
30 CALL RNUMF(H)
40 CALL RNUMF(H,C$)
50 CALL RCREATE(H,-1)
60 CALL DBDELETE("PETS.DAT")
70 LIBRARY CLOSE: CALL RNUMF(H,C): END
80 PRINT ERR;: RESUME NEXT"#;
    with_pets(listing).exits(0).prints(" 90  92  93  94  91  90");
}

#[test]
fn a_database_outlasts_a_run_that_never_closed_it() {
    let scratch = Scratch::new();
    let maker = format!("{PETS}10 CALL RCREATE(H): CALL FPUT(H,N,\"Mog\"): PRINT 1/0");
    scratch.run_once("tandy", &maker, &[], "").exits(1);
    assert!(scratch.read("vbc-files/PETS.DAT").starts_with(b"\x10\x5E"));
    let reader = format!(
        "10 LIBRARY \"dbcalls.lib\": CALL DBOPEN(\"pets.dat\",0,H): GOSUB 900\n\
         20 CALL DBCLOSE(H): CALL DBDELETE(\"Pets.Dat\"): END{NAMES}"
    );
    scratch.run_once("tandy", &reader, &[], "").exits(0).prints("Roxy Abby Rex Mog");
    assert!(!scratch.path("vbc-files/PETS.DAT").exists());
}

#[test]
fn a_missing_or_damaged_database_is_explained() {
    let scratch = Scratch::new();
    let listing = "10 LIBRARY \"DBCALLS.LIB\": CALL DBOPEN(\"OLD.DAT\",2,H)";
    scratch.run_once("tandy", listing, &[], "").exits(1).says("DBERROR 2").says("--files");
    scratch.write("vbc-files/OLD.DAT", b"\x10\x5E\x24\0");
    scratch.run_once("tandy", listing, &[], "").exits(1).says("damaged").says("DBERROR 11");
    assert_eq!(scratch.read("vbc-files/OLD.DAT"), b"\x10\x5E\x24\0");
}
