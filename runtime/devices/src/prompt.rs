//! What passes between a prompt, a dialect that reads its commands, and a machine that shows it.

use std::ops::RangeInclusive;

use crate::{Context, Fault, Key, Outcome};

/// What a line typed at the prompt asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// An empty line.
    Nothing,
    /// Adds a line to the program, or replaces one.
    Store {
        number: u32,
        text: String,
    },
    Delete(RangeInclusive<u32>),
    /// Erases the program.
    New,
    /// Compiles a statement and runs it at once.
    Execute(String),
    Run {
        line: Option<u32>,
        keep_variables: bool,
    },
    Continue,
    /// Prints these rows.
    List(Vec<String>),
    /// Sends a listing to a device.
    Print {
        place: Location,
        file: Vec<u8>,
    },
    /// Offers a line of the program for changing.
    Edit(u32),
    /// Offers line numbers in turn.
    Number {
        first: u32,
        step: u32,
    },
    /// Lines from `from` get new numbers. A reference to no line becomes `missing`, if that is given.
    Renumber {
        first: u32,
        step: u32,
        from: u32,
        missing: Option<u32>,
    },
    Save {
        place: Location,
        file: Vec<u8>,
    },
    /// The program cannot be put in the machine's format, for this reason.
    CannotSave(String),
    /// A statement has just saved the program by itself.
    Saved,
    /// Reads a file from one of the machine's devices, and goes on as [`Command::Take`].
    Load {
        place: Location,
        purpose: Purpose,
    },
    /// Takes the program in a file.
    Take {
        file: Vec<u8>,
        purpose: Purpose,
    },
    Leave,
    Complain(Trouble),
}

/// A program file on one of the machine's devices.
#[derive(Clone, Debug, PartialEq)]
pub struct Location {
    /// As the machine spells it, such as `DSK1.GAME` or `GAME/2`.
    pub name: String,
    /// Whether the file is a listing, and not the machine's own form.
    pub is_text: bool,
}

/// What a program is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Replace,
    Merge,
    /// To replace the program and run.
    Run,
}

/// Why a command was not carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trouble {
    /// The line was not understood.
    Rejected(Fault),
    /// It was understood, but cannot be done.
    Refused(Fault),
    /// A device failed.
    Device(Fault),
    CannotContinue,
    CannotRenumber,
    /// Renumbering left this reference as it was. It is only a warning.
    MissingLine {
        target: u32,
        line: u32,
    },
    /// The file holds no program of this machine's.
    CannotLoad,
    /// The line or the program is past one of vbc's limits.
    TooLarge,
}

/// What has just happened when the prompt comes back. It decides what the machine says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion {
    SwitchedOn,
    /// A line was stored, deleted or left as it was.
    Typed,
    /// The program was erased.
    Erased,
    /// The program was saved or loaded.
    Transferred,
    /// Any other command was carried out or complained of.
    Answered,
    /// A typed statement is over, and never reached a line of the program.
    Statement(Conclusion),
    Program(Conclusion),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conclusion {
    Ended,
    /// By STOP, a breakpoint or the Break key.
    Stopped,
    Failed,
}

/// What a key does to the line being typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keystroke {
    Type(char),
    Left,
    Right,
    RubOut,
    /// Removes the character under the cursor.
    Delete,
    /// Removes all that can be changed.
    Erase,
    /// Removes all from the cursor on.
    Truncate,
    Insert,
    Overwrite,
    ToggleInsert,
    Enter,
    /// Enters the line, and offers the one before it.
    Previous,
    /// Enters the line, and offers the one after it.
    Next,
    Cancel,
}

impl Keystroke {
    /// What a key does on a machine that has no idea of its own about it.
    pub fn usual(key: Key) -> Option<Keystroke> {
        Some(match key {
            Key::Character('\t') => Keystroke::Type(' '),
            Key::Character(character) if !character.is_control() => Keystroke::Type(character),
            Key::Enter => Keystroke::Enter,
            Key::Backspace => Keystroke::RubOut,
            Key::Delete => Keystroke::Delete,
            Key::Escape => Keystroke::Cancel,
            Key::Left => Keystroke::Left,
            Key::Right => Keystroke::Right,
            _ => return None,
        })
    }
}

/// A move of the cursor, which goes from row to row as if they were one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    /// Forward, leaving this character.
    Put(char),
    /// Back, leaving what is there.
    Back,
}

/// A machine's side of its prompt.
pub trait Prompting {
    /// Says what the machine says on this occasion, and leaves the cursor at the start of a row.
    fn come_back(&mut self, context: &mut Context<'_>, occasion: Occasion);

    fn complain(&mut self, context: &mut Context<'_>, trouble: Trouble);

    /// Prints one line of a listing.
    fn list_line(&mut self, context: &mut Context<'_>, text: &str);

    /// Begins a line that is to be typed: a new one, or one that is already in the program.
    fn begin_typing(&mut self, context: &mut Context<'_>, is_new: bool);

    fn keystrokes(&self, key: Key) -> Vec<Keystroke>;

    /// Takes one step in drawing the line being typed, on the screen alone.
    fn echo(&mut self, context: &mut Context<'_>, motion: Motion);

    /// Adds the typed line, at whose end the cursor is, to the transcript, and starts a new row.
    fn end_typing(&mut self, context: &mut Context<'_>, text: &str);

    /// What the statement that ended the latest run asked to have done with the program.
    fn take_command(&mut self) -> Option<Command> {
        None
    }

    /// Statements to go before a typed one, which tell the compiler of the machine's state.
    fn preamble(&self) -> String {
        String::new()
    }

    /// The variables are about to be copied out of this module. The machine takes its own part of it.
    fn pack(&mut self, _context: &mut Context<'_>) {}

    /// The variables have been copied into this module. The machine puts back what it packed.
    fn unpack(&mut self, _context: &mut Context<'_>) {}

    /// A stopped program is about to go on.
    fn resume(&mut self) {}

    /// The program has changed. `moved` gives the number of an old line, if it is still there.
    fn move_lines(&mut self, _moved: &dyn Fn(u32) -> Option<u32>) {}

    /// Tells the machine that the program is no longer the one that it ran.
    fn forget_run(&mut self, context: &mut Context<'_>);

    /// It may wait, as a host call does, and is then called again.
    fn write_file(&mut self, context: &mut Context<'_>, place: &Location, file: &[u8]) -> Outcome;

    /// It may wait, as a host call does, and is then called again.
    fn read_file(&mut self, context: &mut Context<'_>, place: &Location, purpose: Purpose) -> Outcome<Vec<u8>>;
}
