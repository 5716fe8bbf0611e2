//! Every binding row of the vectors, worked by a compiled BASIC program.
//!
//! A row's operands come once from DATA, which leaves the work to the module, and once as
//! literals, which lets the optimiser fold it. The program itself compares with the recorded result,
//! since PRINT does not show every digit.

use std::fmt::Write;

use vbc_abi::Dialect::{self, Sol, Tandy, Ti};

use super::vectors::{SOL, TANDY, TI, rows};
use crate::support::{Scratch, run};

/// A row of vectors, whatever the machine.
struct Row<'a> {
    operation: &'a str,
    operands: [&'a str; 2],
    /// The result, unless the machine stopped.
    result: Option<&'a str>,
    /// Part of the warning or error that the machine printed.
    message: &'a str,
    /// The suffix of the variables that hold the operands and the result.
    suffix: &'a str,
}

fn binding_rows(dialect: Dialect) -> Vec<Row<'static>> {
    let table = rows(match dialect {
        Ti => TI,
        Sol => SOL,
        Tandy => TANDY,
    });
    let binding = table.filter(|fields| dialect != Tandy || fields[6] == "0");
    let read = |fields: Vec<&'static str>| {
        let result = Some(fields[3]).filter(|result| result.parse::<f64>().is_ok());
        let message = match (dialect, result) {
            (Ti, _) => fields[4],
            (_, Some(_)) => "",
            (_, None) => fields[3],
        };
        let suffix = if fields.get(4) == Some(&"single") { "!" } else { "" };
        Row { operation: fields[0], operands: [fields[1], fields[2]], result, message, suffix }
    };
    binding.map(read).collect()
}

/// A value as the dialect must be given it to keep every digit.
fn literal(dialect: Dialect, value: &str) -> String {
    match (dialect, value) {
        (_, "") => "0".to_owned(),
        (Tandy, _) if value.contains(['E', 'D']) => value.replace('E', "D"),
        (Tandy, _) => format!("{value}D0"),
        // The Sol reads no exponent below -126, though it holds smaller numbers.
        (Sol, _) if let Some((digits, last @ ("7" | "8"))) = value.split_once("E-12") => {
            let (sign, digits) = digits.split_at(usize::from(digits.starts_with('-')));
            format!("{sign}.{}{}E-126", if last == "8" { "0" } else { "" }, digits.replace('.', ""))
        }
        _ => value.to_owned(),
    }
}

impl Row<'_> {
    /// The statement that works out `C` from `A` and `B`.
    fn assignment(&self) -> String {
        let Row { operation, suffix, .. } = self;
        match self.operands[1] {
            "" => format!("C{suffix}={operation}(A{suffix})"),
            _ => format!("C{suffix}=A{suffix}{operation}B{suffix}"),
        }
    }

    fn values(&self, dialect: Dialect) -> [String; 3] {
        [self.operands[0], self.operands[1], self.result.unwrap_or("")].map(|value| literal(dialect, value))
    }
}

/// A loop over DATA for each run of rows that have the same operation.
fn reading(dialect: Dialect, rows: &[&Row<'_>]) -> String {
    let (mut listing, mut data) = (String::new(), String::new());
    for (index, alike) in rows.chunk_by(|left, right| left.assignment() == right.assignment()).enumerate() {
        let (line, suffix) = (10 * (index + 1), alike[0].suffix);
        let statements = [
            format!("FOR I=1 TO {}", alike.len()),
            format!("READ A{suffix},B{suffix},R"),
            alike[0].assignment(),
            format!("IF C{suffix}=R THEN {}", line + 6),
            format!("PRINT \"{}\";A{suffix};B{suffix};C{suffix};R", alike[0].operation),
            "N=N-1".to_owned(),
            "N=N+1".to_owned(),
            "NEXT I".to_owned(),
        ];
        statements.iter().zip(line..).for_each(|(statement, line)| _ = writeln!(listing, "{line} {statement}"));
    }
    rows.iter()
        .zip(10_000..)
        .for_each(|(row, line)| _ = writeln!(data, "{line} DATA {}", row.values(dialect).join(",")));
    format!("{listing}9999 PRINT N\n{data}")
}

/// Straight-line code, which counts the rows that match.
fn folding(dialect: Dialect, rows: &[&Row<'_>]) -> String {
    let mut listing = String::new();
    for (row, line) in rows.iter().zip((1..).step_by(4)) {
        let ([first, second, result], suffix) = (row.values(dialect), row.suffix);
        let count = format!("N=N+ABS(C{suffix}=({result}))");
        let statements = [format!("A{suffix}={first}"), format!("B{suffix}={second}"), row.assignment(), count];
        statements.iter().zip(line..).for_each(|(statement, line)| _ = writeln!(listing, "{line} {statement}"));
    }
    listing + "32000 PRINT N\n"
}

fn check(dialect: Dialect, expected_rows: usize) {
    let all = binding_rows(dialect);
    assert_eq!(all.len(), expected_rows);
    let (mut quiet, noisy): (Vec<&Row<'_>>, Vec<&Row<'_>>) = all.iter().partition(|row| row.message.is_empty());
    quiet.sort_by_key(|row| row.assignment());
    run(dialect.name(), &reading(dialect, &quiet)).exits(0).prints(&format!(" {}", quiet.len()));
    // At -O0 literals go the way that DATA does.
    let folded = Scratch::new().run_once(dialect.name(), &folding(dialect, &quiet), &[], "");
    folded.exits(0).prints(&format!(" {}", quiet.len()));
    for row in noisy {
        let listing = reading(dialect, &[row]);
        let output = Scratch::new().run_once(dialect.name(), &listing, &[], "");
        let goes_on = output.stdout.trim_end().ends_with(" 1") && output.status == 0;
        assert!(output.stdout.contains(row.message) && goes_on == row.result.is_some(), "{listing}{output:?}");
    }
}

#[test]
fn every_ti_row_matches() {
    check(Ti, 4361);
}

#[test]
fn every_sol_row_matches() {
    check(Sol, 4050);
}

#[test]
fn every_binding_tandy_row_matches() {
    check(Tandy, 3161);
}

#[test]
fn the_tandy_stores_each_value_in_the_recorded_bytes() {
    let (mut listing, mut expected) = (String::new(), String::new());
    for (row, line) in rows(include_str!("../vectors/tandy/bytes.tsv")).zip(1..) {
        let function = if row[1] == "single" { "MKS$" } else { "MKD$" };
        _ = writeln!(listing, "{line} B$={function}({}): GOSUB 100", literal(Tandy, row[0]));
        _ = writeln!(expected, "{}", row[2].to_uppercase());
    }
    listing += "99 END\n100 FOR I=1 TO LEN(B$): PRINT RIGHT$(\"0\"+HEX$(ASC(MID$(B$,I))),2);: NEXT: PRINT: RETURN\n";
    run("tandy", &listing).exits(0).prints(&expected);
}
