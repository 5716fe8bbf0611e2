//! The TI-99/4A as a host for compiled programs.

pub mod calls;
mod console;
mod data;
mod debugging;
pub mod errors;
pub mod fields;
mod files;
mod functions;
mod input;
mod keys;
mod maths;
pub mod numerals;
mod print;
mod prompt;
mod random;
mod sound;
mod video;

use vbc_decimal::{Format, Number};
use vbc_devices::{Array, ArrayError, Context, Exception, Fault, Frame, Machine, Outcome, Screen};

pub use files::OpenOptions;

const FORMAT: Format = Format::Radix100;
/// The upper bound of each subscript of an array that no DIM mentions.
pub const DEFAULT_BOUND: u32 = 10;
/// The most subscripts that an array has.
pub const MAX_RANK: usize = 3;

/// A TI-99/4A console, with two cassette recorders, three disk drives and a printer.
#[derive(Default)]
pub struct Ti {
    video: video::Video,
    console: console::Console,
    reply: input::Reply,
    keys: keys::Keys,
    sound: sound::Chip,
    random: random::Generator,
    data: data::Data,
    files: files::Files,
    debugging: debugging::Debugging,
    /// The row and column of the cursor, while a command is being typed.
    prompt_cursor: Option<(usize, usize)>,
}

impl Machine for Ti {
    fn start(&mut self, context: &mut Context<'_>) {
        self.video.reset();
        self.video.backdrop = video::RUNNING_BACKDROP;
        self.random.restart();
        self.data = data::Data::default();
        self.keys = keys::Keys::default();
        self.abandon_typing(context);
    }

    fn finish(&mut self, context: &mut Context<'_>) {
        self.close_files_unattended(context);
        self.end_open_row(context);
    }

    fn exception(&mut self, context: &mut Context<'_>, exception: Exception, negative: bool) -> Outcome<Number> {
        if exception == Exception::StackFull {
            return Err(errors::MEMORY_FULL.into());
        }
        self.warn(context, errors::NUMBER_TOO_BIG);
        Ok(FORMAT.largest(negative))
    }

    fn implicit_bounds(&self, rank: usize) -> Vec<i64> {
        vec![DEFAULT_BOUND.into(); rank.min(MAX_RANK)]
    }

    fn array_fault(&self, _: Array, error: ArrayError) -> Fault {
        match error {
            ArrayError::AlreadyDimensioned | ArrayError::WrongRank => errors::NAME_CONFLICT,
            ArrayError::EmptyExtent => errors::BAD_VALUE,
            ArrayError::OutOfMemory => errors::MEMORY_FULL,
            ArrayError::OutOfBounds(_) => errors::BAD_SUBSCRIPT,
        }
    }

    fn report(&mut self, context: &mut Context<'_>, fault: Fault) {
        self.video.reset();
        self.print_error(context, fault);
    }

    fn explain(&self, fault: Fault) -> String {
        errors::describe(fault).1.to_owned()
    }

    fn press_break(&mut self, context: &mut Context<'_>) -> bool {
        self.abandon_typing(context);
        self.print_breakpoint(context);
        true
    }

    fn screen(&self) -> Screen {
        self.video.screen(self.console.cursor().or(self.prompt_cursor))
    }

    fn frame(&self) -> Frame {
        self.video.frame()
    }
}
