//! Follows the display driver, to write down what it prints as a transcript.

use vbc_devices::Transcript;
use vbc_media::sol::character_of;

/// The row being printed. What has not been sent yet can still be rubbed out or overprinted.
#[derive(Default)]
pub(crate) struct Scribe {
    row: Vec<u8>,
    sent: usize,
}

impl Scribe {
    pub fn put(&mut self, transcript: &mut Transcript, column: usize, code: u8) {
        if column < self.sent {
            self.end_row(transcript);
        }
        if self.row.len() <= column {
            self.row.resize(column + 1, b' ');
        }
        self.row[column] = code;
    }

    pub fn erase_from(&mut self, column: usize) {
        self.row.truncate(column.max(self.sent));
    }

    pub fn send(&mut self, transcript: &mut Transcript) {
        self.row[self.sent..].iter().for_each(|&code| transcript.push(character_of(code)));
        self.sent = self.row.len();
    }

    pub fn end_row(&mut self, transcript: &mut Transcript) {
        self.send(transcript);
        transcript.end_row();
        self.row.clear();
        self.sent = 0;
    }

    /// The cursor has jumped to another row, which leaves no blank one behind.
    pub fn leave_row(&mut self, transcript: &mut Transcript) {
        if !self.row.is_empty() {
            self.end_row(transcript);
        }
    }
}
