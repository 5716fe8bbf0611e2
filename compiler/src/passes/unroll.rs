//! Writes each short whole-number loop out twice.
//!
//! The copy keeps its own tests, so nothing need be known of the count. What is saved is every other
//! jump back and look at the host's deadline. More copies than two gain nothing.

use vbc_ir::{Block, BlockId, Bounds, Operation, Program, Terminator};

use crate::analysis::components::ComponentFinder;
use crate::analysis::effort::allowance;
use crate::analysis::order::{Blocks, Edges, reachable};

/// The heaviest loop that is copied.
const WEIGHT_LIMIT: usize = 24;
/// The most blocks in a loop that is searched for inner ones.
const TANGLE_LIMIT: usize = 200;
/// The gain is small, so it has only this part of an allowance.
const ALLOWANCE_SHARE: usize = 8;

pub fn run(program: &mut Program) {
    let mut allowance = allowance(program) / ALLOWANCE_SHARE;
    for blocks in innermost_loops(program) {
        let weight: usize = blocks.iter().map(|&block| program.blocks[block].weight()).sum();
        if weight <= WEIGHT_LIMIT.min(allowance) {
            allowance -= weight;
            double(program, &blocks);
        }
    }
}

/// Leads the loop's jumps to its top into a copy, whose own lead back.
fn double(program: &mut Program, blocks: &[BlockId]) {
    let copies: Blocks = blocks.iter().map(|&block| program.blocks.push(program.blocks[block].clone())).collect();
    let top = blocks[0];
    for (&original, &copy) in blocks.iter().zip(&copies) {
        for target in program.blocks[original].terminator.targets_mut().filter(|target| **target == top) {
            *target = copies[0];
        }
        for target in program.blocks[copy].terminator.targets_mut().filter(|target| **target != top) {
            *target = blocks.binary_search(target).map_or(*target, |index| copies[index]);
        }
    }
}

/// The loops that suit, each sorted. Those that only a failed attempt leads to are left out.
fn innermost_loops(program: &Program) -> Vec<Blocks> {
    let expected = |block: &Block| match block.terminator {
        Terminator::Attempt { tentative, .. } => Blocks::from_elem(tentative, 1),
        ref other => other.targets().collect(),
    };
    let edges: Edges = program.blocks.values().map(expected).collect();
    let is_expected = reachable(&edges, [program.entry], |_| true);
    let suitable = Vec::from_iter(program.blocks.ids().filter(|&id| is_expected[id] && suits(&program.blocks[id])));
    let mut finder = ComponentFinder::new(&edges);
    let (mut pending, mut innermost) = (finder.loops(&suitable), Vec::new());
    while let Some(blocks) = pending.pop() {
        // Taking the top off a large tangle again and again would take quadratic time.
        if blocks.len() <= TANGLE_LIMIT {
            match finder.loops(&blocks[1..]) {
                inner if inner.is_empty() => innermost.push(blocks),
                inner => pending.extend(inner),
            }
        }
    }
    innermost
}

/// Whether a block does only plain integer work.
fn suits(block: &Block) -> bool {
    use Operation::*;
    let is_plain = |operation| {
        matches!(operation, Tick(_) | Copy | Integer(_) | Compare(_) | Absolute | Negate | Sign)
            || matches!(operation, Load(_) | Store(_) | Locate(_, Bounds::Proven))
    };
    matches!(block.terminator, Terminator::Jump(_) | Terminator::Branch { .. } | Terminator::Attempt { .. })
        && block.instructions.iter().all(|each| each.tentative || is_plain(each.operation))
}
