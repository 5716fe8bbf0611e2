//! Finding records.

use super::*;
use DatabaseError::*;

impl Program {
    /// The names in the records that the calls' query finds.
    fn found(&mut self, calls: &str) -> String {
        self.run(&format!("QSTART 1 Q(): {calls}"));
        let (mut names, mut start) = (Vec::new(), 0);
        while let Ok(record) = self.attempt(&format!("RFIND 1 {start} 0 Q() 0")) {
            names.push(self.run(&format!("FRGET 1 {record} 0 '........")));
            start = record.parse::<usize>().unwrap() + 1;
        }
        assert_eq!(self.run("DBERROR 0"), "66");
        names.join(" ")
    }
}

#[test]
fn each_operation_and_modifier_selects_its_records() {
    let mut program = Program::with_pets();
    for (condition, names) in [
        ("1 0 0 4", "abby Roxy"),
        ("1 1 0 4", "Rex Kim"),
        ("1 2 0 4", "Kim"),
        ("1 3 0 4", "Rex"),
        ("1 4 6 4", "abby Kim Roxy"),
        ("1 5 0 4", "Rex abby Roxy"),
        ("0 0 0 'rex", ""),
        ("0 0 4 'rex", "Rex"),
        ("0 2 0 'L", "Kim"),
        ("0 2 4 'L", "abby Kim"),
        ("0 0 0 'R*", ""),
        ("0 0 2 'R*", "Rex Roxy"),
        ("0 0 6 'r?X*", "Rex Roxy"),
        ("0 1 2 '*b*y", "Rex Kim Roxy"),
        ("0 0 2 '???", "Rex Kim"),
        ("0 0 8 3", "Kim"),
        ("0 1 8 'owner", "Rex abby Roxy"),
        ("2 3 0 1984/3/9/0/0/0/0", "abby"),
        ("2 0 2 -1/6/-1/-1/-1/-1/-1", "Rex Roxy"),
    ] {
        assert_eq!(program.found(&format!("QFIELD 1 Q() {condition}")), names, "{condition}");
    }
}

#[test]
fn conditions_narrow_a_row_and_rows_are_alternatives_in_any_array() {
    for precision in [Precision::Integer, Precision::Single, Precision::Double] {
        let mut program = Program { query: array(precision, [0; 50]), ..Program::with_pets() };
        let row = "QRSTART 1 Q(): QFIELD 1 Q() 1 0 0 4: QFIELD 1 Q() 0 0 2 'R*: QREND 1 Q()";
        assert_eq!(program.found(row), "Roxy");
        assert_eq!(program.found(&format!("{row}: QRSTART 1 Q(): QFIELD 1 Q() 1 2 0 0: QEND 1 Q()")), "Kim Roxy");
        assert_eq!(program.found("QEND 1 Q()"), "Rex abby Kim Roxy");
    }
}

#[test]
fn a_search_can_go_backward() {
    let mut program = Program::with_pets();
    assert_eq!(program.run("QSTART 1 Q(): QFIELD 1 Q() 1 0 0 4: RFIND 1 2 1 Q() 0"), "1");
    program.fails("RFIND 1 0 1 Q() 0", RecordNotFound);
}

#[test]
fn a_query_must_be_started_and_fit_its_array() {
    let mut program = Program { query: array(Precision::Double, [0; 6]), ..Program::with_pets() };
    program.fails("RFIND 1 0 0 Q() 0", Uninitialised);
    program.fails("QSTART 1 Q() 6", QueryOverflow);
    program.fails("QSTART 1 Q() 99", QueryOverflow);
    program.fails("QSTART 1 Q(): QFIELD 1 Q() 0 0 8 1", BadFieldType);
    program.fails(&format!("QFIELD 1 Q() 0 0 0 '{}", "x".repeat(50)), QueryOverflow);
    assert_eq!(program.run("QFIELD 1 Q() 0 0 0 'PMARGINS: QEND 1 Q() 0"), "14");
    program.fails("QFIELD 1 Q() 1 0 0 4", Uninitialised);
}
