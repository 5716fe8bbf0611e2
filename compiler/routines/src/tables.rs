//! Constant tables, with which multiplications stand in for division and for counting digits.

use vbc_assembler::{Body, Local, Term};
use vbc_decimal::Format;
use vbc_decimal::encoding::{COEFFICIENT_MASK, EXPONENT_SHIFT};

/// The last power of ten in each table. A coefficient moved so far to the right rounds to zero.
pub const LAST_POWER: i64 = 15;

const POWERS: usize = LAST_POWER as usize + 1;

/// The most bits that a coefficient has.
pub const COEFFICIENT_BITS: i64 = 47;

/// A table of 64-bit entries, as the module's memory holds it.
macro_rules! table {
    ($count:expr, |$index:ident| $entry:expr) => {{
        static BYTES: [[u8; 8]; $count] = {
            let mut bytes = [[0; 8]; $count];
            let mut $index: u32 = 0;
            while ($index as usize) < $count {
                bytes[$index as usize] = ($entry as u64).to_le_bytes();
                $index += 1;
            }
            bytes
        };
        BYTES.as_flattened()
    }};
}

/// `10^places`.
pub fn power_of_ten(places: impl Into<Term>) -> Term {
    Term::entry(table!(POWERS, |places| 10_u64.pow(places)), places)
}

/// `value / 10^places` if that is whole. If not, it is at least `2^64 / 10^places`, and nearly
/// always has more bits than a coefficient. Past the last power it is as good as random.
pub fn exact_quotient(value: Local, places: Local) -> Term {
    /// What five must be multiplied by to give one, in wrapping arithmetic.
    const INVERSE_OF_FIVE: u64 = 0xCCCC_CCCC_CCCC_CCCD;
    let inverses = table!(POWERS, |places| INVERSE_OF_FIVE.wrapping_pow(places));
    (value * Term::entry(inverses, places & LAST_POWER)).rotate_right(places)
}

/// Which remainders round a quotient up.
#[derive(Clone, Copy)]
pub enum Carry {
    Never,
    FromHalf,
    PastHalf,
}

/// Division by `10^places` is done in fixed point, with this many bits after the point. They make
/// a unit of the dividend worth from 2^16 to 2^17, and any coefficient worth less than 2^64.
const fn point(places: u32) -> u32 {
    16 + 10_u64.pow(places).next_power_of_two().ilog2()
}

/// What a unit of the dividend is worth, with 32 more bits after the point.
const fn reciprocal(places: u32) -> u128 {
    if places == LAST_POWER as u32 { 0 } else { (1 << (point(places) + 32)) / 10_u128.pow(places) }
}

/// What is added to a fixed-point quotient before its fraction is dropped.
const fn bias(carry: Carry, places: u32) -> u64 {
    /// More than [`Quotient::of`] can fall short by, and less than a unit of the dividend.
    const SHORTFALL: u64 = 60_000;
    let divisor = 10_u64.pow(places);
    let units = match carry {
        Carry::Never => 0,
        Carry::FromHalf => divisor / 2,
        Carry::PastHalf => (divisor - 1) / 2,
    };
    if places == LAST_POWER as u32 {
        0
    } else {
        (((units as u128) << point(places)) / divisor as u128) as u64 + SHORTFALL
    }
}

/// A coefficient divided by a power of ten, not yet rounded.
#[derive(Clone, Copy)]
pub struct Quotient {
    fixed_point: Local,
    places: Local,
}

impl Quotient {
    /// WebAssembly has no wide product, so the reciprocal's fraction multiplies only the top of the
    /// coefficient. That loses under 2^15, and the fraction's own end loses under 2^14.6.
    pub fn of(body: &mut Body, coefficient: Local, places: Local) -> Quotient {
        let whole = Term::entry(table!(POWERS, |places| reciprocal(places) >> 32), places);
        let fraction = Term::entry(table!(POWERS, |places| reciprocal(places) as u32), places);
        let fixed_point = coefficient * whole + ((coefficient >> 15) * fraction).shift_right_unsigned(17);
        Quotient { fixed_point: body.define(fixed_point), places }
    }

    pub fn rounded(self, carry: Carry) -> Term {
        match carry {
            Carry::Never => self.rounded_by((bias(carry, 0) as i64).into()),
            Carry::FromHalf => self.rounded_by(Term::entry(biases(), self.places)),
            Carry::PastHalf => self.rounded_by(Term::entry(biases(), self.places + POWERS as i64)),
        }
    }

    /// Rounded to the nearest. A half goes up if `sign` is 0, and down if it is -1.
    pub fn rounded_half_down_if(self, sign: Local) -> Term {
        self.rounded_by(Term::entry(biases(), self.places + (sign & POWERS as i64)))
    }

    fn rounded_by(self, bias: Term) -> Term {
        let points = table!(POWERS, |places| if places == LAST_POWER as u32 { 63 } else { point(places) });
        (self.fixed_point + bias).shift_right_unsigned(Term::entry(points, self.places))
    }
}

fn biases() -> &'static [u8] {
    const CARRIES: [Carry; 2] = [Carry::FromHalf, Carry::PastHalf];
    table!(2 * POWERS, |index| bias(CARRIES[index as usize / POWERS], index % POWERS as u32))
}

/// The most that the TI drops from an operand that lies `places` to the right of the other, since
/// it keeps only four guard digits.
pub fn forgotten(places: Local) -> Term {
    Term::entry(table!(POWERS, |places| 10_u64.pow(places.saturating_sub(4)) - 1), places)
}

/// How far normalising moves zero: so far that no product or quotient brings it back into range.
pub const ZERO_PLACES: i64 = 1024;

/// The most places that every integer with this many leading zeros can move left and still be a
/// coefficient, laid out as an exponent over the power of ten that moves it.
const fn headroom(format: Format, zeros: u32) -> i64 {
    let step = if matches!(format, Format::Radix100) { 2 } else { 1 };
    let greatest = (u64::MAX >> 1 >> (zeros - 1)) as i128;
    if greatest == 0 {
        return ZERO_PLACES << EXPONENT_SHIFT;
    }
    let mut places = 0;
    while places + step < format.digits() as u32 && greatest * 10_i128.pow(places + step) < format.whole_limit() as i128
    {
        places += step;
    }
    (places as i64) << EXPONENT_SHIFT | 10_i64.pow(places)
}

/// Moves an integer left until it is normalised or one of the machine's digits short of that, and
/// gives it with the count of places.
pub fn nearly_normalised(body: &mut Body, format: Format, value: Local) -> (Local, Term) {
    const FEWEST_ZEROS: u32 = 64 - COEFFICIENT_BITS as u32;
    const LENGTHS: usize = COEFFICIENT_BITS as usize + 1;
    let table = match format {
        Format::Radix100 => table!(LENGTHS, |index| headroom(Format::Radix100, FEWEST_ZEROS + index)),
        Format::Bcd8 => table!(LENGTHS, |index| headroom(Format::Bcd8, FEWEST_ZEROS + index)),
        Format::Bcd14 => table!(LENGTHS, |index| headroom(Format::Bcd14, FEWEST_ZEROS + index)),
    };
    let entry = body.define(Term::entry(table, Term::from(value).leading_zeros() - i64::from(FEWEST_ZEROS)));
    (body.define(value * (entry & COEFFICIENT_MASK)), entry >> EXPONENT_SHIFT)
}
