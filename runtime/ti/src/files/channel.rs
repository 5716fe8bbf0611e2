//! An open file: its records, the one being printed, and what is left of the one being read.

use std::collections::VecDeque;

use vbc_decimal::Number;
use vbc_devices::{Context, Microseconds, Outcome};
use vbc_media::ti::{Contents, Layout, number};

use super::{Device, OpenOptions, cassette};
use crate::errors::{self, Refusal, Request};
use crate::fields::{self, Field};
use crate::print::Row;

/// As many records as REC can name. A disk is full at that.
const MAX_RECORDS: usize = 1 << 15;
/// A rough time for a disk or a printer to deal with one record.
const RECORD_TIME: Microseconds = 30_000;

pub struct Channel {
    pub device: Device,
    pub options: OpenOptions,
    layout: Layout,
    records: Vec<Vec<u8>>,
    /// The record that is read or written next.
    position: usize,
    has_changed: bool,
    printing: Vec<u8>,
    /// The items of the latest record that INPUT has yet to take.
    unread: VecDeque<Field>,
}

/// The items of an INTERNAL record, each of which follows its length. Padding reads as empty strings.
fn internal_items(mut record: &[u8]) -> Vec<Field> {
    let mut items = Vec::new();
    while let [length, rest @ ..] = record {
        let Some((item, rest)) = rest.split_at_checked(usize::from(*length)) else {
            return [items, vec![Field::Unclosed]].concat();
        };
        items.push(Field::Quoted(item.to_vec()));
        record = rest;
    }
    items
}

impl Channel {
    pub fn new(device: Device, options: OpenOptions, layout: Layout, records: Vec<Vec<u8>>) -> Channel {
        Channel {
            position: if options.mode() == OpenOptions::APPEND { records.len() } else { 0 },
            // Opening a disk file for OUTPUT empties it; a tape is as it was until it is recorded over.
            has_changed: options.mode() == OpenOptions::OUTPUT && matches!(device, Device::Disk(_)),
            device,
            options,
            layout,
            records,
            printing: Vec::new(),
            unread: VecDeque::new(),
        }
    }

    /// The device and, if it is to store them, the file's new contents.
    pub fn into_changes(self) -> (Device, Option<Contents>) {
        (self.device, self.has_changed.then_some(Contents::Records(self.layout, self.records)))
    }

    pub fn is_internal(&self) -> bool {
        self.layout.internal
    }

    /// Writes the record that a PRINT left pending, if there is one.
    pub fn flush(&mut self, context: &mut Context<'_>) -> Outcome {
        if self.printing.is_empty() { Ok(()) } else { self.end(context) }
    }

    /// REC, which ends whatever was pending.
    fn seek(&mut self, context: &mut Context<'_>, record: Option<usize>) -> Outcome {
        let Some(record) = record else { return Ok(()) };
        if !self.options.has(OpenOptions::RELATIVE) {
            return Err(errors::FILE_ERROR.into());
        }
        self.flush(context)?;
        self.drop_input();
        self.position = record;
        Ok(())
    }

    pub fn restore(&mut self, context: &mut Context<'_>, record: Option<usize>) -> Outcome {
        self.flush(context)?;
        self.drop_input();
        self.position = 0;
        self.seek(context, record)
    }

    pub fn begin_print(&mut self, context: &mut Context<'_>, record: Option<usize>) -> Outcome {
        if !self.options.can_print() {
            return Err(errors::FILE_ERROR.into());
        }
        self.drop_input();
        self.seek(context, record)
    }

    pub fn print_internal(&mut self, item: &[u8]) -> Outcome {
        if self.printing.len() + 1 + item.len() > self.width() {
            // The console closes the file without the record that overflowed.
            self.printing.clear();
            return Err(errors::FILE_ERROR.into());
        }
        self.printing.push(item.len() as u8);
        self.printing.extend(item);
        Ok(())
    }

    pub fn begin_input(&mut self, context: &mut Context<'_>, record: Option<usize>) -> Outcome {
        if !self.options.can_input() {
            return Err(errors::FILE_ERROR.into());
        }
        self.flush(context)?;
        self.seek(context, record)
    }

    pub fn drop_input(&mut self) {
        self.unread.clear();
    }

    /// The next item, from the next record if this one has no more.
    pub fn next_field(&mut self, context: &mut Context<'_>) -> Outcome<Field> {
        if self.unread.is_empty() {
            self.read_record(context)?;
        }
        match self.unread.pop_front() {
            Some(Field::Unclosed) => Err(errors::FILE_ERROR.into()),
            field => Ok(field.unwrap_or(Field::Quoted(Vec::new()))),
        }
    }

    pub fn internal_number(&mut self, context: &mut Context<'_>) -> Outcome<Number> {
        let field = self.next_field(context)?;
        let number = field.text().and_then(|bytes| bytes.try_into().ok()).and_then(number::decode);
        Ok(number.ok_or(errors::FILE_ERROR)?)
    }

    fn read_record(&mut self, context: &mut Context<'_>) -> Outcome {
        self.spend_record_time(context);
        let refusal = if matches!(self.device, Device::Disk(_)) { Refusal::EndOfFile } else { Refusal::DeviceError };
        let record = self.records.get(self.position).ok_or(Request::Input.refused(refusal))?;
        let record = &record[..record.len().min(self.width())];
        let items = if self.is_internal() { internal_items(record) } else { fields::split(record) };
        self.position += 1;
        if !self.is_internal() && items.iter().any(|item| item.text().is_none()) {
            return Err(errors::INPUT_ERROR.into());
        }
        self.unread = items.into();
        Ok(())
    }

    /// 1 after a disk file's last record, or -1 if it also has no room for another. Other devices cannot tell.
    pub fn end_of_file(&self) -> i64 {
        match self.device {
            Device::Disk(_) if self.position >= MAX_RECORDS.max(self.records.len()) => -1,
            Device::Disk(_) => (self.position >= self.records.len()).into(),
            Device::Cassette(_) | Device::Printer(_) => 0,
        }
    }

    fn spend_record_time(&self, context: &mut Context<'_>) {
        let is_tape = matches!(self.device, Device::Cassette(_));
        context.spend(if is_tape { cassette::block_time(self.width()) } else { RECORD_TIME });
    }
}

impl Row for Channel {
    fn width(&self) -> usize {
        self.layout.length.into()
    }

    fn column(&self) -> usize {
        self.printing.len()
    }

    fn push(&mut self, _: &mut Context<'_>, code: u8) {
        self.printing.push(code);
    }

    fn end(&mut self, context: &mut Context<'_>) -> Outcome {
        self.spend_record_time(context);
        let mut record = std::mem::take(&mut self.printing);
        if !self.layout.variable {
            record.resize(self.width(), if self.is_internal() { 0 } else { b' ' });
        }
        if let Device::Printer(printer) = self.device {
            printer.print(context, &record);
            return Ok(());
        }
        if self.position >= MAX_RECORDS {
            return Err(Request::Print.refused(Refusal::OutOfSpace).into());
        }
        // Records that vary in length cannot be replaced in place, so the file now ends with this one.
        if self.layout.variable || self.records.len() <= self.position {
            self.records.resize(self.position + 1, vec![0; self.layout.length.into()]);
        }
        self.records[self.position] = record;
        self.position += 1;
        self.has_changed = true;
        Ok(())
    }
}
