//! How a front end writes a program: one instruction after another, into a current block.

use std::collections::HashMap;

use vbc_abi::{Dialect, Fault, HostCall, Type, calls};
use vbc_decimal::Rounding;

use crate::{
    Array, ArrayId, Block, BlockId, Bounds, CallKind, Comparison, Instruction, Line, Loop, LoopId, Operand, Operation,
    Program, Role, Rules, Terminator, TextId, Variable, VariableId,
};

/// Builds a [`Program`].
///
/// There is always a current block. After a terminator it is a fresh, unreachable one, so code
/// that follows a GOTO needs no special care. Plain, general code is what the optimiser expects:
/// use the decimal operations for a program's arithmetic, and let it find the whole numbers.
pub struct Builder {
    program: Program,
    current: Option<BlockId>,
    line: Line,
    variables: HashMap<String, VariableId>,
    arrays: HashMap<String, ArrayId>,
    texts: HashMap<Vec<u8>, TextId>,
}

impl Builder {
    /// Starts in the entry block. With `checkpoints`, a debugger can stop at each line.
    pub fn new(dialect: Dialect, rules: Rules, checkpoints: bool) -> Builder {
        let mut blocks = crate::Table::default();
        let entry = blocks.push(empty_block());
        let program = Program {
            dialect,
            rules,
            interactive: checkpoints,
            blocks,
            entry,
            handler: None,
            variables: Default::default(),
            arrays: Default::default(),
            loops: Default::default(),
            texts: Default::default(),
            data: Vec::new(),
            listing: Vec::new(),
        };
        Builder {
            program,
            current: Some(entry),
            line: Some(vbc_abi::NO_LINE),
            variables: HashMap::new(),
            arrays: HashMap::new(),
            texts: HashMap::new(),
        }
    }

