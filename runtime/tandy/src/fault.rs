//! The machine's errors: their numbers, two-letter codes and meanings.

use std::ops::RangeInclusive;

use vbc_decimal::ArithmeticError;
use vbc_devices::Fault;

macro_rules! faults {
    ($($number:literal $mnemonic:literal $($name:ident)?: $meaning:literal;)*) => {
        $($(pub const $name: Fault = Fault($number);)?)*
        static FAULTS: &[(u16, &str, &str)] = &[$(($number, $mnemonic, $meaning)),*];
    };
}

faults! {
    1 "NF" NEXT_WITHOUT_FOR: "NEXT without FOR";
    2 "SN" SYNTAX: "syntax error";
    3 "RG" RETURN_WITHOUT_GOSUB: "RETURN without GOSUB";
    4 "OD" OUT_OF_DATA: "READ has run out of DATA";
    5 "FC" ILLEGAL_CALL: "an argument is out of range";
    6 "OV" OVERFLOW: "a number is too large for its type";
    7 "OM" OUT_OF_MEMORY: "out of memory, or calls nested too deeply";
    8 "UL" UNDEFINED_LINE: "there is no such line";
    9 "BS" BAD_SUBSCRIPT: "a subscript is outside the array";
    10 "DD" REDIMENSIONED: "the array is already dimensioned";
    11 "/0" DIVISION_BY_ZERO: "division by zero";
    12 "ID" ILLEGAL_DIRECT: "this works only in a program";
    13 "TM" TYPE_MISMATCH: "a string where a number belongs, or the reverse";
    14 "OS": "out of string space";
    15 "LS" STRING_TOO_LONG: "a string would pass 255 characters";
    16 "ST": "a string formula is too complex";
    17 "CN" CANNOT_CONTINUE: "there is no stopped program to continue";
    18 "UE" UNDEFINED_FUNCTION: "no DEF for this function has run";
    19 "NR" NO_RESUME: "the error handler has no RESUME";
    20 "RW" RESUME_WITHOUT_ERROR: "RESUME without an error";
    22 "MO" MISSING_OPERAND: "an operand is missing";
    23 "BO": "the line is too long";
    24 "DT": "a device timed out";
    25 "DF": "a device fault";
    26 "FN" FOR_WITHOUT_NEXT: "FOR without NEXT";
    27 "OP": "a printer error";
    50 "FO" FIELD_OVERFLOW: "past the end of the record";
    51 "IE": "an internal error";
    52 "BN" BAD_FILE_NUMBER: "no file is open under that number";
    53 "FF" FILE_NOT_FOUND: "file not found";
    54 "BM" BAD_FILE_MODE: "the file is not open in a mode that allows this";
    55 "AO" ALREADY_OPEN: "the file or its number is already open";
    57 "IO" DEVICE_ERROR: "the file could not be read or written";
    58 "FE" FILE_EXISTS: "the file already exists";
    61 "DF" DISK_FULL: "the disk is full";
    62 "EF" INPUT_PAST_END: "input past the end of the file";
    63 "RN" BAD_RECORD_NUMBER: "a record number must be from 1 to 16777215";
    64 "NM" BAD_FILE_NAME: "a file name has up to eight characters, a dot and three more";
    66 "DS" DIRECT_STATEMENT: "the file is not a BASIC listing";
    67 "FL": "too many files";
    68 "DU" DEVICE_UNAVAILABLE: "there is no such device";
    73 "AF": "an advanced feature";
    75 "FA" FILE_ACCESS: "the file cannot be renamed so";
    89 "BL" BAD_LIBRARY: "the library cannot be used";
    90 "UR" UNDEFINED_ROUTINE: "no open library has this routine";
    91 "LF": "a database call failed";
    92 "IC" ARGUMENT_COUNT: "the call has the wrong number of arguments";
    93 "IT" ARGUMENT_TYPE: "an argument of the call has the wrong type";
    94 "IV": "an argument of the call has a bad value";
}

fn entry(fault: Fault) -> Option<&'static (u16, &'static str, &'static str)> {
    FAULTS.iter().find(|entry| entry.0 == fault.0)
}

pub(crate) fn mnemonic(fault: Fault) -> &'static str {
    entry(fault).map_or("UE", |entry| entry.1)
}

pub(crate) fn meaning(fault: Fault) -> String {
    entry(fault).map_or_else(|| format!("the program raised error {}", fault.0), |entry| entry.2.to_owned())
}

pub(crate) fn arithmetic(error: ArithmeticError) -> Fault {
    match error {
        ArithmeticError::Overflow { .. } => OVERFLOW,
        _ => DIVISION_BY_ZERO,
    }
}

/// An argument that is illegal outside `range`.
pub(crate) fn within(value: i64, range: RangeInclusive<usize>) -> Result<usize, Fault> {
    usize::try_from(value).ok().filter(|value| range.contains(value)).ok_or(ILLEGAL_CALL)
}
