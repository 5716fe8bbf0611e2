//! The Sol's side of its prompt: READY, the keys of its line editor, and programs on tape.

use vbc_devices::prompt::{Command, Conclusion, Keystroke, Location, Motion, Occasion, Prompting, Purpose, Trouble};
use vbc_devices::{Array, Context, Key, Machine, Outcome};
use vbc_media::sol::character_of;
use vbc_media::sol::tape::{File, FileName};

use crate::files::{READS, WRITES};
use crate::input::code_of;
use crate::recorder::parse_file_name;
use crate::video::{COLUMNS, code, escape};
use crate::{Error, Sol, error_message};

const CONTROL_X: char = '\u{18}';
/// The LINE FEED key, which a terminal cannot tell from RETURN, is Ctrl-K here.
const CONTROL_K: char = '\u{b}';

impl Sol {
    fn say_line(&mut self, context: &mut Context<'_>, text: &str) {
        self.fresh_line(context);
        self.say(context, &text.chars().map(code_of).collect::<Vec<_>>());
        self.new_line(context);
    }

    /// Changes the screen and not the transcript, which gets a typed line only when it is finished.
    fn off_the_record(&mut self, context: &mut Context<'_>, action: impl FnOnce(&mut Sol, &mut Context<'_>)) {
        let kept = (std::mem::take(&mut self.scribe), std::mem::take(&mut context.devices.transcript));
        action(self, context);
        (self.scribe, context.devices.transcript) = kept;
    }

    /// Only a text file has the machine ask for its tape, and wait.
    fn ready_tape(&mut self, context: &mut Context<'_>, place: &Location, access: u8) -> Outcome<(FileName, usize)> {
        let (name, recorder) = parse_file_name(&place.name.chars().map(code_of).collect::<Vec<_>>())?;
        if place.is_text {
            if self.column() == 0 {
                self.ask_for_file(context, name, recorder, access.into())?;
            }
            self.await_tape(context)?;
        }
        Ok((name, recorder))
    }
}

impl Prompting for Sol {
    fn come_back(&mut self, context: &mut Context<'_>, occasion: Occasion) {
        if matches!(occasion, Occasion::Statement(_) | Occasion::Program(_)) {
            self.finish(context);
        }
        match occasion {
            Occasion::SwitchedOn | Occasion::Transferred | Occasion::Program(Conclusion::Ended) => {
                self.say_line(context, "READY");
            }
            _ => self.fresh_line(context),
        }
    }

    fn complain(&mut self, context: &mut Context<'_>, trouble: Trouble) {
        let fault = match trouble {
            Trouble::Rejected(fault) | Trouble::Refused(fault) | Trouble::Device(fault) => fault,
            Trouble::CannotContinue => Error::CannotContinue.fault(),
            Trouble::CannotRenumber => Error::OutOfBounds.fault(),
            Trouble::MissingLine { .. } => Error::LineNumber.fault(),
            Trouble::CannotLoad => Error::Read.fault(),
            Trouble::TooLarge => Error::Storage.fault(),
        };
        self.last_error = error_message(fault, vbc_abi::NO_LINE);
        self.say_line(context, &self.last_error.clone());
    }

    fn list_line(&mut self, context: &mut Context<'_>, text: &str) {
        self.say_line(context, text);
    }

    fn begin_typing(&mut self, _: &mut Context<'_>, _: bool) {
        self.show_cursor(true);
    }

    fn keystrokes(&self, key: Key) -> Vec<Keystroke> {
        match key {
            Key::Up => vec![Keystroke::Insert],
            Key::Down => vec![Keystroke::Overwrite],
            Key::Character(CONTROL_X) => vec![Keystroke::Cancel],
            Key::Character(CONTROL_K) => vec![Keystroke::Truncate, Keystroke::Enter],
            _ => Vec::from_iter(Keystroke::usual(key)),
        }
    }

    fn echo(&mut self, context: &mut Context<'_>, motion: Motion) {
        self.off_the_record(context, |sol, context| match motion {
            // Sent plainly, an underline would rub out.
            Motion::Put(character) => sol.display_escape(context, escape::GLYPH, code_of(character)),
            Motion::Back => {
                if sol.cursor_column() == 0 {
                    sol.display(context, code::UP);
                }
                sol.display(context, code::LEFT);
            }
        });
    }

    fn end_typing(&mut self, context: &mut Context<'_>, text: &str) {
        let shown = text.chars().map(|character| character_of(code_of(character)));
        context.devices.transcript.push_wrapped(shown, COLUMNS.into());
        context.devices.transcript.end_row();
        self.off_the_record(context, Sol::new_line);
    }

    fn take_command(&mut self) -> Option<Command> {
        self.parting.take()
    }

    /// A matrix that MAT has made smaller travels whole, with the elements that it hides.
    fn pack(&mut self, context: &mut Context<'_>) {
        for (index, entry) in context.metadata.arrays.iter().enumerate() {
            self.packed_shapes.remove(&entry.name);
            if let Some(&capacity) = self.capacities.get(&entry.name) {
                self.packed_shapes.insert(entry.name.clone(), (capacity, context.extents(Array(index))));
                context.reshape(Array(index), &[capacity]);
            }
        }
    }

    fn unpack(&mut self, context: &mut Context<'_>) {
        for (index, entry) in context.metadata.arrays.iter().enumerate() {
            if let Some((capacity, shape)) = self.packed_shapes.get(&entry.name)
                && context.extents(Array(index)) == [*capacity]
            {
                context.reshape(Array(index), shape);
            }
        }
    }

    fn forget_run(&mut self, context: &mut Context<'_>) {
        self.finish(context);
        self.start(context);
    }

    fn write_file(&mut self, context: &mut Context<'_>, place: &Location, file: &[u8]) -> Outcome {
        let (name, recorder) = self.ready_tape(context, place, WRITES)?;
        let file =
            if place.is_text { File::text(name, file.to_vec()) } else { File::semi_compiled(name, file.to_vec()) };
        Ok(self.recorders[recorder].record(context, file)?)
    }

    fn read_file(&mut self, context: &mut Context<'_>, place: &Location, purpose: Purpose) -> Outcome<Vec<u8>> {
        let (name, recorder) = self.ready_tape(context, place, READS)?;
        let file = self.read_program(context, name, recorder)?;
        if place.is_text && purpose == Purpose::Run {
            self.new_line(context);
        }
        Ok(file)
    }
}
