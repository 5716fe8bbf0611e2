//! The Sol-20 running Extended Cassette BASIC under SOLOS.

pub mod calls;
mod data;
mod error;
mod files;
mod format;
mod functions;
mod input;
pub mod maths;
mod matrix;
mod memory;
mod picture;
mod ports;
mod print;
mod processor;
mod prompt;
mod recorder;
mod scan;
mod scribe;
mod solos;
pub mod timing;
mod video;

use std::collections::{BTreeMap, BTreeSet};

use vbc_abi::NO_LINE;
use vbc_decimal::Number;
use vbc_devices::prompt::Command;
use vbc_devices::{Array, ArrayError, Context, Exception, Fault, Frame, Interrupt, Machine, Outcome, Screen};
use vbc_media::sol::tape::FileName;

pub use data::NO_DATA;
pub use error::Error;
pub use format::Formats;
pub use print::printed_codes;
pub use scan::scan_number;
pub use video::moves_cursor;

pub struct Sol {
    memory: memory::Memory,
    /// The addresses in the interpreter's part of memory that hold a program's own bytes.
    poked_over_interpreter: BTreeSet<u16>,
    memory_limit: Option<u16>,
    processor: Option<processor::Processor>,

    /// The row of video memory that the hardware shows at the top.
    scroll_register: u8,
    scribe: scribe::Scribe,
    /// Whether the last character of a string printed was `&`.
    is_prefixed: bool,
    /// The row and column that CURSOR was last given.
    last_cursor: (u8, u8),
    formats: Formats,

    last_key: u8,
    input: input::Input,

    recorders: [recorder::Recorder; 2],
    files: files::Files,
    /// The name under which machine code has opened each unit.
    solos_names: [FileName; 2],
    motors: u8,
    /// How much of the mounted tape has been read through its port.
    tape_position: usize,

    next_data: usize,
    /// The line of the item that was read last, unless RESTORE has come since.
    data_line: Option<u32>,
    last_random: Option<Number>,
    /// The number of elements of each array that MAT has given another shape.
    capacities: BTreeMap<String, u32>,
    /// The capacity and shape of each of those, while the prompt carries it between modules.
    packed_shapes: BTreeMap<String, (u32, Vec<u32>)>,
    last_error: String,
    /// What the program asked for by ending as it did, which only a prompt can carry out.
    parting: Option<Command>,
}

impl Default for Sol {
    fn default() -> Sol {
        Sol {
            memory: Default::default(),
            poked_over_interpreter: BTreeSet::new(),
            memory_limit: None,
            processor: None,
            scroll_register: 0,
            scribe: Default::default(),
            is_prefixed: false,
            last_cursor: (0, 0),
            formats: Formats::default(),
            // The key that ended RUN.
            last_key: video::code::RETURN,
            input: Default::default(),
            recorders: [1, 2].map(recorder::Recorder::new),
            files: Default::default(),
            solos_names: Default::default(),
            motors: 0,
            tape_position: 0,
            next_data: 0,
            data_line: None,
            last_random: None,
            capacities: BTreeMap::new(),
            packed_shapes: BTreeMap::new(),
            last_error: "   ERROR IN LINE      ".to_owned(),
            parting: None,
        }
    }
}

fn with_line(message: &str, line: u32) -> String {
    if line >= NO_LINE { message.to_owned() } else { format!("{message} IN LINE {line:5}") }
}

fn error_message(fault: Fault, line: u32) -> String {
    with_line(&format!("{} ERROR", Error::of(fault).map_or("??", Error::letters)), line)
}

impl Sol {
    /// Prints a message on a line of its own, and tidies up as the return to the prompt does.
    fn announce(&mut self, context: &mut Context<'_>, message: &str) {
        self.fresh_line(context);
        self.say(context, message.as_bytes());
        self.new_line(context);
        self.close_all(context);
    }

    fn remember_error(&mut self, _: &mut Context<'_>, fault: i64, line: i64) -> Outcome {
        self.last_error = error_message(Fault(fault as u16), line as u32);
        Ok(())
    }

    fn last_error(&mut self, _: &mut Context<'_>) -> Outcome<Vec<u8>> {
        Ok(self.last_error.clone().into())
    }

    fn end(&mut self, context: &mut Context<'_>) -> Outcome {
        self.fresh_line(context);
        Ok(())
    }

    fn stop(&mut self, context: &mut Context<'_>) -> Outcome {
        self.announce(context, &with_line("STOP", context.line()));
        Ok(())
    }

    fn clear(&mut self, _: &mut Context<'_>) -> Outcome {
        self.formats = Formats::default();
        self.capacities.clear();
        Ok(())
    }

    fn scratch(&mut self, context: &mut Context<'_>) -> Outcome {
        self.fresh_line(context);
        self.parting = Some(Command::New);
        Err(Interrupt::End)
    }

    fn bye(&mut self, _: &mut Context<'_>) -> Outcome {
        self.parting = Some(Command::Leave);
        Err(Interrupt::End)
    }
}

impl Machine for Sol {
    /// RUN leaves the screen, the memory, the settings and the random numbers as they are.
    fn start(&mut self, _: &mut Context<'_>) {
        (self.next_data, self.data_line, self.formats, self.parting) = (0, None, Formats::default(), None);
        self.capacities.clear();
        self.processor.iter_mut().for_each(processor::Processor::abandon_call);
    }

    fn finish(&mut self, context: &mut Context<'_>) {
        self.scribe.send(&mut context.devices.transcript);
        self.close_all(context);
    }

    fn exception(&mut self, _: &mut Context<'_>, exception: Exception, _: bool) -> Outcome<Number> {
        Err(match exception {
            Exception::Overflow => Error::FloatingPoint,
            Exception::DivisionByZero => Error::DivisionByZero,
            Exception::StackFull => Error::Storage,
        }
        .into())
    }

    fn implicit_bounds(&self, _: usize) -> Vec<i64> {
        vec![10]
    }

    fn array_fault(&self, _: Array, error: ArrayError) -> Fault {
        match error {
            ArrayError::AlreadyDimensioned | ArrayError::EmptyExtent => Error::Dimension,
            ArrayError::OutOfMemory => Error::Storage,
            ArrayError::WrongRank => Error::Syntax,
            ArrayError::OutOfBounds(_) => Error::OutOfBounds,
        }
        .fault()
    }

    fn report(&mut self, context: &mut Context<'_>, fault: Fault) {
        self.last_error = error_message(fault, context.line());
        self.announce(context, &self.last_error.clone());
    }

    fn explain(&self, fault: Fault) -> String {
        Error::of(fault).map_or("an unknown error", Error::meaning).to_owned()
    }

    /// The MODE SELECT key.
    fn press_break(&mut self, context: &mut Context<'_>) -> bool {
        self.announce(context, &with_line("STOP", context.line()));
        true
    }

    fn screen(&self) -> Screen {
        self.characters()
    }

    fn frame(&self) -> Frame {
        self.pixels()
    }
}
