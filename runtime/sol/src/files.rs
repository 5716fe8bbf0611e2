//! BASIC's data files, and XEQ.

use vbc_decimal::Number;
use vbc_devices::{Chain, Context, Interrupt, Outcome};
use vbc_media::sol::program;
use vbc_media::sol::tape::{self, FileName};

use crate::format::NumberFormat;
use crate::recorder::parse_file_name;
use crate::video::code;
use crate::{Error, Sol, scan_number};

const MOST_OPEN_FILES: usize = 2;
/// The most that READ # takes as one value.
const LONGEST_VALUE: usize = 132;

/// The bits of FILE's access number.
pub(crate) const READS: u8 = 1;
pub(crate) const WRITES: u8 = 2;

/// A file's latest operation, as EOF numbers it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Opened = 1,
    Read = 2,
    Printed = 3,
    Rewound = 4,
    ReadToEnd = 6,
}

#[derive(Clone, Copy)]
struct OpenFile {
    number: i64,
    name: FileName,
    recorder: usize,
    access: u8,
    status: Status,
}

#[derive(Default)]
pub(crate) struct Files {
    open: Vec<OpenFile>,
    /// The value that READ # has just read.
    value: Vec<u8>,
    /// The format that PRINT # has put aside.
    outer_format: NumberFormat,
}

impl Files {
    fn get(&mut self, number: i64) -> Result<&mut OpenFile, Error> {
        self.open.iter_mut().find(|file| file.number == number).ok_or(Error::Declaration)
    }
}

impl Sol {
    fn ask_for_tape(&mut self, context: &mut Context<'_>, recorder: usize) {
        self.fresh_line(context);
        self.say(context, format!("PREPARE TAPE UNIT {} FOR ", self.recorders[recorder].unit()).as_bytes());
    }

    /// Asks for a tape to be made ready for a file. [`Sol::await_tape`] takes the answer.
    pub(crate) fn ask_for_file(
        &mut self,
        context: &mut Context<'_>,
        name: FileName,
        recorder: usize,
        access: i64,
    ) -> Outcome {
        self.ask_for_tape(context, recorder);
        match access {
            1 => self.say(context, b"READING FROM: "),
            2 | 3 => self.say(context, b"WRITING TO: "),
            _ => return Err(Error::Access.into()),
        }
        self.say(context, name.bytes());
        Ok(())
    }

    pub(crate) fn await_tape(&mut self, context: &mut Context<'_>) -> Outcome {
        if context.devices.settings.attended {
            context.wait_key()?;
        }
        self.new_line(context);
        Ok(())
    }

    fn close_channel(&mut self, context: &mut Context<'_>, file: OpenFile) -> Result<(), Error> {
        let creates = file.access == WRITES && file.status == Status::Opened;
        self.recorders[file.recorder].close(context, file.name, creates)
    }

    /// BASIC closes every file whenever it returns to its prompt.
    pub(crate) fn close_all(&mut self, context: &mut Context<'_>) {
        for file in std::mem::take(&mut self.files.open) {
            // There is no program left to fail, and a recorder notes its own trouble.
            let _ = self.close_channel(context, file);
        }
    }

    pub(crate) fn file_open(&mut self, context: &mut Context<'_>, number: i64, name: Vec<u8>, access: i64) -> Outcome {
        let was_open = self.files.get(number).is_ok();
        if was_open {
            self.file_close(context, number)?;
        } else if self.files.open.len() == MOST_OPEN_FILES {
            return Err(Error::Declaration.into());
        }
        let (name, recorder) = parse_file_name(&name)?;
        self.ask_for_file(context, name, recorder, access)?;
        // In closing the old file the interpreter forgets the number, so the new one has none.
        if was_open {
            context.note(format!(
                "FILE #{number} was already open, so it is now closed; CLOSE it before opening it again"
            ));
            return Ok(());
        }
        self.recorders[recorder].open();
        self.files.open.push(OpenFile { number, name, recorder, access: access as u8, status: Status::Opened });
        Ok(())
    }