    pub fn finish(self) -> Program {
        self.program
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// For setting the handler, the data and any rule that only the whole listing decides.
    pub fn program_mut(&mut self) -> &mut Program {
        &mut self.program
    }

    /// The program's own variable of this name, made at first mention.
    pub fn named(&mut self, name: &str, kind: Type) -> VariableId {
        self.declare(name, kind, Role::Named)
    }

    /// A variable of the front end's, made at first mention. No BASIC name may equal `name`.
    pub fn hidden(&mut self, name: &str, kind: Type) -> VariableId {
        self.declare(name, kind, Role::Hidden)
    }

    fn declare(&mut self, name: &str, kind: Type, role: Role) -> VariableId {
        if let Some(&variable) = self.variables.get(name) {
            return variable;
        }
        let variable = self.program.variables.push(Variable { name: name.to_owned(), kind, role });
        self.variables.insert(name.to_owned(), variable);
        variable
    }

    /// A temporary that several blocks of one statement can assign.
    pub fn temporary(&mut self, kind: Type) -> VariableId {
        self.program.temporary(kind)
    }

    /// The array of this name, made at first mention.
    pub fn array(&mut self, name: &str, element: Type) -> ArrayId {
        let arrays = &mut self.program.arrays;
        let make = || arrays.push(Array { name: name.to_owned(), element, fixed_extents: None });
        *self.arrays.entry(name.to_owned()).or_insert_with(make)
    }

    pub fn text(&mut self, bytes: &[u8]) -> Operand {
        let texts = &mut self.program.texts;
        Operand::Text(*self.texts.entry(bytes.to_vec()).or_insert_with(|| texts.push(bytes.to_vec())))
    }

    pub fn add_loop(&mut self, description: Loop) -> LoopId {
        self.program.loops.push(description)
    }

    pub fn new_block(&mut self) -> BlockId {
        self.program.blocks.push(empty_block())
    }

    pub fn current_block(&mut self) -> BlockId {
        *self.current.get_or_insert_with(|| self.program.blocks.push(empty_block()))
    }

    /// Goes on writing in `block`. The block that was current can be switched back to later.
    pub fn switch_to(&mut self, block: BlockId) {
        self.current = Some(block);
    }

    /// Lets control run on into `block`, and goes on writing there.
    pub fn fall_into(&mut self, block: BlockId) {
        if self.current.is_some() {
            self.jump(block);
        }
        self.switch_to(block);
    }

    /// Marks the start of a BASIC line, which is where a debugger stops.
    pub fn begin_line(&mut self, number: u32) {
        self.line = Some(number);
        if self.program.interactive {
            self.perform(Operation::Host(&calls::CHECKPOINT), &[]);
        }
    }

    pub fn line(&self) -> Line {
        self.line
    }

    /// Changes the line that the following code is charged to.
    pub fn set_line(&mut self, line: Line) {
        self.line = line;
    }

    fn push(&mut self, result: Option<VariableId>, operation: Operation, operands: &[Operand]) {
        let block = self.current_block();
        let instruction =
            Instruction { result, operation, operands: operands.into(), line: self.line, tentative: false };
        self.program.blocks[block].instructions.push(instruction);
    }

    /// Runs an operation, and gives its result in a new temporary.
    ///
    /// # Panics
    /// If the operation has no result.
    pub fn compute(&mut self, operation: Operation, operands: &[Operand]) -> Operand {
        let kind = operation.result_type(operands, &self.program);
        let result = self.temporary(kind.unwrap_or_else(|| panic!("{operation:?} has no result")));
        self.push(Some(result), operation, operands);
        result.into()
    }

    /// Runs an operation for its effect.
    pub fn perform(&mut self, operation: Operation, operands: &[Operand]) {
        self.push(None, operation, operands);
    }

    /// Calls the host for a result.
    pub fn ask(&mut self, call: &'static HostCall, arguments: &[Operand]) -> Operand {
        self.compute(Operation::Host(call), arguments)
    }

    /// Calls the host for its effect.
    pub fn tell(&mut self, call: &'static HostCall, arguments: &[Operand]) {
        self.perform(Operation::Host(call), arguments);
    }

    pub fn assign(&mut self, variable: VariableId, value: Operand) {
        self.push(Some(variable), Operation::Copy, &[value]);
    }

    /// The value as it is now, whatever is assigned later in the statement.
    ///
    /// A plain [`Operand::Variable`] is read when it is used, which is cheaper and usually the same.
    pub fn snapshot(&mut self, value: Operand) -> Operand {
        let is_text = self.program.type_of(value) == Type::Text;
        self.compute(if is_text { Operation::Duplicate } else { Operation::Copy }, &[value])
    }

    /// Charges machine time. Do so before the work, so that host calls see the time after it.
    pub fn tick(&mut self, microseconds: u32) {
        self.perform(Operation::Tick(microseconds), &[]);
    }

    /// Rounds a number to an integer, and faults unless it lies in `range`.
    pub fn checked_integer(
        &mut self,
        value: Operand,
        rounding: Rounding,
        range: std::ops::RangeInclusive<i32>,
        fault: Fault,
    ) -> Operand {
        let (least, greatest) = range.into_inner();
        self.compute(Operation::ToInteger { rounding, least, greatest, fault }, &[value])
    }

    /// The place of an element, for [`Operation::Load`] and [`Operation::Store`].
    pub fn locate(&mut self, array: ArrayId, subscripts: &[Operand]) -> Operand {
        self.compute(Operation::Locate(array, Bounds::Unknown), subscripts)
    }

    pub fn terminate(&mut self, terminator: Terminator) {
        let block = self.current_block();
        let block = &mut self.program.blocks[block];
        debug_assert_eq!(block.terminator, Terminator::Unreachable, "the block already has an end");
        (block.terminator, block.line) = (terminator, self.line);
        self.current = None;
    }

    pub fn jump(&mut self, target: BlockId) {
        self.terminate(Terminator::Jump(target));
    }

    pub fn branch(&mut self, left: Operand, comparison: Comparison, right: Operand, then: BlockId, otherwise: BlockId) {
        self.terminate(Terminator::Branch { comparison, operands: [left, right], then, otherwise });
    }

    /// Goes to `target` if the comparison holds, and otherwise on to the code that follows.
    pub fn jump_if(&mut self, left: Operand, comparison: Comparison, right: Operand, target: BlockId) {
        let otherwise = self.new_block();
        self.branch(left, comparison, right, target, otherwise);
        self.switch_to(otherwise);
    }

    /// Calls `target`, and goes on writing where the call returns.
    pub fn call(&mut self, kind: CallKind, target: BlockId) {
        let resume = self.new_block();
        self.terminate(Terminator::Call { kind, target, resume });
        self.switch_to(resume);
    }

    pub fn raise(&mut self, fault: Fault) {
        self.terminate(Terminator::Raise(fault.into()));
    }

    /// A new block that raises `fault` in the current line. The current block stays current.
    pub fn raising_block(&mut self, fault: Fault) -> BlockId {
        self.program.blocks.push(Block {
            instructions: Vec::new(),
            terminator: Terminator::Raise(fault.into()),
            line: self.line,
        })
    }

    /// Raises `fault` if the comparison holds.
    pub fn raise_if(&mut self, left: Operand, comparison: Comparison, right: Operand, fault: Fault) {
        let raising = self.raising_block(fault);
        self.jump_if(left, comparison, right, raising);
    }
}

fn empty_block() -> Block {
    Block { instructions: Vec::new(), terminator: Terminator::Unreachable, line: None }
}
