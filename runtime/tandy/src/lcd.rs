//! The 480 by 128 liquid-crystal display, which is also 80 by 16 characters.

use std::ops::Range;

use vbc_devices::{Cell, Colour, Frame, Screen};
use vbc_media::tandy::charset;

use crate::font::{self, Glyph};

pub const COLUMNS: usize = 80;
pub const ROWS: usize = 16;
const CELL_WIDTH: usize = 6;
const CELL_HEIGHT: usize = 8;
pub const WIDTH: usize = COLUMNS * CELL_WIDTH;
pub const HEIGHT: usize = ROWS * CELL_HEIGHT;

/// A clear pixel and a dark one.
const PALETTE: [Colour; 2] = [[0xB8, 0xC4, 0xA8], [0x20, 0x2C, 0x30]];

/// One character position: what was last printed there, and its pixels since.
#[derive(Clone, Copy)]
struct Tile {
    code: u8,
    reverse: bool,
    pixels: Glyph,
}

impl Tile {
    const BLANK: Tile = Tile { code: b' ', reverse: false, pixels: [0; CELL_HEIGHT] };

    fn printed(code: u8, reverse: bool) -> Tile {
        let flip = if reverse { font::FULL_ROW } else { 0 };
        Tile { code, reverse, pixels: font::glyph(code).map(|row| row ^ flip) }
    }
}

pub struct Lcd {
    tiles: Vec<Tile>,
    pub row: usize,
    /// It is [`COLUMNS`] once a row is full: the next character starts another.
    pub column: usize,
    pub reverse: bool,
    pub cursor_shows: bool,
    /// Whether the function keys have the last row, which then does not scroll.
    pub keys_show: bool,
}

impl Default for Lcd {
    fn default() -> Lcd {
        let tiles = vec![Tile::BLANK; COLUMNS * ROWS];
        Lcd { tiles, row: 0, column: 0, reverse: false, cursor_shows: false, keys_show: false }
    }
}

impl Lcd {
    pub fn set(&mut self, row: usize, column: usize, code: u8, reverse: bool) {
        self.tiles[row * COLUMNS + column] = Tile::printed(code, reverse);
    }

    pub fn erase(&mut self, rows: Range<usize>) {
        self.tiles[rows.start * COLUMNS..rows.end * COLUMNS].fill(Tile::BLANK);
    }

    /// Moves to the start of the next row, and says whether that took a scroll.
    pub fn new_row(&mut self) -> bool {
        let last = ROWS - 1 - usize::from(self.keys_show);
        let scrolls = self.row >= last;
        if scrolls {
            self.tiles.copy_within(COLUMNS..(last + 1) * COLUMNS, 0);
            self.erase(last..last + 1);
        }
        (self.row, self.column) = ((self.row + 1).min(last), 0);
        scrolls
    }

    /// The tile, the row in it and the bit of a pixel that is on the screen.
    fn address(x: i64, y: i64) -> Option<(usize, usize, u8)> {
        let (x, y) = (usize::try_from(x).ok()?, usize::try_from(y).ok()?);
        let inside = || (y / CELL_HEIGHT * COLUMNS + x / CELL_WIDTH, y % CELL_HEIGHT, 0x80 >> (x % CELL_WIDTH));
        (x < WIDTH && y < HEIGHT).then(inside)
    }

    pub fn pixel(&self, x: i64, y: i64) -> Option<bool> {
        Lcd::address(x, y).map(|(tile, row, bit)| self.tiles[tile].pixels[row] & bit != 0)
    }

    pub fn set_pixel(&mut self, x: i64, y: i64, dark: bool) {
        if let Some((tile, row, bit)) = Lcd::address(x, y) {
            let pixels = &mut self.tiles[tile].pixels[row];
            *pixels = if dark { *pixels | bit } else { *pixels & !bit };
        }
    }

    pub fn screen(&self) -> Screen {
        let cell = |tile: &Tile| Cell {
            character: charset::to_char(tile.code),
            ink: PALETTE[usize::from(!tile.reverse)],
            paper: PALETTE[usize::from(tile.reverse)],
            drawn: tile.pixels != Tile::printed(tile.code, tile.reverse).pixels,
        };
        let cursor = self.cursor_shows.then_some((self.row, self.column.min(COLUMNS - 1)));
        Screen { columns: COLUMNS, cells: self.tiles.iter().map(cell).collect(), cursor }
    }

    pub fn frame(&self) -> Frame {
        let mut pixels = Vec::with_capacity(WIDTH * HEIGHT);
        for y in 0..HEIGHT {
            for tile in &self.tiles[y / CELL_HEIGHT * COLUMNS..][..COLUMNS] {
                pixels.extend((0..CELL_WIDTH).map(|x| tile.pixels[y % CELL_HEIGHT] >> (7 - x) & 1));
            }
        }
        Frame { width: WIDTH, height: HEIGHT, palette: &PALETTE, pixels, border: 0 }
    }
}
