//! Arranges the blocks as WebAssembly's nested loops and forward branches.
//!
//! Each region and each loop is a *scope*: a run of blocks in the final order. WebAssembly enters a
//! scope only at its top, so a jump into the middle, or a resumed run, leaves the number of its
//! block in a *route* variable, which the top of that scope tests. Other loops test nothing.

mod heat;
mod regions;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use vbc_ir::{Block, BlockId, Operand, Operation, Program, Table, Terminator};

use crate::analysis::components::ComponentFinder;
use crate::analysis::order::{Blocks, Edges};

/// A dispatch with more targets than this leaves the choice to the driver's table.
const DIRECT_DISPATCH_LIMIT: usize = 10;
/// Loops inside this many others are not told apart, and jump backwards by the route.
const DEPTH_LIMIT: usize = 12;

/// A region, or a loop. Its children are blocks and loops, each known by its first position.
pub struct Scope {
    pub span: Range<usize>,
    /// A region has none.
    parent: Option<usize>,
    /// The children, other than the first, that the route can lead to.
    pub routed: BTreeSet<usize>,
    /// For each child that is branched to, the child before which its `block` must open.
    pub landings: BTreeMap<usize, usize>,
}

/// How a jump is made.
#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    /// Through the driver.
    Out,
    /// To the top of this loop.
    Back(usize),
    /// To the child that starts at this position.
    Forward(usize),
}

pub struct Plan {
    pub order: Vec<BlockId>,
    positions: Table<BlockId, usize>,
    pub scopes: Vec<Scope>,
    /// The scopes that are regions, in order.
    pub regions: Vec<usize>,
    innermost: Table<BlockId, usize>,
    /// The blocks that first give the host control if its deadline has passed. Every cycle has one.
    pub pauses: Table<BlockId, bool>,
    /// For each scope, whether it is a loop that is written for speed.
    pub is_hot: Vec<bool>,
    /// Where each tentative block goes if it fails.
    pub fallbacks: Table<BlockId, Option<BlockId>>,
    /// For each position, the number of the first block from there on that has one.
    numbers: Vec<i64>,
}

/// Whether the jump that ends a block is made by the driver, whatever region its target is in.
pub fn is_indirect(terminator: &Terminator) -> bool {
    match terminator {
        Terminator::Dispatch { targets, .. } => targets.len() > DIRECT_DISPATCH_LIMIT,
        other => matches!(other, Terminator::Stop(_)),
    }
}

impl Plan {
    pub fn of(program: &Program) -> Plan {
        let direct = |Block { terminator, .. }: &Block| match terminator {
            Terminator::Attempt { .. } => Blocks::new(),
            _ => terminator.targets().filter(|_| !is_indirect(terminator)).collect(),
        };
        let mut edges: Edges = program.blocks.values().map(direct).collect();
        // The jump to a fallback is made from inside the block that fails.
        let mut fallbacks = edges.parallel(None);
        for (id, block) in program.blocks.iter() {
            if let Terminator::Attempt { tentative, fallback } = block.terminator {
                edges[id].push(tentative);
                edges[tentative].push(fallback);
                fallbacks[tentative] = Some(fallback);
            }
        }
        let mut finder = ComponentFinder::new(&edges);
        let mut plan = Plan {
            order: Vec::new(),
            positions: edges.parallel(0),
            scopes: Vec::new(),
            regions: Vec::new(),
            innermost: edges.parallel(0),
            pauses: edges.parallel(false),
            fallbacks,
            is_hot: Vec::new(),
            numbers: Vec::new(),
        };
        for region in regions::partition(program, &mut finder) {
            plan.regions.push(plan.scopes.len());
            plan.add_scope(&edges, &mut finder, &region, None, 0);
        }
        plan.connect(program, &edges);
        plan.scopes.iter_mut().for_each(Scope::nest_landings);
        plan.is_hot = heat::choose(program, &plan);
        plan
    }

    fn add_scope(
        &mut self,
        edges: &Edges,
        finder: &mut ComponentFinder,
        blocks: &[BlockId],
        parent: Option<usize>,
        depth: usize,
    ) {
        let (scope, start) = (self.scopes.len(), self.order.len());
        let span = start..start + blocks.len();
        self.scopes.push(Scope { span, parent, routed: BTreeSet::new(), landings: BTreeMap::new() });
        let components = match depth {
            0 => finder.find(blocks, |_, _| true),
            DEPTH_LIMIT => blocks.iter().map(|&block| Blocks::from_elem(block, 1)).collect(),
            _ => finder.find(blocks, |_, target| target != blocks[0]),
        };
        for component in components {
            let block = component[0];
            let loops_alone =
                edges[block].contains(&block) && (depth == 0 || depth < DEPTH_LIMIT && block != blocks[0]);
            if component.len() > 1 || loops_alone {
                self.add_scope(edges, finder, &component, Some(scope), depth + 1);
            } else {
                (self.positions[block], self.innermost[block]) = (self.order.len(), scope);
                self.order.push(block);
            }
        }
    }

