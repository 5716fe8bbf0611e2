//! A machine's screen in a terminal's characters: text as itself, and pixels as blocks or braille.

use vbc_devices::{Colour, Frame, Screen};

use super::tile::{Area, Tile};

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
    const SIGNS: &str = "□⌈⊥⌋⌁⊠✓Ω↖→≡↓↡←⊗⊙⊟◷◶◵◴⍻⎍⊣⋈⍿⸮⊖◰◱◲◳";
    match character {
        '␀'..='␟' => SIGNS.chars().nth(character as usize - '␀' as usize).unwrap_or(character),
        '␡' => '▒',
        _ if character.is_control() => ' ',
        _ => character,
    }
}

/// Every row and column of an area, row by row.
pub fn places(area: Size) -> impl Iterator<Item = (usize, usize)> {
    (0..area.rows).flat_map(move |row| (0..area.columns).map(move |column| (row, column)))
}
