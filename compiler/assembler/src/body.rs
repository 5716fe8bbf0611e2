//! Statements, and the encoding of a function body.

use vbc_abi::HostCall;
use wasm_encoder::{BlockType, Encode, Instruction, ValType};

use crate::term::{Step, offset};
use crate::{Local, Term};

/// A function that a body calls. All take `i64`s, and give one `i64` or nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Host(&'static HostCall),
    /// A function inside the module, by a key that the linker can find it under.
    Routine(u32),
    /// A part of the program itself.
    Region(u32),
}

/// Whether a branch is usually taken. An engine that knows can move the rare path out of line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    None,
    Likely,
    Unlikely,
}

/// An open block or loop, which can be branched to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(u32);

/// A function being written.
#[derive(Clone, Debug)]
pub struct Body {
    parameters: u32,
    result: Option<ValType>,
    locals: Vec<ValType>,
    /// The locals that may be handed out again.
    spare: Vec<Local>,
    steps: Vec<Step>,
    /// The index in `steps` of each hinted branch, and whether it is likely.
    hints: Vec<(usize, bool)>,
    depth: u32,
}

/// An encoded function body.
pub struct Code {
    pub bytes: Vec<u8>,
    pub hints: Vec<wasm_encoder::BranchHint>,
}

impl AsMut<Body> for Body {
    fn as_mut(&mut self) -> &mut Body {
        self
    }
}

impl Body {
    /// A function of `COUNT` `i64` parameters.
    pub fn new<const COUNT: usize>(result: Option<ValType>) -> (Body, [Local; COUNT]) {
        let (body, parameters) = Body::with_parameters(COUNT, result);
        (body, std::array::from_fn(|index| parameters[index]))
    }

    /// As [`Body::new`], for a count that only the program decides.
    pub fn with_parameters(count: usize, result: Option<ValType>) -> (Body, Vec<Local>) {
        let parameters = count as u32;
        let body = Body {
            parameters,
            result,
            locals: Vec::new(),
            spare: Vec::new(),
            steps: Vec::new(),
            hints: Vec::new(),
            depth: 0,
        };
        (body, (0..parameters).map(|index| Local { index, kind: ValType::I64 }).collect())
    }

    /// The number of parameters, and the result.
    pub fn signature(&self) -> (usize, Option<ValType>) {
        (self.parameters as usize, self.result)
    }

    /// Lets every local but these and the parameters be handed out again.
    pub fn reuse_locals_but(&mut self, kept: &[Local]) {
        let all = self.locals.iter().zip(self.parameters..).map(|(&kind, index)| Local { index, kind });
        self.spare = all.filter(|local| !kept.contains(local)).collect();
    }

    /// A local that nothing else uses. Unless locals are being reused, it starts as zero.
    pub fn local(&mut self, kind: ValType) -> Local {
        if let Some(local) = self.spare.pop_if(|local| local.kind == kind) {
            return local;
        }
        self.locals.push(kind);
        Local { index: self.parameters + self.locals.len() as u32 - 1, kind }
    }

    /// A new local that holds `value`.
    pub fn define(&mut self, value: impl Into<Term>) -> Local {
        let value = value.into();
        let local = self.local(value.kind);
        self.set(local, value);
        local
    }

    /// Computes `operands`, then runs an instruction that leaves nothing on the stack.
    pub fn execute(&mut self, operands: impl IntoIterator<Item = Term>, instruction: Instruction<'static>) {
        for mut operand in operands {
            self.steps.append(&mut operand.steps);
        }
        self.steps.push(Step::Plain(instruction));
    }

    pub fn set(&mut self, local: Local, value: impl Into<Term>) {
        self.execute([value.into()], Instruction::LocalSet(local.index));
    }

    pub fn store(&mut self, address: impl Into<Term>, displacement: u32, value: impl Into<Term>) {
        self.execute([address.into().narrow(), value.into()], Instruction::I64Store(offset(displacement)));
    }

    /// Stores the low 32 bits.
    pub fn store_word(&mut self, address: impl Into<Term>, displacement: u32, value: impl Into<Term>) {
        self.execute([address.into().narrow(), value.into()], Instruction::I64Store32(offset(displacement)));
    }

    pub fn store_byte(&mut self, address: impl Into<Term>, displacement: u32, value: impl Into<Term>) {
        self.execute([address.into().narrow(), value.into()], Instruction::I64Store8(offset(displacement)));
    }

    /// Copies bytes, as if through a buffer.
    pub fn copy(&mut self, target: impl Into<Term>, source: impl Into<Term>, length: impl Into<Term>) {
        let operands = [target.into().narrow(), source.into().narrow(), length.into().narrow()];
        self.execute(operands, Instruction::MemoryCopy { src_mem: 0, dst_mem: 0 });
    }

