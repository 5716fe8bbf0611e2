//! Runs the program and typed statements, and keeps what a stopped program needs to go on.

use std::rc::Rc;

use vbc_abi::NO_LINE;
use vbc_devices::prompt::{Command, Conclusion, Occasion, Trouble};
use vbc_devices::{Chain, Microseconds};
use vbc_runtime::{Ending, Event, Variables};
use vbc_syntax::{Listing, LowerOptions};
use vbc_toolchain::{BuildOptions, Source};

use crate::commands::complain;
use crate::snapshot::Snapshot;
use crate::{Activity, Engine, Prompt, Status};

/// The module that is loaded and under way.
pub struct Run {
    module: Rc<[u8]>,
    /// It began at a typed statement, which may still jump into the program.
    is_typed: bool,
}

/// A run that CONT can go on with.
pub struct Stopped {
    module: Rc<[u8]>,
    memory: Snapshot,
}

impl Prompt {
    /// Closes the files that the program or typed statements have left open.
    pub fn close_files(&mut self, engine: &mut impl Engine) {
        engine.with_session(|session, region| session.finish(region));
    }

    /// Forgets all that came of running the program, as a change to it does.
    pub(crate) fn forget_run(&mut self, engine: &mut impl Engine) {
        (self.stopped, self.built, self.has_run, self.variables) = (None, None, false, Variables::default());
        engine.with_machine(|machine, context| machine.forget_run(context));
    }

    /// RUN.
    pub(crate) fn start(&mut self, engine: &mut impl Engine, line: Option<u32>, keep_variables: bool) -> Activity {
        self.close_files(engine);
        let module = match self.built.take().filter(|(start_line, _)| *start_line == line) {
            Some((_, module)) => Ok(module),
            None => self.compile(self.program().clone(), LowerOptions { start_line: line, ..LowerOptions::default() }),
        };
        let Some(module) = load(engine, module) else { return complain(engine, Trouble::TooLarge) };
        (self.stopped, self.built, self.has_run) = (None, Some((line, module.clone())), true);
        engine.with_session(|session, region| session.start(region));
        if keep_variables {
            self.give_variables(engine);
        } else {
            self.variables = Variables::default();
        }
        Activity::Running(Run { module, is_typed: false })
    }

    /// A statement with no line number.
    pub(crate) fn execute(&mut self, engine: &mut impl Engine, statement: &str) -> Activity {
        let program = if self.has_run { self.program().clone() } else { self.front_end.before_run(self.program()) };
        let immediate = Some(engine.with_machine(|machine, _| machine.preamble()) + statement);
        let module = self.compile(program, LowerOptions { immediate, ..LowerOptions::default() });
        let Some(module) = load(engine, module) else { return complain(engine, Trouble::TooLarge) };
        self.give_variables(engine);
        Activity::Running(Run { module, is_typed: true })
    }

    /// CONT.
    pub(crate) fn go_on(&mut self, engine: &mut impl Engine) -> Activity {
        let Some(Stopped { module, memory }) = self.stopped.take() else {
            return complain(engine, Trouble::CannotContinue);
        };
        let Some(module) = load(engine, Ok(module)) else { return complain(engine, Trouble::TooLarge) };
        engine.with_machine(|machine, context| {
            machine.resume();
            memory.restore(context);
        });
        self.give_variables(engine);
        Activity::Running(Run { module, is_typed: false })
    }

    pub(crate) fn step(&mut self, engine: &mut impl Engine, run: Run, until: Microseconds) -> Status {
        let event = engine.step(until);
        // A module has only the variables that it mentions, so CLEAR cannot reach the others.
        if engine.with_session(|session, _| session.take_cleared()) {
            (self.stopped, self.variables) = (None, Variables::default());
        }
        let status = match event {
            Event::Running => Status::Running,
            Event::NeedsInput { line, wake } => Status::NeedsInput { line, wake },
            Event::Held { line } => Status::Held { line },
            Event::Chain(chain) => {
                self.activity = self.chain(engine, &chain);
                return Status::Running;
            }
            Event::Over(ending) => {
                self.activity = self.conclude(engine, run, &ending);
                return Status::Over(ending);
            }
        };
        self.activity = Activity::Running(run);
        status
    }

    fn give_variables(&self, engine: &mut impl Engine) {
        engine.with_machine(|machine, context| {
            self.variables.write_to(context);
            machine.unpack(context);
        });
    }

    fn chain(&mut self, engine: &mut impl Engine, chain: &Chain) -> Activity {
        // Forgetting the run would close the files that a chain can keep open.
        match self.read_program(engine, &chain.file) {
            Ok(listing) => {
                self.program.load(&listing);
                self.built = None;
                self.start(engine, chain.start_line, false)
            }
            Err(trouble) => complain(engine, trouble),
        }
    }

    fn conclude(&mut self, engine: &mut impl Engine, run: Run, ending: &Ending) -> Activity {
        let (line, command) = engine.with_machine(|machine, context| {
            machine.pack(context);
            self.variables.read_from(context);
            (context.line(), machine.take_command())
        });
        let conclusion = match ending {
            Ending::Ended => Conclusion::Ended,
            Ending::Stopped { .. } | Ending::Broken { .. } => Conclusion::Stopped,
            _ => Conclusion::Failed,
        };
        let is_in_program = !run.is_typed || line != NO_LINE;
        if is_in_program {
            self.stopped = (conclusion == Conclusion::Stopped).then(|| Stopped {
                module: run.module,
                memory: engine.with_machine(|_, context| Snapshot::take(context)),
            });
        }
        match command {
            Some(Command::Saved) => self.program.is_unsaved = false,
            // A program that erases itself ends as any other does.
            Some(Command::New) if is_in_program => _ = self.obey(engine, Command::New),
            Some(command) => return Activity::Obeying(command),
            None => {}
        }
        Activity::after(if is_in_program { Occasion::Program(conclusion) } else { Occasion::Statement(conclusion) })
    }

    fn compile(&self, program: Listing, lower: LowerOptions) -> Result<Rc<[u8]>, String> {
        let source = Source::from_listing(self.front_end.dialect(), program);
        let lower = LowerOptions { checkpoints: true, ..lower };
        let options = BuildOptions { lower, ..BuildOptions::default() };
        Ok(vbc_toolchain::build(&source, &options).or_reason(&source)?.module.into())
    }
}

/// Gives the module back once it is loaded, or else says why it is not.
fn load(engine: &mut impl Engine, module: Result<Rc<[u8]>, String>) -> Option<Rc<[u8]>> {
    let loaded = module.and_then(|module| engine.load(&module).map(|()| module));
    loaded.map_err(|cause| engine.note(format!("cannot run that: {cause}"))).ok()
}
