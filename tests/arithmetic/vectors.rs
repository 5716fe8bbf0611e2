//! The recorded results of the four operations, and the order of the recorded operands.

use std::cmp::Ordering;

use vbc_decimal::{ArithmeticError, Format, Number};
use vbc_routines::Routine;

use super::harness::{OPERATORS, Outcome, Routines};

pub const TI: &str = include_str!("../vectors/ti/arith.tsv");
pub const SOL: &str = include_str!("../vectors/sol/arith.tsv");
pub const TANDY: &str = include_str!("../vectors/tandy/arith.tsv");

/// The fields of each row below the heading.
pub fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|line| line.split('\t').collect())
}

/// Checks each row of an operator for which `binds` holds, and gives their count.
fn check(format: Format, table: &str, binds: fn(&[&str]) -> bool, agrees: fn(&[&str], Outcome) -> bool) -> usize {
    let mut routines = Routines::new(format);
    let mut count = 0;
    for row in rows(table).filter(|row| binds(row)) {
        let Some((_, routine, reference)) = OPERATORS.into_iter().find(|operator| operator.0 == row[0]) else {
            continue;
        };
        let (left, right) = (format.constant(row[1]), format.constant(row[2]));
        let (mut in_rust, mut compiled) = (reference(format, left, right), routines.compute(routine, &[left, right]));
        if row.get(4) == Some(&"single") {
            in_rust = in_rust.and_then(|number| format.narrow(number));
            compiled = compiled.and_then(|number| routines.compute(Routine::Narrow, &[number]));
        }
        assert!(agrees(&row, in_rust), "{row:?} gave {in_rust:?}");
        assert_eq!(compiled, in_rust, "{row:?}");

        // Fourteen digits survive in an `f64`, so it orders the operands independently.
        let order: Option<Ordering> = row[1].parse::<f64>().unwrap().partial_cmp(&row[2].parse().unwrap());
        let [left_key, right_key] = [left, right].map(|number| routines.call(Routine::OrderKey, &[number.bits()]));
        assert_eq!((Some(format.compare(left, right)), Some(left_key.cmp(&right_key))), (order, order), "{row:?}");
        assert_eq!(left == right, order == Some(Ordering::Equal), "{row:?}");
        count += 1;
    }
    count
}

#[test]
fn ti_rows_match() {
    const FORMAT: Format = Format::Radix100;
    let agrees = |row: &[&str], outcome: Outcome| {
        let (number, message): (Number, _) = match outcome {
            Ok(number) => (number, ""),
            Err(ArithmeticError::Overflow { negative } | ArithmeticError::DivisionByZero { negative }) => {
                (FORMAT.largest(negative), "NUMBER TOO BIG")
            }
        };
        (number, message) == (FORMAT.constant(row[3]), row[4])
    };
    assert_eq!(check(FORMAT, TI, |_| true, agrees), 3120);
}

#[test]
fn sol_rows_match() {
    let agrees = |row: &[&str], outcome: Outcome| match row[3] {
        "FP" => matches!(outcome, Err(ArithmeticError::Overflow { .. })),
        "DZ" => matches!(outcome, Err(ArithmeticError::DivisionByZero { .. })),
        result => outcome == Ok(Format::Bcd8.constant(result)),
    };
    assert_eq!(check(Format::Bcd8, SOL, |_| true, agrees), 3000);
}

#[test]
fn binding_tandy_rows_match() {
    let agrees = |row: &[&str], outcome: Outcome| match row[3] {
        error if error.starts_with('?') => outcome.is_err(),
        result => outcome == Ok(Format::Bcd14.constant(result)),
    };
    assert_eq!(check(Format::Bcd14, TANDY, |row| row[6] == "0", agrees), 2770);
}
