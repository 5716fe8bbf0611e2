//! Reading and assigning variables, and the locals that hold them.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use vbc_assembler::{Local, Term, ValType};
use vbc_ir::{Block, BlockId, Entity, Operand, Type, VariableId};
use vbc_routines::Unpacked;

use super::Writer;

/// Locals are reused, since an engine's time grows with their number times that of the blocks.
#[derive(Default)]
pub struct Locals {
    all: Vec<Local>,
    used: usize,
    /// Copies of the variables that the current hot loop reads. They are the first in `all`.
    cached: BTreeMap<VariableId, Local>,
    /// The temporaries that this block has assigned and that have no home.
    temporaries: FxHashMap<VariableId, Local>,
    /// What must be added to the local of a temporary that is a place.
    pub displacements: FxHashMap<VariableId, u32>,
    /// The variables whose values this block has in pieces.
    pub unpacked: FxHashMap<VariableId, Unpacked>,
}

impl Writer<'_> {
    /// A local that is free until the current statement's temporaries are dead.
    pub(super) fn scratch(&mut self) -> Local {
        if self.locals.used == self.locals.all.len() {
            self.locals.all.push(self.body.local(ValType::I64));
        }
        self.locals.used += 1;
        self.locals.all[self.locals.used - 1]
    }

    pub(super) fn keep(&mut self, value: Term) -> Local {
        let local = self.scratch();
        self.body.set(local, value);
        local
    }

    pub(super) fn free_scratch(&mut self) {
        self.locals.used = self.locals.cached.len();
        self.locals.temporaries.clear();
        self.locals.displacements.clear();
    }

    /// Frees the locals that arithmetic in line has taken.
    pub(super) fn free_unpacked(&mut self) {
        if !std::mem::take(&mut self.locals.unpacked).is_empty() {
            self.body.reuse_locals_but(&[self.locals.all.as_slice(), &[self.clock]].concat());
        }
    }

    /// Loads the variables that these blocks read into locals, in place of any loaded before.
    pub(super) fn cache_variables(&mut self, blocks: &[BlockId]) {
        let context = self.context;
        self.locals.cached.clear();
        self.free_scratch();
        let operands = blocks.iter().flat_map(|&block| context.program.blocks[block].operands());
        for variable in operands.filter_map(Operand::variable) {
            if let Some(home) = context.layout.homes[variable]
                && !self.owns_text(variable)
                && !self.locals.cached.contains_key(&variable)
            {
                let local = self.keep(Term::from(0).load(home));
                self.locals.cached.insert(variable, local);
            }
        }
    }

    /// For each instruction, whether a temporary that was assigned before it is still to be read.
    pub(super) fn carried_positions(&self, block: &Block) -> Vec<bool> {
        let mut live: Vec<VariableId> = Vec::new();
        let note_reads = |live: &mut Vec<VariableId>, operands: &[Operand]| {
            let variables = operands.iter().filter_map(|operand| operand.variable());
            live.extend(variables.filter(|&variable| self.context.layout.homes[variable].is_none()));
        };
        note_reads(&mut live, block.terminator.operands());
        let mut carried = vec![false; block.instructions.len()];
        for (position, instruction) in block.instructions.iter().enumerate().rev() {
            live.retain(|&variable| Some(variable) != instruction.result);
            note_reads(&mut live, &instruction.operands);
            carried[position] = !live.is_empty();
        }
        carried
    }

    pub(super) fn owns_text(&self, variable: VariableId) -> bool {
        let program = self.context.program;
        program.variables[variable].kind == Type::Text && !program.is_temporary(variable)
    }

    pub(super) fn home_of(&self, variable: VariableId) -> u32 {
        self.context.layout.homes[variable].expect("a variable that outlives its block has a home")
    }

    /// An operand's value, as a term that is cheap to use more than once.
    pub(super) fn value(&self, operand: Operand) -> Term {
        match self.displaced(operand) {
            (value, 0) => value,
            (address, displacement) => address + i64::from(displacement),
        }
    }

    /// An operand's value as a term and a constant to add, which only a place has.
    pub(super) fn displaced(&self, operand: Operand) -> (Term, u32) {
        let displacement = operand.variable().and_then(|variable| self.locals.displacements.get(&variable));
        (self.undisplaced(operand), displacement.copied().unwrap_or(0))
    }

    fn undisplaced(&self, operand: Operand) -> Term {
        match operand {
            Operand::Variable(variable) | Operand::Whole(variable) => {
                match self.locals.cached.get(&variable).or(self.locals.temporaries.get(&variable)) {
                    Some(&local) => local.into(),
                    None => Term::from(0).load(self.home_of(variable)),
                }
            }
            Operand::Number(number) => number.bits().into(),
            Operand::Text(text) => self.context.layout.texts[text].into(),
            Operand::Array(array) => (array.index() as i64).into(),
            Operand::Label(block) => self.context.plan.number_of(block).into(),
        }
    }

    pub(super) fn values(&self, operands: &[Operand]) -> Vec<Term> {
        operands.iter().map(|&operand| self.value(operand)).collect()
    }

    pub(super) fn is_whole(&self, operand: Operand) -> bool {
        self.context.program.type_of(operand) == Type::Integer
    }

    pub(super) fn assign(&mut self, variable: VariableId, value: Term) {
        self.locals.unpacked.remove(&variable);
        self.locals.displacements.remove(&variable);
        match (self.context.layout.homes[variable], self.locals.cached.get(&variable)) {
            (Some(slot), _) if self.owns_text(variable) => self.assign_text(i64::from(slot).into(), value),
            (Some(home), Some(&local)) => self.body.store(0, home, value.kept_in(local)),
            (Some(home), None) => self.body.store(0, home, value),
            (None, _) => {
                let scratch = &self.locals.all[self.locals.cached.len()..self.locals.used];
                // No scratch local is assigned twice, so one that holds the value can stand for it.
                let local = value.local().filter(|local| scratch.contains(local)).unwrap_or_else(|| self.keep(value));
                self.locals.temporaries.insert(variable, local);
            }
        }
    }
}
