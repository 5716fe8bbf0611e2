//! Random programs against an emulator that runs the original ROM, which the project cannot hold.
//!
//! The variable names a command that takes a listing and a file of replies, prints the transcript,
//! and exits with 0 if the program came to an end.

use std::process::Command;

use vbc_abi::Dialect;

use super::{describe, require_none, run};
use crate::support::{Scratch, tidy};

fn agrees_with(dialect: Dialect, variable: &str) {
    let oracle = std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} should name the oracle's command"));
    require_none(dialect, |program| {
        let compiled = run(dialect, program, &[]);
        if compiled.status == 3 {
            return None;
        }
        let scratch = Scratch::new();
        scratch.write("program.bas", program.to_string()).write("program.in", &program.replies);
        let files = ["program.bas", "program.in"].map(|name| scratch.path(name));
        let original = Command::new(&oracle).args(files).output().expect("the oracle should start");
        let transcript = String::from_utf8_lossy(&original.stdout);
        // vbc lifts the limits of memory.
        let is_full = ["MEMORY FULL", "SO ERROR", "IS ERROR"].iter().any(|message| transcript.contains(message));
        // The Sol's FOR is also given the first NEXT if none balances it.
        let count = |word: &str| program.to_string().matches(word).count();
        let is_unbalanced = transcript.contains("CS ERROR") && count("FOR") > count("NEXT");
        // After running out of DATA, its READ searches the variables.
        let reads_on = count("ERRSET") > 0 && compiled.stdout.contains("RD ERROR");
        let is_deliberate = is_full || is_unbalanced || reads_on;
        let differs = original.status.success() && !is_deliberate && tidy(&transcript) != tidy(&compiled.stdout);
        differs.then(|| format!("--- the ROM\n{transcript}\n{}", describe("vbc", &compiled)))
    });
}

#[test]
#[ignore = "needs VBC_TI_ORACLE"]
fn ti_programs_match_the_rom() {
    agrees_with(Dialect::Ti, "VBC_TI_ORACLE");
}

#[test]
#[ignore = "needs VBC_SOL_ORACLE"]
fn sol_programs_match_the_rom() {
    agrees_with(Dialect::Sol, "VBC_SOL_ORACLE");
}
