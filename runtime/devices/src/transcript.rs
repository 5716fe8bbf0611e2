//! What a program has printed, as plain text for a pipe or a file.

/// Text on its way to the host. The machine does the wrapping, and says where rows end.
#[derive(Clone, Debug, Default)]
pub struct Transcript {
    unread: String,
    row_is_open: bool,
}

impl Transcript {
    /// Adds a character to the row. A control code is dropped, so none can reach a terminal.
    pub fn push(&mut self, character: char) {
        if !character.is_control() {
            self.unread.push(character);
            self.row_is_open = true;
        }
    }

    /// Adds text that began at the left edge, on a screen that starts a new row as soon as one is full.
    pub fn push_wrapped(&mut self, text: impl Iterator<Item = char>, width: usize) {
        for (count, character) in (1..).zip(text) {
            self.push(character);
            if count % width == 0 {
                self.end_row();
            }
        }
    }

    pub fn end_row(&mut self) {
        self.unread.push('\n');
        self.row_is_open = false;
    }

    /// Ends the row if there is anything in it.
    pub fn end_open_row(&mut self) {
        if self.row_is_open {
            self.end_row();
        }
    }

    /// Everything added since the last call.
    pub fn take(&mut self) -> String {
        std::mem::take(&mut self.unread)
    }
}
