//! The READY prompt of each machine, for any engine and with no I/O of its own.
//!
//! A host calls [`Prompt::advance`] over and over, feeds the session's keyboard, and shows its
//! screen or transcript. The dialect says what a typed line means and the machine words the
//! replies. A typed statement is compiled with the program as a module of its own, and the
//! variables are carried from module to module by name.

mod commands;
mod editor;
mod engine;
mod program;
mod running;
mod snapshot;
mod typing;

use std::collections::VecDeque;
use std::rc::Rc;

use vbc_abi::Dialect;
use vbc_devices::Microseconds;
use vbc_devices::prompt::{Command, Occasion};
use vbc_runtime::{Ending, Variables};
use vbc_syntax::{FrontEnd, Listing};

pub use engine::Engine;

use crate::program::Program;
use crate::running::{Run, Stopped};
use crate::typing::{Mode, Typing};

/// Why the host has control. Whichever it is, the host may simply go round again.
#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    /// There is more to do.
    Running,
    /// A program or a tape prompt wants a key or a `line`, as in [`vbc_runtime::Event::NeedsInput`].
    NeedsInput { line: bool, wake: Option<Microseconds> },
    /// The prompt waits for the keys of a command.
    Ready,
    /// The debugger holds the program before this line.
    Held { line: u32 },
    /// The program or a typed statement has just ended or stopped.
    Over(Ending),
    /// The user has left BASIC. The program is still there for one who goes on.
    Left,
}

/// What the prompt is in the middle of.
enum Activity {
    /// The prompt is about to come back.
    Returning(Occasion, Mode),
    Typing(Typing),
    /// The command is yet to be carried out, or waits for a device.
    Obeying(Command),
    /// These lines are still to be printed.
    Listing(VecDeque<String>),
    Running(Run),
}

impl Activity {
    fn after(occasion: Occasion) -> Activity {
        Activity::Returning(occasion, Mode::Command)
    }
}

pub struct Prompt {
    front_end: &'static dyn FrontEnd,
    activity: Activity,
    program: Program,
    /// The module that RUN last built from this program, and the line that it starts at.
    built: Option<(Option<u32>, Rc<[u8]>)>,
    /// Whether the program has been run since it last changed.
    has_run: bool,
    /// The variables as the latest run left them.
    variables: Variables,
    stopped: Option<Stopped>,
}

impl Prompt {
    pub fn new(dialect: Dialect) -> Prompt {
        Prompt {
            front_end: vbc_dialects::front_end(dialect),
            activity: Activity::after(Occasion::SwitchedOn),
            program: Program::default(),
            built: None,
            has_run: false,
            variables: Variables::default(),
            stopped: None,
        }
    }

    /// Goes on for a bounded time, and at most until the machine time `until`.
    pub fn advance(&mut self, engine: &mut impl Engine, until: Microseconds) -> Status {
        match std::mem::replace(&mut self.activity, Activity::after(Occasion::Answered)) {
            Activity::Returning(occasion, mode) => {
                engine.with_machine(|machine, context| machine.come_back(context, occasion));
                let typing = self.begin_typing(engine, mode);
                self.take_keys(engine, typing)
            }
            Activity::Typing(typing) => self.take_keys(engine, typing),
            Activity::Obeying(command) => self.obey(engine, command),
            Activity::Listing(lines) => self.list(engine, lines, until),
            Activity::Running(run) => self.step(engine, run, until),
        }
    }

    pub fn program(&self) -> &Listing {
        self.program.listing()
    }

    /// Replaces the program from outside. If its lines differ, that ends any run, as editing does.
    pub fn set_program(&mut self, engine: &mut impl Engine, listing: &Listing) {
        if listing.numbered().ne(self.program().numbered()) {
            if !self.is_at_rest() {
                self.interrupt(engine);
                self.activity = Activity::after(Occasion::Answered);
            }
            self.forget_run(engine);
            self.program.load(listing);
            self.program.is_edited = false;
        }
    }

    /// Whether something typed has changed the program since this was last asked.
    pub fn take_edited(&mut self) -> bool {
        std::mem::take(&mut self.program.is_edited)
    }

    /// Whether leaving now would lose changes to the program.
    pub fn is_unsaved(&self) -> bool {
        self.program.is_unsaved
    }

    /// As RUN, whatever is going on.
    pub fn run(&mut self, engine: &mut impl Engine) {
        self.interrupt(engine);
        self.activity = Activity::Obeying(Command::Run { line: None, keep_variables: false });
    }

    /// As CONT. A program that is running or held simply goes on.
    pub fn resume(&mut self, engine: &mut impl Engine) {
        if !self.is_running() {
            self.interrupt(engine);
            self.activity = Activity::Obeying(Command::Continue);
        }
    }

    pub fn can_continue(&self) -> bool {
        self.stopped.is_some()
    }

    /// Whether the program or a typed statement is under way.
    pub fn is_running(&self) -> bool {
        matches!(self.activity, Activity::Running(_))
    }

    /// The variables as they are now.
    pub fn variables(&self, engine: &mut impl Engine) -> Variables {
        let mut variables = self.variables.clone();
        if self.is_running() {
            engine.with_machine(|_, context| variables.read_from(context));
        }
        variables
    }

    /// Whether nothing is under way that depends on the program.
    fn is_at_rest(&self) -> bool {
        match &self.activity {
            Activity::Returning(_, mode) | Activity::Typing(Typing { mode, .. }) => *mode == Mode::Command,
            _ => false,
        }
    }

    /// Abandons the current activity, which the caller replaces.
    fn interrupt(&mut self, engine: &mut impl Engine) {
        match &mut self.activity {
            Activity::Typing(typing) => typing.close(engine),
            Activity::Returning(Occasion::SwitchedOn, _) => {
                engine.with_machine(|machine, context| machine.come_back(context, Occasion::SwitchedOn));
            }
            _ => {}
        }
    }
}
