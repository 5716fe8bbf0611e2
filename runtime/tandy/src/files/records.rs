//! Random files. A file's record is a buffer in the module's memory, which fielded strings view.

use vbc_abi::layout;
use vbc_decimal::Number;
use vbc_devices::{Context, Fault, Outcome, Place};

use super::{Access, Files, spend_on_transfer};
use crate::calls::OMITTED;
use crate::{TEXT_LIMIT, Tandy, fault, kind};

const LAST_RECORD: i64 = 16_777_215;

pub struct Record {
    pub length: usize,
    /// The record last got or put.
    pub number: usize,
    /// Where PRINT# and INPUT# are in the buffer.
    pub position: usize,
    /// Whether the latest GET fell short of a whole record.
    pub is_past_end: bool,
}

impl Record {
    pub fn new(length: usize) -> Record {
        Record { length, number: 0, position: 0, is_past_end: false }
    }

    /// Moves to a record, or to the next, and gives its offset in the file.
    fn seek(&mut self, record: Number) -> Result<usize, Fault> {
        let record = if record.bits() == OMITTED { Number::whole(self.number as i64 + 1) } else { record };
        let refusal = if record.is_negative() { fault::ILLEGAL_CALL } else { fault::BAD_RECORD_NUMBER };
        self.number = kind::rounded(record, 1..=LAST_RECORD).ok_or(refusal)? as usize;
        self.position = 0;
        Ok((self.number - 1).saturating_mul(self.length))
    }
}

impl Files {
    /// A random file's record, and the address of its buffer.
    pub(super) fn record(&mut self, context: &mut Context<'_>, number: i64) -> Result<(&mut Record, u32), Fault> {
        let file = self.open.get_mut(&number).ok_or(fault::BAD_FILE_NUMBER)?;
        let Access::Random(record) = &mut file.access else { return Err(fault::BAD_FILE_MODE) };
        // The heap takes nothing back, so a number keeps its buffer from one OPEN to the next.
        let buffer = self.buffers.entry(number).or_default();
        if buffer.1 < record.length {
            let size = record.length.next_power_of_two();
            *buffer = (context.allocate(size as u32).ok_or(fault::OUT_OF_MEMORY)?, size);
            context.memory.zero(buffer.0, size);
        }
        Ok((record, buffer.0))
    }

    /// How much of a random file's buffer PRINT# has yet to fill; nothing for any other channel.
    pub fn room_in_record(&self, channel: i64) -> usize {
        match self.open.get(&channel).map(|file| &file.access) {
            Some(Access::Random(record)) => record.length - record.position,
            _ => 0,
        }
    }
}

impl Tandy {
    pub(crate) fn field(
        &mut self,
        context: &mut Context<'_>,
        file: i64,
        offset: i64,
        width: i64,
        variable: Place,
    ) -> Outcome<i64> {
        let (record, buffer) = self.files.record(context, file)?;
        let (offset, width) = (fault::within(offset, 0..=record.length)?, fault::within(width, 0..=TEXT_LIMIT)?);
        if offset + width > record.length {
            return Err(fault::FIELD_OVERFLOW.into());
        }
        context.memory.point_text_at(variable, buffer + offset as u32, width as u32);
        Ok((offset + width) as i64)
    }

    pub(crate) fn justify(&mut self, context: &mut Context<'_>, variable: Place, text: Vec<u8>, right: i64) -> Outcome {
        let (address, length) = layout::text_parts(context.memory.value(variable.0));
        let field = context.memory.read_mut(address, TEXT_LIMIT.min(length as usize));
        let kept = text.len().min(field.len());
        let start = if right == 0 { 0 } else { field.len() - kept };
        field.fill(b' ');
        field[start..start + kept].copy_from_slice(&text[..kept]);
        Ok(())
    }

    pub(crate) fn overwrite(
        &mut self,
        context: &mut Context<'_>,
        target: Place,
        skip: i64,
        count: i64,
        source: Place,
    ) -> Outcome {
        let [target, source] = [target, source].map(|place| {
            let (address, length) = layout::text_parts(context.memory.value(place.0));
            address..address.saturating_add(length.min(TEXT_LIMIT as u32))
        });
        for (to, from) in target.skip(skip as usize).take(count as usize).zip(source) {
            let byte = context.memory.read(from, 1).to_vec();
            context.memory.write(to, &byte);
        }
        Ok(())
    }

    /// Past the end of the file it reads zeros, and EOF tells of it.
    pub(crate) fn get_record(&mut self, context: &mut Context<'_>, file: i64, number: Number) -> Outcome {
        let file_length = self.files.bytes(file).len();
        let (record, buffer) = self.files.record(context, file)?;
        let (start, length) = (record.seek(number)?.min(file_length), record.length);
        record.is_past_end = start + length > file_length;
        context.memory.read_mut(buffer, length).fill(0);
        context.memory.write(buffer, &self.files.bytes(file)[start..file_length.min(start + length)]);
        if let Some(name) = &self.files.file(file)?.name {
            spend_on_transfer(context, name, length);
        }
        Ok(())
    }

    pub(crate) fn put_record(&mut self, context: &mut Context<'_>, file: i64, number: Number) -> Outcome {
        let (record, buffer) = self.files.record(context, file)?;
        let (offset, bytes) = (record.seek(number)?, context.memory.read(buffer, record.length).to_vec());
        Ok(self.files.store(context, file, offset, &bytes)?)
    }
}
