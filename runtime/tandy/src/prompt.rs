//! The Tandy's side of its prompt: Ok, and the keys of its line editor. Its commands are statements.

use vbc_devices::prompt::{Command, Keystroke, Location, Motion, Occasion, Prompting, Purpose, Trouble};
use vbc_devices::{Context, Key, Outcome};

use crate::files::FileName;
use crate::input::{code, transcribe};
use crate::lcd::COLUMNS;
use crate::program::read_program;
use crate::{Tandy, fault, items};

const CONTROL_R: char = '\u{12}';

impl Tandy {
    fn say_line(&mut self, context: &mut Context<'_>, text: &str) {
        self.end_open_row(context);
        self.show(context, &items::encode(text));
        self.end_row(context);
    }
}

impl Prompting for Tandy {
    fn come_back(&mut self, context: &mut Context<'_>, occasion: Occasion) {
        if occasion != Occasion::Typed {
            self.say_line(context, "Ok");
        }
    }

    fn complain(&mut self, context: &mut Context<'_>, trouble: Trouble) {
        let fault = match trouble {
            Trouble::Rejected(fault) | Trouble::Refused(fault) | Trouble::Device(fault) => fault,
            Trouble::CannotContinue => fault::CANNOT_CONTINUE,
            Trouble::CannotRenumber => fault::ILLEGAL_CALL,
            Trouble::MissingLine { target, line } => {
                return self.say_line(context, &format!("Undefined line {target} in {line}"));
            }
            Trouble::CannotLoad => fault::DIRECT_STATEMENT,
            Trouble::TooLarge => fault::OUT_OF_MEMORY,
        };
        self.say_line(context, &format!("?{} Error", fault::mnemonic(fault)));
    }

    fn list_line(&mut self, context: &mut Context<'_>, text: &str) {
        self.say_line(context, text);
    }

    fn begin_typing(&mut self, _: &mut Context<'_>, _: bool) {
        self.lcd.cursor_shows = true;
    }

    fn keystrokes(&self, key: Key) -> Vec<Keystroke> {
        match key {
            Key::Character(CONTROL_R) => vec![Keystroke::ToggleInsert],
            Key::Up => vec![Keystroke::Left; COLUMNS],
            Key::Down => vec![Keystroke::Right; COLUMNS],
            _ => self.soft_keys.typed_by(key).unwrap_or(vec![key]).into_iter().filter_map(Keystroke::usual).collect(),
        }
    }

    fn echo(&mut self, context: &mut Context<'_>, motion: Motion) {
        match (motion, self.lcd.column) {
            (Motion::Put(character), _) => self.put_on_screen(context, code(character)),
            (Motion::Back, 0) => (self.lcd.row, self.lcd.column) = (self.lcd.row.saturating_sub(1), COLUMNS - 1),
            (Motion::Back, _) => self.lcd.column -= 1,
        }
    }

    fn end_typing(&mut self, context: &mut Context<'_>, text: &str) {
        self.lcd.cursor_shows = false;
        let digits = text.trim_start().split(|character: char| !character.is_ascii_digit()).next();
        self.current_line = digits.and_then(|digits| digits.parse().ok()).unwrap_or(self.current_line);
        transcribe(context, 0, text);
        self.end_row(context);
    }

    fn take_command(&mut self) -> Option<Command> {
        self.request.take()
    }

    /// What DEFINT and its kin make of a name is settled when a statement is compiled.
    fn preamble(&self) -> String {
        self.letter_kinds.declarations()
    }

    fn pack(&mut self, context: &mut Context<'_>) {
        self.files.pack(context);
    }

    fn unpack(&mut self, context: &mut Context<'_>) {
        self.files.unpack(context);
    }

    fn forget_run(&mut self, context: &mut Context<'_>) {
        self.abandon_input();
        // A file that cannot be written has had its note.
        self.clear(context).ok();
    }

    fn write_file(&mut self, context: &mut Context<'_>, place: &Location, file: &[u8]) -> Outcome {
        Ok(FileName::parse(&items::encode(&place.name))?.or_extension("BAS").write(context, file)?)
    }

    fn read_file(&mut self, context: &mut Context<'_>, place: &Location, _: Purpose) -> Outcome<Vec<u8>> {
        read_program(context, &items::encode(&place.name)).map(|(_, file)| file)
    }
}
