//! What the optimiser proves, what it must leave alone, and the shape of the module.

use vbc_abi::Dialect;
use vbc_generator::{Style, generate_in_style};
use vbc_toolchain::{BuildOptions, Output, SourceOptions};

use crate::support::{Scratch, run};

fn build(dialect: Dialect, listing: &str) -> Output {
    let options = SourceOptions { dialect: Some(dialect), ..SourceOptions::default() };
    let source = vbc_toolchain::read(listing.as_bytes(), "", &options).unwrap();
    vbc_toolchain::build(&source, &BuildOptions { verify: true, ..BuildOptions::default() }).or_reason(&source).unwrap()
}

/// Requires that in every dialect the optimised IR has some texts and lacks others.
#[track_caller]
fn assert_ir(listing: &str, present: &[&str], absent: &[&str]) {
    for dialect in Dialect::ALL {
        let ir = build(dialect, listing).program.to_string();
        present.iter().for_each(|text| assert!(ir.contains(text), "{dialect} lacks `{text}`:\n{ir}"));
        absent.iter().for_each(|text| assert!(!ir.contains(text), "{dialect} has `{text}`:\n{ir}"));
    }
}

/// Requires these numbers at the end of the transcript, in every dialect, optimised and not.
#[track_caller]
fn assert_results(listing: &str, input: &str, expected: &[&str]) {
    for dialect in Dialect::ALL {
        let output = Scratch::new().run(dialect.name(), listing, &[], input).exits(0);
        let words: Vec<&str> = output.stdout.split_whitespace().collect();
        assert!(words.ends_with(expected), "{dialect} printed:\n{}", output.stdout);
    }
}

#[test]
fn constants_are_folded_and_dead_branches_dropped() {
    let listing = "10 A=6*7\n20 IF A=42 THEN 40\n30 PRINT \"NEVER\"\n40 PRINT A/8\n";
    assert_ir(listing, &["5.25"], &["multiply", "divide", "NEVER"]);
}

#[test]
fn a_counted_loop_needs_no_frame_and_no_checks() {
    let listing = "10 DIM A(50)\n20 FOR I=1 TO 50\n30 A(I)=I*I\n40 NEXT I\n50 PRINT A(7)\n";
    assert_ir(listing, &["integer.multiply", "locate(proven)"], &["push_loop", "find_loop", "attempt", "= add"]);
}

#[test]
fn a_loop_made_of_gotos_is_found_whole_too() {
    let listing = "10 IF K>1000 THEN 40\n20 K=K+7\n30 GOTO 10\n40 PRINT K\n";
    assert_ir(listing, &["integer.add"], &["= add", "attempt"]);
}

#[test]
fn the_idioms_of_division_become_integer_division() {
    let listing = "10 FOR I=1 TO 99\n20 R=I-INT(I/7)*7\n30 Q=INT(I/3)\n40 NEXT I\n50 PRINT R;Q\n";
    assert_ir(listing, &["unsigned_remainder", "unsigned_quotient"], &["divide"]);
}

#[test]
fn a_small_subroutine_is_inlined() {
    let listing = "10 GOSUB 50\n20 GOSUB 50\n30 PRINT A\n40 END\n50 A=A+1\n60 RETURN\n";
    assert_ir(listing, &[], &["push_call", "pop_call", "probe_calls"]);
    assert_results(listing, "", &["2"]);
}

#[test]
fn a_loop_on_typed_values_falls_back_for_fractions() {
    let listing = "10 INPUT N,D\n20 FOR I=1 TO N\n30 S=S+D\n40 NEXT I\n50 PRINT S\n";
    assert_ir(listing, &["attempt", "try add"], &[]);
    assert_results(listing, "10,3\n", &["30"]);
    assert_results(listing, "10,1.25\n", &["12.5"]);
    assert_results(listing, "2.5,4\n", &["8"]);
}

#[test]
fn a_fallback_in_the_middle_of_a_loop_repeats_nothing() {
    let listing = "10 DIM A(5)\n20 INPUT A(4)\n30 FOR I=1 TO 5\n40 C=C+1\n50 S=S+A(I)+I\n60 NEXT I\n70 PRINT C;S\n";
    assert_results(listing, "1.5\n", &["5", "16.5"]);
}

#[test]
fn a_whole_counter_is_compared_exactly_with_a_fractional_limit() {
    let listing = "10 INPUT N\n20 FOR I=1 TO SQR(N)\n30 C=C+1\n40 NEXT I\n50 PRINT C\n";
    assert_results(listing, "99\n", &["9"]);
    assert_results(listing, "101\n", &["10"]);
}

#[test]
fn a_quotient_that_rounds_up_is_not_taken_for_an_integer_one() {
    // The true quotient is just short of 14285714285714, and has no digit left to show it.
    let listing = "10 FOR A=99999999999997 TO 99999999999997\n20 PRINT INT(A/7)\n30 NEXT A\n";
    run("tandy", listing).exits(0).prints(" 14285714285714");
}

#[test]
fn jumps_into_the_middle_of_a_loop_work() {
    let listing = "10 INPUT A\n20 IF A>0 THEN 40\n30 S=S+1\n40 S=S+10\n50 N=N+1\n60 IF N<3 THEN 30\n70 PRINT S\n";
    assert_results(listing, "0\n", &["33"]);
    assert_results(listing, "1\n", &["32"]);
}

