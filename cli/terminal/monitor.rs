//! The view of a program that draws or polls: the machine's screen, with a status line.

use std::io::{self, Write};

use crossterm::style::{Color, ResetColor, SetBackgroundColor, SetForegroundColor, Stylize};
use crossterm::terminal::{self, Clear, ClearType};
use crossterm::{cursor, queue};
use vbc_devices::{Colour, Frame, Machine, Screen};

use super::modes::send;
use super::mosaic::{self, Glyph, Mosaic, Size};

/// The margin that the status needs, to go beside a screen that leaves no row for it.
const SIDE_STATUS_COLUMNS: usize = 15;

/// Everything that decides what the window shows.
#[derive(PartialEq)]
struct Scene {
    screen: Screen,
    /// Only where there is a picture, since text says all the rest.
    frame: Option<Frame>,
    status: Vec<String>,
    window: Size,
}

#[derive(Default)]
pub struct Monitor {
    shown: Option<(Scene, Mosaic)>,
    /// The program has drawn something. This never goes back, so that the layout stays still.
    has_picture: bool,
}

impl Monitor {
    /// Has the next update draw everything.
    pub fn forget(&mut self) {
        self.shown = None;
    }

    /// Draws what has changed. The most important parts of the status come first.
    pub fn update(&mut self, machine: &dyn Machine, status: Vec<String>) -> io::Result<()> {
        let screen = machine.screen();
        self.has_picture |= screen.cells.iter().any(|cell| cell.drawn);
        let scene = Scene { screen, frame: self.has_picture.then(|| machine.frame()), status, window: window() };
        if self.shown.as_ref().is_some_and(|(shown, _)| *shown == scene) {
            return Ok(());
        }
        let mosaic = self.mosaic(machine, scene.window);
        let old = self.shown.take().filter(|(shown, old)| {
            (shown.window, old.size) == (scene.window, mosaic.size) && shown.status == scene.status
        });
        let mut pen = Pen::default();
        queue!(pen.codes, cursor::Hide)?;
        if old.is_none() {
            queue!(pen.codes, Clear(ClearType::All))?;
        }
        let mut next = None;
        for (index, glyph) in mosaic.glyphs.iter().enumerate() {
            if old.as_ref().is_none_or(|(_, old)| old.glyphs[index] != *glyph) {
                let (row, column) = (index / mosaic.size.columns, index % mosaic.size.columns);
                if next != Some((row, column)) {
                    pen.move_to(row, column)?;
                }
                pen.write(glyph)?;
                next = Some((row, column + 1));
            }
        }
        pen.lift()?;
        if old.is_none() {
            pen.write_status(&scene.status, mosaic.size, scene.window)?;
        }
        if let Some((row, column)) = mosaic.cursor {
            pen.move_to(row, column)?;
            queue!(pen.codes, cursor::Show)?;
        }
        self.shown = Some((scene, mosaic));
        send(&pen.codes)
    }

    /// Writes the screen as ordinary output, so that how the program ended stays in view.
    pub fn leave_behind(&self, machine: &dyn Machine) -> io::Result<()> {
        let mosaic = self.mosaic(machine, window());
        let rows: Vec<&[Glyph]> = mosaic.glyphs.chunks(mosaic.size.columns).collect();
        let paper = mosaic.glyphs[0].paper;
        let is_used = |row: &&[Glyph]| row.iter().any(|glyph| glyph.character != ' ' || glyph.paper != paper);
        let (Some(first), Some(last)) = (rows.iter().position(is_used), rows.iter().rposition(is_used)) else {
            return Ok(());
        };
        let mut pen = Pen::default();
        for row in &rows[first..=last] {
            row.iter().try_for_each(|glyph| pen.write(glyph))?;
            pen.lift()?;
            pen.codes.extend(b"\r\n");
        }
        send(&pen.codes)
    }

    /// As much of the screen as the window has room for.
    fn mosaic(&self, machine: &dyn Machine, window: Size) -> Mosaic {
        let (screen, frame) = (machine.screen(), machine.frame());
        Mosaic::new(&screen, &frame, mosaic::scale(&screen, &frame, window, self.has_picture)).cropped(window)
    }
}

fn window() -> Size {
    let (columns, rows) = terminal::size().ok().filter(|&(columns, rows)| columns > 0 && rows > 0).unwrap_or((80, 24));
    Size { columns: columns.into(), rows: rows.into() }
}

/// Gathers output, and sends a colour only when it changes.
#[derive(Default)]
struct Pen {
    codes: Vec<u8>,
    ink: Option<Colour>,
    paper: Option<Colour>,
}

impl Pen {
    fn move_to(&mut self, row: usize, column: usize) -> io::Result<()> {
        queue!(self.codes, cursor::MoveTo(column as u16, row as u16))
    }

    fn write(&mut self, glyph: &Glyph) -> io::Result<()> {
        if self.ink.replace(glyph.ink) != Some(glyph.ink) {
            queue!(self.codes, SetForegroundColor(terminal_colour(glyph.ink)))?;
        }
        if self.paper.replace(glyph.paper) != Some(glyph.paper) {
            queue!(self.codes, SetBackgroundColor(terminal_colour(glyph.paper)))?;
        }
        write!(self.codes, "{}", glyph.character)
    }

    fn lift(&mut self) -> io::Result<()> {
        (self.ink, self.paper) = (None, None);
        queue!(self.codes, ResetColor)
    }

    /// Below the screen if there is a row for it, and otherwise beside it.
    fn write_status(&mut self, status: &[String], screen: Size, window: Size) -> io::Result<()> {
        if window.rows > screen.rows {
            self.move_to(screen.rows, 0)?;
            let line: String = status.join("  |  ").chars().take(window.columns).collect();
            write!(self.codes, "{}", line.dim())?;
        } else if window.columns > screen.columns + SIDE_STATUS_COLUMNS {
            for (row, part) in (0..window.rows).zip(status) {
                self.move_to(row, screen.columns + 1)?;
                write!(self.codes, "{}", part.as_str().dim())?;
            }
        }
        Ok(())
    }
}

/// The colour itself where the terminal says that it has them all, or else the nearest of xterm's 256.
fn terminal_colour([r, g, b]: Colour) -> Color {
    static HAS_ALL: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
        cfg!(windows) || std::env::var("COLORTERM").is_ok_and(|value| value == "truecolor" || value == "24bit")
    });
    if *HAS_ALL { Color::Rgb { r, g, b } } else { Color::AnsiValue(nearest_of_256([r, g, b])) }
}

fn nearest_of_256(colour: Colour) -> u8 {
    const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    let shade = |index: u8| match index {
        ..232 => [(index - 16) / 36, (index - 16) / 6 % 6, (index - 16) % 6].map(|level| LEVELS[usize::from(level)]),
        _ => [8 + 10 * (index - 232); 3],
    };
    let distance = |&index: &u8| -> u32 {
        shade(index).into_iter().zip(colour).map(|(one, other)| u32::from(one.abs_diff(other)).pow(2)).sum()
    };
    (16..=255).min_by_key(distance).unwrap_or_default()
}
