//! The view of a text program: its transcript, written as any command's output is.

use std::io::{self, Write};

use crossterm::style::Stylize;
use crossterm::terminal::{self, Clear, ClearType};
use crossterm::{cursor, queue};

use super::modes::send;

/// What shows after the transcript for now, and is rubbed out when more comes.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Overlay {
    /// The line being typed, before the cursor and after it.
    pub typed: (String, String),
    pub status: String,
}

#[derive(Default)]
pub struct Scroll {
    /// The length of the transcript's last row.
    column: usize,
    overlay: Overlay,
}

impl Scroll {
    /// Adds to the transcript, and replaces the overlay.
    pub fn update(&mut self, text: &str, overlay: Overlay) -> io::Result<()> {
        if text.is_empty() && overlay == self.overlay {
            return Ok(());
        }
        let width = || terminal::size().ok().filter(|size| size.0 > 0).map_or(80, |size| usize::from(size.0));
        let mut codes = Vec::new();
        if self.overlay != Overlay::default() {
            move_back(&mut codes, self.column + self.overlay.typed.0.chars().count(), self.column, width())?;
            queue!(codes, Clear(ClearType::FromCursorDown))?;
        }
        codes.extend(text.replace('\n', "\r\n").bytes());
        self.column = match text.rsplit_once('\n') {
            Some((_, last)) => last.chars().count(),
            None => self.column + text.chars().count(),
        };
        if overlay != Overlay::default() {
            let Overlay { typed: (before, after), status } = &overlay;
            write!(codes, "{before}{after}")?;
            if !status.is_empty() {
                write!(codes, "{}", status.as_str().dim())?;
            }
            let cursor = self.column + before.chars().count();
            let end = cursor + after.chars().count() + status.chars().count();
            // A terminal leaves its cursor in the last column until it is given one more character.
            if end.is_multiple_of(width()) {
                codes.extend(b" \r");
            }
            move_back(&mut codes, end, cursor, width())?;
        }
        self.overlay = overlay;
        send(&codes)
    }

    /// Moves to the start of a row, so that something else can be written.
    pub fn end_row(&mut self) -> io::Result<()> {
        self.update(if self.column > 0 { "\n" } else { "" }, Overlay::default())
    }
}

/// Moves between two places in a row that may have wrapped.
fn move_back(codes: &mut Vec<u8>, from: usize, to: usize, width: usize) -> io::Result<()> {
    if from / width > to / width {
        queue!(codes, cursor::MoveUp((from / width - to / width) as u16))?;
    }
    if from > to {
        queue!(codes, cursor::MoveToColumn((to % width) as u16))?;
    }
    Ok(())
}
