//! Everything that a machine can reach during a host call.

use vbc_abi::{Metadata, layout};
use vbc_decimal::{Format, Number};

use crate::{Clock, Interrupt, Keyboard, Memory, Microseconds, Outcome, Place, Speaker, Storage, Transcript, Wait};

/// A program that fails in a loop could otherwise bury its output in notes.
const MAX_NOTES: usize = 20;

/// A run's inputs from outside, other than keys and files.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Stands in for whatever the machine drew its unpredictable seeds from.
    pub seed: u64,
    /// The local date and time at machine time zero, in seconds from the start of 1970.
    pub start_time: i64,
    /// Whether someone is there to answer prompts; if not, tape prompts answer themselves.
    pub attended: bool,
    /// A tape image to have in the first recorder.
    pub tape: Option<Vec<u8>>,
    /// The image that the program was read from, so that it can reach the files beside it.
    pub home_medium: Option<Vec<u8>>,
}

/// The parts of a machine that the host can see and feed.
pub struct Devices {
    pub settings: Settings,
    pub clock: Clock,
    pub keyboard: Keyboard,
    pub speaker: Speaker,
    pub storage: Box<dyn Storage>,
    pub transcript: Transcript,
    /// What has gone to the printer.
    pub printer: Transcript,
    /// What vbc itself has to say, such as why a file was not found. It only grows.
    pub notes: Vec<String>,
}

impl Devices {
    pub fn new(settings: Settings, storage: Box<dyn Storage>) -> Devices {
        Devices {
            settings,
            clock: Clock::default(),
            keyboard: Keyboard::default(),
            speaker: Speaker::default(),
            storage,
            transcript: Transcript::default(),
            printer: Transcript::default(),
            notes: Vec::new(),
        }
    }
}

/// The running module and the devices, as a machine sees them.
pub struct Context<'run> {
    pub memory: Memory<'run>,
    pub metadata: &'run Metadata,
    pub devices: &'run mut Devices,
}

impl Context<'_> {
    pub fn format(&self) -> Format {
        self.metadata.dialect.format()
    }

    pub fn text_limit(&self) -> usize {
        self.metadata.text_limit.min(layout::REGION_END) as usize
    }

    /// The line being run, or [`vbc_abi::NO_LINE`].
    pub fn line(&self) -> u32 {
        self.memory.word(layout::LINE)
    }

    /// Blames another line for the fault that this call is about to raise.
    pub fn set_line(&mut self, line: u32) {
        self.memory.set_word(layout::LINE, line);
    }

    /// The machine time.
    pub fn now(&self) -> Microseconds {
        self.devices.clock.at(self.memory.value(layout::CLOCK))
    }

    /// Charges time that depends on the arguments, such as that of each character printed.
    pub fn spend(&mut self, time: Microseconds) {
        self.devices.clock.advance(time);
        let deadline = self.memory.value(layout::DEADLINE);
        self.memory.set_value(layout::DEADLINE, deadline.saturating_sub_unsigned(time));
    }

    /// Waits until the machine time is `time`.
    pub fn wait_until(&self, time: Microseconds) -> Outcome {
        if self.now() >= time { Ok(()) } else { Err(Interrupt::Wait(Wait::Until(time))) }
    }

    /// Waits for `duration`, counted from the first time that this call was made.
    pub fn pause(&mut self, duration: Microseconds) -> Outcome {
        let now = self.now();
        let end = *self.devices.clock.pause_end.get_or_insert(now.saturating_add(duration));
        self.wait_until(end)?;
        self.devices.clock.pause_end = None;
        Ok(())
    }

    /// Has vbc say something in its own voice, once.
    pub fn note(&mut self, note: String) {
        if self.devices.notes.len() < MAX_NOTES && !self.devices.notes.contains(&note) {
            self.devices.notes.push(note);
        }
    }

    /// Tells the user where vbc looked for a file that the program needed and did not find.
    pub fn note_missing_file(&mut self, name: &str) {
        let place = self.devices.storage.describe();
        self.note(format!("there is no `{name}` in {place}"));
    }

    /// Takes room from the heap. Clearing the variables gives it all back.
    pub fn allocate(&mut self, bytes: u32) -> Option<u32> {
        let used = self.memory.word(layout::HEAP_USED);
        let address = self.metadata.heap.checked_add(used)?;
        let size = bytes.checked_add(layout::TEXT_SLACK)?.checked_next_multiple_of(8)?;
        address.checked_add(size).filter(|&end| end <= layout::REGION_END)?;
        self.memory.set_word(layout::HEAP_USED, used + size);
        Some(address)
    }

    pub fn number_at(&self, place: Place) -> Number {
        self.format().adopt(self.memory.value(place.0))
    }

    /// Stores in an element of an array that was passed to this call.
    pub fn set_number_at(&mut self, place: Place, number: Number) {
        self.memory.set_value(place.0, number.bits());
    }

    pub fn text_at(&self, place: Place) -> &[u8] {
        self.memory.text(self.memory.value(place.0))
    }

    /// Assigns to a string variable or element.
    pub fn set_text_at(&mut self, place: Place, text: &[u8]) {
        let (text, buffer) = (&text[..text.len().min(self.text_limit())], place.0.saturating_add(layout::VALUE_BYTES));
        self.memory.write(buffer, text);
        self.memory.point_text_at(place, buffer, text.len() as u32);
    }
}
