//! The video chip's picture: 32 by 24 codes, their shapes and their colours.

use vbc_devices::font::{Glyph, small_capital_glyph};
use vbc_devices::{Cell, Colour, Context, Frame, Microseconds, Outcome, Screen};
use vbc_media::ti::charset;

use crate::{Ti, errors};

pub const COLUMNS: usize = 32;
pub const ROWS: usize = 24;
const CELLS: usize = COLUMNS * ROWS;
/// The columns at each side that PRINT leaves alone.
pub const MARGIN: usize = 2;
/// The blank that a scroll puts in the margins.
const EDGE: u8 = 31;
/// Codes from here keep their shapes when a program ends.
const FIRST_FREE_CODE: u8 = 128;
/// Set 1 starts with the blank, the fifth group of eight codes.
const FIRST_SET: usize = 4;

/// The chip's colours, which BASIC numbers from 1. Where nothing is opaque, the picture is black.
const PALETTE: [Colour; 16] = [
    [0, 0, 0],
    [0, 0, 0],
    [33, 200, 66],
    [94, 220, 120],
    [84, 85, 237],
    [125, 118, 252],
    [212, 82, 77],
    [66, 235, 245],
    [252, 85, 84],
    [255, 121, 120],
    [212, 193, 84],
    [230, 206, 128],
    [33, 176, 59],
    [201, 91, 186],
    [204, 204, 204],
    [255, 255, 255],
];
const TRANSPARENT: u8 = 0;
const BLACK: u8 = 1;
/// Light green.
pub const RUNNING_BACKDROP: u8 = 3;
/// Cyan.
const IDLE_BACKDROP: u8 = 7;

const ACROSS_TIME: Microseconds = 1080;
const DOWN_TIME: Microseconds = 1610;

pub struct Video {
    pub backdrop: u8,
    codes: [u8; CELLS],
    shapes: [Glyph; 256],
    /// The foreground and background of each group of eight codes.
    colours: [[u8; 2]; 32],
}

impl Default for Video {
    fn default() -> Video {
        let mut video = Video { backdrop: 0, codes: [b' '; CELLS], shapes: [[0; 8]; 256], colours: [[0; 2]; 32] };
        video.reset();
        video.scroll();
        video
    }
}

impl Video {
    /// Restores the colours and the standard shapes, as a return to the prompt does.
    pub fn reset(&mut self) {
        self.backdrop = IDLE_BACKDROP;
        self.colours.fill([BLACK, TRANSPARENT]);
        for code in 0..FIRST_FREE_CODE {
            self.shapes[usize::from(code)] = standard_shape(code);
        }
    }

    pub fn put(&mut self, row: usize, column: usize, code: u8) {
        self.codes[row * COLUMNS + column] = code;
    }

    pub fn scroll(&mut self) {
        self.codes.copy_within(COLUMNS.., 0);
        let bottom = &mut self.codes[CELLS - COLUMNS..];
        bottom.fill(EDGE);
        bottom[MARGIN..COLUMNS - MARGIN].fill(b' ');
    }

    /// The foreground and background that show for a code.
    fn visible_colours(&self, code: u8) -> [u8; 2] {
        self.colours[usize::from(code / 8)].map(|colour| if colour == TRANSPARENT { self.backdrop } else { colour })
    }

    pub fn screen(&self, cursor: Option<(usize, usize)>) -> Screen {
        let cells = self.codes.iter().map(|&code| {
            let [ink, paper] = self.visible_colours(code).map(|colour| PALETTE[usize::from(colour)]);
            let drawn = code >= FIRST_FREE_CODE || self.shapes[usize::from(code)] != standard_shape(code);
            Cell { character: shown_as(code), ink, paper, drawn }
        });
        Screen { columns: COLUMNS, cells: cells.collect(), cursor }
    }

