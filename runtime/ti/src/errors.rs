//! The console's errors and warnings, and how it words them.

use vbc_abi::{Fault, NO_LINE};
use vbc_devices::Context;

use crate::Ti;

macro_rules! faults {
    ($($code:literal $name:ident $message:literal $meaning:literal;)*) => {
        $(#[doc = $meaning] pub const $name: Fault = Fault($code);)*
        const FAULTS: &[(Fault, &str, &str)] = &[$(($name, $message, $meaning)),*];
    };
}

faults! {
    1 INCORRECT_STATEMENT "INCORRECT STATEMENT" "the statement is not valid TI BASIC";
    2 MISMATCH "STRING-NUMBER MISMATCH" "a string is where a number belongs, or a number where a string does";
    3 BAD_ARGUMENT "BAD ARGUMENT" "a function has no result for this argument";
    4 BAD_LINE_NUMBER "BAD LINE NUMBER" "there is no line with that number";
    5 BAD_NAME "BAD NAME" "the name is not that of a subprogram or a variable";
    6 BAD_SUBSCRIPT "BAD SUBSCRIPT" "a subscript is outside the array";
    7 BAD_VALUE "BAD VALUE" "a value is outside the range allowed for it";
    8 CANT_DO_THAT "CAN'T DO THAT" "the statement is out of place, like a NEXT without FOR or a RETURN without GOSUB";
    9 DATA_ERROR "DATA ERROR" "there is no DATA left, or the next item does not suit the variable";
    10 FILE_ERROR "FILE ERROR" "the file is not open, is open already, or was not opened for this";
    11 FOR_NEXT_ERROR "FOR-NEXT ERROR" "the program does not have one NEXT for each FOR";
    12 INPUT_ERROR "INPUT ERROR" "what was read does not suit the variables";
    13 MEMORY_FULL "MEMORY FULL" "an array is too large, or subroutines or functions call themselves without end";
    14 NAME_CONFLICT "NAME CONFLICT" "one name is used in two ways, or above its DIM or DEF";
    15 NUMBER_TOO_BIG "NUMBER TOO BIG" "a number is too large, or was divided by zero";
    16 CANT_CONTINUE "CAN'T CONTINUE" "no program is stopped at a breakpoint";
    17 LINE_TOO_LONG "LINE TOO LONG" "the line is too long for the console";
}

/// `I/O ERROR xy` is the fault with this code plus `xy`.
const FIRST_IO_FAULT: u16 = 100;

/// What a device was asked to do: the first digit of an I/O error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Open = 0,
    Close = 1,
    Input = 2,
    Print = 3,
    Old = 5,
    Save = 6,
    Delete = 7,
}

/// Why it could not: the second digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    NoDevice,
    WriteProtected,
    BadAttribute,
    IllegalOperation,
    OutOfSpace,
    EndOfFile,
    DeviceError,
    BadFile,
}

/// What each [`Refusal`] means.
const REFUSALS: [&str; 8] = [
    "there is no device of that name",
    "the file cannot be written",
    "the file does not exist, or is not of the kind that OPEN describes",
    "the device cannot do that",
    "there is no room for the file",
    "the file has no more records",
    "the device gave no data, or damaged data",
    "the file is missing, badly named or of the wrong type",
];

impl Request {
    pub(crate) fn refused(self, refusal: Refusal) -> Fault {
        Fault(FIRST_IO_FAULT + 10 * self as u16 + refusal as u16)
    }
}

/// The console's words for a fault, and what they mean.
pub(crate) fn describe(fault: Fault) -> (String, &'static str) {
    if let Some(&(_, message, meaning)) = FAULTS.iter().find(|&&(known, ..)| known == fault) {
        return (message.to_owned(), meaning);
    }
    let code = fault.0.saturating_sub(FIRST_IO_FAULT) % 100;
    (format!("I/O ERROR {code:02}"), REFUSALS[usize::from(code % 10).min(REFUSALS.len() - 1)])
}

/// ` IN 100`, or nothing outside a program.
fn place(context: &Context<'_>, preposition: &str) -> String {
    if context.line() == NO_LINE { String::new() } else { format!(" {preposition} {}", context.line()) }
}

impl Ti {
    pub(crate) fn print_error(&mut self, context: &mut Context<'_>, fault: Fault) {
        let (message, place) = (format!("* {}", describe(fault).0), place(context, "IN"));
        self.honk(context);
        self.new_row(context);
        // The console breaks the row wherever the longest line number would not fit on it.
        if matches!(fault, INCORRECT_STATEMENT | MISMATCH) && !place.is_empty() {
            self.print_row(context, &message);
            self.print_row(context, &format!("  {place}"));
        } else {
            self.print_row(context, &(message + &place));
        }
    }

    pub(crate) fn warn(&mut self, context: &mut Context<'_>, fault: Fault) {
        self.console.resume_print(context);
        self.console.interrupted = Some((context.line(), self.console.column));
        self.new_row(context);
        self.print_warning(context, fault);
    }

    pub(crate) fn print_warning(&mut self, context: &mut Context<'_>, fault: Fault) {
        self.honk(context);
        self.print_row(context, "* WARNING:");
        self.print_row(context, &format!("  {}{}", describe(fault).0, place(context, "IN")));
    }

    pub(crate) fn print_breakpoint(&mut self, context: &mut Context<'_>) {
        self.video.reset();
        self.new_row(context);
        self.print_row(context, &format!("* BREAKPOINT{}", place(context, "AT")));
    }
}
