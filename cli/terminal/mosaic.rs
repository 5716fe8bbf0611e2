//! A machine's screen in a terminal's characters: text as itself, and pixels as blocks or braille.

use vbc_devices::{Cell, Colour, Frame, Screen};

/// By the quarters that are filled: 1 top left, 2 top right, 4 bottom left, 8 bottom right.
const BLOCKS: [char; 16] = [' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛', '▗', '▚', '▐', '▜', '▄', '▙', '▟', '█'];
const BLANK_BRAILLE: u32 = 0x2800;
/// Unicode's bit for each braille dot, row by row.
const BRAILLE_DOTS: [u32; 8] = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
/// In a cell this many rows high, a letter is better drawn than written.
const DRAWN_TEXT_ROWS: usize = 4;

/// One of the terminal's character positions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Glyph {
    pub character: char,
    pub ink: Colour,
    pub paper: Colour,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub columns: usize,
    pub rows: usize,
}

pub struct Mosaic {
    pub size: Size,
    /// Row by row.
    pub glyphs: Vec<Glyph>,
    /// The row and column of the cursor, if it shows.
    pub cursor: Option<(usize, usize)>,
}

/// How many of the terminal's positions each of the machine's cells gets. Text keeps the smallest
/// size that has the right shape; a picture gets the largest that fits the window.
pub fn scale(screen: &Screen, frame: &Frame, window: Size, has_picture: bool) -> Size {
    let (grid, pixels) = (grid(screen), cell_pixels(screen, frame));
    // A terminal's position is about twice as high as it is wide.
    let with_rows = |rows: usize| Size { columns: (2 * rows * pixels.columns / pixels.rows).max(1), rows };
    let narrower = |rows: usize| Size { columns: rows, rows };
    let sizes = [with_rows(4), with_rows(2), narrower(2), with_rows(1)];
    let fits = |size: &Size| size.columns * grid.columns <= window.columns && size.rows * grid.rows <= window.rows;
    let is_shapely = |size: &Size| size.columns >= with_rows(1).columns * size.rows;
    let found = sizes.into_iter().filter(|size| has_picture || size.rows == 1).filter(is_shapely).find(fits);
    found.unwrap_or(Size { columns: with_rows(1).columns.min(window.columns / grid.columns).max(1), rows: 1 })
}

fn grid(screen: &Screen) -> Size {
    Size { columns: screen.columns, rows: screen.cells.len() / screen.columns }
}

fn cell_pixels(screen: &Screen, frame: &Frame) -> Size {
    Size { columns: frame.width / screen.columns, rows: frame.height / grid(screen).rows }
}

impl Mosaic {
    pub fn new(screen: &Screen, frame: &Frame, scale: Size) -> Mosaic {
        let size = Size { columns: screen.columns * scale.columns, rows: grid(screen).rows * scale.rows };
        let mut glyphs = vec![Glyph { character: ' ', ink: [0; 3], paper: [0; 3] }; size.columns * size.rows];
        let middle = ((scale.rows - 1) / 2, (scale.columns - 1) / 2);
        for (index, cell) in screen.cells.iter().enumerate() {
            let (row, column) = (index / screen.columns, index % screen.columns);
            let tile = (cell.drawn || scale.rows >= DRAWN_TEXT_ROWS)
                .then(|| Tile::new(cell, frame, (row, column), cell_pixels(screen, frame)));
            for (down, across) in places(scale) {
                let character = match &tile {
                    Some(tile) => tile.character((down, across), scale),
                    None if (down, across) == middle && !cell.character.is_control() => cell.character,
                    None => ' ',
                };
                let place = (row * scale.rows + down) * size.columns + column * scale.columns + across;
                glyphs[place] = Glyph { character, ink: cell.ink, paper: cell.paper };
            }
        }
        let cursor =
            screen.cursor.map(|(row, column)| (row * scale.rows + middle.0, column * scale.columns + middle.1));
        Mosaic { size, glyphs, cursor }
    }