    pub fn frame(&self) -> Frame {
        let mut pixels = Vec::with_capacity(CELLS * 64);
        for row in self.codes.chunks(COLUMNS) {
            for line in 0..8 {
                for &code in row {
                    let ([ink, paper], bits) = (self.visible_colours(code), self.shapes[usize::from(code)][line]);
                    pixels.extend((0..8).map(|place| if bits << place & 0x80 != 0 { ink } else { paper }));
                }
            }
        }
        Frame { width: COLUMNS * 8, height: ROWS * 8, palette: &PALETTE, pixels, border: self.backdrop }
    }
}

/// The console's letters stand on the bottom row of their cells, and programs draw their own to match.
fn standard_shape(code: u8) -> Glyph {
    let mut shape = small_capital_glyph(code);
    if shape.last() == Some(&0) {
        shape.rotate_right(1);
    }
    shape
}

/// The character that stands for a code in text. Control codes have no shape, and so are blanks.
pub fn shown_as(code: u8) -> char {
    if code.is_ascii_control() { ' ' } else { charset::character(code) }
}

/// An index from 0 for a number that BASIC counts from 1 up to `limit`.
fn index(number: i64, limit: usize) -> usize {
    number.clamp(1, limit as i64) as usize - 1
}

fn colour_index(colour: i64) -> u8 {
    index(colour, PALETTE.len()) as u8
}

/// Charges the time for so many cells, and gives how many of them differ.
fn charge_cells(context: &mut Context<'_>, count: i64, each: Microseconds) -> usize {
    let count = count.clamp(0, i16::MAX.into());
    context.spend(count.unsigned_abs() * each);
    CELLS.min(count as usize)
}

impl Ti {
    pub(crate) fn clear_screen(&mut self, context: &mut Context<'_>) -> Outcome {
        self.video.codes.fill(b' ');
        self.end_open_row(context);
        self.console.column = 0;
        Ok(())
    }

    pub(crate) fn colour_screen(&mut self, _: &mut Context<'_>, colour: i64) -> Outcome {
        self.video.backdrop = colour_index(colour);
        Ok(())
    }

    pub(crate) fn colour_set(&mut self, _: &mut Context<'_>, set: i64, foreground: i64, background: i64) -> Outcome {
        self.video.colours[FIRST_SET + index(set, 16)] = [foreground, background].map(colour_index);
        Ok(())
    }

    /// A short pattern is padded with zeros, and whatever follows the sixteenth digit is ignored.
    pub(crate) fn define_character(&mut self, _: &mut Context<'_>, code: i64, pattern: Vec<u8>) -> Outcome {
        let mut shape = Glyph::default();
        for (place, &digit) in pattern.iter().take(16).enumerate() {
            let value = char::from(digit).to_digit(16).filter(|_| !digit.is_ascii_lowercase());
            shape[place / 2] |= (value.ok_or(errors::BAD_VALUE)? as u8) << (4 - place % 2 * 4);
        }
        self.video.shapes[usize::from(code as u8)] = shape;
        Ok(())
    }

    pub(crate) fn draw_across(
        &mut self,
        context: &mut Context<'_>,
        row: i64,
        column: i64,
        code: i64,
        count: i64,
    ) -> Outcome {
        let first = index(row, ROWS) * COLUMNS + index(column, COLUMNS);
        for cell in first..first + charge_cells(context, count, ACROSS_TIME) {
            self.video.codes[cell % CELLS] = code as u8;
        }
        Ok(())
    }

    pub(crate) fn draw_down(
        &mut self,
        context: &mut Context<'_>,
        row: i64,
        column: i64,
        code: i64,
        count: i64,
    ) -> Outcome {
        let first = index(column, COLUMNS) * ROWS + index(row, ROWS);
        for cell in first..first + charge_cells(context, count, DOWN_TIME) {
            self.video.put(cell % ROWS, cell / ROWS % COLUMNS, code as u8);
        }
        Ok(())
    }

    pub(crate) fn character_at(&mut self, _: &mut Context<'_>, row: i64, column: i64) -> Outcome<i64> {
        Ok(self.video.codes[index(row, ROWS) * COLUMNS + index(column, COLUMNS)].into())
    }
}
