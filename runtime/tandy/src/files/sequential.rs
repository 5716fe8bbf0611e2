//! Files as streams of text: PRINT#, INPUT#, LINE INPUT#, INPUT$ and EOF.
//!
//! These also work on the keyboard, and on the record buffer of a random file.

use vbc_decimal::Number;
use vbc_devices::{Context, Fault, Outcome};

use super::{Access, END_MARK, Files, spend_on_transfer};
use crate::{TEXT_LIMIT, Tandy, fault, numeral};

/// What a statement takes from a stream.
#[derive(Clone, Copy)]
enum Portion {
    Number,
    Text,
    Line,
    Bytes(usize),
}

/// The bytes before the next of `ends`, up to a string's limit.
fn take_until<'text>(rest: &mut &'text [u8], ends: &[u8]) -> &'text [u8] {
    let length = rest.iter().take(TEXT_LIMIT).take_while(|byte| **byte != END_MARK && !ends.contains(byte)).count();
    rest.split_off(..length).unwrap_or_default()
}

/// Skips the first of `prefixes` that comes next, and says whether one did.
fn skip(rest: &mut &[u8], prefixes: &[&[u8]]) -> bool {
    prefixes.iter().find_map(|prefix| rest.strip_prefix(*prefix)).map(|after| *rest = after).is_some()
}

fn is_exhausted(rest: &[u8]) -> bool {
    rest.first().is_none_or(|&byte| byte == END_MARK)
}

impl Portion {
    /// Takes the portion and what ends it from the start of `rest`, unless nothing is left.
    fn take(self, rest: &mut &[u8]) -> Option<Vec<u8>> {
        const LINE_ENDS: &[&[u8]] = &[b"\r\n", b"\r", b"\n"];
        let is_item = matches!(self, Portion::Number | Portion::Text);
        while is_item && skip(rest, &[b" "]) {}
        if is_exhausted(rest) {
            return None;
        }
        let portion = match self {
            Portion::Bytes(count) => {
                return rest.split_off(..count).filter(|bytes| !bytes.contains(&END_MARK)).map(Vec::from);
            }
            Portion::Line => take_until(rest, b"\r\n"),
            Portion::Number => take_until(rest, b" ,\r\n"),
            Portion::Text if skip(rest, &[b"\""]) => {
                let inside = take_until(rest, b"\"");
                skip(rest, &[b"\""]);
                inside
            }
            Portion::Text => take_until(rest, b",\r\n").trim_ascii_end(),
        };
        while is_item && skip(rest, &[b" "]) {}
        if !(is_item && skip(rest, &[b","])) {
            skip(rest, LINE_ENDS);
        }
        Some(portion.to_vec())
    }

    /// Whether enough keys have been typed for it.
    fn is_typed(self, typed: &[u8]) -> bool {
        match self {
            Portion::Bytes(count) => typed.len() >= count,
            _ => typed.contains(&b'\r') || typed.len() >= TEXT_LIMIT,
        }
    }
}

impl Files {
    pub fn column(&mut self, number: i64) -> Result<usize, Fault> {
        Ok(self.file(number)?.column)
    }

    pub fn write(&mut self, context: &mut Context<'_>, number: i64, text: &[u8]) -> Result<(), Fault> {
        if matches!(self.file(number)?.access, Access::Output) {
            self.store(context, number, self.bytes(number).len(), text)?;
        } else {
            let (record, buffer) = self.record(context, number)?;
            if record.position + text.len() > record.length {
                return Err(fault::FIELD_OVERFLOW);
            }
            context.memory.write(buffer + record.position as u32, text);
            record.position += text.len();
        }
        let column = &mut self.file(number)?.column;
        for &code in text {
            *column = if code == b'\r' { 0 } else { *column + usize::from(code >= b' ') };
        }
        Ok(())
    }
}

impl Tandy {
    pub(crate) fn file_channel(&mut self, _: &mut Context<'_>, file: i64) -> Outcome<i64> {
        match self.files.file(file)?.access {
            Access::Channel(channel) => Ok(channel),
            Access::Output | Access::Random(_) => Ok(file),
            Access::Input { .. } | Access::Keyboard { .. } => Err(fault::BAD_FILE_MODE.into()),
        }
    }

    fn take(&mut self, context: &mut Context<'_>, file: i64, portion: Portion) -> Outcome<Vec<u8>> {
        while matches!(&self.files.file(file)?.access, Access::Keyboard { typed } if !portion.is_typed(typed)) {
            let code = self.wait_for_code(context)?;
            if let Access::Keyboard { typed } = &mut self.files.file(file)?.access {
                typed.push(code);
            }
        }
        let measured = |stream: &[u8]| {
            let mut rest = stream;
            portion.take(&mut rest).map(|taken| (taken, stream.len() - rest.len()))
        };
        let open = self.files.open.get_mut(&file).ok_or(fault::BAD_FILE_NUMBER)?;
        match (&mut open.access, &open.name) {
            (Access::Input { position }, Some(name)) => {
                let unread = self.files.contents.get(name).and_then(|contents| contents.bytes.get(*position..));
                let (taken, length) = unread.and_then(measured).ok_or(fault::INPUT_PAST_END)?;
                *position += length;
                spend_on_transfer(context, name, length);
                Ok(taken)
            }
            (Access::Keyboard { typed }, _) => {
                let (taken, length) = measured(typed).unzip();
                typed.drain(..length.unwrap_or(typed.len()));
                Ok(taken.ok_or(fault::INPUT_PAST_END)?)
            }
            _ => {
                let (record, buffer) = self.files.record(context, file)?;
                let unread = context.memory.read(buffer + record.position as u32, record.length - record.position);
                let (taken, length) = measured(unread).ok_or(fault::FIELD_OVERFLOW)?;
                record.position += length;
                Ok(taken)
            }
        }
    }

    pub(crate) fn file_number(&mut self, context: &mut Context<'_>, file: i64) -> Outcome<Number> {
        Ok(numeral::scan(&self.take(context, file, Portion::Number)?)?.0)
    }

    pub(crate) fn file_text(&mut self, context: &mut Context<'_>, file: i64) -> Outcome<Vec<u8>> {
        self.take(context, file, Portion::Text)
    }

    pub(crate) fn file_line(&mut self, context: &mut Context<'_>, file: i64) -> Outcome<Vec<u8>> {
        self.take(context, file, Portion::Line)
    }

    pub(crate) fn file_bytes(&mut self, context: &mut Context<'_>, file: i64, count: usize) -> Outcome<Vec<u8>> {
        self.take(context, file, Portion::Bytes(count))
    }

    pub(crate) fn is_at_end(&mut self, _: &mut Context<'_>, file: i64) -> Outcome<i64> {
        let is_at_end = match self.files.file(file)?.access {
            Access::Input { position } => is_exhausted(self.files.bytes(file).get(position..).unwrap_or_default()),
            Access::Random(ref record) => record.is_past_end,
            Access::Keyboard { .. } => false,
            Access::Output | Access::Channel(_) => return Err(fault::BAD_FILE_MODE.into()),
        };
        Ok(-i64::from(is_at_end))
    }
}
