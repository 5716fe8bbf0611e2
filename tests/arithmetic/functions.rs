//! The correctly rounded functions, against the Tandy's recorded rows and a table of true values.

use vbc_decimal::exact::{self, FunctionError};
use vbc_decimal::{Format, Number};

use super::vectors::{TANDY, rows};

/// Checks a row if it is a function's, and says whether it was.
fn check(row: &[&str]) -> bool {
    let [first, second, result] = [row[1], row[2], row[3]].map(|text| Format::Bcd14.constant(text));
    let outcome: Result<Number, FunctionError> = match row[0] {
        "SQR" => exact::sqrt(first),
        "EXP" => exact::exp(first),
        "LOG" => exact::log(first),
        "SIN" => exact::sin(first),
        "COS" => exact::cos(first),
        "TAN" => exact::tan(first),
        "ATN" => exact::atan(first),
        "^" => exact::power(first, second),
        _ => return false,
    };
    match row[3] {
        "?FC Error" => assert_eq!(outcome, Err(FunctionError::Domain), "{row:?}"),
        "?/0 Error" => assert_eq!(outcome, Err(FunctionError::DivisionByZero), "{row:?}"),
        "?OV Error" => assert!(outcome.is_err_and(|error| error != FunctionError::Domain), "{row:?}"),
        _ => assert_eq!(outcome, Ok(result), "{row:?}"),
    }
    true
}

#[test]
fn binding_tandy_rows_match() {
    assert_eq!(rows(TANDY).filter(|row| row[6] == "0" && check(row)).count(), 391);
}

#[test]
fn results_are_the_true_values_rounded() {
    assert!(rows(include_str!("../vectors/tandy/true_values.tsv")).all(|row| check(&row)));
}
