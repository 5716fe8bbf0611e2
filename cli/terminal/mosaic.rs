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
                .then(|| Tile::new(cell, frame, (row, column), cell_pixels(screen, frame), scale));
            for (down, across) in places(scale) {
                let is_written = (down, across) == middle && !cell.character.is_control();
                let character = if is_written { cell.character } else { ' ' };
                glyphs[(row * scale.rows + down) * size.columns + column * scale.columns + across] = match &tile {
                    Some(tile) => tile.glyph(down, across),
                    None => Glyph { character, ink: cell.ink, paper: cell.paper },
                };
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

/// The pixels of one cell, in two colours.
struct Tile {
    size: Size,
    scale: Size,
    inked: Vec<bool>,
    ink: Colour,
    paper: Colour,
    /// So few pixels are inked that each is worth a dot.
    is_sparse: bool,
    /// Quarter blocks can show it exactly.
    is_blocky: bool,
}

const QUARTERS: Size = Size { columns: 2, rows: 2 };
const DOTS: Size = Size { columns: 2, rows: 4 };

impl Tile {
    fn new(cell: &Cell, frame: &Frame, (row, column): (usize, usize), size: Size, scale: Size) -> Tile {
        let pixel = |(y, x)| frame.pixels[(row * size.rows + y) * frame.width + column * size.columns + x];
        let mut inked: Vec<bool> = places(size).map(|at| frame.palette[usize::from(pixel(at))] != cell.paper).collect();
        let (mut ink, mut paper) = (cell.ink, cell.paper);
        let mut count = inked.iter().filter(|&&is_inked| is_inked).count();
        // Braille dots are faint, so a cell that is mostly ink is shown as holes in that colour.
        if 4 * count >= 3 * inked.len() && count < inked.len() {
            inked.iter_mut().for_each(|is_inked| *is_inked = !*is_inked);
            (ink, paper, count) = (paper, ink, inked.len() - count);
        }
        let is_sparse = 6 * count <= inked.len();
        let mut tile = Tile { size, scale, inked, ink, paper, is_sparse, is_blocky: false };
        let is_plain = |(inked, area): (usize, usize)| inked == 0 || inked == area;
        tile.is_blocky = places(scale).all(|(down, across)| tile.coverage(down, across, QUARTERS).all(is_plain));
        tile
    }

    /// For each of the `parts` of one glyph: how many pixels are inked, and how many there are.
    fn coverage(&self, down: usize, across: usize, parts: Size) -> impl Iterator<Item = (usize, usize)> {
        let span = |part: usize, parts: usize, pixels: usize| {
            let start = part * pixels / parts;
            start..((part + 1) * pixels / parts).max(start + 1)
        };
        places(parts).map(move |(row, column)| {
            let rows = span(down * parts.rows + row, self.scale.rows * parts.rows, self.size.rows);
            let columns = span(across * parts.columns + column, self.scale.columns * parts.columns, self.size.columns);
            let area = rows.len() * columns.len();
            let pixels = rows.flat_map(|y| &self.inked[y * self.size.columns..][columns.clone()]);
            (pixels.filter(|&&is_inked| is_inked).count(), area)
        })
    }

    fn glyph(&self, down: usize, across: usize) -> Glyph {
        let character = if self.is_blocky {
            let quarters = self.coverage(down, across, QUARTERS).enumerate();
            BLOCKS[quarters.map(|(index, (inked, _))| usize::from(inked > 0) << index).sum::<usize>()]
        } else {
            // A third is what a line one pixel thick covers, at the smallest scale.
            let is_lit =
                |&((inked, area), _): &((usize, usize), u32)| 3 * inked >= area || (self.is_sparse && inked > 0);
            let dots: u32 =
                self.coverage(down, across, DOTS).zip(BRAILLE_DOTS).filter(is_lit).map(|(_, dot)| dot).sum();
            char::from_u32(BLANK_BRAILLE + dots).filter(|_| dots > 0).unwrap_or(' ')
        };
        Glyph { character, ink: self.ink, paper: self.paper }
    }
}
