//! Which code runs between a call and its return.
//!
//! BASIC has no procedures, only jumps, so one block can belong to several subroutines and to the
//! main program too.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use vbc_ir::{Block, BlockId, CallKind, Operation, Program, Table, Terminator, Unwind};

use super::order::{Blocks, Edges, named_edges, reachable, reversed};

/// The blocks that all procedures together may have: this many, and so many more for each block of the
/// program. Past that the analysis gives up, to stay linear.
const SHARING: usize = 50_000;
const SHARING_PER_BLOCK: usize = 3;

/// What is called at one block, in one way.
pub struct Procedure {
    pub kind: CallKind,
    pub entry: BlockId,
    /// The blocks that lie on a way from the entry to a return.
    pub blocks: Vec<BlockId>,
    /// The blocks that end by calling it, each with the block where that call resumes.
    pub calls: Vec<(BlockId, BlockId)>,
}

pub struct Procedures {
    pub list: Vec<Procedure>,
    /// Nothing is known of which return ends which call, because a trap or a RETURN to a line can
    /// lead to one. No procedure then has `blocks`.
    pub opaque: bool,
    indices: FxHashMap<(BlockId, CallKind), usize>,
    /// For a block that ends in a return, the procedures that it may be running in.
    owners: Table<BlockId, Vec<usize>>,
    /// Whether a block may run with no call in progress.
    in_main: Table<BlockId, bool>,
}

/// The edges that stay within one call: over calls, not into them, and not out through a return.
pub fn local_edges(program: &Program) -> Edges {
    let mut edges = named_edges(program);
    for (id, block) in program.blocks.iter() {
        if let Terminator::Call { resume: next, .. } | Terminator::Return { unmatched: next, .. } = block.terminator {
            edges[id] = Blocks::from_elem(next, 1);
        }
    }
    edges
}

fn unwinds(block: &Block, unwind: Unwind) -> bool {
    block.instructions.iter().any(|each| matches!(each.operation, Operation::Unwind(how) if how == unwind))
}

/// The procedures with their calls but no blocks yet, and the index of each.
pub fn gather_calls(program: &Program) -> (Vec<Procedure>, FxHashMap<(BlockId, CallKind), usize>) {
    let (mut list, mut indices) = (Vec::new(), FxHashMap::default());
    for (site, block) in program.blocks.iter() {
        if let Terminator::Call { kind, target: entry, resume } = block.terminator {
            let index = *indices.entry((entry, kind)).or_insert_with(|| {
                list.push(Procedure { kind, entry, blocks: Vec::new(), calls: Vec::new() });
                list.len() - 1
            });
            list[index].calls.push((site, resume));
        }
    }
    (list, indices)
}

impl Procedures {
    /// For a program whose loops are expanded.
    pub fn of(program: &Program) -> Procedures {
        Procedures::over(program, &local_edges(program))
    }

    pub fn over(program: &Program, edges: &Edges) -> Procedures {
        let blocks = &program.blocks;
        let resets: Table<BlockId, bool> = blocks.values().map(|block| unwinds(block, Unwind::Everything)).collect();
        let main_roots = blocks.ids().filter(|&id| resets[id]).chain([program.entry]);
        let (list, indices) = gather_calls(program);
        let mut procedures = Procedures {
            list,
            opaque: false,
            indices,
            owners: blocks.parallel(Vec::new()),
            in_main: reachable(edges, main_roots, |_| true),
        };
        // Where control arrives with any calls at all in progress.
        let mut loose = Vec::from_iter(program.handler);
        let mut returns = Vec::new();
        for (id, block) in blocks.iter() {
            loose.extend(unwinds(block, Unwind::Functions).then_some(id));
            if let Terminator::Return { instead, .. } = block.terminator {
                returns.push(id);
                loose.extend(instead);
            }
        }
        let can_return = reachable(&reversed(edges), returns, |block| !resets[block]);
        procedures.opaque =
            loose.iter().any(|&block| can_return[block]) || !procedures.gather_blocks(program, edges, &can_return);
        if procedures.opaque {
            procedures.list.iter_mut().for_each(|procedure| procedure.blocks.clear());
        }
        procedures
    }

    /// Says whether it finished within its allowance.
    fn gather_blocks(&mut self, program: &Program, edges: &Edges, can_return: &Table<BlockId, bool>) -> bool {
        let mut allowance = SHARING + SHARING_PER_BLOCK * program.blocks.len();
        let mut visitor = program.blocks.parallel(usize::MAX);
        for (index, procedure) in self.list.iter_mut().enumerate() {
            let mut pending = vec![procedure.entry];
            while let Some(block) = pending.pop() {
                if can_return[block] && std::mem::replace(&mut visitor[block], index) != index {
                    procedure.blocks.push(block);
                    pending.extend(&edges[block]);
                    if matches!(program.blocks[block].terminator, Terminator::Return { .. }) {
                        self.owners[block].push(index);
                    }
                }
            }
            let Some(left) = allowance.checked_sub(procedure.blocks.len()) else { return false };
            allowance = left;
        }
        true
    }

    /// The index of the procedure that a block ends by calling.
    pub fn called_by(&self, block: &Block) -> Option<usize> {
        let Terminator::Call { kind, target, .. } = block.terminator else { return None };
        self.indices.get(&(target, kind)).copied()
    }

    /// The indices of the procedures that the return at the end of `block` may end.
    pub fn ended_by(&self, block: BlockId, kind: CallKind) -> Vec<usize> {
        let mut indices = if self.opaque { (0..self.list.len()).collect() } else { self.owners[block].clone() };
        indices.retain(|&index| self.list[index].kind == kind);
        indices
    }

    /// Whether the return at the end of `block` always finds a call of its kind.
    pub fn always_matches(&self, block: BlockId, kind: CallKind) -> bool {
        !self.opaque && !self.in_main[block] && self.owners[block].iter().all(|&index| self.list[index].kind == kind)
    }

    /// For each procedure, the bits that `mark` sets for any block run by a call that returns.
    pub fn summarise(
        &self,
        program: &Program,
        bits: usize,
        mut mark: impl FnMut(BlockId, &mut FixedBitSet),
    ) -> Vec<FixedBitSet> {
        let mut summaries = vec![FixedBitSet::with_capacity(bits); self.list.len()];
        let mut callers = vec![Vec::new(); self.list.len()];
        for (index, procedure) in self.list.iter().enumerate() {
            summaries[index].set_range(.., self.opaque);
            for &block in &procedure.blocks {
                mark(block, &mut summaries[index]);
                if let Some(callee) = self.called_by(&program.blocks[block]) {
                    callers[callee].push(index);
                }
            }
        }
        let mut changed: Vec<usize> = (0..self.list.len()).collect();
        while let Some(callee) = changed.pop() {
            let summary = summaries[callee].clone();
            for &caller in &callers[callee] {
                if !summary.is_subset(&summaries[caller]) {
                    summaries[caller].union_with(&summary);
                    changed.push(caller);
                }
            }
        }
        summaries
    }
}