    /// Calls a function that has no result.
    pub fn call(&mut self, callee: Callee, arguments: impl IntoIterator<Item = Term>) {
        self.steps.append(&mut Term::call(callee, arguments).steps);
    }

    pub fn discard(&mut self, value: Term) {
        self.execute([value], Instruction::Drop);
    }

    /// Returns a value.
    pub fn give(&mut self, value: impl Into<Term>) {
        let value = value.into();
        self.execute([if self.result == Some(ValType::I32) { value.narrow() } else { value }], Instruction::Return);
    }

    /// Returns from a function that has no result.
    pub fn leave(&mut self) {
        self.execute([], Instruction::Return);
    }

    fn open(&mut self, condition: Option<Term>, instruction: Instruction<'static>) -> Label {
        self.execute(condition, instruction);
        self.depth += 1;
        Label(self.depth)
    }

    /// Opens a block. A branch to it goes to its [`Body::end`].
    pub fn begin_block(&mut self) -> Label {
        self.open(None, Instruction::Block(BlockType::Empty))
    }

    /// Opens a loop. A branch to it goes to its start, and reaching its end leaves it.
    pub fn begin_loop(&mut self) -> Label {
        self.open(None, Instruction::Loop(BlockType::Empty))
    }

    /// Opens a block that runs only if the condition holds.
    pub fn begin_if(&mut self, hint: Hint, condition: Term) -> Label {
        let label = self.open(Some(condition), Instruction::If(BlockType::Empty));
        self.hint_last(hint);
        label
    }

    pub fn begin_else(&mut self) {
        self.execute([], Instruction::Else);
    }

    /// Closes whatever was opened last.
    pub fn end(&mut self) {
        self.execute([], Instruction::End);
        self.depth -= 1;
    }

    /// Runs `then` if the condition holds.
    pub fn when(&mut self, hint: Hint, condition: Term, then: impl FnOnce(&mut Body)) {
        self.begin_if(hint, condition);
        then(self);
        self.end();
    }

    /// Runs `each` for as long as the condition holds.
    pub fn repeat_while(&mut self, condition: Term, each: impl FnOnce(&mut Body)) {
        let again = self.begin_loop();
        self.when(Hint::None, condition, |body| {
            each(body);
            body.branch(again);
        });
        self.end();
    }

    pub fn branch(&mut self, label: Label) {
        self.execute([], Instruction::Br(self.depth - label.0));
    }

    pub fn branch_if(&mut self, hint: Hint, condition: Term, label: Label) {
        self.execute([condition], Instruction::BrIf(self.depth - label.0));
        self.hint_last(hint);
    }

    /// Branches to `labels[index]`, by the low 32 bits of `index`, or else to `otherwise`.
    pub fn branch_table(&mut self, index: Term, labels: &[Label], otherwise: Label) {
        let depths: Vec<u32> = labels.iter().map(|label| self.depth - label.0).collect();
        self.execute([index.narrow()], Instruction::BrTable(depths.into(), self.depth - otherwise.0));
    }

    fn hint_last(&mut self, hint: Hint) {
        if hint != Hint::None {
            self.hints.push((self.steps.len() - 1, hint == Hint::Likely));
        }
    }

    /// The functions that this one calls, with repeats.
    pub fn callees(&self) -> impl Iterator<Item = Callee> {
        self.steps.iter().filter_map(|step| if let Step::Call(callee) = step { Some(*callee) } else { None })
    }

    /// Encodes the body, given each callee's function index and each table's address.
    pub fn encode(&self, index_of: impl Fn(Callee) -> u32, mut address_of: impl FnMut(&'static [u8]) -> u32) -> Code {
        let mut bytes = wasm_encoder::Function::new_with_locals_types(self.locals.iter().copied()).into_raw_body();
        let mut pending = self.hints.iter().peekable();
        let mut hints = Vec::new();
        for (position, step) in self.steps.iter().enumerate() {
            if let Some(&(_, likely)) = pending.next_if(|hint| hint.0 == position) {
                hints.push(wasm_encoder::BranchHint {
                    branch_func_offset: bytes.len() as u32,
                    branch_hint_value: likely.into(),
                });
            }
            match step {
                Step::Plain(instruction) => instruction.encode(&mut bytes),
                Step::Call(callee) => Instruction::Call(index_of(*callee)).encode(&mut bytes),
                Step::Table(table) => Instruction::I64Const(address_of(table).into()).encode(&mut bytes),
                Step::Entry(table) => Instruction::I64Load(offset(address_of(table))).encode(&mut bytes),
            }
        }
        if self.result.is_some() {
            // Every path has returned by now, but validation cannot tell.
            Instruction::Unreachable.encode(&mut bytes);
        }
        Instruction::End.encode(&mut bytes);
        Code { bytes, hints }
    }
}
