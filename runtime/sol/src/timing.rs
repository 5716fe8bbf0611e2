//! Machine time, in cycles of the Sol's 8080, for work that depends on a call's arguments.
//!
//! The figures are cycle counts of the original interpreter. The front end charges the rest.

use vbc_devices::{Context, Microseconds};

pub type Cycles = u64;

const CYCLES_PER_MILLISECOND: Cycles = 2045;

/// Sending one code to the display.
pub(crate) const CHARACTER: Cycles = 1800;
pub(crate) const CONTROL_CODE: Cycles = 1050;
/// What each step of SET DS adds to either.
pub(crate) const DISPLAY_DELAY: Cycles = 4864;
pub(crate) const ERASE_CELL: Cycles = 37;
/// Turning a number into text.
pub(crate) const FORMAT_NUMBER: Cycles = 5000;
/// Taking one typed character, apart from showing it.
pub(crate) const TYPED_CHARACTER: Cycles = 900;
pub(crate) const SEARCH_POSITION: Cycles = 425;
/// Reading an item of DATA.
pub(crate) const DATA_ITEM: Cycles = 3500;
/// PAUSE's tenth of a second.
pub(crate) const PAUSE_TICK: Cycles = 181_696;
/// INPUT's tenth of a second.
pub(crate) const INPUT_TICK: Cycles = 179_580;
pub(crate) const MATRIX_MOVE: Cycles = 400;
pub(crate) const MATRIX_ADD: Cycles = 1700;
pub(crate) const MATRIX_MULTIPLY: Cycles = 12_000;
pub(crate) const MATRIX_DIVIDE: Cycles = 26_000;
/// Starting and stopping the recorder for one record.
pub(crate) const WRITE_RECORD: Cycles = 7_900_000;
pub(crate) const READ_RECORD: Cycles = 4_900_000;

pub const fn microseconds(cycles: Cycles) -> Microseconds {
    cycles.saturating_mul(1000) / CYCLES_PER_MILLISECOND
}

pub(crate) fn spend(context: &mut Context<'_>, cycles: Cycles) {
    context.spend(microseconds(cycles));
}
