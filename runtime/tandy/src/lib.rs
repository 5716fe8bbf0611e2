//! The Tandy 600 as a host for compiled programs.
//!
//! [`calls`] lists what a program can ask of it. Each call is a method of [`Tandy`], defined in
//! the module that holds the state which it works on.

mod calendar;
pub mod calls;
mod console;
pub mod fault;
mod files;
mod font;
mod functions;
mod graphics;
mod input;
pub mod items;
mod keys;
mod kind;
mod lcd;
mod library;
pub mod numeral;
mod output;
mod program;
mod prompt;
mod sound;
mod traps;
mod using;
mod workspace;

use vbc_decimal::{Format, Number};
use vbc_devices::prompt::Command;
use vbc_devices::{Array, ArrayError, Context, Exception, Fault, Frame, Machine, Outcome, Screen};

pub use kind::{Kind, LetterKinds};

/// The machine's numbers.
const FORMAT: Format = Format::Bcd14;

/// The longest string.
pub const TEXT_LIMIT: usize = 255;

/// The machine.
#[derive(Default)]
pub struct Tandy {
    lcd: lcd::Lcd,
    /// The last point that a graphics statement named.
    pen: (i64, i64),
    printer: output::Printer,
    picture: using::Picture,
    soft_keys: keys::SoftKeys,
    reader: input::Reader,
    files: files::Files,
    errors: traps::ErrorTrap,
    events: traps::EventTraps,
    random: functions::Random,
    library: library::Linkage,
    letter_kinds: LetterKinds,
    /// How many seconds DATE$ and TIME$ have been set ahead of the host's clock.
    clock_offset: i64,
    tracing: bool,
    /// What the latest run leaves for a prompt to do.
    request: Option<Command>,
    /// The line that was last typed or edited.
    current_line: u32,
}

impl Machine for Tandy {
    fn start(&mut self, context: &mut Context<'_>) {
        // A file that cannot be written has had its note, and is no fault of the new program's.
        self.restart(context).ok();
    }

    fn finish(&mut self, context: &mut Context<'_>) {
        self.files.finish(context);
        self.close_library(context).ok();
    }

    fn exception(&mut self, _: &mut Context<'_>, exception: Exception, _: bool) -> Outcome<Number> {
        Err(match exception {
            Exception::Overflow => fault::OVERFLOW.into(),
            Exception::DivisionByZero => fault::DIVISION_BY_ZERO.into(),
            Exception::StackFull => fault::OUT_OF_MEMORY.into(),
        })
    }

    fn implicit_bounds(&self, rank: usize) -> Vec<i64> {
        vec![10; rank]
    }

    fn array_fault(&self, _: Array, error: ArrayError) -> Fault {
        match error {
            ArrayError::AlreadyDimensioned => fault::REDIMENSIONED,
            ArrayError::EmptyExtent => fault::ILLEGAL_CALL,
            ArrayError::OutOfMemory => fault::OUT_OF_MEMORY,
            ArrayError::WrongRank => fault::BAD_SUBSCRIPT,
            ArrayError::OutOfBounds(subscript) => match kind::integer(subscript) {
                Ok(0..) => fault::BAD_SUBSCRIPT,
                Ok(_) => fault::ILLEGAL_CALL,
                Err(overflow) => overflow,
            },
        }
    }

    fn report(&mut self, context: &mut Context<'_>, fault: Fault) {
        if let Some(statement) = self.errors.replay(fault, context.line()) {
            return self.request = Some(Command::Execute(statement));
        }
        self.errors.give_up(fault, context.line());
        self.announce(context, &format!("?{} Error", fault::mnemonic(fault)));
    }

    fn explain(&self, fault: Fault) -> String {
        match &self.library.complaint {
            Some((code, complaint)) if *code == fault => format!("{}: {complaint}", fault::meaning(fault)),
            _ => fault::meaning(fault),
        }
    }

    fn press_break(&mut self, context: &mut Context<'_>) -> bool {
        if self.events.occur(calls::BREAK_EVENT) {
            return false;
        }
        self.abandon_input();
        self.announce(context, "Break");
        true
    }

    fn screen(&self) -> Screen {
        self.lcd.screen()
    }

    fn frame(&self) -> Frame {
        self.lcd.frame()
    }
}
