//! Taking numbers apart and putting them together, as all the arithmetic routines do.
//!
//! A *sign* is 0 or -1. An *offset* is a scaled encoding less `SCALED`, and its absolute value,
//! the *magnitude*, holds the biased exponent and the coefficient.

use vbc_abi::{Exception, calls};
use vbc_assembler::{Body, Callee, Hint, Local, Term, ValType, select};
use vbc_decimal::Format;
use vbc_decimal::encoding::{COEFFICIENT_MASK, EXPONENT_BIAS, EXPONENT_SHIFT, SCALED, WHOLE_BELOW};

use crate::Routine;
use crate::tables::{power_of_ten, shifted_right};

/// Adding this to an `f64` leaves the nearest integer in its low bits. That is quicker than a
/// conversion, which has to check for overflow.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// A format's constants, as the `i64`s that terms are made of.
#[derive(Clone, Copy)]
pub struct Shape {
    pub format: Format,
    pub digits: i64,
    /// The decimal places in one of the machine's own digits.
    pub step: i64,
    pub radix: i64,
    /// The least normalised coefficient.
    pub low: i64,
    /// One past the greatest coefficient.
    pub limit: i64,
    /// The least and greatest biased exponents.
    pub least: i64,
    pub greatest: i64,
}

impl Shape {
    pub fn of(format: Format) -> Shape {
        let step = if format == Format::Radix100 { 2 } else { 1 };
        let (radix, limit) = (10_i64.pow(step), format.whole_limit());
        let (least, greatest) = format.exponent_range();
        Shape {
            format,
            digits: format.digits().into(),
            step: step.into(),
            radix,
            low: limit / radix,
            limit,
            least: i64::from(least) + EXPONENT_BIAS,
            greatest: i64::from(greatest) + EXPONENT_BIAS,
        }
    }

    /// How many places a positive integer below the limit moves left to be normalised.
    fn shift_to_fill(self, body: &mut Body, value: Local) -> Local {
        // 1233 / 4096 is log10(2), so this is the count of digits or one less.
        let guess = body.define(((Term::from(64) - Term::from(value).leading_zeros()) * 1233) >> 12);
        let shift = Term::from(self.digits) - guess - value.not_below(power_of_ten(guess)).widen();
        body.define(if self.step == 1 { shift } else { shift & -self.step })
    }

    /// The scaled encoding of a whole number that is not zero.
    pub fn scale(self, body: &mut Body, whole: Local) -> Term {
        let sign = body.define(whole >> 63);
        let value = body.define(signed(whole, sign));
        let shift = self.shift_to_fill(body, value);
        encode(sign, value * power_of_ten(shift), Term::from(EXPONENT_BIAS) - shift)
    }

    /// Whether an integer is small enough to be a whole number.
    pub fn holds_whole(self, value: impl Into<Term>) -> Term {
        (value.into() + (self.limit - 1)).below(2 * self.limit - 1)
    }
}

/// A number in three locals. The exponent is biased.
#[derive(Clone, Copy)]
pub struct Parts {
    pub sign: Local,
    pub coefficient: Local,
    pub exponent: Local,
}

impl Parts {
    pub fn of_scaled(body: &mut Body, number: Local) -> Parts {
        let offset = body.define(number - SCALED);
        let sign = body.define(offset >> 63);
        let magnitude = body.define(signed(offset, sign));
        Parts::of_magnitude(body, sign, magnitude)
    }

    pub fn of_magnitude(body: &mut Body, sign: Local, magnitude: Local) -> Parts {
        let coefficient = body.define(magnitude & COEFFICIENT_MASK);
        Parts { sign, coefficient, exponent: body.define(magnitude >> EXPONENT_SHIFT) }
    }