#[test]
fn a_long_run_is_resumed_inside_its_loops() {
    // Days of machine time, so the module yields many times.
    let listing = "10 FOR I=1 TO 3000\n20 FOR J=1 TO 1000\n30 C=C+1\n40 NEXT J\n50 NEXT I\n60 PRINT C/1000\n";
    assert_results(listing, "", &["3000"]);
}

#[test]
fn a_loop_too_long_for_one_function_still_runs() {
    let body: String = (100..1300).map(|line| format!("{line} S=S+I\n")).collect();
    assert_results(&format!("10 FOR I=1 TO 4\n{body}2000 NEXT I\n2010 PRINT S\n"), "", &["12000"]);
}

#[test]
fn modules_validate_and_are_reproducible() {
    let style = Style {
        lines: 400,
        tangles: 15,
        fractions: 8,
        edges: 5,
        risks: 2,
        texts: 10,
        chatter: 8,
        unknowns: 0,
        traps: 2,
    };
    for dialect in Dialect::ALL {
        for seed in 0..4 {
            let listing = generate_in_style(dialect, seed, style).to_string();
            let module = build(dialect, &listing).module;
            wasmparser::validate(&module).unwrap();
            assert!(module == build(dialect, &listing).module, "{dialect}, seed {seed}");
        }
    }
}

#[test]
fn a_module_holds_only_what_it_uses() {
    for dialect in Dialect::ALL {
        let module = build(dialect, "10 PRINT \"HELLO\"\n").module;
        assert!(module.len() < 2000, "{dialect}: {} bytes", module.len());
        assert!(!vbc_toolchain::wat(&module).contains("Multiply"));
    }
}

#[test]
fn reducible_flow_is_plain_loops() {
    let listing = "10 FOR I=1 TO 9\n20 FOR J=1 TO I\n30 C=C+J\n40 NEXT J\n50 NEXT I\n";
    let text = vbc_toolchain::wat(&build(Dialect::Ti, listing).module);
    let region = text.split("(func ").find(|function| function.starts_with("$region0")).unwrap();
    assert!(region.contains("loop") && !region.contains("br_table"), "{region}");
}

#[test]
fn deeply_nested_loops_make_a_module_of_linear_size() {
    let size = |depth: usize| {
        let opening = (1..=depth).map(|level| format!("{level} FOR V{level}=1 TO A\n"));
        let closing = (1..=depth).map(|level| format!("{} NEXT V{}\n", depth + level, depth + 1 - level));
        build(Dialect::Ti, &opening.chain(closing).collect::<String>()).module.len()
    };
    assert!(size(600) < 5 * size(150));
}

#[test]
fn calls_after_one_that_never_returns_leave_sound_code() {
    let listing = "10 DEF FNA(X)=X*X\n20 DEF FNB(X)=+\n30 PRINT FNA(3);FNB(3)\n40 PRINT FNA(FNA(2))\n";
    Scratch::new().run("sol", listing, &["--lenient"], "").exits(1).prints(" 9\nBS ERROR IN LINE    20");
}

#[test]
fn a_failed_attempt_is_not_charged_twice() {
    // Finding the element of Q settles the clock, and then P turns out to need its first use.
    let listing = "10 DIM Q(8,8)\n20 N=1: INPUT A\n30 ERRSET 60\n40 FOR I=N TO N: A=Q(9-I,N)-P(I)\n50 NEXT I\n\
                   60 PRINT P(L);Q(L,L)\n";
    let [optimised, plain] = [&["--stats"][..], &["--stats", "-O0"]]
        .map(|options| Scratch::new().run_once("sol", listing, options, "1\n").stderr);
    assert_eq!(optimised, plain);
}

#[test]
fn a_sol_string_grows_where_it_is() {
    let listing = "10 INPUT N\n20 FOR I=1 TO N\n30 A$=A$+CHR(64+I)\n40 NEXT I\n50 PRINT A$\n";
    let ir = build(Dialect::Sol, listing).program.to_string();
    assert!(ir.lines().filter(|row| row.contains("concatenate")).all(|row| row.contains("A$ = ")), "{ir}");
    Scratch::new().run("sol", listing, &[], "12\n").prints("?12\nABCDEFGHIJ");
}

#[test]
fn a_doubled_loop_is_left_from_either_copy() {
    let listing = "10 INPUT N\n20 FOR I=1 TO N\n30 S=S+I\n40 NEXT I\n50 PRINT S\n";
    for dialect in Dialect::ALL {
        let ir = build(dialect, listing).program.to_string();
        assert_eq!(ir.matches("= try add whole(S").count(), 2, "{dialect}:\n{ir}");
    }
    assert_results(listing, "6\n", &["21"]);
    assert_results(listing, "7\n", &["28"]);
}

#[test]
fn a_constant_step_leaves_the_whole_numbers_at_either_end() {
    // Equality is that of bits, so it also shows that each result has its proper encoding.
    let listing = "10 INPUT A,B,L\n20 FOR I=1 TO 5\n30 A=A+1\n40 B=B-1\n50 NEXT I\n60 PRINT ABS(A=L);ABS(B=-L)\n";
    assert_results(listing, "99999995,-99999995,1E8\n", &["1", "1"]);
    for dialect in ["ti", "tandy"] {
        let output = Scratch::new().run(dialect, listing, &[], "99999999999995,-99999999999995,1E14\n").exits(0);
        assert!(output.stdout.trim_end().ends_with(" 1  1"), "{dialect} printed:\n{}", output.stdout);
    }
}
