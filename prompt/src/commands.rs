//! Carries out the commands that change, show, save and load the program.

use std::collections::{BTreeMap, VecDeque};

use vbc_devices::prompt::{Command, Occasion, Purpose, Trouble};
use vbc_devices::{Interrupt, Microseconds, Wait};
use vbc_dialects::limits::MAX_TEXT_BYTES;
use vbc_dialects::{Renumbering, renumber};
use vbc_syntax::Listing;

use crate::typing::Mode;
use crate::{Activity, Engine, Prompt, Status};

impl Prompt {
    pub(crate) fn obey(&mut self, engine: &mut impl Engine, command: Command) -> Status {
        self.activity = match command {
            Command::Nothing => Activity::after(Occasion::Typed),
            Command::Store { number, text } => {
                self.edit(engine, self.program.with([(number, &*text)]), Occasion::Typed)
            }
            Command::Delete(numbers) => self.edit(engine, self.program.without(&numbers), Occasion::Typed),
            Command::New => self.edit(engine, Listing::default(), Occasion::Erased),
            Command::Execute(statement) => self.execute(engine, &statement),
            Command::Run { line, keep_variables } => self.start(engine, line, keep_variables),
            Command::Continue => self.go_on(engine),
            Command::List(lines) => Activity::Listing(lines.into()),
            Command::Edit(line) => Activity::Returning(Occasion::Typed, Mode::Edit(line)),
            Command::Number { first, step } => {
                self.forget_run(engine);
                Activity::Returning(Occasion::Typed, Mode::Number { line: first, step })
            }
            Command::Renumber { first, step, from, missing } => {
                self.renumber(engine, Renumbering { start: first, step, from, missing })
            }
            Command::Save { ref place, ref file } | Command::Print { ref place, ref file } => {
                match engine.with_machine(|machine, context| machine.write_file(context, place, file)) {
                    Ok(()) if matches!(command, Command::Save { .. }) => Activity::Obeying(Command::Saved),
                    Ok(()) => Activity::after(Occasion::Answered),
                    Err(interrupt) => return self.await_device(engine, command, interrupt),
                }
            }
            Command::CannotSave(cause) => {
                engine.note(format!("cannot save the program: {cause}"));
                complain(engine, Trouble::TooLarge)
            }
            Command::Saved => {
                self.program.is_unsaved = false;
                if self.front_end.saving_clears() {
                    self.forget_run(engine);
                }
                Activity::after(Occasion::Transferred)
            }
            Command::Load { ref place, purpose } => {
                match engine.with_machine(|machine, context| machine.read_file(context, place, purpose)) {
                    Ok(file) => Activity::Obeying(Command::Take { file, purpose }),
                    Err(interrupt) => return self.await_device(engine, command, interrupt),
                }
            }
            Command::Take { file, purpose } => match self.take(engine, &file, purpose) {
                Ok(()) if purpose == Purpose::Run => self.start(engine, None, false),
                Ok(()) => Activity::after(Occasion::Transferred),
                Err(trouble) => complain(engine, trouble),
            },
            Command::Leave => {
                self.close_files(engine);
                self.activity = Activity::after(Occasion::Answered);
                return Status::Left;
            }
            Command::Complain(trouble) => complain(engine, trouble),
        };
        Status::Running
    }

    /// Prints as much of a listing as there is time for. The Break key ends it.
    pub(crate) fn list(
        &mut self,
        engine: &mut impl Engine,
        mut lines: VecDeque<String>,
        until: Microseconds,
    ) -> Status {
        engine.with_machine(|machine, context| {
            if context.devices.keyboard.take_break() {
                lines.clear();
            }
            while context.now() < until
                && let Some(line) = lines.pop_front()
            {
                machine.list_line(context, &line);
            }
        });
        self.activity = if lines.is_empty() { Activity::after(Occasion::Answered) } else { Activity::Listing(lines) };
        Status::Running
    }

