//! A machine's screen in a terminal's characters: text as itself, and pixels as blocks or braille.

use std::ops::Range;

use vbc_devices::{Colour, Frame, Screen};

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
        let whole = Area { rows: 0..frame.height, columns: 0..frame.width };
        let middle = ((scale.rows - 1) / 2, (scale.columns - 1) / 2);
        for (index, cell) in screen.cells.iter().enumerate() {
            let (row, column) = (index / screen.columns, index % screen.columns);
            let tile = (cell.drawn || scale.rows >= DRAWN_TEXT_ROWS)
                .then(|| Tile::new(frame, whole.part((row, column), grid(screen)), cell.paper));
            for (down, across) in places(scale) {
                let character = match &tile {
                    Some(tile) => tile.character((down, across), scale),
                    None if (down, across) == middle => legible(cell.character),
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

/// Unicode's pictures of control codes are tiny names. A machine showed their signs from ISO 2047.
fn legible(character: char) -> char {
    const SIGNS: &str = "□⌈⊥⌋⌁⊠✓⍾↖→≡↓↡←⊗⊙⊟◷◶◵◴⍻⎍⊣⋈⍿⸮⊖◰◱◲◳";
    match character {
        '␀'..='␟' => SIGNS.chars().nth(character as usize - '␀' as usize).unwrap_or(character),
        '␡' => '▒',
        _ if character.is_control() => ' ',
        _ => character,
    }
}

/// Every row and column of an area, row by row.
fn places(area: Size) -> impl Iterator<Item = (usize, usize)> {
    (0..area.rows).flat_map(move |row| (0..area.columns).map(move |column| (row, column)))
}

/// A rectangle of the frame.
struct Area {
    rows: Range<usize>,
    columns: Range<usize>,
}

impl Area {
    /// One place of a grid laid over the area. It has at least one pixel.
    fn part(&self, (row, column): (usize, usize), grid: Size) -> Area {
        let span = |whole: &Range<usize>, part: usize, parts: usize| {
            let edge = |part: usize| whole.start + part * whole.len() / parts;
            edge(part)..edge(part + 1).max(edge(part) + 1)
        };
        Area { rows: span(&self.rows, row, grid.rows), columns: span(&self.columns, column, grid.columns) }
    }

    fn pixels(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rows.clone().flat_map(|y| self.columns.clone().map(move |x| (y, x)))
    }
}

/// The pixels of one cell.
struct Tile<'frame> {
    frame: &'frame Frame,
    area: Area,
    paper: Colour,
    /// Each quarter is all ink or all paper, which blocks show exactly.
    is_blocky: bool,
}

const QUARTERS: Size = Size { columns: 2, rows: 2 };
const DOTS: Size = Size { columns: 2, rows: 4 };

impl Tile<'_> {
    fn new(frame: &Frame, area: Area, paper: Colour) -> Tile<'_> {
        let tile = Tile { frame, area, paper, is_blocky: false };
        let is_plain = |part: Area| part.pixels().all(|at| tile.is_ink(at)) || !part.pixels().any(|at| tile.is_ink(at));
        Tile { is_blocky: places(QUARTERS).all(|place| is_plain(tile.area.part(place, QUARTERS))), ..tile }
    }

    /// The character at one place of the cell, when the cell is shown at this scale.
    fn character(&self, place: (usize, usize), scale: Size) -> char {
        let area = self.area.part(place, scale);
        let lit = |parts: Size| places(parts).map(|place| self.is_lit(&area.part(place, parts))).collect::<Vec<_>>();
        if self.is_blocky {
            return BLOCKS[lit(QUARTERS).into_iter().rfold(0, |bits, is_lit| bits << 1 | usize::from(is_lit))];
        }
        let dots: u32 = lit(DOTS).into_iter().zip(BRAILLE_DOTS).map(|(is_lit, dot)| u32::from(is_lit) * dot).sum();
        char::from_u32(BLANK_BRAILLE + dots).filter(|_| dots > 0).unwrap_or(' ')
    }

    /// A dot follows most of its pixels, unless that would lose a line or a gap thinner than a dot.
    fn is_lit(&self, dot: &Area) -> bool {
        let (inked, all) = (dot.pixels().filter(|&at| self.is_ink(at)).count(), dot.pixels().count());
        if inked == 0 || inked == all {
            return inked > 0;
        }
        let thin = dot.pixels().filter(|&at| self.is_thin(at, dot)).map(|at| self.is_ink(at)).max();
        // Settling a tie by one corner keeps a line that straddles two dots one dot thick.
        let corner = self.is_ink((dot.rows.start, dot.columns.start));
        thin.unwrap_or(2 * inked + usize::from(corner) > all)
    }

    /// Whether a pixel's colour runs, across or down, for less than the size of a dot.
    fn is_thin(&self, (y, x): (usize, usize), dot: &Area) -> bool {
        let Frame { width, height, .. } = *self.frame;
        let is_short = |at: usize, end: usize, dot_size: usize, colour: &dyn Fn(usize) -> Colour| {
            let is_same = |other: &usize| colour(*other) == colour(at);
            let before = (0..at).rev().take(dot_size).take_while(is_same).count();
            before + (at..end).take(dot_size).take_while(is_same).count() < dot_size
        };
        is_short(x, width, dot.columns.len(), &|x| self.colour((y, x)))
            || is_short(y, height, dot.rows.len(), &|y| self.colour((y, x)))
    }

    fn is_ink(&self, at: (usize, usize)) -> bool {
        self.colour(at) != self.paper
    }

    fn colour(&self, (y, x): (usize, usize)) -> Colour {
        self.frame.palette[usize::from(self.frame.pixels[y * self.frame.width + x])]
    }
}
