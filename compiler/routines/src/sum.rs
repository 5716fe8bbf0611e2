//! Addition and subtraction.

use vbc_assembler::{Body, Hint, Label, ValType, select};
use vbc_decimal::Format;

use crate::parts::{Parts, Shape, is_whole, signed};
use crate::tables::{Carry, LAST_POWER, Quotient, forgotten};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sum {
    Add,
    AddClamped,
    Subtract,
}

pub fn routine(shape: Shape, kind: Sum) -> Body {
    let (mut body, [left, right]) = Body::new(Some(ValType::I64));
    body.when(Hint::None, is_whole(left), |body| {
        let total = body.define(if kind == Sum::Subtract { left - right } else { left + right });
        body.when(Hint::None, shape.holds_whole(total), |body| body.give(total));
    });
    let [left, mut right] = [left, right].map(|number| Parts::of(&mut body, shape, number, Hint::None));
    if kind == Sum::Subtract {
        right.sign = body.define(right.sign ^ -1);
    }
    let result = Parts::new(&mut body);
    let done = body.begin_block();
    add(&mut body, shape, [left, right], result, done);
    body.end();
    result.give(&mut body, shape, kind == Sum::AddClamped);
    body
}

/// Leaves the sum in `result`, and goes to `in_range` if it plainly is.
pub fn add(body: &mut Body, shape: Shape, [left, right]: [Parts; 2], result: Parts, in_range: Label) {
    let subtracts = body.define(left.sign ^ right.sign);
    let [base, addend, gap] = [(); 3].map(|()| body.local(ValType::I64));
    let order = |body: &mut Body, large: Parts, small: Parts| {
        body.set(result.sign, large.sign);
        body.set(result.exponent, large.exponent);
        body.set(base, large.coefficient);
        body.set(addend, small.coefficient);
        body.set(gap, large.exponent - small.exponent);
    };
    order(body, left, right);
    body.when(Hint::None, gap.less(0), |body| order(body, right, left));

    let shortened = body.begin_block();
    if shape.format == Format::Bcd8 {
        // The Sol rounds the operand before adding, and never shifts it more than eight places.
        body.set(gap, select(gap.less(shape.digits), gap, shape.digits));
        let aligned = Quotient::of(body, addend, gap).rounded(Carry::FromHalf);
        body.set(result.coefficient, base + signed(aligned, subtracts));
        body.branch_if(Hint::None, (result.coefficient - shape.low).below(shape.limit - shape.low), in_range);
        body.branch_if(Hint::None, result.coefficient.less(shape.low), shortened);
        // A carry pushes the last digit out unrounded.
        body.set(result.coefficient, result.coefficient.divide_unsigned(shape.radix));
    } else {
        body.when(Hint::Unlikely, gap.greater(LAST_POWER), |body| {
            body.set(addend, 0);
            body.set(gap, 0);
        });
        if shape.format == Format::Radix100 {
            body.set(addend, addend - (forgotten(gap) & subtracts));
        }
        let again = body.begin_loop();
        let quotient = Quotient::of(body, addend, gap);
        let aligned = quotient.rounded_half_down_if(subtracts);
        body.set(result.coefficient, base + signed(aligned, subtracts));
        let is_inside = (result.coefficient - (shape.low + 1)).below(shape.limit - shape.low - 1);
        body.branch_if(Hint::None, is_inside, in_range);
        body.when(Hint::None, result.coefficient.at_most(shape.low), |body| {
            // The first digit has gone, which makes room for one that was rounded away, if any was.
            body.branch_if(Hint::None, gap.equals(0), shortened);
            body.set(base, base * shape.radix);
            body.set(result.exponent, result.exponent - shape.step);
            body.set(gap, gap - shape.step);
            body.branch(again);
        });
        body.end();
        // A sum has carried: start from the floor, so as not to round twice. A difference gets here
        // only if its first digit had not gone after all.
        let total = select(subtracts.equals(0), base + quotient.rounded(Carry::Never) + shape.radix / 2, shape.limit);
        body.set(result.coefficient, total.divide_unsigned(shape.radix));
    }
    body.set(result.exponent, result.exponent + shape.step);
    body.branch_if(Hint::Likely, result.exponent.less(shape.greatest), in_range);
    body.end();
    let borrowed = body.define(result.coefficient >> 63);
    body.set(result.sign, result.sign ^ borrowed);
    body.set(result.coefficient, signed(result.coefficient, borrowed));
    result.normalise(body, shape);
}