    /// The program in a file, which may be in any form that `vbc build` takes.
    pub(crate) fn read_program(&self, engine: &mut impl Engine, file: &[u8]) -> Result<Listing, Trouble> {
        vbc_toolchain::read_saved(file, self.front_end.dialect()).map(|source| source.listing).map_err(|cause| {
            engine.note(format!("cannot load the program: {cause}"));
            Trouble::CannotLoad
        })
    }

    fn take(&mut self, engine: &mut impl Engine, file: &[u8], purpose: Purpose) -> Result<(), Trouble> {
        let listing = self.read_program(engine, file)?;
        if purpose == Purpose::Merge {
            return self.change(engine, self.program.with(listing.numbered()));
        }
        self.forget_run(engine);
        self.program.load(&listing);
        Ok(())
    }

    fn edit(&mut self, engine: &mut impl Engine, listing: Listing, occasion: Occasion) -> Activity {
        self.change(engine, listing).map_or_else(|trouble| complain(engine, trouble), |()| Activity::after(occasion))
    }

    /// Every machine clears its variables when a line is entered, even one that changes nothing.
    fn change(&mut self, engine: &mut impl Engine, listing: Listing) -> Result<(), Trouble> {
        if listing.text.len() > MAX_TEXT_BYTES {
            engine.note(format!("the program would be over the limit of {} MiB", MAX_TEXT_BYTES >> 20));
            return Err(Trouble::TooLarge);
        }
        self.forget_run(engine);
        engine.with_machine(|machine, _| machine.move_lines(&|line| listing.line(line).map(|_| line)));
        self.program.change(listing);
        Ok(())
    }

    /// The variables are kept. A stopped run is not, since its module has the old numbers.
    fn renumber(&mut self, engine: &mut impl Engine, plan: Renumbering) -> Activity {
        let Ok(renumbered) = renumber(self.program(), self.front_end, plan) else {
            return complain(engine, Trouble::CannotRenumber);
        };
        for (span, target) in renumbered.dangling.iter().filter(|_| plan.missing.is_none()) {
            let line = self.program().line_at(span.start).map_or(0, |line| line.number);
            complain(engine, Trouble::MissingLine { target: *target, line });
        }
        if renumbered.listing != *self.program() {
            (self.stopped, self.built) = (None, None);
            let numbers: BTreeMap<u32, u32> =
                self.program.numbers().zip(renumbered.listing.lines.iter().map(|line| line.number)).collect();
            engine.with_machine(|machine, _| machine.move_lines(&|line| numbers.get(&line).copied()));
            self.program.change(renumbered.listing);
        }
        Activity::after(Occasion::Answered)
    }

    /// Deals with a save or load that did not finish: it waits, is broken off, or has failed.
    fn await_device(&mut self, engine: &mut impl Engine, command: Command, interrupt: Interrupt) -> Status {
        let (activity, status) = match interrupt {
            Interrupt::Wait(_) if engine.with_session(|session, _| session.devices.keyboard.take_break()) => {
                (Activity::after(Occasion::Answered), Status::Running)
            }
            Interrupt::Wait(Wait::Until(time)) => {
                engine.with_session(|session, _| session.idle(time.saturating_sub(session.now())));
                (Activity::Obeying(command), Status::Running)
            }
            Interrupt::Wait(_) => (Activity::Obeying(command), Status::NeedsInput { line: false, wake: None }),
            Interrupt::Fault(fault) => (complain(engine, Trouble::Device(fault)), Status::Running),
            Interrupt::End | Interrupt::Chain(_) => (Activity::after(Occasion::Answered), Status::Running),
        };
        self.activity = activity;
        status
    }
}

pub fn complain(engine: &mut impl Engine, trouble: Trouble) -> Activity {
    engine.with_machine(|machine, context| machine.complain(context, trouble));
    Activity::after(Occasion::Answered)
}
