//! Expressions: instructions that leave one value on the stack.

use wasm_encoder::{Instruction, MemArg, ValType};

use crate::Callee;

/// A parameter or local variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Local {
    pub(crate) index: u32,
    pub(crate) kind: ValType,
}

#[derive(Clone, Debug)]
pub(crate) enum Step {
    Plain(Instruction<'static>),
    Call(Callee),
    /// The address of a constant table, which the linker places.
    Table(&'static [u8]),
    /// A load from a constant table, at the offset on the stack.
    Entry(&'static [u8]),
}

/// An expression. Arithmetic is on `i64`s, and wraps; a comparison gives an `i32` condition.
/// Using a term twice computes it twice, so keep a shared value in a [`Local`].
#[derive(Clone, Debug)]
pub struct Term {
    pub(crate) steps: Vec<Step>,
    pub(crate) kind: ValType,
}

pub(crate) fn offset(address: u32) -> MemArg {
    MemArg { offset: address.into(), align: 0, memory_index: 0 }
}

impl Term {
    fn leaf(instruction: Instruction<'static>, kind: ValType) -> Term {
        let mut steps = Vec::with_capacity(8);
        steps.push(Step::Plain(instruction));
        Term { steps, kind }
    }

    /// Applies any instruction that takes this one value and gives one of type `kind`.
    pub fn unary(mut self, instruction: Instruction<'static>, kind: ValType) -> Term {
        self.steps.push(Step::Plain(instruction));
        Term { steps: self.steps, kind }
    }

    /// Applies any instruction that takes this value and `right`, and gives one of type `kind`.
    pub fn binary(mut self, right: impl Into<Term>, instruction: Instruction<'static>, kind: ValType) -> Term {
        self.steps.append(&mut right.into().steps);
        self.unary(instruction, kind)
    }

    /// The result of a call. The callee must have one.
    pub fn call(callee: Callee, arguments: impl IntoIterator<Item = Term>) -> Term {
        let mut steps: Vec<Step> = arguments.into_iter().flat_map(|argument| argument.steps).collect();
        steps.push(Step::Call(callee));
        Term { steps, kind: ValType::I64 }
    }

    /// The address of constant bytes.
    pub fn table(bytes: &'static [u8]) -> Term {
        Term { steps: vec![Step::Table(bytes)], kind: ValType::I64 }
    }

    /// The `i64` at `index` in a constant table of them.
    pub fn entry(bytes: &'static [u8], index: impl Into<Term>) -> Term {
        let mut steps = index.into().narrow().steps;
        steps.extend([Step::Plain(Instruction::I32Const(3)), Step::Plain(Instruction::I32Shl), Step::Entry(bytes)]);
        Term { steps, kind: ValType::I64 }
    }

    /// The value, if the term is just a constant.
    pub fn constant(&self) -> Option<i64> {
        match self.steps.as_slice() {
            [Step::Plain(Instruction::I64Const(value))] => Some(*value),
            _ => None,
        }
    }

    /// The local, if the term is just that.
    pub fn local(&self) -> Option<Local> {
        match self.steps.as_slice() {
            [Step::Plain(Instruction::LocalGet(index))] => Some(Local { index: *index, kind: self.kind }),
            _ => None,
        }
    }

    /// The low half, as an address or a table index is wanted.
    pub(crate) fn narrow(self) -> Term {
        match (self.kind, self.constant()) {
            (_, Some(value)) => Term::leaf(Instruction::I32Const(value as i32), ValType::I32),
            (ValType::I32, _) => self,
            _ => self.unary(Instruction::I32WrapI64, ValType::I32),
        }
    }

    /// The `i64` at this address plus `displacement`.
    pub fn load(self, displacement: u32) -> Term {
        self.narrow().unary(Instruction::I64Load(offset(displacement)), ValType::I64)
    }

    /// The unsigned 32 bits at this address plus `displacement`.
    pub fn load_word(self, displacement: u32) -> Term {
        self.narrow().unary(Instruction::I64Load32U(offset(displacement)), ValType::I64)
    }

    /// The condition that the 32 bits at this address plus `displacement` are not zero.
    pub fn word_is_set(self, displacement: u32) -> Term {
        self.narrow().unary(Instruction::I32Load(offset(displacement)), ValType::I32)
    }

    /// The unsigned byte at this address plus `displacement`.
    pub fn load_byte(self, displacement: u32) -> Term {
        self.narrow().unary(Instruction::I64Load8U(offset(displacement)), ValType::I64)
    }

    /// The condition that this value or condition is zero.
    pub fn is_zero(self) -> Term {
        let test = if self.kind == ValType::I32 { Instruction::I32Eqz } else { Instruction::I64Eqz };
        self.unary(test, ValType::I32)
    }

    /// A condition as the `i64` 1 or 0.
    pub fn widen(self) -> Term {
        self.unary(Instruction::I64ExtendI32U, ValType::I64)
    }

    /// Also stores the value in `local`.
    pub fn kept_in(self, local: Local) -> Term {
        self.unary(Instruction::LocalTee(local.index), local.kind)
    }
}

/// `then` if the condition holds, else `otherwise`. Both are computed, and there is no branch.
pub fn select(condition: Term, then: impl Into<Term>, otherwise: impl Into<Term>) -> Term {
    let mut then = then.into();
    then.steps.append(&mut otherwise.into().steps);
    let kind = then.kind;
    then.binary(condition, Instruction::Select, kind)
}

impl From<Local> for Term {
    fn from(local: Local) -> Term {
        Term::leaf(Instruction::LocalGet(local.index), local.kind)
    }
}

impl From<i64> for Term {
    fn from(value: i64) -> Term {
        Term::leaf(Instruction::I64Const(value), ValType::I64)
    }
}

impl From<f64> for Term {
    fn from(value: f64) -> Term {
        Term::leaf(Instruction::F64Const(value.into()), ValType::F64)
    }
}

/// Gives terms a method for each of these instructions of one operand.
macro_rules! unary_methods {
    ($($(#[$doc:meta])* $name:ident => $instruction:ident: $kind:ident,)*) => {
        impl Term {
            $($(#[$doc])* pub fn $name(self) -> Term {
                self.unary(Instruction::$instruction, ValType::$kind)
            })*
        }
    };
}

unary_methods! {
    leading_zeros => I64Clz: I64,
    trailing_zeros => I64Ctz: I64,
    /// The `f64` nearest to this integer.
    to_float => F64ConvertI64S: F64,
    bits_as_float => F64ReinterpretI64: F64,
    float_bits => I64ReinterpretF64: I64,
    float_absolute => F64Abs: F64,
    floor => F64Floor: F64,
}

/// Gives terms and locals a method for each of these instructions of two operands.
macro_rules! methods {
    ($($(#[$doc:meta])* $name:ident => $instruction:ident: $kind:ident,)*) => {
        impl Term {
            $($(#[$doc])* pub fn $name(self, right: impl Into<Term>) -> Term {
                self.binary(right, Instruction::$instruction, ValType::$kind)
            })*
        }

        impl Local {
            $($(#[$doc])* pub fn $name(self, right: impl Into<Term>) -> Term {
                Term::from(self).$name(right)
            })*
        }
    };
}

methods! {
    equals => I64Eq: I32,
    differs => I64Ne: I32,
    less => I64LtS: I32,
    at_most => I64LeS: I32,
    greater => I64GtS: I32,
    at_least => I64GeS: I32,
    /// Less, as unsigned numbers.
    below => I64LtU: I32,
    /// At least, as unsigned numbers.
    not_below => I64GeU: I32,
    /// `>>` keeps the sign; this does not.
    shift_right_unsigned => I64ShrU: I64,
    rotate_right => I64Rotr: I64,
    /// `/` is signed; this is not.
    divide_unsigned => I64DivU: I64,
    /// `%` is signed; this is not.
    remainder_unsigned => I64RemU: I64,
    float_less => F64Lt: I32,
}

/// Gives terms and locals an operator, which picks its instruction by the left operand's type.
macro_rules! operators {
    ($($operator:ident $method:ident { $($kind:ident => $instruction:ident),* })*) => {$(
        impl<Right: Into<Term>> std::ops::$operator<Right> for Term {
            type Output = Term;

            fn $method(self, right: Right) -> Term {
                match self.kind {
                    $(ValType::$kind => self.binary(right, Instruction::$instruction, ValType::$kind),)*
                    other => unreachable!("{other:?} has no {}", stringify!($method)),
                }
            }
        }

        impl<Right: Into<Term>> std::ops::$operator<Right> for Local {
            type Output = Term;

            fn $method(self, right: Right) -> Term {
                std::ops::$operator::$method(Term::from(self), right)
            }
        }
    )*};
}

operators! {
    Add add { I64 => I64Add, F64 => F64Add }
    Sub sub { I64 => I64Sub, F64 => F64Sub }
    Mul mul { I64 => I64Mul, F64 => F64Mul }
    Div div { I64 => I64DivS, F64 => F64Div }
    Rem rem { I64 => I64RemS }
    Shl shl { I64 => I64Shl }
    Shr shr { I64 => I64ShrS }
    BitAnd bitand { I64 => I64And, I32 => I32And }
    BitOr bitor { I64 => I64Or, I32 => I32Or }
    BitXor bitxor { I64 => I64Xor, I32 => I32Xor }
}
