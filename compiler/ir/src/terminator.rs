//! The ways in which a block can end.

use crate::{BlockId, Comparison, LoopId, LoopKey, Operand};

/// What a call frame was pushed for. A return matches only its own kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CallKind {
    Subroutine,
    /// Its caller's temporaries survive it. Arguments and result travel in variables.
    Function,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Terminator {
    Jump(BlockId),
    /// Compares two numbers.
    Branch {
        comparison: Comparison,
        operands: [Operand; 2],
        then: BlockId,
        otherwise: BlockId,
    },
    /// Goes to `targets[index]`, or to `otherwise` if the integer is out of range.
    Switch {
        index: Operand,
        targets: Vec<BlockId>,
        otherwise: BlockId,
    },
    /// Goes to a label, which must be one of `targets`.
    Dispatch {
        label: Operand,
        targets: Vec<BlockId>,
    },
    /// Goes to `tentative`, which nothing else leads to and which changes nothing before its last
    /// tentative instruction. If one of those fails, goes to `fallback` instead. Only the optimiser
    /// makes these.
    Attempt {
        tentative: BlockId,
        fallback: BlockId,
    },

    /// Pushes a call frame, which hides the open loops, and goes to `target`.
    Call {
        kind: CallKind,
        target: BlockId,
        resume: BlockId,
    },
    /// Pops the latest call and its loops, and goes to its `resume`, or to `instead`. If there is
    /// no call, or it is of the other kind, it changes nothing and goes to `unmatched`.
    Return {
        kind: CallKind,
        instead: Option<BlockId>,
        unmatched: BlockId,
    },

    /// Finds the open loop with this key (with none, the innermost) and runs its `advance` code.
    /// `likely` is the loop that the text suggests, which is tried first if nothing is proved.
    Next {
        key: Option<LoopKey>,
        likely: Option<LoopId>,
        finished: BlockId,
        unmatched: BlockId,
    },
    /// Ends a loop's `advance` code by going to its body.
    Iterate,
    /// Ends a loop's `advance` code by closing the loop and going to the NEXT's `finished`.
    Finish,

    /// Raises the fault with this code, which the handler takes if there is one.
    Raise(Operand),
    /// `[code, line]`: ends the program with a fault that the handler does not get.
    Abort([Operand; 2]),
    /// Stops the program so that it can be continued at this block.
    Stop(BlockId),
    End,
    /// Control never gets here.
    Unreachable,
}

/// Lists a terminator's blocks, by shared or by mutable reference.
macro_rules! targets {
    ($terminator:expr, $iterate:ident) => {{
        use Terminator::*;
        let (many, first, second) = match $terminator {
            Jump(target) | Stop(target) => (None, Some(target), None),
            Branch { then, otherwise, .. } => (None, Some(then), Some(otherwise)),
            Attempt { tentative, fallback } => (None, Some(tentative), Some(fallback)),
            Switch { targets, otherwise, .. } => (Some(targets), Some(otherwise), None),
            Dispatch { targets, .. } => (Some(targets), None, None),
            Call { target, resume, .. } => (None, Some(target), Some(resume)),
            Return { instead, unmatched, .. } => (None, instead.$iterate().next(), Some(unmatched)),
            Next { finished, unmatched, .. } => (None, Some(finished), Some(unmatched)),
            Iterate | Finish | Raise(_) | Abort(_) | End | Unreachable => (None, None, None),
        };
        many.into_iter().flatten().chain(first).chain(second)
    }};
}

/// Lists a terminator's operands, by shared or by mutable reference.
macro_rules! operands {
    ($terminator:expr, $single:path) => {
        match $terminator {
            Terminator::Branch { operands, .. } | Terminator::Abort(operands) => operands,
            Terminator::Switch { index: operand, .. }
            | Terminator::Dispatch { label: operand, .. }
            | Terminator::Raise(operand) => $single(operand),
            _ => Default::default(),
        }
    };
}

impl Terminator {
    /// The blocks that it names. Once loops and calls are expanded, these are its successors.
    #[inline]
    pub fn targets(&self) -> impl Iterator<Item = BlockId> {
        targets!(self, iter).copied()
    }

    #[inline]
    pub fn targets_mut(&mut self) -> impl Iterator<Item = &mut BlockId> {
        targets!(self, iter_mut)
    }

    #[inline]
    pub fn operands(&self) -> &[Operand] {
        operands!(self, std::slice::from_ref)
    }

    #[inline]
    pub fn operands_mut(&mut self) -> &mut [Operand] {
        operands!(self, std::slice::from_mut)
    }
}
