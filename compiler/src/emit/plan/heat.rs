//! Chooses the loops that are written to be fast rather than small.

use std::cmp::Reverse;

use vbc_ir::{Operation, Program};

use super::Plan;
use crate::analysis::effort::allowance;

/// A loop can be hot if it has this much weight for each host call that does more than compute.
const WEIGHT_PER_ACTION: usize = 12;

/// Whether each scope is hot. The deepest are served first.
pub fn choose(program: &Program, plan: &Plan) -> Vec<bool> {
    let mut is_hot = vec![false; plan.scopes.len()];
    // Where the host changes variables, locals cannot stand in for them.
    if program.interactive {
        return is_hot;
    }
    let depth =
        |index: usize| std::iter::successors(plan.scopes[index].parent, |&outer| plan.scopes[outer].parent).count();
    let mut loops = Vec::from_iter((0..plan.scopes.len()).filter(|&index| plan.scopes[index].parent.is_some()));
    loops.sort_by_cached_key(|&index| Reverse(depth(index)));
    let mut is_paid_for = program.blocks.parallel(false);
    let mut allowance = allowance(program);
    for index in loops {
        let ids = &plan.order[plan.scopes[index].span.clone()];
        let blocks = || ids.iter().map(|&id| &program.blocks[id]);
        let operations = || blocks().flat_map(|block| &block.instructions).map(|instruction| instruction.operation);
        let actions = operations().filter(|operation| operation.acts()).count();
        if actions * WEIGHT_PER_ACTION > blocks().map(|block| block.weight()).sum()
            || operations().any(|operation| operation == Operation::ClearVariables)
        {
            continue;
        }
        // Tentative code is long already.
        let unpaid = ids.iter().filter(|&&id| !is_paid_for[id] && plan.fallbacks[id].is_none());
        if let Some(left) = allowance.checked_sub(unpaid.map(|&id| program.blocks[id].weight()).sum()) {
            (allowance, is_hot[index]) = (left, true);
            ids.iter().for_each(|&id| is_paid_for[id] = true);
        }
    }
    is_hot
}
