//! The arithmetic and string routines that go inside a module.

mod parts;
mod product;
mod rounding;
mod sum;
mod tables;
mod text;
mod unpacked;

use vbc_assembler::{Body, Callee, Term};
use vbc_decimal::{Format, Rounding};

use crate::parts::Shape;
use crate::sum::Sum;
pub use crate::unpacked::Unpacked;

/// A function of `i64`s. Numbers and texts are encoded as the ABI says.
///
/// One that can overflow or divide by zero calls the host's `exception` and gives what that gives;
/// if the host faulted instead, the caller finds the signal in the header.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Routine {
    /// `(left, right)`, like the next four. Each is right for any numbers, whole or not.
    ///
    /// A whole operand other than zero may be given as its order key instead, which saves the
    /// routine from scaling a constant each time.
    Add,
    Subtract,
    Multiply,
    Divide,
    AddClamped,
    /// `(number)`: rounds to six digits.
    Narrow,
    /// `(number)`: drops the fraction.
    Round(Rounding),
    /// `(number)`: a key that orders numbers as signed integers.
    OrderKey,
    /// `(slot, text)`, no result: copies the bytes to the slot's own buffer, which they may overlap.
    AssignText,
    /// `(buffer, left, right, limit)`: the two texts joined in the buffer, cut to the limit. `left`
    /// may be at the start of the buffer already, and is then not copied.
    Concatenate,
    /// `(buffer, text)`: the text, copied to the buffer.
    Duplicate,
    /// `(target, source)`, no result: changes no byte past the shorter. They may overlap.
    Overwrite,
    /// `(left, right)`: -1, 0 or 1.
    OrderTexts {
        signed_bytes: bool,
    },
    /// `(sign, coefficient, biased exponent)`: the other routines' way out for a result that may
    /// be whole or out of range. The sign is 0 or -1.
    Pack {
        clamped: bool,
    },
}

impl Routine {
    const ALL: &[Routine] = &[
        Routine::Add,
        Routine::Subtract,
        Routine::Multiply,
        Routine::Divide,
        Routine::AddClamped,
        Routine::Narrow,
        Routine::Round(Rounding::Floor),
        Routine::Round(Rounding::TowardZero),
        Routine::Round(Rounding::HalfUp),
        Routine::Round(Rounding::HalfAway),
        Routine::OrderKey,
        Routine::AssignText,
        Routine::Concatenate,
        Routine::Duplicate,
        Routine::Overwrite,
        Routine::OrderTexts { signed_bytes: false },
        Routine::OrderTexts { signed_bytes: true },
        Routine::Pack { clamped: false },
        Routine::Pack { clamped: true },
    ];

    /// The keys of these routines are below this; a linker may use the rest for its own.
    pub const KEYS: u32 = Routine::ALL.len() as u32;

    pub fn callee(self) -> Callee {
        let key = Routine::ALL.iter().position(|&routine| routine == self);
        Callee::Routine(key.expect("every routine is listed") as u32)
    }

    pub fn from_key(key: u32) -> Option<Routine> {
        Routine::ALL.get(key as usize).copied()
    }

    /// The result of calling the routine.
    pub fn call(self, arguments: impl IntoIterator<Item = Term>) -> Term {
        Term::call(self.callee(), arguments)
    }

    /// The routine's code, which may call other routines.
    pub fn body(self, format: Format) -> Body {
        let shape = Shape::of(format);
        match self {
            Routine::Add => sum::routine(shape, Sum::Add),
            Routine::Subtract => sum::routine(shape, Sum::Subtract),
            Routine::AddClamped => sum::routine(shape, Sum::AddClamped),
            Routine::Multiply => product::multiply_routine(shape),
            Routine::Divide => product::divide_routine(shape),
            Routine::Narrow => rounding::narrow_routine(shape),
            Routine::Round(rounding) => rounding::round_routine(rounding),
            Routine::OrderKey => parts::order_key(shape),
            Routine::Pack { clamped } => parts::pack(shape, clamped),
            Routine::AssignText => text::assign(),
            Routine::Concatenate => text::concatenate(),
            Routine::Duplicate => text::duplicate(),
            Routine::Overwrite => text::overwrite(),
            Routine::OrderTexts { signed_bytes } => text::order(signed_bytes),
        }
    }
}
