//! Orders in which to visit blocks.

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;
use vbc_ir::{Block, BlockId, Line, Program, Table, Terminator};

/// Each block's successors, in some view of the program.
pub type Edges = Table<BlockId, Blocks>;
/// A list that seldom has more than a few.
pub type Blocks = SmallVec<[BlockId; 4]>;

/// The edges that terminators name.
pub fn named_edges(program: &Program) -> Edges {
    program.blocks.values().map(|block| block.terminator.targets().collect()).collect()
}

pub fn reversed(edges: &Edges) -> Edges {
    let mut predecessors: Edges = edges.ids().map(|_| Blocks::new()).collect();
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

/// How many ways lead to each block from those given. The entry and the handler have one more.
pub fn arrivals(program: &Program, sources: impl Iterator<Item = BlockId>) -> Table<BlockId, u32> {
    let mut arrivals = program.blocks.parallel(0);
    let targets = sources.flat_map(|block| program.blocks[block].terminator.targets());
    targets.chain([program.entry]).chain(program.handler).for_each(|target| arrivals[target] += 1);
    arrivals
}

/// The line that a block begins in.
pub fn first_line(block: &Block) -> Line {
    block.instructions.first().map_or(block.line, |instruction| instruction.line)
}

/// The reachable blocks in reverse postorder, keeping to the order of the listing where it can.
pub fn reverse_postorder(program: &Program) -> Vec<BlockId> {
    enum Step {
        Enter(BlockId),
        Leave(BlockId),
    }
    let mut seen = program.blocks.parallel(false);
    let (mut order, mut steps, mut targets) = (Vec::with_capacity(seen.len()), Vec::new(), Vec::new());
    for root in [Some(program.entry), program.handler].into_iter().flatten() {
        let start = order.len();
        steps.push(Step::Enter(root));
        while let Some(step) = steps.pop() {
            match step {
                Step::Leave(block) => order.push(block),
                Step::Enter(block) if std::mem::replace(&mut seen[block], true) => {}
                Step::Enter(block) => {
                    steps.push(Step::Leave(block));
                    let terminator = &program.blocks[block].terminator;
                    targets.extend(terminator.targets().filter(|&target| !seen[target]));
                    // The last is explored first, and so ends up last.
                    if !matches!(terminator, Terminator::Call { .. } | Terminator::Attempt { .. }) {
                        targets.sort_by_key(|&target| first_line(&program.blocks[target]));
                    }
                    steps.extend(targets.drain(..).map(Step::Enter));
                }
            }
        }
        order[start..].reverse();
    }
    order
}

/// Blocks that wait to be visited, ranked in reverse postorder.
pub struct Worklist {
    ranks: Table<BlockId, usize>,
    order: Vec<BlockId>,
    waiting: FixedBitSet,
    /// No block before this rank waits.
    lowest: usize,
    /// The rank of the block last taken.
    current: usize,
}

impl Worklist {
    pub fn new(program: &Program) -> Worklist {
        let mut order = reverse_postorder(program);
        let mut ranks = program.blocks.parallel(usize::MAX);
        order.iter().enumerate().for_each(|(rank, &block)| ranks[block] = rank);
        // An analysis may find ways to blocks that no terminator names.
        for block in program.blocks.ids() {
            if ranks[block] == usize::MAX {
                ranks[block] = order.len();
                order.push(block);
            }
        }
        Worklist { ranks, waiting: FixedBitSet::with_capacity(order.len()), order, lowest: 0, current: 0 }
    }

    /// Whether an edge goes against the order. Every cycle has one that does.
    pub fn retreats(&self, source: BlockId, target: BlockId) -> bool {
        self.ranks[target] <= self.ranks[source]
    }

    pub fn push(&mut self, block: BlockId) {
        self.waiting.insert(self.ranks[block]);
        self.lowest = self.lowest.min(self.ranks[block]);
    }

    /// The block of lowest rank, so that a loop settles before what follows it is visited.
    pub fn pop(&mut self) -> Option<BlockId> {
        let block = self.take_from(self.lowest)?;
        self.lowest = self.current;
        Some(block)
    }

    /// The next block in a sweep of the whole program, which visits tangled jumps far less often.
    pub fn sweep(&mut self) -> Option<BlockId> {
        self.take_from(self.current + 1).or_else(|| self.pop())
    }

    fn take_from(&mut self, rank: usize) -> Option<BlockId> {
        const BITS: usize = usize::BITS as usize;
        let mut words = self.waiting.as_slice().iter().enumerate().skip(rank / BITS);
        self.current = words.find_map(|(index, &word)| {
            let wanted = word & usize::MAX << rank.saturating_sub(index * BITS);
            (wanted != 0).then(|| index * BITS + wanted.trailing_zeros() as usize)
        })?;
        self.waiting.remove(self.current);
        Some(self.order[self.current])
    }
}
