//! How a host call is described, and the few calls that every machine shares.
//!
//! Each machine's own calls are in the `calls` module of its crate.

/// The type of a value. In WebAssembly every one of them is an `i64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// A decimal number in the program's format.
    Number,
    /// A number that is whole and below the format's limit, and so a plain integer.
    Integer,
    /// A view of some bytes.
    Text,
    /// The address of an array element or a string variable.
    Place,
    /// An array, by its index in the metadata.
    Array,
    /// A point in the program that can be jumped to.
    Label,
}

impl Type {
    /// Whether a value of type `other` may be used where this type is wanted.
    pub fn accepts(self, other: Type) -> bool {
        self == other || (self, other) == (Type::Number, Type::Integer)
    }
}

/// What a host call may do, beyond returning a result or raising a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Effects(u8);

impl Effects {
    pub const NONE: Effects = Effects(0);
    /// It may be unable to finish, and is then called again with the same arguments.
    pub const WAITS: Effects = Effects(1);
    /// It polls keys, draws, moves the cursor or sounds: the program wants a screen and its pace.
    pub const LIVE: Effects = Effects(2);
    /// It neither faults nor ends the program, so the module need not check.
    pub const SURE: Effects = Effects(4);
    /// It only computes, as SIN and STR$ do; loops that call it are worth optimising for speed.
    pub const COMPUTES: Effects = Effects(8);
    /// It may load another program, which a build for shipping has to compile in.
    pub const CHAINS: Effects = Effects(16);
    /// It names a file, which may be on the disk or tape that the program came from.
    pub const FILES: Effects = Effects(32);

    pub const fn and(self, other: Effects) -> Effects {
        Effects(self.0 | other.0)
    }

    pub const fn has(self, other: Effects) -> bool {
        self.0 & other.0 == other.0
    }
}

/// A function that a module may import.
///
/// One that returns text takes the address of a buffer for it as an extra, last argument.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct HostCall {
    pub name: &'static str,
    pub parameters: &'static [Type],
    pub result: Option<Type>,
    pub effects: Effects,
}

impl HostCall {
    /// The most `i64` arguments that any import has.
    pub const MAX_ARITY: usize = 10;

    /// How many `i64` arguments the import has.
    pub const fn arity(&self) -> usize {
        self.parameters.len() + matches!(self.result, Some(Type::Text)) as usize
    }
}

/// `(exception, negative)`: the machine faults, or warns and gives the number to go on with.
pub static EXCEPTION: HostCall = HostCall {
    name: "exception",
    parameters: &[Type::Integer, Type::Integer],
    result: Some(Type::Number),
    effects: Effects::NONE,
};

/// `(array, rank)`: dimensions an array by the upper bounds at `SUBSCRIPTS`.
pub static DIMENSION: HostCall =
    HostCall { name: "dimension", parameters: &[Type::Array, Type::Integer], result: None, effects: Effects::NONE };

/// `(array, rank)`: the rounded subscripts at `SUBSCRIPTS` name no element. The machine faults,
/// or dimensions the array as its first use does and gives the element's address.
pub static LOCATE: HostCall = HostCall {
    name: "locate",
    parameters: &[Type::Array, Type::Integer],
    result: Some(Type::Place),
    effects: Effects::NONE,
};

/// Zeroes the program's own variables, forgets its arrays and empties the heap.
pub static CLEAR_VARIABLES: HostCall =
    HostCall { name: "clear_variables", parameters: &[], result: None, effects: Effects::SURE };

/// A build for debugging calls this as each line begins, so that the host can hold it there.
pub static CHECKPOINT: HostCall =
    HostCall { name: "checkpoint", parameters: &[], result: None, effects: Effects::WAITS };
