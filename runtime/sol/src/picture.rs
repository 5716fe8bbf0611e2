//! What the monitor shows of video memory.

use vbc_devices::{Cell, Colour, Frame, Screen, font};
use vbc_media::sol::character_of;

use crate::Sol;
use crate::video::{COLUMNS, INVERSE, ROWS, cell_address, code};

const PALETTE: [Colour; 2] = [[0x10, 0x12, 0x14], [0xE6, 0xEE, 0xF4]];
const CELL_WIDTH: usize = 7;
/// Each of a glyph's eight rows is two pixels high, with a margin above and below.
const CELL_HEIGHT: usize = 18;

/// The signs of ISO 2047, which the character generator has for the control codes. Each is seven
/// rows of five pixels.
const CONTROL_SIGNS: [[u8; 7]; 32] = [
    [0, 31, 17, 17, 17, 31, 0],
    [31, 16, 16, 16, 16, 16, 16],
    [4, 4, 4, 4, 4, 4, 31],
    [1, 1, 1, 1, 1, 1, 31],
    [2, 4, 8, 31, 2, 12, 12],
    [0, 31, 27, 21, 27, 31, 0],
    [0, 1, 1, 2, 18, 12, 8],
    [0, 14, 17, 17, 31, 10, 27],
    [28, 24, 20, 2, 1, 1, 1],
    [0, 4, 2, 31, 2, 4, 0],
    [0, 31, 0, 31, 0, 31, 0],
    [4, 4, 4, 4, 21, 14, 4],
    [4, 21, 14, 4, 21, 14, 4],
    [0, 4, 8, 31, 8, 4, 0],
    [0, 14, 27, 21, 27, 14, 0],
    [0, 14, 17, 21, 17, 14, 0],
    [0, 31, 17, 31, 17, 31, 0],
    [0, 14, 21, 23, 17, 14, 0],
    [0, 14, 17, 23, 21, 14, 0],
    [0, 14, 17, 29, 21, 14, 0],
    [0, 14, 21, 29, 17, 14, 0],
    [0, 1, 5, 2, 21, 12, 8],
    [0, 14, 10, 10, 10, 27, 0],
    [1, 1, 1, 31, 1, 1, 1],
    [31, 17, 10, 4, 10, 17, 31],
    [4, 4, 14, 14, 14, 4, 4],
    [14, 17, 16, 8, 4, 0, 4],
    [0, 14, 17, 31, 17, 14, 0],
    [0, 31, 21, 29, 17, 31, 0],
    [0, 31, 17, 29, 21, 31, 0],
    [0, 31, 17, 23, 21, 31, 0],
    [0, 31, 21, 23, 17, 31, 0],
];
const DELETE_SIGN: [u8; 7] = [21, 10, 21, 10, 21, 10, 21];

fn glyph(code: u8) -> font::Glyph {
    let sign = if code == code::DELETE { Some(&DELETE_SIGN) } else { CONTROL_SIGNS.get(usize::from(code)) };
    sign.map_or_else(|| font::glyph(code), |rows| std::array::from_fn(|row| rows.get(row).map_or(0, |bits| bits << 2)))
}

impl Sol {
    /// Each cell's code from the top left, and which of them is the cursor, if one shows.
    fn visible_cells(&self) -> (Vec<u8>, Option<usize>) {
        let row_addresses = |row| (0..COLUMNS).map(move |column| cell_address(self.scroll_register, row, column));
        let addresses = || (0..ROWS).flat_map(row_addresses);
        let mut codes: Vec<u8> = addresses().map(|address| self.memory.get(address)).collect();
        let cursor = addresses().position(|address| address == self.cursor_address());
        let cursor = cursor.filter(|&index| codes[index] & INVERSE != 0);
        // Hosts draw the cursor themselves.
        if let Some(index) = cursor {
            codes[index] &= !INVERSE;
        }
        (codes, cursor)
    }

    pub(crate) fn characters(&self) -> Screen {
        let (codes, cursor) = self.visible_cells();
        let cell = |code: u8| {
            let paper = usize::from(code & INVERSE != 0);
            Cell { character: character_of(code), ink: PALETTE[1 - paper], paper: PALETTE[paper], drawn: false }
        };
        let columns = usize::from(COLUMNS);
        let cursor = cursor.map(|index| (index / columns, index % columns));
        Screen { columns, cells: codes.into_iter().map(cell).collect(), cursor }
    }

    pub(crate) fn pixels(&self) -> Frame {
        let (width, height) = (usize::from(COLUMNS) * CELL_WIDTH, usize::from(ROWS) * CELL_HEIGHT);
        let mut pixels = Vec::with_capacity(width * height);
        for codes in self.visible_cells().0.chunks(COLUMNS.into()) {
            let glyphs: Vec<_> = codes.iter().map(|&code| (glyph(code & !INVERSE), code / INVERSE)).collect();
            for y in 0..CELL_HEIGHT {
                for (glyph, paper) in &glyphs {
                    let bits = y.checked_sub(1).and_then(|y| glyph.get(y / 2)).unwrap_or(&0);
                    pixels.extend((0..CELL_WIDTH).map(|x| (bits >> (7 - x) & 1) ^ paper));
                }
            }
        }
        Frame { width, height, palette: &PALETTE, pixels, border: 0 }
    }
}
