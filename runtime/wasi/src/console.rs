//! The standard streams: the transcript goes out as it is made, and input is read only when wanted.

use std::collections::VecDeque;

use vbc_devices::{Devices, KeySource, Keyboard};
use wasi::{ERRNO_IO, ERRNO_PIPE, FD_STDERR, FD_STDIN, FD_STDOUT};

use crate::system;

pub struct Console {
    notes_shown: usize,
    /// WASI cannot stop a terminal from echoing, so the machine's own echo is left out instead.
    terminal_echoes: bool,
    /// What the terminal has shown of the line that was typed last, and the machine has yet to.
    echoed: VecDeque<char>,
}

impl Console {
    pub fn new() -> Console {
        let terminal_echoes = system::is_terminal(FD_STDIN) && system::is_terminal(FD_STDOUT);
        Console { notes_shown: 0, terminal_echoes, echoed: VecDeque::new() }
    }

    /// Waits for more text and gives it to the keyboard, or tells the keyboard that there is none.
    pub fn feed(&mut self, keyboard: &mut Keyboard) {
        let mut buffer = [0; 4096];
        match system::read(FD_STDIN, &mut buffer) {
            Ok(0) | Err(_) => keyboard.source = KeySource::Closed,
            Ok(count) => {
                keyboard.pipe_bytes(&buffer[..count]);
                if self.terminal_echoes {
                    self.echoed = String::from_utf8_lossy(&buffer[..count]).chars().collect();
                }
            }
        }
    }

    /// Shows what is new in the transcript and the notes. False if the reader has gone, as `head` does.
    pub fn show(&mut self, devices: &mut Devices) -> bool {
        let mut text = devices.transcript.take();
        text.retain(|character| !self.is_echo(character));
        let written = system::write_all(FD_STDOUT, text.as_bytes());
        devices.notes.iter().skip(self.notes_shown).for_each(|note| remark(&note.replace(char::is_control, "?")));
        self.notes_shown = devices.notes.len();
        match written {
            Ok(()) => true,
            // wasmtime reports a broken pipe as a failure of the device.
            Err(ERRNO_PIPE | ERRNO_IO) => false,
            Err(error) => fail(&format!("cannot write the output: {}", system::explain(error))),
        }
    }

    fn is_echo(&mut self, character: char) -> bool {
        match self.echoed.front() {
            Some(typed) if typed.eq_ignore_ascii_case(&character) => self.echoed.pop_front().is_some(),
            // The machine has wrapped a long line.
            Some(_) if character == '\n' => true,
            _ => {
                self.echoed.clear();
                false
            }
        }
    }
}

/// Says something in vbc's own voice.
pub fn remark(message: &str) {
    _ = system::write_all(FD_STDERR, format!("vbc: {message}\n").as_bytes());
}

/// Exits as `vbc` does when it cannot do its job.
pub fn fail(message: &str) -> ! {
    remark(message);
    system::exit(2)
}
