//! The prompt's engine: a computer on wasmtime, and the console that its programs run at.

use vbc_devices::Microseconds;
use vbc_prompt::Engine;
use vbc_runtime::{Ending, Event, Session};
use vbc_syntax::Listing;
use vbc_toolchain::{BuildOptions, Source};

use crate::failure::{Failure, tell};
use crate::host::{Compiled, Computer, Console, Exit, Instance};

/// How many compiled modules are kept, so that RUN and CONT need not compile the program again.
const KEPT_MODULES: usize = 8;

pub struct Processor {
    pub computer: Computer,
    console: Box<dyn Console>,
    /// Modules and what wasmtime made of them, the most recently used last.
    compiled: Vec<(Vec<u8>, Compiled)>,
    /// The user's Enter has ended the row on the terminal, which the machine is about to do too.
    pub is_row_ended: bool,
    /// What went wrong with the console during a run.
    failure: Option<Failure>,
}

impl Processor {
    pub fn new(session: Session, console: Box<dyn Console>) -> Result<Processor, Failure> {
        // A computer always has an instance, so it starts with that of an empty program.
        let source = Source::from_listing(session.metadata().dialect, Listing::default());
        let empty = vbc_toolchain::build(&source, &BuildOptions::default()).or_reason(&source).map_err(Failure::new)?;
        let computer = Instance::new(&empty.module).and_then(|instance| Computer::new(session, instance));
        Ok(Processor {
            computer: computer.map_err(Failure::new)?,
            console,
            compiled: Vec::new(),
            is_row_ended: false,
            failure: None,
        })
    }

    /// Fails if the console has.
    pub fn check(&mut self) -> Result<(), Failure> {
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Shows what the machine has printed.
    pub fn show(&mut self) -> Result<(), Failure> {
        if self.is_row_ended {
            let text = self.take_text();
            self.put_back(&text);
        }
        self.console.show(self.computer.session_mut())
    }

    /// Shows the rows that the machine has finished, and gives the one that it is on.
    pub fn show_all_but_last_row(&mut self) -> Result<String, Failure> {
        let text = self.take_text();
        let (finished, last) = text.split_at(text.rfind('\n').map_or(0, |end| end + 1));
        self.put_back(finished);
        self.show().map(|()| last.to_owned())
    }

    fn take_text(&mut self) -> String {
        let text = self.computer.session_mut().devices.transcript.take();
        let is_row_ended = std::mem::take(&mut self.is_row_ended);
        text.strip_prefix('\n').filter(|_| is_row_ended).unwrap_or(&text).to_owned()
    }

    fn put_back(&mut self, text: &str) {
        let transcript = &mut self.computer.session_mut().devices.transcript;
        text.chars()
            .for_each(|character| if character == '\n' { transcript.end_row() } else { transcript.push(character) });
    }

    /// Explains an ending that the machine has no words for.
    pub fn report(&mut self, ending: &Ending) -> Result<(), Failure> {
        if !matches!(ending, Ending::Faulted { .. })
            && let Some(message) = ending.message(Some(self.computer.session().metadata()))
        {
            self.computer.session_mut().devices.transcript.end_open_row();
            self.show()?;
            tell(&format!("vbc: {message}\n"));
        }
        Ok(())
    }
}

impl Engine for Processor {
    fn with_session<Reply>(&mut self, action: impl FnOnce(&mut Session, &mut [u8]) -> Reply) -> Reply {
        let (session, region) = self.computer.parts();
        action(session, region)
    }

    fn load(&mut self, module: &[u8]) -> Result<(), String> {
        let entry = match self.compiled.iter().position(|(known, _)| known == module) {
            Some(index) => self.compiled.remove(index),
            None => (module.to_vec(), Compiled::new(module).map_err(|cause| cause.0)?),
        };
        let swapped = entry.1.instantiate().and_then(|instance| self.computer.swap(instance));
        self.compiled.push(entry);
        if self.compiled.len() > KEPT_MODULES {
            // The smallest is the cheapest to compile again.
            let smallest = (0..KEPT_MODULES).min_by_key(|&index| self.compiled[index].0.len());
            self.compiled.remove(smallest.unwrap_or(0));
        }
        swapped.map(drop).map_err(|cause| cause.0)
    }

    /// The console keeps its own pace, and comes back only when the run is over.
    fn step(&mut self, _: Microseconds) -> Event {
        match self.show().and_then(|()| self.console.play(&mut self.computer)) {
            Ok(Exit::Chain(chain)) => Event::Chain(chain),
            Ok(Exit::Over(ending)) => Event::Over(ending),
            Err(failure) => {
                self.failure = Some(failure);
                Event::Over(Ending::Ended)
            }
        }
    }
}
