//! The range of each operation's result, and the simpler operation that ranges allow.

use vbc_ir::{Format, IntegerOperation, Operation, Program, Type};

use super::range::{FAR, Range};
use crate::analysis::division::{exact_dividend_limit, exact_multiple_limit};

/// Any value of a type.
pub fn unknown(kind: Type, format: Format) -> Range {
    if kind == Type::Integer { Range::whole(format) } else { Range::UNKNOWN }
}

/// What a tentative instruction requires of one of its operands.
pub fn assumption(operation: Operation, operand: usize, format: Format) -> Range {
    let whole = Range::whole(format);
    match (operation, operand) {
        (Operation::Divide | Operation::WholeQuotient(_) | Operation::Modulo(_) | Operation::IsMultiple(_), 1) => {
            Range { low: 1, ..whole }
        }
        (Operation::Divide, _) => Range { low: 0, ..whole },
        (Operation::WholeQuotient(_) | Operation::Modulo(_), _) => Range::between(0, exact_dividend_limit(format) - 1),
        (Operation::IsMultiple(_), _) => Range::between(0, exact_multiple_limit(format) - 1),
        _ => whole,
    }
}

/// An operation that gives the same result for operands in these ranges, and cannot fault.
pub fn simplified(operation: Operation, [left, right]: [Range; 2], format: Format) -> Option<Operation> {
    use IntegerOperation as Whole;
    use Operation::*;
    let stays_whole = |result: Range| left.is_whole() && right.is_whole() && result.is_within(Range::whole(format));
    let is_natural = left.low >= 0 && right.low >= 1 && right.is_whole();
    let divides_exactly = is_natural && left.integral && left.high < exact_dividend_limit(format);
    let narrow_limit = 10_i64.pow(Format::NARROW_DIGITS as u32);
    Some(match operation {
        Add | AddClamped if stays_whole(left.plus(right)) => Integer(Whole::Add),
        Subtract if stays_whole(left.plus(right.negated())) => Integer(Whole::Subtract),
        Multiply if stays_whole(left.times(right)) => Integer(Whole::Multiply),
        WholeQuotient(_) if divides_exactly => Integer(Whole::UnsignedQuotient),
        Modulo(_) if divides_exactly => Integer(Whole::UnsignedRemainder),
        Integer(Whole::Quotient) if is_natural => Integer(Whole::UnsignedQuotient),
        Integer(Whole::Remainder) if is_natural => Integer(Whole::UnsignedRemainder),
        Round(_) if left.integral => Copy,
        Absolute if left.low >= 0 => Copy,
        Narrow if left.is_within(Range::between(-narrow_limit, narrow_limit)) => Copy,
        ToInteger { least, greatest, .. } if left.is_within(Range::between(least.into(), greatest.into())) => Copy,
        _ => return None,
    })
}

/// The result, given the first two operands, or `None` if all that is known is its type.
pub fn result(operation: Operation, operands: [Range; 2], program: &Program) -> Option<Range> {
    use Operation::*;
    let (format, [left, right]) = (program.format(), operands);
    let rounded = |range: Range| Range { integral: true, ..range };
    let range = match simplified(operation, operands, format).unwrap_or(operation) {
        Copy => left,
        Add | AddClamped => left.plus(right),
        Subtract => left.plus(right.negated()),
        Multiply => left.times(right),
        Divide => quotient(left, right),
        WholeQuotient(_) => rounded(quotient(left, right)),
        Modulo(_) => Range { integral: left.integral && right.integral, ..Range::UNKNOWN },
        Negate => left.negated(),
        Absolute => left.absolute(),
        Sign => Range::between(left.low.signum(), left.high.signum()),
        Round(_) => rounded(left),
        Narrow => Range { low: narrowed(left.low), high: -narrowed(-left.high), ..left },
        ToInteger { least, greatest, .. } => {
            let allowed = Range::between(least.into(), greatest.into());
            allowed.meet(left).unwrap_or(allowed)
        }
        Compare(comparison) => {
            let can = |comparison| i64::from(left.satisfying(comparison, right).is_some());
            Range::between(1 - can(comparison.negated()), can(comparison))
        }
        Integer(operation) => {
            let whole = Range::whole(format);
            let [left, right] = operands.map(|range| range.meet(whole).unwrap_or(whole));
            integer(operation, left, right).meet(whole)?
        }
        IsMultiple(_) => Range::between(0, 1),
        Length => Range::between(0, program.rules.text_limit.into()),
        Byte => Range::between(-1, 255),
        Order { .. } => Range::between(-1, 1),
        _ => return None,
    };
    Some(range.fitted(format))
}

/// Dividing by one or more moves a number toward zero, unless the Sol's exponent wraps.
fn quotient(dividend: Range, divisor: Range) -> Range {
    if divisor.low < 1 || !dividend.integral || divisor.high == FAR {
        return Range::UNKNOWN;
    }
    Range { integral: false, ..dividend.join(Range::exactly(0)) }
}

/// A lower bound that still holds once a number is rounded to six digits.
fn narrowed(low: i64) -> i64 {
    low - low.abs() / 100_000
}

fn integer(operation: IntegerOperation, left: Range, right: Range) -> Range {
    use IntegerOperation::*;
    let toward_zero = |range: Range| Range::between(-range.absolute().high, range.absolute().high);
    // All of the bits that either operand can differ from its sign in.
    let bits =
        [left.low, left.high, right.low, right.high].map(|bound| bound.max(!bound)).into_iter().max().unwrap_or(0);
    let mask = (bits as u64 + 1).next_power_of_two() as i64 - 1;
    match (operation, left.constant().zip(right.constant())) {
        (Add, _) => left.plus(right),
        (Subtract, _) => left.plus(right.negated()),
        (Multiply, _) => left.times(right),
        (Quotient | UnsignedQuotient, _) if left.low >= 0 && right.low >= 1 => {
            Range::between(left.low / right.high, left.high / right.low)
        }
        (Quotient | UnsignedQuotient, _) => toward_zero(left),
        (Remainder | UnsignedRemainder, Some((left, right))) if right != 0 => Range::exactly(left % right),
        (Remainder | UnsignedRemainder, _) => {
            let largest = (right.absolute().high - 1).max(0);
            Range::between(left.low.clamp(-largest, 0), left.high.clamp(0, largest))
        }
        (And, Some((left, right))) => Range::exactly(left & right),
        (Or, Some((left, right))) => Range::exactly(left | right),
        (Xor, Some((left, right))) => Range::exactly(left ^ right),
        (And, _) if left.low >= 0 || right.low >= 0 => {
            let bounding = [left, right].into_iter().filter(|range| range.low >= 0);
            Range::between(0, bounding.map(|range| range.high).min().unwrap_or(mask))
        }
        (And | Or | Xor, _) => Range::between(if left.low.min(right.low) < 0 { !mask } else { 0 }, mask),
        (Minimum, _) => Range::between(left.low.min(right.low), left.high.min(right.high)),
        (Maximum, _) => Range::between(left.low.max(right.low), left.high.max(right.high)),
    }
}
