//! The two cassette recorders and their prompts. Each tape is one stored file, `CS1` or `CS2`.

use std::collections::VecDeque;

use vbc_devices::{Context, Key, Microseconds, Outcome};
use vbc_media::ti::cassette::{BIT_MICROSECONDS, FRAME_BYTES, block_bits};
use vbc_media::ti::{self, Contents, Damage, File, Layout, program};

use super::OpenOptions;
use super::device::{read_stored, unreadable, write_stored};
use crate::Ti;
use crate::errors::Refusal;

/// Only the first recorder's lead carries sound to the console.
const PLAYER: u8 = 1;
const LONGEST_RECORD: usize = 3 * FRAME_BYTES;

#[derive(Default)]
pub struct Recorders {
    /// What the user has yet to be asked to do, and with which recorder.
    prompts: VecDeque<(&'static str, u8)>,
    is_showing_prompt: bool,
    /// The first recorder has recorded, so it no longer plays the tape that the run began with.
    has_recorded: bool,
}

/// How long a block takes to record or to play.
pub fn block_time(bytes: usize) -> Microseconds {
    (block_bits(bytes) * BIT_MICROSECONDS) as Microseconds
}

fn tape_name(unit: u8) -> String {
    format!("CS{unit}")
}

impl Recorders {
    pub fn rewind(&mut self, unit: u8, records: bool) {
        self.prompts.clear();
        let button = if records { "PRESS CASSETTE RECORD" } else { "PRESS CASSETTE PLAY" };
        self.prompts.extend([("REWIND CASSETTE TAPE", unit), (button, unit)]);
    }

    /// A tape says nothing about its layout, so it is read however it is opened.
    pub fn open(
        &mut self,
        context: &mut Context<'_>,
        unit: u8,
        options: OpenOptions,
        length: Option<u8>,
    ) -> Result<(Layout, Vec<Vec<u8>>), Refusal> {
        let length = usize::from(length.unwrap_or(1)).next_multiple_of(FRAME_BYTES);
        let is_sequential_fixed = !options.has(OpenOptions::RELATIVE.and(OpenOptions::VARIABLE));
        let records = match options.mode() {
            _ if !is_sequential_fixed || length > LONGEST_RECORD => return Err(Refusal::IllegalOperation),
            OpenOptions::OUTPUT => Vec::new(),
            OpenOptions::INPUT => self.play(context, unit)?,
            _ => return Err(Refusal::IllegalOperation),
        };
        self.rewind(unit, options.can_print());
        Ok((options.layout(length as u8), records))
    }

    /// Keeps what was recorded, if anything was, and has the recorder stopped.
    pub fn close(&mut self, context: &mut Context<'_>, unit: u8, recorded: Option<Contents>) -> Result<(), Refusal> {
        // A module that never attends to the prompts must not fill memory with them.
        self.prompts.truncate(u8::MAX.into());
        self.prompts.push_back(("PRESS CASSETTE STOP", unit));
        let Some(contents) = recorded else { return Ok(()) };
        self.has_recorded |= unit == PLAYER;
        write_stored(context, &tape_name(unit), &File { name: tape_name(unit), contents })
    }

    /// The first program on the tape.
    pub fn load(&mut self, context: &mut Context<'_>, unit: u8) -> Result<Vec<u8>, Refusal> {
        let blocks = self.play(context, unit)?;
        self.rewind(unit, false);
        self.close(context, unit, None)?;
        blocks.into_iter().find(|block| program::is_image(block)).ok_or(Refusal::DeviceError)
    }

    /// The blocks on the tape, as far as they can be read.
    fn play(&self, context: &mut Context<'_>, unit: u8) -> Result<Vec<Vec<u8>>, Refusal> {
        if unit != PLAYER {
            return Err(Refusal::IllegalOperation);
        }
        let name = tape_name(unit);
        let inserted = context.devices.settings.tape.as_deref().filter(|_| !self.has_recorded).map(ti::open);
        let files = match inserted {
            Some(opened) => {
                let medium = opened.unwrap_or_else(|| Err(Damage("it is not a TI-99/4A tape".to_owned())));
                let entries = medium.map_err(|damage| unreadable(context, &name, &damage))?.entries.into_iter();
                let readable = |entry: ti::Entry| entry.contents.map_err(|damage| unreadable(context, &name, &damage));
                entries.map(readable).map_while(Result::ok).collect()
            }
            None => Vec::from_iter(read_stored(context, &name)?),
        };
        if files.is_empty() && context.devices.settings.tape.is_none() {
            context.note_missing_file(&name);
        }
        let blocks = files.into_iter().flat_map(|contents| match contents {
            Contents::Program(image) => vec![image],
            Contents::Records(_, records) => records,
        });
        Ok(blocks.collect())
    }
}

impl Ti {
    pub(crate) fn attend_recorder(&mut self, context: &mut Context<'_>) -> Outcome {
        self.show_recorder_prompts(context, context.devices.settings.attended)
    }

    /// Shows the prompts without waiting, for when the program is in no state to wait.
    pub(crate) fn dismiss_recorder_prompts(&mut self, context: &mut Context<'_>) {
        let shown = self.show_recorder_prompts(context, false);
        debug_assert!(shown.is_ok(), "only waiting can interrupt the prompts");
    }

    fn show_recorder_prompts(&mut self, context: &mut Context<'_>, waits: bool) -> Outcome {
        while let Some(&(action, unit)) = self.files.recorders.prompts.front() {
            if !std::mem::replace(&mut self.files.recorders.is_showing_prompt, true) {
                self.new_row(context);
                self.new_row(context);
                self.print_row(context, &format!("* {action:<23}{}", tape_name(unit)));
                self.put_all(context, b"  THEN PRESS ENTER");
                self.beep(context);
            }
            while waits && context.wait_key()? != Key::Enter {}
            self.files.recorders.is_showing_prompt = false;
            self.files.recorders.prompts.pop_front();
            if self.files.recorders.prompts.is_empty() {
                self.new_row(context);
            }
        }
        Ok(())
    }
}
