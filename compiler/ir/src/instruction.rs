//! Instructions: what each operation means, and the types that it takes and gives.

use std::cmp::Ordering;

use smallvec::SmallVec;
use vbc_abi::{Effects, Fault, HostCall, Type};
use vbc_decimal::{Number, Rounding};

use crate::{ArrayId, BlockId, CallKind, Line, LoopId, LoopKey, Program, TextId, VariableId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    /// The variable's value when the instruction runs.
    Variable(VariableId),
    /// A number variable that the optimiser has proved whole at this point.
    Whole(VariableId),
    /// A constant. A whole one has type `Integer`.
    Number(Number),
    Text(TextId),
    /// A whole array, for a host call that may change its shape and contents.
    Array(ArrayId),
    /// A block, to be jumped to later by [`Terminator::Dispatch`](crate::Terminator::Dispatch).
    Label(BlockId),
}

impl Operand {
    pub const ZERO: Operand = Operand::integer(0);
    pub const ONE: Operand = Operand::integer(1);

    /// A whole constant, which must be below the format's limit.
    pub const fn integer(value: i64) -> Operand {
        Operand::Number(Number::whole(value))
    }

    #[inline]
    pub fn variable(self) -> Option<VariableId> {
        match self {
            Operand::Variable(variable) | Operand::Whole(variable) => Some(variable),
            _ => None,
        }
    }

