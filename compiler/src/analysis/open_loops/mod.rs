//! Which FOR each NEXT belongs to, and which loops need a frame at run time.

mod stack;

use std::collections::{BTreeMap, BTreeSet};

use vbc_ir::{
    BlockId, Entity, Instruction, LoopId, LoopKey, Operation, Program, Reopening, Table, Terminator, Unwind, VariableId,
};

use self::stack::{Doubtful, LoopStack, Search};
use super::order::Worklist;
use super::procedures::{Procedures, local_edges};

/// What one NEXT has to do at run time.
pub enum Pairing {
    /// It belongs to this loop. With `closes_others`, inner loops may have frames to drop first.
    Static { id: LoopId, closes_others: bool },
    /// It must look for one of these loops, or may find none.
    Among(Vec<LoopId>),
    /// It must look for any loop with its key.
    Unknown,
}

pub struct OpenLoops {
    /// By the block that ends in the NEXT. One that is missing cannot be reached.
    pub pairings: BTreeMap<BlockId, Pairing>,
    /// The keys whose loops need frames.
    pub framed: BTreeSet<LoopKey>,
}

impl OpenLoops {
    /// What is true of any program: the machine's own mechanism, in full.
    pub fn unanalysed(program: &Program) -> OpenLoops {
        let nexts = program.blocks.iter().filter(|(_, block)| matches!(block.terminator, Terminator::Next { .. }));
        OpenLoops { pairings: nexts.map(|(id, _)| (id, Pairing::Unknown)).collect(), framed: all_keys(program) }
    }

    pub fn of(program: &Program) -> OpenLoops {
        let mut savers = program.variables.parallel(None);
        for (id, description) in program.loops.iter() {
            description.saved.iter().for_each(|&variable| savers[variable] = Some(id));
        }
        // What calls disturb depends on where each NEXT goes, and the reverse, so assume the best
        // and start again if that proves wrong.
        let mut disturbed = BTreeSet::new();
        loop {
            let flow = Flow::solve(program, &savers, &disturbed);
            let newly_disturbed = flow.disturbed_by_calls();
            if newly_disturbed.is_subset(&disturbed) {
                return flow.conclude();
            }
            disturbed.extend(newly_disturbed);
        }
    }
}

fn all_keys(program: &Program) -> BTreeSet<LoopKey> {
    program.loops.values().map(|description| description.key).collect()
}

/// The loop stack at every block.
struct Flow<'analysis> {
    program: &'analysis Program,
    /// The loop that each saved variable belongs to.
    savers: &'analysis Table<VariableId, Option<LoopId>>,
    on_entry: Table<BlockId, Option<LoopStack>>,
    worklist: Worklist,
    /// The keys of the NEXTs that may find any loop.
    unbounded: BTreeSet<Option<LoopKey>>,
}

impl<'analysis> Flow<'analysis> {
    fn solve(
        program: &'analysis Program,
        savers: &'analysis Table<VariableId, Option<LoopId>>,
        disturbed: &BTreeSet<LoopKey>,
    ) -> Self {
        let (on_entry, worklist) = (program.blocks.parallel(None), Worklist::new(program));
        let mut flow = Flow { program, savers, on_entry, worklist, unbounded: BTreeSet::new() };
        flow.reach(program.entry, LoopStack::default());
        if let Some(handler) = program.handler {
            flow.reach(handler, LoopStack::unknown());
        }
        while let Some(block) = flow.worklist.sweep() {
            let Some(mut stack) = flow.run(block, |_, _| {}) else { continue };
            match program.blocks[block].terminator {
                Terminator::Call { target, resume, .. } => {
                    flow.reach(target, LoopStack::default());
                    stack.doubt(|id| disturbed.contains(&program.loops[id].key));
                    flow.reach(resume, stack);
                }
                Terminator::Return { instead, unmatched, .. } => {
                    instead.into_iter().for_each(|target| flow.reach(target, LoopStack::unknown()));
                    flow.reach(unmatched, stack);
                }
                Terminator::Next { key, finished, unmatched, .. } => {
                    let search = stack.search(key, program);
                    if search.may_fail {
                        flow.reach(unmatched, stack);
                    }
                    flow.follow(search, key, finished);
                }
                Terminator::Jump(target) => flow.reach(target, stack),
                ref other => other.targets().for_each(|target| flow.reach(target, stack.clone())),
            }
        }
        flow
    }

    fn follow(&mut self, search: Search, key: Option<LoopKey>, finished: BlockId) {
        let loops = &self.program.loops;
        for (id, outside) in search.found {
            self.reach(loops[id].body, outside.clone().with(id));
            self.reach(finished, outside);
        }
        if search.any {
            self.reach(finished, LoopStack::unknown());
        }
        if search.any && self.unbounded.insert(key) {
            for (id, description) in loops.iter().filter(|(_, each)| key.is_none_or(|key| each.key == key)) {
                self.reach(description.body, LoopStack::unknown().with(id));
            }
        }
    }

    fn reach(&mut self, block: BlockId, stack: LoopStack) {
        match &mut self.on_entry[block] {
            Some(known) => {
                if !known.absorb(stack) {
                    return;
                }
            }
            unreached => *unreached = Some(stack),
        }
        self.worklist.push(block);
    }

