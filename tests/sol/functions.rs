//! The Sol's functions against their recorded values, in Rust and in a compiled program.

use std::fmt::Write;

use vbc_decimal::{Format, Number, Rounding};
use vbc_sol_machine::maths::{self, Answer};

use crate::support::Scratch;

type Function = fn(Number, Number) -> Answer;

/// Each function's name in the table, and what it is in BASIC and in Rust.
const FUNCTIONS: [(&str, &str, Function); 11] = [
    ("^", "A^B", maths::power),
    ("ATN", "ATN(A)", |x, _| maths::atn(x)),
    ("COS", "COS(A)", |x, _| maths::cos(x)),
    ("EXP", "EXP(A)", |x, _| maths::exp(x)),
    ("INT", "INT(A)", |x, _| Ok(Format::Bcd8.round_to_whole(x, Rounding::TowardZero))),
    ("LOG", "LOG(A)", |x, _| maths::log(x)),
    ("LOG10", "LOG10(A)", |x, _| maths::log10(x)),
    ("RND", "RND(A)", |x, _| maths::rnd(x)),
    ("SIN", "SIN(A)", |x, _| maths::sin(x)),
    ("SQR", "SQR(A)", |x, _| maths::sqr(x)),
    ("TAN", "TAN(A)", |x, _| maths::tan(x)),
];

struct Row {
    function: usize,
    arguments: [Number; 2],
    /// A number, or the letters of an error.
    result: Result<Number, String>,
}

fn result_of(text: &str) -> Result<Number, String> {
    match text.starts_with(char::is_alphabetic) {
        true => Err(text[..2].to_owned()),
        false => Ok(Format::Bcd8.constant(&text.replace(' ', ""))),
    }
}

fn rows() -> Vec<Row> {
    let row = |line: &str| {
        let fields: Vec<&str> = line.split('\t').collect();
        let function = FUNCTIONS.iter().position(|function| function.0 == fields[0])?;
        let arguments = [fields[1], fields[2]].map(|text| Format::Bcd8.constant(text));
        Some(Row { function, arguments, result: result_of(fields[3]) })
    };
    let rows: Vec<Row> = include_str!("../vectors/sol/arith.tsv").lines().filter_map(row).collect();
    assert_eq!(rows.len(), 1050);
    rows
}

#[test]
fn every_row_matches_in_rust() {
    for Row { function, arguments, result } in rows() {
        let (name, _, compute) = FUNCTIONS[function];
        let answer = compute(arguments[0], arguments[1]).map_err(|error| error.letters().to_owned());
        assert_eq!(answer, result, "{name} of {arguments:?}");
    }
}

#[test]
fn every_row_matches_when_compiled() {
    let rows = rows();
    let mut listing = "1 ERRSET 3: IF TYP(0)=3 THEN END\n2 READ F,A,B: GOTO 4\n3 PRINT ERR(0): GOTO 1\n".to_owned();
    for (index, (_, expression, _)) in FUNCTIONS.iter().enumerate() {
        writeln!(listing, "{} IF F={index} THEN PRINT {expression}: GOTO 1", index + 4).unwrap();
    }
    for (line, Row { function, arguments: [first, second], .. }) in (100..).zip(&rows) {
        writeln!(listing, "{line} DATA {function},{first},{second}").unwrap();
    }
    let output = Scratch::new().run("sol", &listing, &[], "").exits(0);
    assert_eq!(output.stdout.lines().count(), rows.len());
    for (printed, row) in output.stdout.lines().zip(rows) {
        assert_eq!(result_of(printed), row.result, "{} of {:?}", FUNCTIONS[row.function].0, row.arguments);
    }
}
