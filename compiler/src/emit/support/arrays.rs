//! Finding an array's element.

use vbc_abi::calls;
use vbc_abi::layout::{ARRAY_BASE, ARRAY_EXTENTS, ARRAY_RANK, SUBSCRIPTS, VALUE_BYTES};
use vbc_assembler::{Body, Callee, Hint, Term, ValType};
use vbc_ir::{ArrayId, Bounds, Entity};
use vbc_routines::Routine;

use super::is_scaled;
use crate::emit::Context;
use crate::emit::layout::header_word;

/// The way to an element whose subscripts are whole and in bounds.
pub struct Access {
    /// The conditions under which they are not. An array with no shape has extents of zero.
    pub misses: Vec<Term>,
    pub place: Term,
}

pub(in crate::emit) fn access(context: &Context, array: ArrayId, bounds: Bounds, subscripts: Vec<Term>) -> Access {
    let layout = &context.layout.arrays[array];
    let fixed = context.program.arrays[array].fixed_extents.as_ref().filter(|_| bounds != Bounds::Unknown);
    let origin = i64::from(context.program.rules.array_origin);
    let mut misses = Vec::new();
    if fixed.is_none() && layout.rank_varies {
        misses.push(header_word(layout.descriptor + ARRAY_RANK).differs(subscripts.len() as i64));
    }
    let mut index: Option<Term> = None;
    for (axis, subscript) in subscripts.into_iter().enumerate() {
        let extent = match fixed {
            Some(extents) => Term::from(i64::from(extents[axis])),
            None => header_word(layout.descriptor + ARRAY_EXTENTS + 4 * axis as u32),
        };
        let offset = if origin == 0 { subscript } else { subscript - origin };
        if bounds != Bounds::Proven {
            misses.push(offset.clone().not_below(extent.clone()));
        }
        index = Some(match index {
            Some(outer) => outer * extent + offset,
            None => offset,
        });
    }
    let base =
        layout.reserved.map_or_else(|| header_word(layout.descriptor + ARRAY_BASE), |base| i64::from(base).into());
    Access { misses, place: index.expect("there is a subscript") * i64::from(layout.element_bytes) + base }
}

/// Puts subscripts or bounds where the host reads them, and gives the arguments of its call.
pub fn hand_over(body: &mut Body, array: ArrayId, subscripts: Vec<Term>) -> [Term; 2] {
    let rank = subscripts.len() as i64;
    for (axis, subscript) in (0..).zip(subscripts) {
        body.store(0, SUBSCRIPTS + VALUE_BYTES * axis, subscript);
    }
    [(array.index() as i64).into(), rank.into()]
}

pub(super) fn locate(context: &Context, array: ArrayId, rank: usize) -> Body {
    let (mut body, subscripts) = Body::with_parameters(rank, Some(ValType::I64));
    let round = Routine::Round(context.program.rules.subscript_rounding);
    for &subscript in &subscripts {
        body.when(Hint::Unlikely, is_scaled(subscript), |body| body.set(subscript, round.call([subscript.into()])));
    }
    let subscripts: Vec<Term> = subscripts.into_iter().map(Term::from).collect();
    let Access { misses, place } = access(context, array, Bounds::Unknown, subscripts.clone());
    let missed = body.begin_block();
    misses.into_iter().for_each(|miss| body.branch_if(Hint::Unlikely, miss, missed));
    body.give(place);
    body.end();
    let arguments = hand_over(&mut body, array, subscripts);
    body.give(Term::call(Callee::Host(&calls::LOCATE), arguments));
    body
}
