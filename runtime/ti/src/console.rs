//! The 28 columns of the bottom row, where all printing and typing happens.

use vbc_devices::{Context, Edit, LineRequest, Microseconds, Outcome};
use vbc_media::ti::charset;

use crate::Ti;
use crate::video::{COLUMNS, MARGIN, ROWS, shown_as};

pub const WIDTH: usize = COLUMNS - 2 * MARGIN;
/// A typed line cannot go beyond the fourth row.
const TYPING_CELLS: usize = 4 * WIDTH;
const SCROLL_TIME: Microseconds = 72_000;

#[derive(Default)]
pub struct Console {
    /// Where the next character goes. A full row is at [`WIDTH`], and scrolls only when more comes.
    pub column: usize,
    /// How many columns of the row the transcript has. Blanks wait for something to follow them.
    transcribed: usize,
    typing: Option<Typing>,
    /// The line of the latest warning, and the column that had been reached before it.
    pub interrupted: Option<(u32, usize)>,
}

/// A line being typed. Cells are counted from the start of its first row.
#[derive(Clone, Copy)]
struct Typing {
    start: usize,
    length: usize,
    rows_scrolled: usize,
}

impl Typing {
    /// The cell of the next character. Once the rows are full, each one overwrites the last.
    fn cell(self) -> usize {
        (self.start + self.length).min(TYPING_CELLS - 1)
    }

    /// The row and column of that cell on the screen.
    fn position(self) -> (usize, usize) {
        (ROWS - 1 - self.rows_scrolled + self.cell() / WIDTH, MARGIN + self.cell() % WIDTH)
    }
}

impl Console {
    pub fn cursor(&self) -> Option<(usize, usize)> {
        self.typing.map(Typing::position)
    }

    /// PRINT keeps its own copy of the column, so after a warning it goes on below where it was.
    /// After one from any other statement, printing starts at the margin.
    pub fn resume_print(&mut self, context: &Context<'_>) {
        if let Some((_, column)) = self.interrupted.take().filter(|&(line, _)| line == context.line()) {
            self.column = column;
        }
    }

    fn transcribe_blanks(&mut self, context: &mut Context<'_>) {
        (self.transcribed..self.column).for_each(|_| context.devices.transcript.push(' '));
        self.transcribed = self.column;
    }

    /// Moves past a character that is on the screen already.
    fn advance(&mut self, context: &mut Context<'_>, code: u8) {
        if shown_as(code) != ' ' {
            self.transcribe_blanks(context);
            context.devices.transcript.push(shown_as(code));
            self.transcribed += 1;
        }
        self.column += 1;
    }

    fn end_row(&mut self, context: &mut Context<'_>) {
        context.devices.transcript.end_row();
        (self.column, self.transcribed) = (0, 0);
    }
}

impl Ti {
    /// Prints one character, on a new row if this one is full.
    pub(crate) fn put(&mut self, context: &mut Context<'_>, code: u8) {
        if self.console.column >= WIDTH {
            self.new_row(context);
        }
        self.video.put(ROWS - 1, MARGIN + self.console.column, code);
        self.console.advance(context, code);
    }

    pub(crate) fn put_all(&mut self, context: &mut Context<'_>, codes: &[u8]) {
        codes.iter().for_each(|&code| self.put(context, code));
    }

    pub(crate) fn new_row(&mut self, context: &mut Context<'_>) {
        self.scroll(context);
        self.console.end_row(context);
    }

    /// Prints a message and ends its row.
    pub(crate) fn print_row(&mut self, context: &mut Context<'_>, text: &str) {
        self.put_all(context, &charset::encode(text));
        self.new_row(context);
    }

    /// Ends the transcript's row if anything is in it, and leaves the screen as it is.
    pub(crate) fn end_open_row(&mut self, context: &mut Context<'_>) {
        context.devices.transcript.end_open_row();
        self.console.transcribed = 0;
    }

    fn scroll(&mut self, context: &mut Context<'_>) {
        context.spend(SCROLL_TIME);
        self.video.scroll();
    }

    /// Whether [`Ti::read_typed_line`] is waiting for the rest of a line.
    pub(crate) fn is_typing(&self) -> bool {
        self.console.typing.is_some()
    }

    /// Reads a line and shows it as it is typed. The row that it ends in is left open.
    pub(crate) fn read_typed_line(&mut self, context: &mut Context<'_>) -> Outcome<Vec<u8>> {
        if !self.is_typing() {
            if self.console.column >= WIDTH {
                self.new_row(context);
            }
            self.console.transcribe_blanks(context);
            self.console.typing = Some(Typing { start: self.console.column, length: 0, rows_scrolled: 0 });
        }
        let request = LineRequest { limit: u8::MAX.into(), ends_at_limit: false, time_limit: None };
        let (text, _) = context.read_line(request, |context, edit| self.show_edit(context, edit))?;
        self.console.typing = None;
        let mut line = charset::encode(&text);
        let last_cell = TYPING_CELLS - 1 - self.console.column;
        if line.len() > last_cell {
            line.drain(last_cell..line.len() - 1);
        }
        // Only now is it known what was left after rubbing out. Typing scrolls as soon as a row fills.
        for (index, &code) in line.iter().enumerate() {
            self.console.advance(context, code);
            if self.console.column == WIDTH && index < last_cell {
                self.console.end_row(context);
            }
        }
        Ok(line)
    }

    fn show_edit(&mut self, context: &mut Context<'_>, edit: Edit) {
        let Some(mut typing) = self.console.typing else { return };
        let code = match edit {
            Edit::Append(character) => charset::code(character).unwrap_or(b'?'),
            Edit::RubOut => {
                typing.length = typing.length.saturating_sub(1);
                b' '
            }
        };
        let (row, column) = typing.position();
        self.video.put(row, column, code);
        typing.length += usize::from(edit != Edit::RubOut);
        if typing.cell() / WIDTH > typing.rows_scrolled {
            typing.rows_scrolled += 1;
            self.scroll(context);
        }
        self.console.typing = Some(typing);
    }

    /// Gives up a line that was being typed, so that the next read starts afresh.
    pub(crate) fn abandon_typing(&mut self, context: &mut Context<'_>) {
        self.console.typing = None;
        context.devices.keyboard.abandon_line();
    }
}