    /// The stack at the end of a reachable block. `opening` sees it just before each loop opens.
    fn run(&self, block: BlockId, mut opening: impl FnMut(LoopId, &LoopStack)) -> Option<LoopStack> {
        let mut stack = self.on_entry[block].clone()?;
        for instruction in &self.program.blocks[block].instructions {
            if let Some(overwritten) = self.overwrites(instruction) {
                stack.doubt(|id| id == overwritten);
            }
            match instruction.operation {
                Operation::OpenLoop(id) => {
                    opening(id, &stack);
                    stack.open(id, self.program);
                }
                Operation::CloseLoop(id) => stack.close(id),
                Operation::Unwind(Unwind::Loops | Unwind::Everything) => stack = LoopStack::default(),
                Operation::Unwind(Unwind::Functions) => stack = LoopStack::unknown(),
                _ => {}
            }
        }
        Some(stack)
    }

    /// The loop whose saved variable this instruction assigns.
    fn overwrites(&self, instruction: &Instruction) -> Option<LoopId> {
        self.savers[instruction.result?]
    }

    fn search_at(&self, block: BlockId) -> Option<Search> {
        let Terminator::Next { key, .. } = self.program.blocks[block].terminator else { return None };
        Some(self.run(block, |_, _| {})?.search(key, self.program))
    }

    /// The keys of the sure loops that a call made inside them may close or overwrite.
    fn disturbed_by_calls(&self) -> BTreeSet<LoopKey> {
        let program = self.program;
        let mut edges = local_edges(program);
        for block in program.blocks.ids() {
            let found = self.search_at(block).map(|search| search.found).unwrap_or_default();
            edges[block].extend(found.iter().map(|&(id, _)| program.loops[id].body));
        }
        let procedures = Procedures::over(program, &edges);
        let touched = procedures.summarise(program, program.loops.len(), |block, touched| {
            for instruction in &program.blocks[block].instructions {
                let opened = if let Operation::OpenLoop(id) = instruction.operation { Some(id) } else { None };
                touched.extend(opened.or(self.overwrites(instruction)).map(LoopId::index));
            }
        });
        let closes_across_calls = program.rules.loops.reopening == Reopening::ClosesOne;
        let mut disturbed = BTreeSet::new();
        for (procedure, touched) in procedures.list.iter().zip(touched) {
            let keys =
                touched.ones().filter(|_| closes_across_calls).map(|index| program.loops[LoopId::new(index)].key);
            let closed: BTreeSet<LoopKey> = keys.collect();
            for stack in procedure.calls.iter().filter_map(|&(site, _)| self.run(site, |_, _| {})) {
                for (id, key) in stack.sure_loops().map(|id| (id, program.loops[id].key)) {
                    if !self.unbounded.is_empty() || touched.contains(id.index()) || closed.contains(&key) {
                        disturbed.insert(key);
                    }
                }
            }
        }
        disturbed
    }

    fn conclude(&self) -> OpenLoops {
        let program = self.program;
        let key_of = |id: LoopId| program.loops[id].key;
        let mut needs = FrameNeeds::default();
        let mut searches = Vec::new();
        for block in program.blocks.ids() {
            self.run(block, |id, stack| {
                let open = stack.all();
                match program.rules.loops.reopening {
                    // A loop that leaks fills the stack, and must do so at the same moment as ever.
                    Reopening::Stacks => needs.everything |= open.any || open.loops.contains(&id),
                    Reopening::ClosesOne => {}
                    Reopening::ClosesNested => {
                        if open.any || open.loops.iter().any(|&other| key_of(other) == key_of(id)) {
                            needs.closers.push((key_of(id), open));
                        }
                    }
                }
            });
            let Some(search) = self.search_at(block) else { continue };
            if let Some(id) = search.sure_loop() {
                needs.closers.push((key_of(id), search.passed.clone()));
            } else if search.any || !search.found.is_empty() {
                needs.everything |= search.passed.any;
                needs.keys.extend(
                    search.passed.loops.iter().chain(search.found.iter().map(|(id, _)| id)).map(|&id| key_of(id)),
                );
            }
            searches.push((block, search));
        }
        let framed = needs.settle(program);
        let pairing = |search: Search| match search.sure_loop() {
            Some(id) => Pairing::Static { id, closes_others: has_frames(&search.passed, &framed, program) },
            None if search.any => Pairing::Unknown,
            None => Pairing::Among(Vec::from_iter(search.found.iter().map(|&(id, _)| id).collect::<BTreeSet<_>>())),
        };
        OpenLoops { pairings: searches.into_iter().map(|(block, search)| (block, pairing(search))).collect(), framed }
    }
}

/// The reasons that loops have for needing frames.
#[derive(Default)]
struct FrameNeeds {
    everything: bool,
    /// The keys that a NEXT may have to look at.
    keys: BTreeSet<LoopKey>,
    /// Finding a loop with this key closes those others, so it needs a frame if they have any.
    closers: Vec<(LoopKey, Doubtful)>,
}

impl FrameNeeds {
    fn settle(mut self, program: &Program) -> BTreeSet<LoopKey> {
        if self.everything {
            return all_keys(program);
        }
        loop {
            let before = self.keys.len();
            for (key, closed) in &self.closers {
                if has_frames(closed, &self.keys, program) {
                    self.keys.insert(*key);
                }
            }
            if self.keys.len() == before {
                return self.keys;
            }
        }
    }
}

fn has_frames(loops: &Doubtful, framed: &BTreeSet<LoopKey>, program: &Program) -> bool {
    loops.any && !framed.is_empty() || loops.loops.iter().any(|&id| framed.contains(&program.loops[id].key))
}
