//! Random formulas, written in line on unpacked numbers, against the Rust reference.

use fastrand::Rng;
use vbc_assembler::{Body, Hint, Local, ValType};
use vbc_decimal::{ArithmeticError, Format, Number, Rounding};
use vbc_routines::{Routine, Unpacked};

use super::harness::{OPERATORS, Routines, clamped};
use super::properties::{ROUNDINGS, number, partner, rounds};

const FORMULAS: u32 = 100;

/// Short ones and powers of ten, which are multiplied and divided by in special ways.
const CONSTANTS: [&str; 12] = ["0", "1", "-1", "2", ".5", "10", "100", "-.01", "1E20", ".23", "99999", "212.37"];

#[derive(Debug)]
enum Formula {
    Argument(usize),
    Constant(Number),
    /// An index into [`OPERATORS`].
    Operation(usize, Box<[Formula; 2]>),
    Negated(Box<Formula>),
    Absolute(Box<Formula>),
    Narrowed(Box<Formula>),
    Rounded(Rounding, Box<Formula>),
}

impl Formula {
    fn random(random: &mut Rng, format: Format, depth: u8) -> Formula {
        let kind = if depth == 0 { random.u8(..6) } else { random.u8(4..20) };
        let mut inner = || Formula::random(random, format, depth - 1);
        match kind {
            0..4 => Formula::Argument(usize::from(kind % 2)),
            4 => Formula::Constant(format.constant(random.choice(CONSTANTS).unwrap())),
            5 if depth == 0 => Formula::Constant(number(random, format)),
            5 => Formula::Negated(inner().into()),
            6 => Formula::Absolute(inner().into()),
            7 => Formula::Narrowed(inner().into()),
            8..12 => Formula::Rounded(ROUNDINGS[usize::from(kind % 4)], inner().into()),
            _ => Formula::Operation(usize::from(kind % 4), [inner(), inner()].into()),
        }
    }

    fn evaluate(&self, format: Format, arguments: [Number; 2], last_error: &mut Option<ArithmeticError>) -> Number {
        let mut value = |inner: &Formula| inner.evaluate(format, arguments, last_error);
        let outcome = match self {
            Formula::Argument(index) => Ok(arguments[*index]),
            Formula::Constant(constant) => Ok(*constant),
            Formula::Operation(index, pair) => OPERATORS[*index].2(format, value(&pair[0]), value(&pair[1])),
            Formula::Negated(inner) => Ok(-value(inner)),
            Formula::Absolute(inner) => Ok(value(inner).abs()),
            Formula::Narrowed(inner) => format.narrow(value(inner)),
            Formula::Rounded(rounding, inner) => Ok(format.round_to_whole(value(inner), *rounding)),
        };
        *last_error = outcome.err().or(*last_error);
        clamped(format, outcome)
    }

    fn write(&self, body: &mut Body, format: Format, arguments: [Local; 2]) -> Unpacked {
        let compute = |body: &mut Body, routine: Routine, operands: &[&Formula]| {
            let operands: Vec<_> = operands.iter().map(|operand| operand.write(body, format, arguments)).collect();
            Unpacked::compute(body, routine, &operands, |_, arguments| routine.call(arguments))
        };
        match self {
            Formula::Argument(index) => Unpacked::of(body, format, arguments[*index], Hint::None),
            Formula::Constant(constant) => Unpacked::of_constant(body, format, *constant),
            Formula::Operation(index, pair) => compute(body, OPERATORS[*index].1, &[&pair[0], &pair[1]]),
            Formula::Negated(inner) => inner.write(body, format, arguments).negated(body),
            Formula::Absolute(inner) => inner.write(body, format, arguments).absolute(body),
            Formula::Narrowed(inner) => compute(body, Routine::Narrow, &[inner]),
            Formula::Rounded(rounding, inner) => {
                let number = inner.write(body, format, arguments).rounded(body, *rounding);
                Unpacked::of(body, format, number, Hint::None)
            }
        }
    }

    fn function(&self, format: Format) -> Body {
        let (mut body, arguments) = Body::new(Some(ValType::I64));
        let number = self.write(&mut body, format, arguments).packed(&mut body);
        body.give(number);
        body
    }
}

#[test]
fn formulas_match_the_reference() {
    for format in Format::ALL {
        let mut random = Rng::with_seed(u64::from(rounds()) + format as u64);
        let formulas: Vec<_> =
            (0..FORMULAS).map(|index| Formula::random(&mut random, format, 1 + index as u8 % 3)).collect();
        let mut module = Routines::with(format, formulas.iter().map(|formula| formula.function(format)).collect());
        for (index, formula) in formulas.iter().enumerate() {
            for _ in 0..rounds() / FORMULAS {
                let first = number(&mut random, format);
                let (arguments, mut error) = ([first, partner(&mut random, format, first)], None);
                let expected = (formula.evaluate(format, arguments, &mut error), error);
                assert_eq!(module.call_extra(index, arguments), expected, "{format:?}: {formula:?} of {arguments:?}");
            }
        }
    }
}
