//! Tests that use the library as a program does, through calls written as text.

mod calls;
mod files;
mod queries;

use vbc_decimal::{Format, Number};
use vbc_devices::MemoryStorage;

use crate::{Argument, CallError, DatabaseError, Library, Precision, Routine};

const FILE: &str = "PETS.DAT";

struct Program {
    library: Library,
    storage: MemoryStorage,
    /// The array that a call names as `Q()`.
    query: Argument,
}

fn array(precision: Precision, elements: impl IntoIterator<Item = i64>) -> Argument {
    Argument::Array { precision, elements: elements.into_iter().map(Number::whole).collect() }
}

fn show(argument: &Argument) -> String {
    match argument {
        Argument::Number(number) => number.to_string(),
        Argument::Text(text) => String::from_utf8_lossy(text).into(),
        Argument::Array { elements, .. } => elements.iter().map(Number::to_string).collect::<Vec<_>>().join("/"),
        Argument::TextArray => String::new(),
    }
}

impl Program {
    fn new() -> Program {
        let query = array(Precision::Double, [0; 101]);
        Program { library: Library::default(), storage: MemoryStorage::default(), query }
    }

    /// A database with handle 1, and fields 0 (Name), 1 (Weight), 2 (Born) and 3 (Owner).
    fn with_pets() -> Program {
        let mut program = Program::new();
        program.run("DBCREATE 'pets.dat 0: FCREATE 1 'Name 1 0: FCREATE 1 'Weight 2 0");
        program.run("FCREATE 1 'Born 3 0: FCREATE 1 'Owner 1 0");
        for (name, weight, born, owner) in [
            ("Rex", "31.5", "1981/6/2", "Kim"),
            ("abby", "4", "1984/12/25", "Lee"),
            ("Kim", "-0.25", "1984/3/9", "Kim"),
            ("Roxy", "4", "1979/6/30", "Ann"),
        ] {
            program.run(&format!("RCREATE 1: FPUT 1 0 '{name}: FPUT 1 1 {weight}: FPUT 1 2 {born}/0/0/0/0"));
            program.run(&format!("FPUT 1 3 '{owner}: RCLOSE 1"));
        }
        program
    }

    /// Makes calls parted by colons, and gives the last argument of the last. An argument is a
    /// number, `'text`, an integer array such as `1/2/3`, or `Q()`.
    fn attempt(&mut self, calls: &str) -> Result<String, CallError> {
        let mut last = String::new();
        for call in calls.split(": ") {
            let words: Vec<&str> = call.split(' ').collect();
            let argument = |word: &&str| match word.strip_prefix('\'') {
                Some(text) => Argument::Text(text.into()),
                None if *word == "Q()" => self.query.clone(),
                None if word.contains('/') => {
                    array(Precision::Integer, word.split('/').map(|part| part.parse().unwrap()))
                }
                None => Argument::Number(Format::Bcd14.constant(word)),
            };
            let mut arguments: Vec<Argument> = words[1..].iter().map(argument).collect();
            self.library.call(Routine::named(words[0]).unwrap(), &mut arguments, &mut self.storage)?;
            last = arguments.last().map(show).unwrap_or_default();
            if let Some(index) = words.iter().position(|&word| word == "Q()") {
                self.query = arguments.swap_remove(index - 1);
            }
        }
        Ok(last)
    }

    #[track_caller]
    fn run(&mut self, calls: &str) -> String {
        self.attempt(calls).unwrap()
    }

    /// Checks that calls fail with error 91, and that DBERROR then gives the cause.
    #[track_caller]
    fn fails(&mut self, calls: &str, error: DatabaseError) {
        assert_eq!(self.attempt(calls), Err(error.into()));
        assert_eq!(self.run("DBERROR 0"), (error as u8).to_string());
    }

    fn names(&mut self) -> String {
        let count: usize = self.run("RNUMF 1 0").parse().unwrap();
        (0..count).map(|record| self.run(&format!("FRGET 1 {record} 0 '........"))).collect::<Vec<_>>().join(" ")
    }
}
