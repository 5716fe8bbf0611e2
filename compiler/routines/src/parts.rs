//! Taking numbers apart and putting them together, as all the arithmetic does.

use vbc_abi::{Exception, calls};
use vbc_assembler::{Body, Callee, Hint, Local, Term, ValType, select};
use vbc_decimal::encoding::{COEFFICIENT_MASK, EXPONENT_BIAS, EXPONENT_SHIFT, SCALED, WHOLE_BELOW};
use vbc_decimal::{Format, Number};

use crate::Routine;
use crate::tables::{COEFFICIENT_BITS, ZERO_PLACES, exact_quotient, nearly_normalised, power_of_ten};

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

    /// Whether an integer is small enough to be a whole number.
    pub fn holds_whole(self, value: impl Into<Term>) -> Term {
        (value.into() + (self.limit - 1)).below(2 * self.limit - 1)
    }
}

/// A number in three locals: a sign of 0 or -1, a normalised coefficient and a biased exponent.
///
/// Zero has a coefficient of 0 and an exponent far below the range. A result's exponent may be out
/// of range too, until it is packed.
#[derive(Clone, Copy)]
pub struct Parts {
    pub sign: Local,
    pub coefficient: Local,
    pub exponent: Local,
}

impl Parts {
    pub fn new(body: &mut Body) -> Parts {
        let [sign, coefficient, exponent] = [(); 3].map(|()| body.local(ValType::I64));
        Parts { sign, coefficient, exponent }
    }

    pub fn of(body: &mut Body, shape: Shape, number: Local, is_whole_hint: Hint) -> Parts {
        let parts = Parts::new(body);
        body.begin_if(is_whole_hint, is_whole(number));
        parts.take_whole(body, shape, number);
        body.begin_else();
        parts.take_scaled(body, number);
        body.end();
        parts
    }

    pub fn of_constant(body: &mut Body, format: Format, number: Number) -> Parts {
        let parts = format.normalised(number);
        let exponent = if number.is_zero() { -ZERO_PLACES } else { i64::from(parts.exponent) + EXPONENT_BIAS };
        let fields = [-i64::from(parts.negative), parts.coefficient as i64, exponent];
        let [sign, coefficient, exponent] = fields.map(|field| body.define(field));
        Parts { sign, coefficient, exponent }
    }

    pub fn take_scaled(self, body: &mut Body, number: Local) {
        let offset = body.define(number - SCALED);
        body.set(self.sign, offset >> 63);
        let magnitude = body.define(signed(offset, self.sign));
        body.set(self.coefficient, magnitude & COEFFICIENT_MASK);
        body.set(self.exponent, magnitude >> EXPONENT_SHIFT);
    }

    /// Takes what [`Routine::OrderKey`] gave.
    pub fn take_key(self, body: &mut Body, key: Local) {
        self.take_scaled(body, key);
        body.set(self.exponent, select(key.equals(SCALED), -ZERO_PLACES, self.exponent));
    }

    pub fn take_whole(self, body: &mut Body, shape: Shape, whole: Local) {
        body.set(self.sign, whole >> 63);
        body.set(self.coefficient, signed(whole, self.sign));
        body.set(self.exponent, EXPONENT_BIAS);
        self.normalise(body, shape);
    }

    /// Moves a short coefficient to the left.
    pub fn normalise(self, body: &mut Body, shape: Shape) {
        let (moved, places) = nearly_normalised(body, shape.format, self.coefficient);
        body.set(self.exponent, self.exponent - places - moved.less(shape.low).widen() * shape.step);
        body.set(self.coefficient, select(moved.less(shape.low), moved * shape.radix, moved));
    }

    /// Whether the exponent is outside the range or at its very top, where the Sol has quirks.
    pub fn is_extreme(self, shape: Shape) -> Term {
        (self.exponent - shape.least).not_below(shape.greatest - shape.least)
    }

    /// The scaled encoding, even of a whole number. It is garbage for zero.
    pub fn scaled(self) -> Term {
        encode(self.sign, self.coefficient, self.exponent)
    }

    /// What a routine takes: the scaled encoding, or zero.
    pub fn argument(self) -> Term {
        select(self.coefficient.equals(0), 0, self.scaled())
    }

    /// Holds for zero, for every whole number that is encoded as one, and for very few others.
    pub fn may_be_whole(self, body: &mut Body) -> Term {
        let places = body.define(Term::from(EXPONENT_BIAS) - self.exponent);
        exact_quotient(self.coefficient, places).shift_right_unsigned(COEFFICIENT_BITS).is_zero()
    }

    /// The number, by way of [`Routine::Pack`].
    pub fn packed(self, clamped: bool) -> Term {
        Routine::Pack { clamped }.call([self.sign, self.coefficient, self.exponent].map(Term::from))
    }

    /// Returns the number.
    pub fn give(self, body: &mut Body, shape: Shape, clamped: bool) {
        let doubtful = body.begin_block();
        let may_be_whole = self.may_be_whole(body);
        body.branch_if(Hint::Unlikely, may_be_whole, doubtful);
        body.branch_if(Hint::Unlikely, self.is_extreme(shape), doubtful);
        body.give(self.scaled());
        body.end();
        body.give(self.packed(clamped));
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

/// Returns what the machine makes of an exception.
pub fn raise(body: &mut Body, exception: Exception, sign: impl Into<Term>) {
    body.give(Term::call(Callee::Host(&calls::EXCEPTION), [Term::from(exception as i64), sign.into() & 1]));
}

pub fn pack(shape: Shape, clamped: bool) -> Body {
    let (mut body, [sign, coefficient, exponent]) = Body::new(Some(ValType::I64));
    let places = body.define(Term::from(EXPONENT_BIAS) - exponent);
    body.when(Hint::Likely, places.below(shape.digits), |body| {
        let whole = body.define(exact_quotient(coefficient, places));
        let is_exact = whole.below(power_of_ten(Term::from(shape.digits) - places));
        body.when(Hint::Likely, is_exact, |body| body.give(signed(whole, sign)));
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
        let parts = Parts::new(body);
        parts.take_whole(body, shape, number);
        body.give(select(number.equals(0), SCALED, parts.scaled()));
    });
    body.give(number);
    body
}