    pub fn number(self) -> Option<Number> {
        match self {
            Operand::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn whole_constant(self) -> Option<i64> {
        self.number()?.as_whole()
    }
}

impl From<VariableId> for Operand {
    fn from(variable: VariableId) -> Operand {
        Operand::Variable(variable)
    }
}

impl From<Number> for Operand {
    fn from(number: Number) -> Operand {
        Operand::Number(number)
    }
}

impl From<Fault> for Operand {
    fn from(fault: Fault) -> Operand {
        Operand::integer(fault.0.into())
    }
}

pub type Operands = SmallVec<[Operand; 2]>;

/// `result = operation(operands)`. If it faults, `result` keeps its old value.
#[derive(Clone, Debug, PartialEq)]
pub struct Instruction {
    pub result: Option<VariableId>,
    pub operation: Operation,
    pub operands: Operands,
    pub line: Line,
    /// It takes and gives only whole numbers, and never faults. Where that will not do, its block
    /// is abandoned, as [`Terminator::Attempt`](crate::Terminator::Attempt) describes.
    pub tentative: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// `(value)`. Into a text variable that is not a temporary, it copies the bytes.
    Copy,
    /// Charges so many microseconds of machine time.
    Tick(u32),
    /// Hands this instruction's line on to code that inherits it. The compiler places these.
    MarkLine,
    /// Gives the host control if its deadline has passed. The compiler begins blocks with these.
    Pause,

    /// `(number, number)`, like the next three, rounded as the program's format rounds.
    Add,
    Subtract,
    Multiply,
    Divide,
    /// The optimiser fuses these three from a division and an INT, which rounds down or toward zero.
    /// This one is `INT(a / b)`.
    WholeQuotient(Rounding),
    /// `a - INT(a / b) * b`, rounded at each step.
    Modulo(Rounding),
    /// 1 if `a / b` equals `INT(a / b)`, else 0. It divides twice.
    IsMultiple(Rounding),
    /// An addition whose overflow silently gives the largest number.
    AddClamped,
    /// `(number)`, like the next four.
    Negate,
    Absolute,
    /// Gives -1, 0 or 1.
    Sign,
    /// Drops the fraction.
    Round(Rounding),
    /// Rounds to six significant digits.
    Narrow,
    /// `(number)`: rounds to an integer, and faults unless that lies in `least..=greatest`.
    ToInteger {
        rounding: Rounding,
        least: i32,
        greatest: i32,
        fault: Fault,
    },
    /// `(number, number)`: gives 1 or 0.
    Compare(Comparison),
    /// `(integer, integer)`, unchecked: the result must be known to be below the format's limit.
    Integer(IntegerOperation),

    /// `(text)`.
    Length,
    /// `(text, text)`. A result past the text limit is this fault or, with none, is cut short.
    Concatenate(Option<Fault>),
    /// `(text, skip, count)`, neither negative: a view of as much of that part as there is.
    Slice,
    /// `(text, index)`: the byte there, counting from 0, or -1 if there is none.
    Byte,
    /// `(integer)`: the text made of its low byte.
    Character,
    /// `(text)`: a copy that stays as it is when the variable it came from changes.
    Duplicate,
    /// `(target, source)`: changes the bytes that `target` views, as far as the shorter goes.
    Overwrite,
    /// `(text, text)`: -1, 0 or 1 by the first byte that differs, else by length.
    Order {
        signed_bytes: bool,
    },

    /// `(upper bounds...)`, all integers. The machine faults if the array already has a shape.
    Dimension(ArrayId),
    /// `(subscripts...)`, any numbers: the place of an element. The machine deals with a miss.
    Locate(ArrayId, Bounds),
    /// `(place)`, which must come from locating an element of the same array.
    Load(ArrayId),
    /// `(place, value)`.
    Store(ArrayId),
    /// The place of a text variable, for a host call that points it at other bytes.
    PlaceOf(VariableId),
    /// Zeroes every named variable and forgets every array.
    ClearVariables,

    /// `(arguments...)`.
    Host(&'static HostCall),
    /// The code of the latest fault.
    FaultCode,
    /// The line of the latest fault. Only valid in the handler, before any code with a line.
    FaultLine,

    /// Opens a loop, whose saved variables must be set already.
    OpenLoop(LoopId),
    /// Closes the innermost loop, which must be this one.
    CloseLoop(LoopId),
    /// Abandons loops or calls.
    Unwind(Unwind),
    /// A step that the compiler expands loops and calls into. Front ends have no use for it.
    Stack(StackOperation),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    pub fn holds(self, ordering: Ordering) -> bool {
        match self {
            Comparison::Equal => ordering.is_eq(),
            Comparison::NotEqual => ordering.is_ne(),
            Comparison::Less => ordering.is_lt(),
            Comparison::LessOrEqual => ordering.is_le(),
            Comparison::Greater => ordering.is_gt(),
            Comparison::GreaterOrEqual => ordering.is_ge(),
        }
    }

    /// The comparison that holds exactly when this one does not.
    pub fn negated(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::NotEqual,
            Comparison::NotEqual => Comparison::Equal,
            Comparison::Less => Comparison::GreaterOrEqual,
            Comparison::LessOrEqual => Comparison::Greater,
            Comparison::Greater => Comparison::LessOrEqual,
            Comparison::GreaterOrEqual => Comparison::Less,
        }
    }

    /// The same comparison with its operands exchanged.
    pub fn mirrored(self) -> Comparison {
        match self {
            Comparison::Equal | Comparison::NotEqual => self,
            Comparison::Less => Comparison::Greater,
            Comparison::LessOrEqual => Comparison::GreaterOrEqual,
            Comparison::Greater => Comparison::Less,
            Comparison::GreaterOrEqual => Comparison::LessOrEqual,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IntegerOperation {
    Add,
    Subtract,
    Multiply,
    /// Truncates toward zero. The divisor must be known not to be zero.
    Quotient,
    /// Has the dividend's sign. The divisor must be known not to be zero.
    Remainder,
    /// These two are quicker, for operands that are known not to be negative.
    UnsignedQuotient,
    UnsignedRemainder,
    And,
    Or,
    Xor,
    Minimum,
    Maximum,
}

/// What the optimiser has proved about an array access. Front ends say `Unknown`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bounds {
    Unknown,
    /// The array has its fixed extents by now.
    Fixed,
    /// It has, and the subscripts are whole and within them.
    Proven,
}

/// What opening a loop does to an open one with the same key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reopening {
    /// Nothing: both are open.
    Stacks,
    /// Closes just that one, even if it was opened outside the current subroutine.
    ClosesOne,
    /// Closes it and all inside it, if it was opened in the current subroutine.
    ClosesNested,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unwind {
    /// The loops opened since the latest call.
    Loops,
    /// The function calls above the latest subroutine call.
    Functions,
    /// Every loop and call.
    Everything,
}

/// The operations on the module's three stacks: of calls, of loops, and of saved temporaries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StackOperation {
    /// `(label)`: begins a call that returns there.
    PushCall(CallKind),
    /// Faults if this many more calls would not fit; it stands in for a call that was inlined.
    ProbeCalls(u32),
    /// Gives 1 if the latest call is of this kind, else 0.
    InCall(CallKind),
    /// Ends the latest call and its loops, and gives its label.
    PopCall,
    /// `(saved values...)`: applies the rule for reopening, then pushes the loop's frame.
    PushLoop(LoopId),
    /// Makes the loop that a NEXT means the innermost, and gives its index, or -1.
    FindLoop(Option<LoopKey>),
    /// Gives one of the innermost loop's saved values.
    LoopValue(u8, Type),
    PopLoop,
    /// `(value)`: keeps a temporary safe from a function that may recur.
    Save,
    /// Gives back the value saved last.
    Restore(Type),
}

impl Operation {
    /// The type of the result, for operands of the right types.
    pub fn result_type(self, operands: &[Operand], program: &Program) -> Option<Type> {
        use Operation::*;
        match self {
            Copy => operands.first().map(|&value| program.type_of(value)),
            Add | Subtract | Multiply | Divide | WholeQuotient(_) | Modulo(_) | AddClamped | Negate | Absolute
            | Round(_) | Narrow => Some(Type::Number),
            Sign
            | IsMultiple(_)
            | ToInteger { .. }
            | Compare(_)
            | Integer(_)
            | Length
            | Byte
            | Order { .. }
            | FaultCode
            | FaultLine => Some(Type::Integer),
            Concatenate(_) | Slice | Character | Duplicate => Some(Type::Text),
            Locate(..) | PlaceOf(_) => Some(Type::Place),
            Load(array) => Some(program.arrays[array].element),
            Host(call) => call.result,
            Stack(StackOperation::InCall(_) | StackOperation::FindLoop(_)) => Some(Type::Integer),
            Stack(StackOperation::PopCall) => Some(Type::Label),
            Stack(StackOperation::LoopValue(_, kind) | StackOperation::Restore(kind)) => Some(kind),
            Tick(_) | MarkLine | Pause | Overwrite | Dimension(_) | Store(_) | ClearVariables | OpenLoop(_)
            | CloseLoop(_) | Unwind(_) | Stack(_) => None,
        }
    }

    /// Whether it is a host call that may have to be made again.
    pub fn waits(self) -> bool {
        matches!(self, Operation::Host(call) if call.effects.has(Effects::WAITS))
    }

    /// Whether it is a host call that does more than compute.
    pub fn acts(self) -> bool {
        matches!(self, Operation::Host(call) if !call.effects.has(Effects::COMPUTES))
    }

    /// Whether the operation does nothing but give its result.
    #[inline]
    pub fn is_pure(self) -> bool {
        use Operation::*;
        matches!(
            self,
            Copy | AddClamped
                | Negate
                | Absolute
                | Sign
                | Round(_)
                | Compare(_)
                | Integer(_)
                | Length
                | Concatenate(None)
                | Slice
                | Byte
                | Character
                | Duplicate
                | Order { .. }
                | Locate(_, Bounds::Proven)
                | Load(_)
                | PlaceOf(_)
                | FaultCode
                | FaultLine
                | Stack(StackOperation::InCall(_) | StackOperation::LoopValue(..))
        )
    }
}
