//! Addition and subtraction.

use vbc_assembler::{Body, Hint, Local, Term, ValType, select};
use vbc_decimal::Format;
use vbc_decimal::encoding::{COEFFICIENT_MASK, EXPONENT_SHIFT, SCALED};

use crate::parts::{Parts, Shape, is_whole, minimum, nearest_integer, signed};
use crate::tables::{LAST_POWER, forgotten_quarters, shifted_right};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sum {
    Add,
    AddClamped,
    Subtract,
}

pub fn sum(shape: Shape, kind: Sum) -> Body {
    let (mut body, [left, right]) = Body::new(Some(ValType::I64));
    if kind == Sum::Subtract {
        body.set(right, select(is_whole(right), 0, 2 * SCALED) - right);
    }
    scale_operands(&mut body, shape, left, right);

    let [left, right] = [left, right].map(|number| body.define(number - SCALED));
    let subtracts = body.define((left ^ right) >> 63);
    let [left_size, right_size] =
        [left, right].map(|offset| body.define(select(offset.less(0), Term::from(0) - offset, offset)));
    let sign = body.define((left + right) >> 63);
    let small = body.define(minimum(left_size, right_size));
    let large = body.define(select(left_size.less(right_size), right_size, left_size));
    let large = Parts::of_magnitude(&mut body, sign, large);
    let gap = body.define(large.exponent - (small >> EXPONENT_SHIFT));
    body.set(small, small & COEFFICIENT_MASK);

    let result = Parts { coefficient: body.local(ValType::I64), ..large };
    let unusual = body.begin_block();
    let normalised = body.begin_block();
    if shape.format == Format::Bcd8 {
        // The Sol rounds the operand before adding, and never shifts it more than eight places.
        let aligned = nearest_integer(shifted_right((small << 2) + 1, minimum(gap, shape.digits)));
        body.set(result.coefficient, large.coefficient + signed(aligned, subtracts));
        body.branch_if(Hint::Likely, (result.coefficient - shape.low).below(shape.limit - shape.low), normalised);
        body.branch_if(Hint::None, result.coefficient.less(shape.low), unusual);
        // A carry pushes the last digit out unrounded.
        body.set(result.coefficient, result.coefficient.divide_unsigned(shape.radix));
    } else {
        body.when(Hint::Unlikely, gap.greater(LAST_POWER), |body| {
            body.set(small, 0);
            body.set(gap, 0);
        });
        let quarters = body.define((signed(small, subtracts) << 2) + 1);
        if shape.format == Format::Radix100 {
            body.set(quarters, quarters + (forgotten_quarters(gap) & subtracts));
        }
        let again = body.begin_loop();
        let aligned = body.define(shifted_right(quarters, gap));
        body.set(result.coefficient, large.coefficient + nearest_integer(aligned.into()));
        let is_inside = (result.coefficient - (shape.low + 1)).below(shape.limit - shape.low - 1);
        body.branch_if(Hint::Likely, is_inside, normalised);
        body.when(Hint::None, result.coefficient.at_most(shape.low), |body| {
            // The first digit has gone, which makes room for one that was rounded away, if any was.
            body.branch_if(Hint::None, gap.equals(0), unusual);
            body.set(large.coefficient, large.coefficient * shape.radix);
            body.set(result.exponent, result.exponent - shape.step);
            body.set(gap, gap - shape.step);
            body.branch(again);
        });
        // There is a carry. Start from the floor, so as not to round twice.
        let total = large.coefficient + nearest_integer(Term::from(aligned).floor());
        body.set(result.coefficient, (total + shape.radix / 2).divide_unsigned(shape.radix));
        body.end();
    }
    body.set(result.exponent, result.exponent + shape.step);
    body.end();
    result.give_if_plain(&mut body, shape.least, None);
    body.end();
    result.give_packed(&mut body, kind == Sum::AddClamped);
    body
}

/// Returns the sum if it is one of whole numbers, and otherwise leaves both operands scaled.
fn scale_operands(body: &mut Body, shape: Shape, left: Local, right: Local) {
    let again = body.begin_loop();
    let lesser = body.define(minimum(left, right));
    body.when(Hint::None, is_whole(lesser), |body| {
        let total = body.define(left + right);
        body.when(Hint::None, shape.holds_whole(total), |body| body.give(total));
        body.set(right, total - lesser);
        let scaled = shape.scale(body, lesser);
        body.set(left, select(lesser.equals(0), SCALED, scaled));
        body.branch(again);
    });
    body.end();
}
