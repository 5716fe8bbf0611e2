//! The four types, and how much of DEFINT and its kin is settled while compiling.

use super::{ir, run, source};

#[test]
fn a_result_is_as_precise_as_its_more_precise_operand() {
    run("10 A!=2:PRINT A!/3;A!/3#;2/3;2^.5;SQR(A!);1000*1000*1.0001;A!*1E10;2#*1E20")
        .exits(0)
        .prints(" .666667  .66666666666667  .66666666666667  1.41421  1.4142135623731  1000100\n 2E+10  2D+20");
}

#[test]
fn usual_programs_test_no_types_at_run_time() {
    for listing in [
        "10 DEFINT A-Z:DEFSTR S:FOR I=1 TO 2:S=S+\"X\":NEXT",
        "10 GOSUB 40:DEFINT A:GOSUB 40:A=1:END\n40 PRINT \"NO NAMES\":RETURN",
        "10 GOSUB 40:A=1:END\n40 DEFINT A:RETURN",
        "10 ON ERROR GOTO 40:DEFINT A:A=1/A:END\n40 A=1:RESUME",
        "10 CLEAR:DEFINT A:A=A+1:IF RND<.5 THEN 10 ELSE RUN",
        "10 FOR I%=1 TO 2:NEXT:DEFINT A\n20 FOR A=1 TO 2:NEXT:ON KEY(1) GOSUB 30:END\n30 A=1:RETURN",
    ] {
        assert!(!ir(listing).contains("has_kinds"), "{listing}");
    }
    assert_eq!(ir("10 IF RND<.5 THEN DEFINT A\n20 A=1:B=2:A%=3").matches("has_kinds").count(), 1);
}

#[test]
fn a_statement_is_at_fault_only_if_no_type_would_do() {
    run("10 FOR I=1 TO 2:IF I=1 THEN A=1 ELSE A=\"S\"\n20 PRINT A:DEFSTR A:NEXT").exits(0).prints(" 1\nS");
    run("10 IF RND<.5 THEN DEFINT A\n20 A=\"S\"").exits(2).says("type mismatch");
}

#[test]
fn too_many_mixtures_of_types_are_refused() {
    let lines = ('A'..='Z').zip(1..).map(|(letter, number)| format!("{number} IF RND<.5 THEN DEFINT {letter}\n"));
    let diagnostics = vbc_toolchain::check(&source(&lines.collect::<String>()));
    assert!(diagnostics[0].message.starts_with("too many mixtures"), "{diagnostics:?}");
}

#[test]
fn a_parameter_belongs_to_its_own_function_alone() {
    run("10 DEF FNA(X)=X+Y:DEF FNB(Y)=FNA(1)+Y:Y=100:PRINT FNB(5);Y").exits(0).prints(" 106  100");
}

#[test]
fn a_loop_that_does_not_run_leaves_its_counter_at_the_start() {
    run("10 FOR I=1 TO 2:FOR J=5 TO 1:PRINT \"NO\":NEXT J,I:PRINT I;J").exits(0).prints(" 3  5");
    run("10 FOR I=1 TO 2 STEP 0:N=N+1:I=N:NEXT:PRINT N").exits(0).prints(" 3");
}
