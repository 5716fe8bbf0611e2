//! When `INT(A/B)` is the same as integer division.

use vbc_ir::Format;

/// For a whole dividend from zero to below this, and any positive whole divisor, the machine's
/// quotient cannot round up to the next whole number.
///
/// The true quotient is at least `1/B` short of that, which is more than half a unit in the last of
/// `d` digits while `A < 2 * 10^(d-1)`.
pub fn exact_dividend_limit(format: Format) -> i64 {
    match format {
        // The Sol's quotients are cut short, never rounded.
        Format::Bcd8 => format.whole_limit(),
        // The first of the TI's seven digit pairs may hold only one digit.
        Format::Radix100 => format.whole_limit() / 50,
        Format::Bcd14 => format.whole_limit() / 5,
    }
}

/// Below this, the machine's quotient is whole only if the true one is.
pub fn exact_multiple_limit(format: Format) -> i64 {
    // The Sol has no digit left for the fraction of an eight-digit quotient.
    if format == Format::Bcd8 { format.whole_limit() / 10 } else { exact_dividend_limit(format) }
}