    /// Works out the labels, routes, pauses and numbers that the jumps need.
    fn connect(&mut self, program: &Program, edges: &Edges) {
        let mut numbered = edges.parallel(false);
        let mut entries = vec![program.entry];
        for (id, block) in program.blocks.iter() {
            for &target in &edges[id] {
                self.pauses[target] |= self.positions[target] <= self.positions[id];
                match self.way(id, target) {
                    Way::Out => entries.push(target),
                    _ => numbered[target] |= self.add_jump(id, &block.terminator, target),
                }
            }
            if is_indirect(&block.terminator) {
                entries.extend(block.terminator.targets());
                self.pauses[id] |= matches!(block.terminator, Terminator::Dispatch { .. });
            }
            let first = block.instructions.first().map(|instruction| instruction.operation);
            self.pauses[id] |= first == Some(Operation::Pause) || program.handler == Some(id);
            entries.extend(first.is_some_and(Operation::waits).then_some(id));
            for operand in block.operands() {
                if let Operand::Label(label) = operand {
                    numbered[label] = true;
                }
            }
            if let Terminator::Dispatch { targets, .. } = &block.terminator {
                targets.iter().for_each(|&target| numbered[target] = true);
            }
        }
        entries.extend(program.blocks.ids().filter(|&id| self.pauses[id]));
        for entry in entries {
            numbered[entry] = true;
            self.add_route(entry, None);
        }
        let mut next = 1;
        for &block in &self.order {
            self.numbers.push(next);
            next += i64::from(numbered[block]);
        }
        self.numbers.push(next);
    }

    /// Notes a jump within a region, and says whether it goes by the route.
    fn add_jump(&mut self, source: BlockId, terminator: &Terminator, target: BlockId) -> bool {
        let scope = self.common_scope(source, target).expect("they are in one region");
        let way = self.way(source, target);
        let Way::Forward(landing) = way else { return self.add_route(target, self.scopes[scope].parent) };
        let falls_through = landing == self.positions[source] + 1
            && self.fallbacks[source] != Some(target)
            && match *terminator {
                Terminator::Jump(_) | Terminator::Attempt { .. } => true,
                Terminator::Branch { then, otherwise, .. } => self.way(source, then) != self.way(source, otherwise),
                _ => false,
            };
        if !falls_through {
            let from = self.child_holding(scope, source);
            let opening = self.scopes[scope].landings.entry(landing).or_insert(from);
            *opening = from.min(*opening);
        }
        self.add_route(target, Some(scope))
    }

    /// Makes the scopes round `target` and inside `outer` lead there. Says whether any has to test.
    fn add_route(&mut self, target: BlockId, outer: Option<usize>) -> bool {
        let mut is_routed = false;
        let (mut child, mut next) = (self.positions[target], Some(self.innermost[target]));
        while let Some(index) = next.filter(|_| next != outer) {
            let scope = &mut self.scopes[index];
            if child != scope.span.start {
                scope.routed.insert(child);
                scope.landings.insert(child, scope.span.start);
                is_routed = true;
            }
            (child, next) = (scope.span.start, scope.parent);
        }
        is_routed
    }

    /// The scopes round a block, from the inside out.
    fn scopes_round(&self, block: BlockId) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(self.innermost[block]), |&scope| self.scopes[scope].parent)
    }

    fn common_scope(&self, source: BlockId, target: BlockId) -> Option<usize> {
        self.scopes_round(target).find(|&scope| self.scopes[scope].span.contains(&self.positions[source]))
    }

    fn child_holding(&self, scope: usize, block: BlockId) -> usize {
        let inner = self.scopes_round(block).take_while(|&inner| inner != scope).last();
        inner.map_or(self.positions[block], |inner| self.scopes[inner].span.start)
    }

    pub fn way(&self, source: BlockId, target: BlockId) -> Way {
        match self.common_scope(source, target) {
            None => Way::Out,
            Some(scope) if self.positions[target] <= self.positions[source] => Way::Back(scope),
            Some(scope) => Way::Forward(self.child_holding(scope, target)),
        }
    }

    /// What a jump must leave in the route, if anything will read that.
    pub fn route(&self, source: BlockId, target: BlockId) -> Option<i64> {
        let outer = match (self.way(source, target), self.common_scope(source, target)) {
            (Way::Out, _) => return Some(self.number_of(target)),
            (Way::Back(scope), _) => self.scopes[scope].parent,
            (Way::Forward(_), common) => common,
        };
        let entered: Vec<usize> = self.scopes_round(target).take_while(|&scope| Some(scope) != outer).collect();
        let is_at_top = entered.iter().all(|&scope| self.scopes[scope].span.start == self.positions[target]);
        let is_read = entered.iter().any(|&scope| !self.scopes[scope].routed.is_empty());
        is_read.then(|| if is_at_top { 0 } else { self.number_of(target) })
    }

    /// The loop that is the child of `scope` at a position, unless that child is a block.
    pub fn loop_at(&self, scope: usize, position: usize) -> Option<usize> {
        self.scopes_round(self.order[position]).take_while(|&inner| inner != scope).last()
    }

    pub fn position_of(&self, block: BlockId) -> usize {
        self.positions[block]
    }

    /// What stands for a block in a label, the route or the driver. Numbers rise with position.
    pub fn number_of(&self, block: BlockId) -> i64 {
        self.numbers[self.positions[block]]
    }

    pub fn first_number_from(&self, position: usize) -> i64 {
        self.numbers[position]
    }
}

impl Scope {
    /// Opens blocks earlier where that is needed for them to nest.
    fn nest_landings(&mut self) {
        let mut outermost: Vec<(usize, usize)> = Vec::new();
        for (&landing, opening) in &mut self.landings {
            while let Some((_, inner_opening)) = outermost.pop_if(|&mut (inner, _)| inner > *opening) {
                *opening = inner_opening.min(*opening);
            }
            outermost.push((landing, *opening));
        }
    }
}
