//! The range that each number lies in at each point, and whether it has a fraction.
//!
//! This is what finds the counters, subscripts and flags in a program that declares no types.

pub mod evaluate;
mod range;
mod state;
mod store;
mod transfer;
mod widening;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use vbc_ir::{ArrayId, BlockId, Comparison, Operand, Operation, Program, Table, Terminator, VariableId};

pub use self::range::Range;
pub use self::state::State;
use self::store::{Home, Store};
pub use self::transfer::Shape;
use self::widening::Thresholds;
use super::order::{Worklist, arrivals};
use super::procedures::Procedures;

/// The visits that the analysis may make: this many, and so many more for each block. Past that it
/// gives up on whatever still grows, and past twice that on every loop, which keeps its time linear.
const VISITS: usize = 4000;
const VISITS_PER_BLOCK: usize = 3;

/// A point where states are joined and ranges may be widened.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Junction {
    Entry(BlockId),
    Exit(usize),
}

pub struct Ranges {
    store: Store,
    on_entry: Table<BlockId, Option<State>>,
    arrivals: Table<BlockId, u32>,
    /// The latest range of each temporary that stays within its block.
    passing: Table<VariableId, Range>,
    pub shapes: Table<ArrayId, Shape>,
    worklist: Worklist,
    thresholds: Vec<Thresholds>,
    times_grown: FxHashMap<(Junction, usize), u8>,
    visits: usize,
    visit_limit: usize,
}

/// What calls do to the tracked values.
struct Calls {
    procedures: Procedures,
    /// The slots that each procedure may change.
    changed: Vec<FixedBitSet>,
    /// The state in which each returns. If the procedures are opaque, the first stands for all.
    exits: Vec<Option<State>>,
}

impl Ranges {
    /// For a program whose loops are expanded and whose calls are not.
    pub fn of(program: &Program) -> Ranges {
        let store = Store::of(program);
        let mut calls = Calls::of(program, &store);
        let mut ranges = Ranges {
            on_entry: program.blocks.parallel(None),
            arrivals: arrivals(program, program.blocks.ids()),
            passing: program.variables.parallel(Range::UNKNOWN),
            shapes: program.arrays.parallel(Shape::Unseen),
            worklist: Worklist::new(program),
            thresholds: vec![Thresholds::default(); store.slots],
            times_grown: FxHashMap::default(),
            visits: 0,
            visit_limit: VISITS + VISITS_PER_BLOCK * program.blocks.len(),
            store,
        };
        for (root, range) in [(Some(program.entry), Range::exactly(0)), (program.handler, Range::UNKNOWN)] {
            if let Some(root) = root {
                ranges.reach(program, None, root, State::filled(ranges.store.slots, range));
            }
        }
        while let Some(block) = ranges.next_block() {
            ranges.visits += 1;
            let Some(mut state) = ranges.on_entry(block) else { continue };
            for instruction in &program.blocks[block].instructions {
                ranges.step(program, &mut state, instruction);
            }
            ranges.leave(program, &mut calls, block, state);
        }
        ranges
    }

    /// Once loops are no longer given time to settle, sweeps reach the end soonest.
    fn next_block(&mut self) -> Option<BlockId> {
        if self.visits < self.visit_limit { self.worklist.pop() } else { self.worklist.sweep() }
    }

    /// The state as a block begins, unless it never does.
    pub fn on_entry(&self, block: BlockId) -> Option<State> {
        self.on_entry[block].clone()
    }

    fn leave(&mut self, program: &Program, calls: &mut Calls, block: BlockId, state: State) {
        let source = Some(block);
        match program.blocks[block].terminator {
            Terminator::Branch { comparison, operands, then, otherwise } => {
                for (comparison, target) in [(comparison, then), (comparison.negated(), otherwise)] {
                    if let Some(state) = self.assuming(program, &state, comparison, operands) {
                        self.reach(program, source, target, state);
                    }
                }
            }
            Terminator::Call { target, resume, .. } => {
                if let Some(resumed) = calls.after(program, block, &state) {
                    self.reach(program, source, resume, resumed);
                }
                self.reach(program, source, target, state);
            }
            Terminator::Jump(target) => self.reach(program, source, target, state),
            ref terminator => {
                if let Terminator::Return { kind, instead: None, .. } = *terminator {
                    let ended = if calls.procedures.opaque { vec![0] } else { calls.procedures.ended_by(block, kind) };
                    ended.into_iter().for_each(|procedure| self.return_from(program, calls, procedure, &state));
                }
                terminator.targets().for_each(|target| self.reach(program, source, target, state.clone()));
            }
        }
    }

