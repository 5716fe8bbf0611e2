//! Running between pipes: the transcript goes out as it is made, and input is read only when wanted.

use std::io::{self, ErrorKind, Read, Write};

use vbc_devices::{KeySource, Keyboard};
use vbc_runtime::{Ending, Event, Session};

use super::{Computer, Console, Exit, Notes, Pace, Speed};
use crate::failure::{Failure, tell};

/// Waits for more text on stdin and gives it to the keyboard, or tells the keyboard that there is none.
pub fn feed_from_stdin(keyboard: &mut Keyboard) {
    let mut bytes = [0; 8192];
    match io::stdin().read(&mut bytes) {
        Err(error) if error.kind() == ErrorKind::Interrupted => {}
        Ok(0) | Err(_) => keyboard.source = KeySource::Closed,
        Ok(count) => keyboard.pipe_bytes(&bytes[..count]),
    }
}

/// The console of a run whose output is not a terminal.
pub struct PipedConsole {
    speed: Speed,
    notes: Notes,
    /// Whoever was reading the transcript has gone, as `head` does.
    is_unread: bool,
}

impl PipedConsole {
    pub fn new(speed: Speed) -> PipedConsole {
        PipedConsole { speed, notes: Notes::default(), is_unread: false }
    }
}

impl Console for PipedConsole {
    fn play(&mut self, computer: &mut Computer) -> Result<Exit, Failure> {
        let mut pace = Pace::new(self.speed, computer.session().now());
        while !self.is_unread {
            let event = computer.step(pace.allowance(computer.session().now()))?;
            let session = computer.session_mut();
            self.show(session)?;
            std::thread::sleep(pace.lead(session.now()));
            match event {
                Event::Running | Event::Held { .. } => {}
                Event::NeedsInput { .. } => feed_from_stdin(&mut session.devices.keyboard),
                Event::Chain(chain) => return Ok(Exit::Chain(chain)),
                Event::Over(ending) => return Ok(Exit::Over(ending)),
            }
        }
        Ok(Exit::Over(Ending::Ended))
    }

    fn show(&mut self, session: &mut Session) -> Result<(), Failure> {
        let text = session.devices.transcript.take();
        if !text.is_empty() {
            let mut stdout = io::stdout().lock();
            match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => self.is_unread = true,
                written => written.map_err(|error| Failure::new(format_args!("cannot write the output: {error}")))?,
            }
        }
        tell(&self.notes.take_new(session));
        Ok(())
    }
}