    pub(crate) fn file_close(&mut self, context: &mut Context<'_>, number: i64) -> Outcome {
        let file = *self.files.get(number)?;
        self.files.open.retain(|file| file.number != number);
        Ok(self.close_channel(context, file)?)
    }

    pub(crate) fn file_rewind(&mut self, context: &mut Context<'_>, number: i64) -> Outcome {
        let file = *self.files.get(number)?;
        self.close_channel(context, file)?;
        self.ask_for_tape(context, file.recorder);
        self.say(context, b"REWINDING");
        self.recorders[file.recorder].open();
        self.files.get(number)?.status = Status::Rewound;
        Ok(())
    }

    pub(crate) fn file_status(&mut self, _: &mut Context<'_>, number: i64) -> Outcome<i64> {
        Ok(self.files.get(number).map_or(0, |file| file.status as i64))
    }

    /// PRINT # uses the free format, even for a STR among its values.
    pub(crate) fn file_print_begin(&mut self, _: &mut Context<'_>, number: i64) -> Outcome {
        self.files.get(number)?;
        self.files.outer_format = std::mem::take(&mut self.formats.current);
        Ok(())
    }

    pub(crate) fn file_print_end(&mut self, _: &mut Context<'_>) -> Outcome {
        self.formats.current = self.files.outer_format;
        Ok(())
    }

    pub(crate) fn file_print(&mut self, context: &mut Context<'_>, number: i64, mut value: Vec<u8>) -> Outcome {
        let file = self.files.get(number)?;
        if file.access & WRITES == 0 {
            return Err(Error::Access.into());
        }
        value.push(code::RETURN);
        self.recorders[file.recorder].write(context, &value)?;
        file.status = Status::Printed;
        Ok(())
    }

    pub(crate) fn file_read(&mut self, context: &mut Context<'_>, number: i64) -> Outcome<i64> {
        let file = self.files.get(number)?;
        if file.access & READS == 0 || matches!(file.status, Status::Printed | Status::ReadToEnd) {
            return Err(Error::Access.into());
        }
        let mut value = Vec::new();
        file.status = loop {
            match self.recorders[file.recorder].read_byte(context, file.name)? {
                Some(code::RETURN) => break Status::Read,
                Some(_) if value.len() == LONGEST_VALUE => return Err(Error::LineLength.into()),
                Some(byte) => value.push(byte),
                None if value.is_empty() => break Status::ReadToEnd,
                None => return Err(Error::Read.into()),
            }
        };
        let has_value = file.status == Status::Read;
        self.files.value = value;
        Ok(has_value.into())
    }

    pub(crate) fn file_number(&mut self, _: &mut Context<'_>) -> Outcome<Number> {
        Ok(scan_number(&self.files.value).ok_or(Error::Type)?.0)
    }

    pub(crate) fn file_text(&mut self, _: &mut Context<'_>) -> Outcome<Vec<u8>> {
        Ok(std::mem::take(&mut self.files.value))
    }

    pub(crate) fn chain_ask(&mut self, context: &mut Context<'_>, name: Vec<u8>) -> Outcome {
        let (name, recorder) = parse_file_name(&name)?;
        self.ask_for_file(context, name, recorder, READS.into())
    }

    pub(crate) fn chain(&mut self, context: &mut Context<'_>, name: Vec<u8>) -> Outcome {
        let (name, recorder) = parse_file_name(&name)?;
        self.close_all(context);
        let file = self.read_program(context, name, recorder)?;
        self.new_line(context);
        Err(Interrupt::Chain(Box::new(Chain { name: name.to_string(), file, start_line: None })))
    }

    /// Finds a program, and gives it as a tape of its own.
    pub(crate) fn read_program(
        &self,
        context: &mut Context<'_>,
        name: FileName,
        recorder: usize,
    ) -> Result<Vec<u8>, Error> {
        let file = self.recorders[recorder].load(context, name)?;
        if file.kind != tape::TEXT && (file.kind, file.load_address) != (tape::SEMI_COMPILED, program::ADDRESS) {
            context.note(format!("`{name}` on the tape is not an Extended BASIC program"));
            return Err(Error::Read);
        }
        Ok(tape::write(&[file]))
    }
}