    /// The state if a comparison holds, unless it cannot.
    pub fn assuming(
        &mut self,
        program: &Program,
        state: &State,
        comparison: Comparison,
        operands: [Operand; 2],
    ) -> Option<State> {
        let [left, right] = operands.map(|operand| self.read(program, state, operand));
        let refined = [left.satisfying(comparison, right)?, right.satisfying(comparison.mirrored(), left)?];
        let mut state = state.clone();
        for ((operand, range), bound) in operands.into_iter().zip(refined).zip([right, left]) {
            if let Some(Home::Tracked(slot)) = operand.variable().map(|variable| self.store.homes[variable]) {
                self.thresholds[slot].add(bound);
                state.set(slot, range);
            }
        }
        Some(state)
    }

    fn reach(&mut self, program: &Program, source: Option<BlockId>, target: BlockId, mut state: State) {
        let widens = source.is_some_and(|source| self.worklist.retreats(source, target));
        if widens && self.visits >= 2 * self.visit_limit {
            state = State::filled(self.store.slots, Range::UNKNOWN);
        }
        // With one way in, there is nothing to join.
        if self.arrivals[target] == 1 && !widens {
            if self.on_entry[target].as_ref() != Some(&state) {
                self.on_entry[target] = Some(state);
                self.worklist.push(target);
            }
            return;
        }
        let mut known = self.on_entry[target].take();
        if self.absorb(program, &mut known, state, widens.then_some(Junction::Entry(target))) {
            self.worklist.push(target);
        }
        self.on_entry[target] = known;
    }

    fn return_from(&mut self, program: &Program, calls: &mut Calls, procedure: usize, state: &State) {
        let Some(exit) = calls.exits.get_mut(procedure) else { return };
        if self.absorb(program, exit, state.clone(), Some(Junction::Exit(procedure))) {
            let list = &calls.procedures.list;
            let resumed = if calls.procedures.opaque { list } else { &list[procedure..=procedure] };
            resumed.iter().flat_map(|each| &each.calls).for_each(|&(site, _)| self.worklist.push(site));
        }
    }

    /// Joins a state into what is known, widening at a junction, and says whether that changed.
    fn absorb(
        &mut self,
        program: &Program,
        known: &mut Option<State>,
        state: State,
        junction: Option<Junction>,
    ) -> bool {
        let Some(known) = known else {
            *known = Some(state);
            return true;
        };
        known.absorb(&state, |slot, old, joined| match junction {
            None => joined,
            Some(_) if self.visits >= self.visit_limit => Range::UNKNOWN,
            Some(junction) => {
                let times = self.times_grown.entry((junction, slot)).or_default();
                *times = times.saturating_add(1);
                match junction {
                    // What a procedure returns grows with each loop round its calls, and needs longer.
                    Junction::Exit(_) if *times <= 4 => joined,
                    Junction::Exit(_) => self.thresholds[slot].widen(old, joined, *times - 4, program.format()),
                    Junction::Entry(_) => self.thresholds[slot].widen(old, joined, *times - 1, program.format()),
                }
            }
        })
    }
}

impl Calls {
    fn of(program: &Program, store: &Store) -> Calls {
        let procedures = Procedures::of(program);
        let changed = procedures.summarise(program, store.slots, |block, changed| {
            for instruction in &program.blocks[block].instructions {
                match (instruction.operation, instruction.result.map(|result| store.homes[result])) {
                    (Operation::ClearVariables, _) => changed.extend(store.cleared.iter().copied()),
                    (Operation::Dimension(array), _) => changed.extend(store.dimensioned[array]),
                    (_, Some(Home::Tracked(slot))) => changed.insert(slot),
                    _ => {}
                }
            }
        });
        Calls { exits: vec![None; procedures.list.len()], changed, procedures }
    }

    /// The state after the call that ends `site`, if it is yet known to return.
    fn after(&self, program: &Program, site: BlockId, before: &State) -> Option<State> {
        if self.procedures.opaque {
            return self.exits[0].clone();
        }
        let procedure = self.procedures.called_by(&program.blocks[site])?;
        let (exit, mut state) = (self.exits[procedure].as_ref()?, before.clone());
        self.changed[procedure].ones().for_each(|slot| state.set(slot, exit.get(slot)));
        Some(state)
    }
}
