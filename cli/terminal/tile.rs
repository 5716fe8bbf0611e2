//! The pixels of one cell of a screen, as quarter blocks or braille.

use std::ops::Range;

use vbc_devices::{Colour, Frame};

use super::mosaic::{Size, places};

/// By the quarters that are filled: 1 top left, 2 top right, 4 bottom left, 8 bottom right.
const BLOCKS: [char; 16] = [' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛', '▗', '▚', '▐', '▜', '▄', '▙', '▟', '█'];
const BLANK_BRAILLE: u32 = 0x2800;
/// Unicode's bit for each braille dot, row by row.
const BRAILLE_DOTS: [u32; 8] = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

/// A rectangle of the frame.
pub struct Area {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

impl Area {
    /// One place of a grid laid over the area. It has at least one pixel.
    pub fn part(&self, (row, column): (usize, usize), grid: Size) -> Area {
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
pub struct Tile<'frame> {
    frame: &'frame Frame,
    area: Area,
    paper: Colour,
    /// Each quarter is all ink or all paper, which blocks show exactly.
    is_blocky: bool,
}

/// A step of one pixel, down and across.
type Axis = (isize, isize);

const DOWN: Axis = (1, 0);
const ACROSS: Axis = (0, 1);
const QUARTERS: Size = Size { columns: 2, rows: 2 };
const DOTS: Size = Size { columns: 2, rows: 4 };

impl Tile<'_> {
    pub fn new(frame: &Frame, area: Area, paper: Colour) -> Tile<'_> {
        let tile = Tile { frame, area, paper, is_blocky: false };
        let is_plain = |part: Area| part.pixels().all(|at| tile.is_ink(at)) || !part.pixels().any(|at| tile.is_ink(at));
        Tile { is_blocky: places(QUARTERS).all(|place| is_plain(tile.area.part(place, QUARTERS))), ..tile }
    }

    /// The character at one place of the cell, when the cell is shown at this scale.
    pub fn character(&self, place: (usize, usize), scale: Size) -> char {
        let area = self.area.part(place, scale);
        let lit = |parts: Size| places(parts).map(|place| self.is_lit(&area.part(place, parts))).collect::<Vec<_>>();
        if self.is_blocky {
            return BLOCKS[lit(QUARTERS).into_iter().rfold(0, |bits, is_lit| bits << 1 | usize::from(is_lit))];
        }
        let dots: u32 = lit(DOTS).into_iter().zip(BRAILLE_DOTS).map(|(is_lit, dot)| u32::from(is_lit) * dot).sum();
        char::from_u32(BLANK_BRAILLE + dots).filter(|_| dots > 0).unwrap_or(' ')
    }

    /// A dot follows most of its pixels, unless that would lose a thin line or the gap between two shapes.
    fn is_lit(&self, dot: &Area) -> bool {
        let (inked, all) = (dot.pixels().filter(|&at| self.is_ink(at)).count(), dot.pixels().count());
        if inked == 0 || inked == all {
            return inked > 0;
        }
        let is_line =
            |at| self.is_ink(at) && (self.run(at, DOWN) < dot.rows.len() || self.run(at, ACROSS) < dot.columns.len());
        // A gap as wide as a dot may straddle two, and belongs to the one that begins in it.
        let is_gap = |(y, x): (usize, usize)| {
            self.is_gap((y, x), DOWN, dot.rows.len() + usize::from(y == dot.rows.start))
                || self.is_gap((y, x), ACROSS, dot.columns.len() + usize::from(x == dot.columns.start))
        };
        dot.pixels().any(is_line) || (2 * inked >= all && !dot.pixels().any(is_gap))
    }

    /// Whether paper is narrower than `limit` here, and for long enough not to be a notch in one shape.
    fn is_gap(&self, at: (usize, usize), (down, across): Axis, limit: usize) -> bool {
        let is_narrow = |at| !self.is_ink(at) && self.run(at, (down, across)) < limit;
        (-2..=2).all(|distance| self.step(at, (across, down), distance).is_some_and(is_narrow))
    }

    /// For how many pixels this one's colour goes on along an axis, as far as matters to a dot.
    fn run(&self, at: (usize, usize), axis: Axis) -> usize {
        let is_same =
            |distance| self.step(at, axis, distance).is_some_and(|other| self.colour(other) == self.colour(at));
        1 + [-1, 1].map(|sign| (1..=3).take_while(|distance| is_same(sign * distance)).count()).iter().sum::<usize>()
    }

    fn step(&self, (y, x): (usize, usize), (down, across): Axis, distance: isize) -> Option<(usize, usize)> {
        let (y, x) = (y.checked_add_signed(down * distance)?, x.checked_add_signed(across * distance)?);
        (y < self.frame.height && x < self.frame.width).then_some((y, x))
    }

    fn is_ink(&self, at: (usize, usize)) -> bool {
        self.colour(at) != self.paper
    }

    fn colour(&self, (y, x): (usize, usize)) -> Colour {
        self.frame.palette[usize::from(self.frame.pixels[y * self.frame.width + x])]
    }
}
