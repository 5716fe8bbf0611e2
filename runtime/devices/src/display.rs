//! A machine's screen, as characters for a terminal or a test and as pixels for a picture.

/// Red, green and blue.
pub type Colour = [u8; 3];

/// One character position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// The printable character that the cell's code stands for.
    pub character: char,
    pub ink: Colour,
    pub paper: Colour,
    /// The pixels are not simply that character: it was redefined or drawn over.
    pub drawn: bool,
}

/// The screen as a grid of characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screen {
    pub columns: usize,
    /// Row by row.
    pub cells: Vec<Cell>,
    /// The row and column where typing would appear, if a cursor shows.
    pub cursor: Option<(usize, usize)>,
}

impl Screen {
    /// One line for each row, without trailing blanks.
    pub fn text(&self) -> String {
        let row_text = |row: &[Cell]| {
            row.iter().map(|cell| cell.character).collect::<String>().trim_end_matches(' ').to_owned() + "\n"
        };
        self.cells.chunks(self.columns).map(row_text).collect()
    }
}

/// The screen as pixels. The cells of the [`Screen`] tile it exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub width: usize,
    pub height: usize,
    pub palette: &'static [Colour],
    /// Indices into the palette, row by row.
    pub pixels: Vec<u8>,
    /// The index of the colour around the picture.
    pub border: u8,
}
