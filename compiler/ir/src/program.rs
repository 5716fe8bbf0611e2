//! A whole program: its blocks, its variables, and the rules of its machine.

use vbc_abi::{DataItem, Dialect, ListedLine, Type};
use vbc_decimal::{Format, Rounding};

use crate::{
    ArrayId, BlockId, Instruction, LoopId, Operand, Operation, Reopening, Table, Terminator, TextId, VariableId,
};

/// The BASIC line that errors and host calls are charged to.
///
/// `None` inherits the line of whatever led here: the call, the NEXT or the fault. That is how an
/// error inside a one-line function comes to name the calling line.
pub type Line = Option<u32>;

/// A program as one control-flow graph.
#[derive(Clone, Debug)]
pub struct Program {
    /// Names the machine to the host. The compiler takes only the number format from it.
    pub dialect: Dialect,
    pub rules: Rules,
    /// Whether the host may change variables and arrays before the run and whenever it pauses.
    pub interactive: bool,
    pub blocks: Table<BlockId, Block>,
    pub entry: BlockId,
    /// Where control goes on any fault, with the variables and stacks as the fault left them.
    pub handler: Option<BlockId>,
    pub variables: Table<VariableId, Variable>,
    pub arrays: Table<ArrayId, Array>,
    pub loops: Table<LoopId, Loop>,
    pub texts: Table<TextId, Vec<u8>>,
    /// Passed on to the machine, which does the reading.
    pub data: Vec<DataItem>,
    /// Passed on to the host, for messages and for LIST.
    pub listing: Vec<ListedLine>,
}

/// The ways in which machines differ that the module itself must know.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// Whether overflow and division by zero can be faults, not just warnings.
    pub arithmetic_faults: bool,
    /// The longest text. Every string variable, element and intermediate result has this room.
    pub text_limit: u32,
    /// The subscript of every array's first element.
    pub array_origin: u32,
    pub subscript_rounding: Rounding,
    pub loops: LoopRules,
}

/// How FOR and NEXT treat the loops that are already open.
#[derive(Clone, Copy, Debug)]
pub struct LoopRules {
    pub reopening: Reopening,
    /// Whether NEXT closes inner loops to reach its own, or looks only at the innermost.
    pub next_searches: bool,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub instructions: Vec<Instruction>,
    pub terminator: Terminator,
    /// The line of the terminator.
    pub line: Line,
}

impl Block {
    /// Roughly how much code the block makes.
    #[inline]
    pub fn weight(&self) -> usize {
        1 + self.instructions.iter().filter(|instruction| !matches!(instruction.operation, Operation::Tick(_))).count()
    }

    /// Whether the block may be abandoned.
    pub fn is_tentative(&self) -> bool {
        self.instructions.iter().any(|instruction| instruction.tentative)
    }

    /// Every operand that the block reads.
    #[inline]
    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        let inside = self.instructions.iter().flat_map(|instruction| &instruction.operands);
        inside.chain(self.terminator.operands()).copied()
    }

    #[inline]
    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Operand> {
        let inside = self.instructions.iter_mut().flat_map(|instruction| &mut instruction.operands);
        inside.chain(self.terminator.operands_mut())
    }
}

/// A place for one value. All start as zero or empty.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Unique, and the same from one build to the next. A temporary has none.
    pub name: String,
    pub kind: Type,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The program's own: a debugger shows it, and clearing the variables clears it.
    Named,
    /// The front end's: a loop's limit, a function's result, the line that traps errors.
    Hidden,
    /// An intermediate result, which must not outlive its statement. Each activation of a
    /// function has its own. A text temporary is only a view; the other roles own their bytes.
    Temporary,
}

/// An array. It has no shape until it is dimensioned or first used.
#[derive(Clone, Debug)]
pub struct Array {
    pub name: String,
    pub element: Type,
    /// Set by the optimiser when every DIM of this array gives it these extents.
    pub fixed_extents: Option<Vec<u32>>,
}

/// What NEXT looks for: loops on the same counter have the same key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LoopKey {
    Variable(VariableId),
    Array(ArrayId),
}

/// One FOR statement.
#[derive(Clone, Debug)]
pub struct Loop {
    pub key: LoopKey,
    /// Hidden variables of this loop alone (its limit, its step) that belong to its frame: saved
    /// when it opens, and put back when a NEXT finds it. At most [`Loop::MAX_SAVED`].
    pub saved: Vec<VariableId>,
    /// The code that steps and tests the counter, which every NEXT that finds this loop runs. It
    /// inherits its line, is reached in no other way, and ends in [`Terminator::Iterate`] or
    /// [`Terminator::Finish`], or in a fault.
    pub advance: BlockId,
    /// Where [`Terminator::Iterate`] goes.
    pub body: BlockId,
}

impl Loop {
    pub const MAX_SAVED: usize = 3;
}

impl Program {
    pub fn format(&self) -> Format {
        self.dialect.format()
    }

    #[inline]
    pub fn type_of(&self, operand: Operand) -> Type {
        match operand {
            Operand::Variable(variable) => self.variables[variable].kind,
            Operand::Whole(_) => Type::Integer,
            Operand::Number(number) if number.as_whole().is_some() => Type::Integer,
            Operand::Number(_) => Type::Number,
            Operand::Text(_) => Type::Text,
            Operand::Array(_) => Type::Array,
            Operand::Label(_) => Type::Label,
        }
    }

    pub fn temporary(&mut self, kind: Type) -> VariableId {
        self.variables.push(Variable { name: String::new(), kind, role: Role::Temporary })
    }

    #[inline]
    pub fn is_temporary(&self, variable: VariableId) -> bool {
        self.variables[variable].role == Role::Temporary
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.values().flat_map(|block| &block.instructions)
    }
}
