//! The passes, and the order in which they run.

mod apply_ranges;
mod dead_code;
mod editing;
mod expand_calls;
mod expand_loops;
mod grow_in_place;
mod inline;
mod local_values;
mod mark_lines;
mod simplify_flow;
mod speculate;
mod split_blocks;
mod unroll;

use vbc_ir::Program;

use self::simplify_flow::prune;

/// A pass, and its name for a message about a fault in it.
pub type Pass = (&'static str, fn(&mut Program));

/// What the emitter cannot do without.
pub const PLAIN: &[Pass] = &[
    ("expanding loops", expand_loops::plainly),
    ("pruning", prune),
    ("marking lines", mark_lines::run),
    ("expanding calls", expand_calls::run),
    ("splitting blocks", split_blocks::run),
    ("pruning", prune),
];

pub const OPTIMISING: &[Pass] = &[
    ("pairing loops", expand_loops::pairing),
    ("pruning", prune),
    ("marking lines", mark_lines::run),
    ("simplifying flow", simplify_flow::run),
    ("inlining", inline::run),
    ("simplifying flow", simplify_flow::run),
    ("reusing values", local_values::run),
    ("removing dead code", dead_code::run),
    ("speculating", speculate::run),
    ("applying ranges", apply_ranges::run),
    ("simplifying flow", simplify_flow::run),
    ("reusing values", local_values::run),
    ("removing dead code", dead_code::run),
    ("growing texts in place", grow_in_place::run),
    ("unrolling", unroll::run),
    ("expanding calls", expand_calls::run),
    ("simplifying flow", simplify_flow::run),
    ("splitting blocks", split_blocks::run),
    ("pruning", prune),
];
