//! Orders in which to visit blocks.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use vbc_ir::{Block, BlockId, Line, Program, Table, Terminator};

/// Each block's successors, in some view of the program.
pub type Edges = Table<BlockId, Vec<BlockId>>;

/// The edges that terminators name.
pub fn named_edges(program: &Program) -> Edges {
    program.blocks.values().map(|block| block.terminator.targets().collect()).collect()
}

pub fn reversed(edges: &Edges) -> Edges {
    let mut predecessors = edges.parallel(Vec::new());
    for (source, targets) in edges.iter() {
        for &target in targets {
            predecessors[target].push(source);
        }
    }
    predecessors
}

/// Which blocks can be reached from `roots` without entering one that `admits` refuses.
pub fn reachable(
    edges: &Edges,
    roots: impl IntoIterator<Item = BlockId>,
    admits: impl Fn(BlockId) -> bool,
) -> Table<BlockId, bool> {
    let mut seen = edges.parallel(false);
    let mut pending: Vec<BlockId> = roots.into_iter().collect();
    while let Some(block) = pending.pop() {
        if admits(block) && !std::mem::replace(&mut seen[block], true) {
            pending.extend(&edges[block]);
        }
    }
    seen
}

/// The line that a block begins in.
pub fn first_line(block: &Block) -> Line {
    block.instructions.first().map_or(block.line, |instruction| instruction.line)
}

/// The reachable blocks in reverse postorder, keeping to the order of the listing where it can.
pub fn reverse_postorder(program: &Program) -> Vec<BlockId> {
    // What is explored first ends up last, and the end of each list is explored first.
    let successors = |block: BlockId| {
        let terminator = &program.blocks[block].terminator;
        let mut targets: Vec<BlockId> = terminator.targets().collect();
        if !matches!(terminator, Terminator::Call { .. } | Terminator::Attempt { .. }) {
            targets.sort_by_key(|&target| first_line(&program.blocks[target]));
        }
        targets
    };
    let mut seen = program.blocks.parallel(false);
    let mut order = Vec::new();
    for root in [Some(program.entry), program.handler].into_iter().flatten() {
        let start = order.len();
        let mut path = Vec::new();
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, successors(root)));
        }
        while let Some((block, unexplored)) = path.last_mut() {
            match unexplored.pop() {
                Some(next) if std::mem::replace(&mut seen[next], true) => {}
                Some(next) => path.push((next, successors(next))),
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
        order[start..].reverse();
    }
    order
}

/// Blocks that wait to be visited, lowest rank first.
pub struct Worklist {
    ranks: Table<BlockId, u32>,
    waiting: Table<BlockId, bool>,
    heap: BinaryHeap<Reverse<(u32, BlockId)>>,
}

impl Worklist {
    pub fn new(program: &Program) -> Worklist {
        let mut ranks = program.blocks.parallel(u32::MAX);
        for (rank, block) in (0..).zip(reverse_postorder(program)) {
            ranks[block] = rank;
        }
        Worklist { ranks, waiting: program.blocks.parallel(false), heap: BinaryHeap::new() }
    }

    /// Whether an edge goes against the order. Every cycle has one that does.
    pub fn retreats(&self, source: BlockId, target: BlockId) -> bool {
        self.ranks[target] <= self.ranks[source]
    }

    pub fn push(&mut self, block: BlockId) {
        if !std::mem::replace(&mut self.waiting[block], true) {
            self.heap.push(Reverse((self.ranks[block], block)));
        }
    }

    pub fn pop(&mut self) -> Option<BlockId> {
        let Reverse((_, block)) = self.heap.pop()?;
        self.waiting[block] = false;
        Some(block)
    }
}
