//! Powers of ten and their reciprocals, which stand in for division.

use vbc_assembler::Term;

/// The last power in each table.
pub const LAST_POWER: i64 = 15;

const ENTRIES: usize = LAST_POWER as usize + 1;

/// A table of 64-bit entries, as the module's memory holds it.
macro_rules! table {
    (|$power:ident| $entry:expr) => {{
        let mut bytes = [[0; 8]; ENTRIES];
        let mut index = 0;
        while index < ENTRIES {
            let $power = 10_i64.pow(index as u32);
            bytes[index] = $entry.to_le_bytes();
            index += 1;
        }
        bytes
    }};
}

static POWERS: [[u8; 8]; ENTRIES] = table!(|power| power);
static QUARTER_RECIPROCALS: [[u8; 8]; ENTRIES] = table!(|power| 0.25 / power as f64);
static FORGOTTEN_QUARTERS: [[u8; 8]; ENTRIES] =
    table!(|power| if power < 10_000 { 0 } else { 4 * (power / 10_000 - 1) });

/// `10^places`.
pub fn power_of_ten(places: impl Into<Term>) -> Term {
    Term::entry(POWERS.as_flattened(), places)
}

/// `quarters / 4 / 10^places` as an `f64`.
///
/// A coefficient has at most 47 bits, so the error is below a thirtieth of its last place. A
/// coefficient that is moved by one quarter is never on a rounding boundary, so rounding this
/// estimate gives the exact answer, with ties going the way that the quarter went.
pub fn shifted_right(quarters: impl Into<Term>, places: impl Into<Term>) -> Term {
    quarters.into().to_float() * Term::entry(QUARTER_RECIPROCALS.as_flattened(), places).bits_as_float()
}

/// In quarters, the most that the TI drops from an operand that lies `places` to the right of
/// the other, since it keeps only four guard digits.
pub fn forgotten_quarters(places: impl Into<Term>) -> Term {
    Term::entry(FORGOTTEN_QUARTERS.as_flattened(), places)
}
