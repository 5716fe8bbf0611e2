//! Strongly connected components of part of a graph, by Tarjan's method without recursion.

use vbc_ir::{BlockId, Table};

use super::order::{Blocks, Edges};

/// Finds components again and again in one graph, each time at the cost of the part searched.
pub struct ComponentFinder<'graph> {
    edges: &'graph Edges,
    marks: Table<BlockId, Mark>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    /// Not in the part being searched, or already in a component.
    Outside,
    Unvisited,
    /// At this position in the stack of blocks whose component is not yet known.
    Open(usize),
}

impl<'graph> ComponentFinder<'graph> {
    pub fn new(edges: &'graph Edges) -> Self {
        ComponentFinder { edges, marks: edges.parallel(Mark::Outside) }
    }

    /// The components of `blocks` that are loops.
    pub fn loops(&mut self, blocks: &[BlockId]) -> Vec<Blocks> {
        let mut components = self.find(blocks, |_, _| true);
        components.retain(|blocks| blocks.len() > 1 || self.edges[blocks[0]].contains(&blocks[0]));
        components
    }

    /// The components of `blocks` under the edges that `keeps` accepts. Each is sorted, and all
    /// kept edges between them lead forward.
    pub fn find(&mut self, blocks: &[BlockId], keeps: impl Fn(BlockId, BlockId) -> bool) -> Vec<Blocks> {
        blocks.iter().for_each(|&block| self.marks[block] = Mark::Unvisited);
        let (mut components, mut open) = (Vec::new(), Vec::new());
        // Each step of the path is a block's position in `open`, the lowest position that it
        // reaches, and the number of its edges that have been followed.
        let mut path: Vec<(usize, usize, usize)> = Vec::new();
        // Starting from the end keeps unrelated components in the order given.
        for &root in blocks.iter().rev() {
            let mut entering = (self.marks[root] == Mark::Unvisited).then_some(root);
            loop {
                if let Some(block) = entering.take() {
                    self.marks[block] = Mark::Open(open.len());
                    path.push((open.len(), open.len(), 0));
                    open.push(block);
                }
                let Some((position, lowest, followed)) = path.last_mut() else { break };
                let block = open[*position];
                if let Some(&next) = self.edges[block].get(*followed) {
                    *followed += 1;
                    match self.marks[next] {
                        Mark::Unvisited if keeps(block, next) => entering = Some(next),
                        Mark::Open(reached) if keeps(block, next) => *lowest = reached.min(*lowest),
                        _ => {}
                    }
                    continue;
                }
                let (position, lowest) = (*position, *lowest);
                path.pop();
                if lowest == position {
                    let mut component = Blocks::from_slice(&open[position..]);
                    open.truncate(position);
                    component.iter().for_each(|&member| self.marks[member] = Mark::Outside);
                    component.sort_unstable();
                    components.push(component);
                } else if let Some(parent) = path.last_mut() {
                    parent.1 = parent.1.min(lowest);
                }
            }
        }
        components.reverse();
        components
    }
}
