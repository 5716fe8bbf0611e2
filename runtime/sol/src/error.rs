//! The interpreter's errors, each known by two letters.

use vbc_decimal::ArithmeticError;
use vbc_devices::{Fault, Interrupt};

macro_rules! errors {
    ($($name:ident $letters:literal $meaning:literal,)*) => {
        /// A run-time error. Its fault code is its two letters, the first in the high byte.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Error {
            $(#[doc = $meaning] $name,)*
        }

        impl Error {
            pub const ALL: &[Error] = &[$(Error::$name),*];

            pub const fn letters(self) -> &'static str {
                match self {
                    $(Error::$name => $letters,)*
                }
            }

            pub const fn meaning(self) -> &'static str {
                match self {
                    $(Error::$name => $meaning,)*
                }
            }
        }
    };
}

errors! {
    Access "AC" "the file is not open for that, or was read past its end",
    Arguments "AM" "the function has a different number of parameters",
    BadArgument "BA" "the command cannot take those numbers",
    Syntax "BS" "bad syntax, or the wrong number of subscripts",
    CannotAppend "CA" "only a text file can be appended",
    Close "CL" "the file's tape unit is already closed",
    ControlStack "CS" "FOR and NEXT, or a call and its RETURN, do not match",
    DoubleDefinition "DD" "the function is defined twice",
    Dimension "DM" "the variable already exists, or its size is zero",
    DivisionByZero "DZ" "division by zero",
    Declaration "FD" "the function is not defined properly, or the file is not open",
    Format "FM" "the format element is not valid",
    FieldOverflow "FO" "the number does not fit its format",
    FloatingPoint "FP" "the result is too large, or the function is not defined there",
    Direct "DI" "the statement works only in a program",
    NotANumber "IN" "the string is not a number",
    InternalStack "IS" "the expression is nested too deeply, perhaps by a function that calls itself without end",
    LineLength "LL" "the line is too long",
    LineNumber "LN" "there is no line of that number",
    MatrixDimension "MD" "the shapes of the matrices do not suit the operation",
    MatrixSingular "MS" "the matrix has no inverse",
    CannotContinue "NC" "there is no stopped program to continue",
    NoProgram "NP" "there is no program",
    OutOfBounds "OB" "a subscript or argument is out of range",
    Read "RD" "a file is missing or unreadable on the tape, or READ has no suitable DATA left",
    Storage "SO" "out of memory, perhaps from calls or loops that never end",
    Type "TY" "a string stands where a number should, or the reverse",
    Undimensioned "UD" "the matrix has not been dimensioned",
    Write "WT" "the tape cannot be written",
}

impl Error {
    pub const fn fault(self) -> Fault {
        let letters = self.letters().as_bytes();
        Fault(u16::from_be_bytes([letters[0], letters[1]]))
    }

    pub fn of(fault: Fault) -> Option<Error> {
        Error::ALL.iter().copied().find(|error| error.fault() == fault)
    }
}

impl From<Error> for Interrupt {
    fn from(error: Error) -> Interrupt {
        error.fault().into()
    }
}

impl From<ArithmeticError> for Error {
    fn from(error: ArithmeticError) -> Error {
        match error {
            ArithmeticError::Overflow { .. } => Error::FloatingPoint,
            ArithmeticError::DivisionByZero { .. } => Error::DivisionByZero,
        }
    }
}
