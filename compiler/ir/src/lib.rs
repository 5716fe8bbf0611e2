//! The one typed IR that every dialect lowers into.
//!
//! A [`Program`] is a single control-flow graph of three-address [`Instruction`]s over mutable
//! [`Variable`]s. It is not in SSA form, since the engine rebuilds that from WebAssembly locals.
//! Front ends write it through a [`Builder`], and [`verify`] checks it after every pass.

mod builder;
mod entity;
mod instruction;
mod print;
mod program;
mod terminator;
mod verify;

pub use builder::Builder;
pub use entity::{ArrayId, BlockId, Entity, LoopId, Table, TextId, VariableId};
pub use instruction::{
    Bounds, Comparison, Instruction, IntegerOperation, Operand, Operands, Operation, Reopening, StackOperation, Unwind,
};
pub use program::{Array, Block, Line, Loop, LoopKey, LoopRules, Program, Role, Rules, Variable};
pub use terminator::{CallKind, Terminator};
pub use vbc_abi::{Fault, HostCall, Type};
pub use vbc_decimal::{Format, Number, Rounding};
pub use verify::verify;