    /// Returns normalised parts if they are plainly a fraction that is in range and for which
    /// `doubt` does not hold, and otherwise goes on.
    pub fn give_if_plain(self, body: &mut Body, least: i64, doubt: Option<Term>) {
        let doubtful = body.begin_block();
        // A multiple of 10^n is a multiple of 2^n. This also catches every overflow.
        let twos = Term::from(self.coefficient).trailing_zeros();
        body.branch_if(Hint::Unlikely, (twos + self.exponent).at_least(EXPONENT_BIAS), doubtful);
        body.branch_if(Hint::Unlikely, self.exponent.less(least), doubtful);
        if let Some(doubt) = doubt {
            body.branch_if(Hint::Unlikely, doubt, doubtful);
        }
        body.give(encode(self.sign, self.coefficient, self.exponent));
        body.end();
    }

    /// Returns the number, by way of [`Routine::Pack`].
    pub fn give_packed(self, body: &mut Body, clamped: bool) {
        body.give(Routine::Pack { clamped }.call([self.sign, self.coefficient, self.exponent].map(Term::from)));
    }
}

pub fn is_whole(number: Local) -> Term {
    number.less(WHOLE_BELOW)
}

/// `value`, negated if `sign` is -1.
pub fn signed(value: impl Into<Term>, sign: Local) -> Term {
    (value.into() ^ sign) - sign
}

pub fn minimum(left: impl Into<Term> + Copy, right: impl Into<Term> + Copy) -> Term {
    select(left.into().less(right), left, right)
}

fn encode(sign: Local, coefficient: impl Into<Term>, exponent: impl Into<Term>) -> Term {
    (((exponent.into() << EXPONENT_SHIFT) + coefficient) ^ sign) + (Term::from(SCALED) - sign)
}

/// The integer nearest to an `f64` of at most 51 bits.
pub fn nearest_integer(value: Term) -> Term {
    (value + ROUNDER).float_bits() - ROUNDER.to_bits() as i64
}

/// The floor of an `f64` from 1 to 2^52, or one less if it is whole already.
pub fn rough_floor(value: Term) -> Term {
    let threshold = (1_u64 << 52) as f64;
    (value + (threshold - 0.5)).float_bits() - threshold.to_bits() as i64
}

/// Returns what the machine makes of an exception.
pub fn raise(body: &mut Body, exception: Exception, sign: impl Into<Term>) {
    body.give(Term::call(Callee::Host(&calls::EXCEPTION), [Term::from(exception as i64), sign.into() & 1]));
}

pub fn pack(shape: Shape, clamped: bool) -> Body {
    let (mut body, [sign, coefficient, exponent]) = Body::new(Some(ValType::I64));
    body.when(Hint::Unlikely, (coefficient - shape.low).not_below(shape.limit - shape.low), |body| {
        body.when(Hint::None, coefficient.equals(0), |body| body.give(0));
        body.when(Hint::Unlikely, coefficient.equals(shape.limit), |body| {
            body.set(coefficient, shape.low);
            body.set(exponent, exponent + shape.step);
        });
        let shift = shape.shift_to_fill(body, coefficient);
        body.set(coefficient, coefficient * power_of_ten(shift));
        body.set(exponent, exponent - shift);
    });
    let places = body.define(Term::from(EXPONENT_BIAS) - exponent);
    body.when(Hint::None, places.below(shape.digits), |body| {
        let whole = body.define(nearest_integer(shifted_right(coefficient << 2, places)));
        body.when(Hint::None, (whole * power_of_ten(places)).equals(coefficient), |body| {
            body.give(signed(whole, sign))
        });
    });
    body.when(Hint::Unlikely, exponent.greater(shape.greatest), |body| {
        if clamped {
            body.give(encode(sign, shape.limit - 1, shape.greatest));
        } else {
            raise(body, Exception::Overflow, sign);
        }
    });
    body.give(select(exponent.less(shape.least), 0, encode(sign, coefficient, exponent)));
    body
}

pub fn order_key(shape: Shape) -> Body {
    let (mut body, [number]) = Body::new(Some(ValType::I64));
    body.when(Hint::None, is_whole(number), |body| {
        let scaled = shape.scale(body, number);
        body.give(select(number.equals(0), SCALED, scaled));
    });
    body.give(number);
    body
}
