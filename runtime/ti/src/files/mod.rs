//! OPEN, CLOSE and the other file statements, over the disks, the cassettes and the printer.

mod cassette;
mod channel;
mod device;
mod disk;
mod options;
mod printer;

use std::collections::BTreeMap;

use vbc_devices::{Context, Fault, Outcome};
use vbc_media::ti::Contents;

use self::channel::Channel;
pub(crate) use self::device::Device;
pub use self::options::OpenOptions;
use crate::Ti;
use crate::errors::{self, Refusal, Request};
use crate::print::CONSOLE;

#[derive(Default)]
pub struct Files {
    open: BTreeMap<u8, Channel>,
    drives: disk::Drives,
    recorders: cassette::Recorders,
}

impl Files {
    pub fn channel(&mut self, file: i64) -> Result<&mut Channel, Fault> {
        u8::try_from(file).ok().and_then(|file| self.open.get_mut(&file)).ok_or(errors::FILE_ERROR)
    }
}

/// A call's record number, which is negative if the statement has no REC.
fn record_index(record: i64) -> Option<usize> {
    (record >= 0).then(|| record.min(i16::MAX.into()) as usize)
}

impl Ti {
    pub(crate) fn require_closed(&mut self, _: &mut Context<'_>, file: i64) -> Outcome {
        let is_free = (1..=255).contains(&file) && self.files.channel(file).is_err();
        if is_free { Ok(()) } else { Err(errors::FILE_ERROR.into()) }
    }

    pub(crate) fn open_file(
        &mut self,
        context: &mut Context<'_>,
        file: i64,
        name: Vec<u8>,
        options: i64,
        length: i64,
    ) -> Outcome {
        self.require_closed(context, file)?;
        let (options, length) =
            (OpenOptions::from_bits(options), u8::try_from(length).ok().filter(|&length| length > 0));
        let opened = Device::named(&name).and_then(|device| {
            let (layout, records) = match &device {
                Device::Disk(place) => self.files.drives.open(context, place, options, length)?,
                Device::Cassette(unit) => self.files.recorders.open(context, *unit, options, length)?,
                Device::Printer(printer) => (printer.open(options, length)?, Vec::new()),
            };
            Ok(Channel::new(device, options, layout, records))
        });
        self.files.open.insert(file as u8, opened.map_err(|refusal| Request::Open.refused(refusal))?);
        Ok(())
    }

    pub(crate) fn close_file(&mut self, context: &mut Context<'_>, file: i64, delete: i64) -> Outcome {
        let channel = u8::try_from(file).ok().and_then(|file| self.files.open.remove(&file));
        let mut channel = channel.ok_or(errors::FILE_ERROR)?;
        let flushed = channel.flush(context);
        let (device, changed) = channel.into_changes();
        let closed = match (&device, changed) {
            (Device::Disk(place), _) if delete != 0 => self.files.drives.delete(context, place),
            (Device::Disk(place), Some(contents)) => self.files.drives.write(context, place, contents),
            (Device::Cassette(unit), changed) => self.files.recorders.close(context, *unit, changed),
            (Device::Disk(_) | Device::Printer(_), _) => Ok(()),
        };
        closed.map_err(|refusal| Request::Close.refused(refusal))?;
        flushed
    }

    /// Closes them all, and gives the first fault.
    pub(crate) fn close_files(&mut self, context: &mut Context<'_>) -> Outcome {
        let files: Vec<u8> = self.files.open.keys().copied().collect();
        let outcomes: Vec<Outcome> = files.into_iter().map(|file| self.close_file(context, file.into(), 0)).collect();
        outcomes.into_iter().collect()
    }

    /// Saves what a program that did not reach its end had written.
    pub(crate) fn close_files_unattended(&mut self, context: &mut Context<'_>) {
        if let Err(vbc_devices::Interrupt::Fault(fault)) = self.close_files(context) {
            self.print_error(context, fault);
        }
        self.dismiss_recorder_prompts(context);
    }

    pub(crate) fn begin_print(&mut self, context: &mut Context<'_>, file: i64, record: i64) -> Outcome {
        match (file, record_index(record)) {
            (CONSOLE, None) => Ok(()),
            (CONSOLE, Some(_)) => Err(errors::INCORRECT_STATEMENT.into()),
            (_, record) => self.files.channel(file)?.begin_print(context, record),
        }
    }

    pub(crate) fn begin_input(&mut self, context: &mut Context<'_>, file: i64, record: i64) -> Outcome {
        self.files.channel(file)?.begin_input(context, record_index(record))
    }

    pub(crate) fn end_input(&mut self, _: &mut Context<'_>, file: i64) -> Outcome {
        if file != CONSOLE {
            self.files.channel(file)?.drop_input();
        }
        Ok(())
    }

    /// File 0 stands for the program's DATA.
    pub(crate) fn restore_file(&mut self, context: &mut Context<'_>, file: i64, record: i64) -> Outcome {
        if file == CONSOLE {
            return self.restore_data(context, 0);
        }
        let channel = self.files.channel(file)?;
        channel.restore(context, record_index(record))?;
        if let (&Device::Cassette(unit), options) = (&channel.device, channel.options) {
            self.files.recorders.rewind(unit, options.can_print());
        }
        Ok(())
    }

    pub(crate) fn delete_file(&mut self, context: &mut Context<'_>, name: Vec<u8>) -> Outcome {
        let deleted = Device::named(&name).and_then(|device| match device {
            Device::Disk(place) => self.files.drives.delete(context, &place),
            Device::Cassette(unit) => self.files.recorders.close(context, unit, None),
            Device::Printer(_) => Err(Refusal::IllegalOperation),
        });
        Ok(deleted.map_err(|refusal| Request::Delete.refused(refusal))?)
    }

    pub(crate) fn end_of_file(&mut self, _: &mut Context<'_>, file: i64) -> Outcome<i64> {
        Ok(self.files.channel(file)?.end_of_file())
    }

    /// OLD: the program image with this name, such as `DSK1.GAME` or `CS1`.
    pub(crate) fn load_program(&mut self, context: &mut Context<'_>, name: &[u8]) -> Result<Vec<u8>, Fault> {
        let loaded = Device::named(name).and_then(|device| match device {
            Device::Disk(place) => self.files.drives.load(context, &place),
            Device::Cassette(unit) => self.files.recorders.load(context, unit),
            Device::Printer(_) => Err(Refusal::IllegalOperation),
        });
        self.dismiss_recorder_prompts(context);
        loaded.map_err(|refusal| Request::Old.refused(refusal))
    }

    /// SAVE: stores a program image under this name.
    pub(crate) fn save_program(&mut self, context: &mut Context<'_>, name: &[u8], image: Vec<u8>) -> Result<(), Fault> {
        let saved = Device::named(name).and_then(|device| match device {
            Device::Disk(place) => self.files.drives.write(context, &place, Contents::Program(image)),
            Device::Cassette(unit) => {
                self.files.recorders.rewind(unit, true);
                self.files.recorders.close(context, unit, Some(Contents::Program(image)))
            }
            Device::Printer(_) => Err(Refusal::IllegalOperation),
        });
        self.dismiss_recorder_prompts(context);
        saved.map_err(|refusal| Request::Save.refused(refusal))
    }
}