    /// What fits the window: the left of the screen, down to the cursor or the last row in use.
    pub fn cropped(self, window: Size) -> Mosaic {
        let size = Size { columns: self.size.columns.min(window.columns), rows: self.size.rows.min(window.rows) };
        let rows = self.glyphs.chunks(self.size.columns);
        let last_used = rows.clone().rposition(|row| row.iter().any(|glyph| glyph.character != ' '));
        let top = (self.cursor.map(|(row, _)| row).or(last_used).unwrap_or(0) + 1).saturating_sub(size.rows);
        let glyphs = rows.skip(top).take(size.rows).flat_map(|row| &row[..size.columns]).copied().collect();
        Mosaic { size, glyphs, cursor: self.cursor.map(|(row, column)| (row - top, column)) }
    }
}

/// Every row and column of an area, row by row.
fn places(area: Size) -> impl Iterator<Item = (usize, usize)> {
    (0..area.rows).flat_map(move |row| (0..area.columns).map(move |column| (row, column)))
}

/// The pixels of one cell, and how they are best shown.
struct Tile {
    size: Size,
    inked: Vec<bool>,
    style: Style,
}

/// A braille dot stands for several pixels, so each style has its rule for which dots to light.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// Each quarter is all ink or all paper, which blocks show exactly.
    Blocks,
    /// Any ink lights a dot, so that a lone pixel shows.
    Sparse,
    /// A third does, which is what a line one pixel thick covers at the smallest scale.
    Even,
    /// It takes over two thirds, so that a thin gap shows.
    Dense,
}

const QUARTERS: Size = Size { columns: 2, rows: 2 };
const DOTS: Size = Size { columns: 2, rows: 4 };

impl Tile {
    fn new(cell: &Cell, frame: &Frame, (row, column): (usize, usize), size: Size) -> Tile {
        let pixel = |(y, x)| frame.pixels[(row * size.rows + y) * frame.width + column * size.columns + x];
        let inked = places(size).map(|at| frame.palette[usize::from(pixel(at))] != cell.paper).collect();
        let tile = Tile { size, inked, style: Style::Blocks };
        let mut quarters = places(QUARTERS).map(|place| tile.coverage(place, QUARTERS));
        let style = match tile.coverage((0, 0), Size { columns: 1, rows: 1 }) {
            _ if quarters.all(|(inked, area)| inked == 0 || inked == area) => Style::Blocks,
            (inked, area) if 6 * inked <= area => Style::Sparse,
            (inked, area) if 3 * inked >= 2 * area => Style::Dense,
            _ => Style::Even,
        };
        Tile { style, ..tile }
    }

    /// How many pixels are inked, and how many there are, in one place of a grid laid over the cell.
    fn coverage(&self, (row, column): (usize, usize), grid: Size) -> (usize, usize) {
        let span = |part: usize, parts: usize, pixels: usize| {
            let start = part * pixels / parts;
            start..((part + 1) * pixels / parts).max(start + 1)
        };
        let (rows, columns) = (span(row, grid.rows, self.size.rows), span(column, grid.columns, self.size.columns));
        let pixels = rows.clone().flat_map(|y| &self.inked[y * self.size.columns..][columns.clone()]);
        (pixels.filter(|&&is_inked| is_inked).count(), rows.len() * columns.len())
    }

    /// The character at one place of the cell, when the cell is shown at this scale.
    fn character(&self, (down, across): (usize, usize), scale: Size) -> char {
        let parts = if self.style == Style::Blocks { QUARTERS } else { DOTS };
        let grid = Size { columns: scale.columns * parts.columns, rows: scale.rows * parts.rows };
        let lit = places(parts).map(|(row, column)| {
            let (inked, area) = self.coverage((down * parts.rows + row, across * parts.columns + column), grid);
            match self.style {
                Style::Blocks | Style::Sparse => inked > 0,
                Style::Even => 3 * inked >= area,
                Style::Dense => 3 * inked > 2 * area,
            }
        });
        if self.style == Style::Blocks {
            return BLOCKS[lit.enumerate().map(|(index, is_lit)| usize::from(is_lit) << index).sum::<usize>()];
        }
        let dots: u32 = lit.zip(BRAILLE_DOTS).map(|(is_lit, dot)| u32::from(is_lit) * dot).sum();
        char::from_u32(BLANK_BRAILLE + dots).filter(|_| dots > 0).unwrap_or(' ')
    }
}
