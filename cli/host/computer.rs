//! A session, the instance that runs on it, and the recordings being made of it.

use std::path::Path;

use vbc_devices::{Chain, Microseconds};
use vbc_runtime::{Ending, Event, ModuleError, Session};

use super::{Instance, Recorder};
use crate::failure::Failure;
use crate::source::{self, CompilerOptions};

/// Why a console gave control back.
pub enum Exit {
    Chain(Box<Chain>),
    Over(Ending),
}

/// The user's side of a computer: where output goes, where keys come from, and how time passes.
pub trait Console {
    /// Runs the loaded program until it is over or chains to another.
    fn play(&mut self, computer: &mut Computer) -> Result<Exit, Failure>;

    /// Shows what the machine has printed, and vbc's notes, since they were last shown.
    fn show(&mut self, session: &mut Session) -> Result<(), Failure>;
}

/// How many of vbc's notes a console has shown.
#[derive(Default)]
pub struct Notes(usize);

impl Notes {
    /// The notes made since the last call, as lines for stderr.
    pub fn take_new(&mut self, session: &Session) -> String {
        let notes = session.devices.notes.iter().skip(std::mem::replace(&mut self.0, session.devices.notes.len()));
        notes.map(|note| format!("vbc: {}\n", note.replace(char::is_control, "?"))).collect()
    }
}

pub struct Computer {
    instance: Instance,
    recorder: Recorder,
}

impl Computer {
    pub fn new(mut session: Session, mut instance: Instance) -> Result<Computer, ModuleError> {
        instance.link(&mut session)?;
        *instance.session_slot() = Some(Box::new(session));
        Ok(Computer { instance, recorder: Recorder::default() })
    }

    /// Puts another instance on the same machine. The one given back can be put on again later.
    pub fn swap(&mut self, mut instance: Instance) -> Result<Instance, ModuleError> {
        instance.link(self.session_mut())?;
        *instance.session_slot() = self.instance.session_slot().take();
        Ok(std::mem::replace(&mut self.instance, instance))
    }

    pub fn set_recorder(&mut self, recorder: Recorder) {
        self.recorder = recorder;
    }

    pub fn session(&self) -> &Session {
        self.instance.session()
    }

    pub fn session_mut(&mut self) -> &mut Session {
        self.parts().0
    }

    /// The session, and the region of memory that its methods ask for.
    pub fn parts(&mut self) -> (&mut Session, &mut [u8]) {
        self.instance.parts()
    }

    /// Lets the program go on, at most until the machine time `until`.
    pub fn step(&mut self, until: Microseconds) -> Result<Event, Failure> {
        let (session, region) = self.parts();
        let event = session.before_run(region, until).unwrap_or_else(|| match self.instance.run() {
            Ok(signal) => {
                let (session, region) = self.parts();
                session.after_run(region, signal)
            }
            Err(ending) => Event::Over(ending),
        });
        self.recorder.record(self.instance.parts().0)?;
        Ok(event)
    }

    /// Runs the loaded program from its start, and each that it chains to, and closes their files.
    pub fn run(&mut self, console: &mut dyn Console, compiler: CompilerOptions) -> Result<Ending, Failure> {
        loop {
            let (session, region) = self.parts();
            session.start(region);
            let exit = console.play(self);
            let (session, region) = self.parts();
            session.finish(region);
            let exit = exit?;
            console.show(session)?;
            match exit {
                Exit::Over(ending) => return Ok(ending),
                Exit::Chain(chain) => {
                    let built = source::build_chained(&chain, session.metadata().dialect, compiler)?;
                    let swapped = Instance::new(&built.module).and_then(|instance| self.swap(instance));
                    swapped.map_err(|cause| Failure::cannot("run", Path::new(&chain.name), cause))?;
                }
            }
        }
    }

    /// Completes the files of the run options.
    pub fn finish_recording(&mut self) -> Result<(), Failure> {
        std::mem::take(&mut self.recorder).finish(self.session_mut())
    }
}
