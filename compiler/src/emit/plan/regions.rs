//! Cuts a program into functions small enough for an engine to compile in linear time.

use vbc_ir::{BlockId, Entity, Program};

use crate::analysis::components::ComponentFinder;
use crate::analysis::order::Blocks;

/// The weight of a region, unless that is one block.
const WEIGHT_LIMIT: usize = 800;

/// The blocks of each region, sorted. A loop is cut only if it is too heavy for a region by itself.
pub fn partition(program: &Program, finder: &mut ComponentFinder) -> Vec<Vec<BlockId>> {
    let mut regions: Vec<Vec<BlockId>> = Vec::new();
    let mut room = 0;
    let mut pending = finder.find(&Vec::from_iter(program.blocks.ids()), |_, _| true);
    pending.reverse();
    while let Some(component) = pending.pop() {
        let weight: usize = component.iter().map(|&block| program.blocks[block].weight()).sum();
        if let [first, .., last] = component[..]
            && weight > WEIGHT_LIMIT
        {
            pending.extend(cut(finder, &component, last.index() - first.index()).into_iter().rev());
            continue;
        }
        if weight > room {
            regions.push(Vec::new());
            room = WEIGHT_LIMIT;
        }
        room = room.saturating_sub(weight);
        regions.last_mut().expect("there is one by now").extend(component);
    }
    regions.iter_mut().for_each(|region| region.sort_unstable());
    regions
}

/// Breaks a loop up at its longest backward jumps, which are likely to be taken least often.
fn cut(finder: &mut ComponentFinder, component: &[BlockId], mut reach: usize) -> Vec<Blocks> {
    loop {
        reach /= 2;
        let parts = finder.find(component, |source, target| source.index() <= target.index() + reach);
        if parts.len() > 1 {
            return parts;
        }
    }
}
