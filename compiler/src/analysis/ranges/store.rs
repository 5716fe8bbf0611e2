//! Where the analysis keeps what it knows of each variable and array.
//!
//! The variables that matter most are *tracked*: each has a range at every point. The rest, and the
//! elements of each array, have one range for the whole program.

use vbc_ir::{
    ArrayId, BlockId, CallKind, Entity, Operand, Operation, Program, Role, Table, Terminator, Type, VariableId,
};

use super::evaluate::unknown;
use super::range::Range;
use crate::analysis::temporaries::{crossing, read_counts};

/// The most variables that are tracked, and the most arrays that are watched for their DIM.
const TRACKED_LIMIT: usize = 160;
const WATCHED_LIMIT: usize = 48;

#[derive(Clone, Copy)]
pub enum Home {
    /// A slot of every state.
    Tracked(usize),
    /// One of the summaries.
    Summarised(usize),
    /// A temporary within one block, or something that is no number.
    Passing,
}

/// Everything that a variable or the elements of an array can ever hold.
#[derive(Default)]
pub struct Summary {
    /// There is none until something is assigned, if nothing is read before that.
    pub range: Option<Range>,
    pub times_grown: u8,
    pub readers: Vec<BlockId>,
}

pub struct Store {
    pub homes: Table<VariableId, Home>,
    /// By array, and after those by variable.
    pub summaries: Vec<Summary>,
    /// For an array whose shape only DIM sets, the slot that is 1 where a DIM of it is in force.
    pub dimensioned: Table<ArrayId, Option<usize>>,
    /// The slots that clearing the variables zeroes.
    pub cleared: Vec<usize>,
    pub slots: usize,
}

impl Store {
    pub fn of(program: &Program) -> Store {
        let zeroed = || Summary { range: Some(Range::exactly(0)), ..Summary::default() };
        let mut store = Store {
            homes: program.variables.parallel(Home::Passing),
            summaries: program.arrays.ids().map(|_| zeroed()).collect(),
            dimensioned: program.arrays.parallel(None),
            cleared: Vec::new(),
            slots: 0,
        };
        // These are always assigned before they are read.
        let mut is_assigned_first = program.variables.parallel(false);
        let saved = program.loops.values().flat_map(|description| description.saved.iter().copied());
        saved.chain(crossing(program).into_keys()).for_each(|variable| is_assigned_first[variable] = true);
        let reads = read_counts(program);
        let mut numbers = Vec::from_iter(program.variables.ids().filter(|&id| {
            Type::Number.accepts(program.variables[id].kind) && (is_assigned_first[id] || !program.is_temporary(id))
        }));
        // Only a tracked variable can be known to have passed a check.
        let mut is_checked = program.variables.parallel(false);
        // Each call of a function has its own temporaries, which one slot cannot stand for.
        let calls_functions = program
            .blocks
            .values()
            .any(|block| matches!(block.terminator, Terminator::Call { kind: CallKind::Function, .. }));
        let checked = program.instructions().filter(|each| each.tentative).flat_map(|each| &each.operands);
        for variable in checked.filter_map(|operand| operand.variable()) {
            is_checked[variable] = !(calls_functions && program.is_temporary(variable));
        }
        numbers.sort_by_key(|&id| std::cmp::Reverse((is_checked[id], reads[id])));
        for id in numbers {
            if (is_checked[id] || !is_assigned_first[id]) && reads[id] > 0 && store.slots < TRACKED_LIMIT {
                store.homes[id] = Home::Tracked(store.new_slot(program.variables[id].role == Role::Named));
            } else {
                store.homes[id] = Home::Summarised(store.summaries.len());
                store.summaries.push(if is_assigned_first[id] { Summary::default() } else { zeroed() });
            }
        }
        store.watch_arrays(program);
        store.find_readers(program);
        store
    }

    fn new_slot(&mut self, is_cleared: bool) -> usize {
        self.cleared.extend(is_cleared.then_some(self.slots));
        self.slots += 1;
        self.slots - 1
    }

    fn watch_arrays(&mut self, program: &Program) {
        let mut is_shared = program.arrays.parallel(false);
        for operand in program.instructions().flat_map(|instruction| &instruction.operands) {
            if let Operand::Array(array) = *operand {
                is_shared[array] = true;
                self.summaries[array.index()].range = Some(unknown(program.arrays[array].element, program.format()));
            }
        }
        for array in program.arrays.ids().filter(|&array| !is_shared[array]).take(WATCHED_LIMIT) {
            self.dimensioned[array] = Some(self.new_slot(true));
        }
    }

    fn find_readers(&mut self, program: &Program) {
        for (id, block) in program.blocks.iter() {
            let variables = block.operands().filter_map(|operand| match self.homes[operand.variable()?] {
                Home::Summarised(summary) => Some(summary),
                _ => None,
            });
            let arrays = block.instructions.iter().filter_map(|instruction| match instruction.operation {
                Operation::Load(array) | Operation::Locate(array, _) => Some(array.index()),
                _ => None,
            });
            for summary in variables.chain(arrays) {
                let readers = &mut self.summaries[summary].readers;
                if readers.last() != Some(&id) {
                    readers.push(id);
                }
            }
        }
    }
}
