//! Values from the keyboard and from DATA: INPUT, LINE INPUT, INPUT$, READ and RESTORE.

use std::collections::VecDeque;

use vbc_abi::DataItem;
use vbc_decimal::Number;
use vbc_devices::{Context, Edit, Fault, LineRequest, Outcome};
use vbc_media::tandy::charset;

use crate::calls::OMITTED;
use crate::lcd::COLUMNS;
use crate::{Kind, TEXT_LIMIT, Tandy, fault, items};

const LINE: LineRequest = LineRequest { limit: TEXT_LIMIT - 1, ends_at_limit: false, time_limit: None };

#[derive(Default)]
pub struct Reader {
    /// Set while a line is being typed.
    typing: Option<Typing>,
    /// The items of the latest reply that no variable has taken yet.
    reply: VecDeque<String>,
    /// The keys that INPUT$ has had so far.
    keys: Vec<u8>,
    /// The index of the DATA item that READ takes next.
    pub next_item: usize,
}

#[derive(Clone, Copy)]
struct Typing {
    /// Where the prompt left the cursor.
    column: usize,
    cursor_showed: bool,
}

fn fits(item: &str, kind: Kind) -> bool {
    match kind {
        Kind::Text => items::text(item).is_ok(),
        _ => items::number(item).and_then(|number| kind.convert(number)).is_ok(),
    }
}

pub fn code(character: char) -> u8 {
    charset::from_char(character).unwrap_or(b'?')
}

/// Adds a line that was typed from this column to the transcript.
pub fn transcribe(context: &mut Context<'_>, start: usize, line: &str) {
    for (column, character) in (start..).zip(line.chars()) {
        if column > 0 && column.is_multiple_of(COLUMNS) {
            context.devices.transcript.end_row();
        }
        context.devices.transcript.push(charset::to_char(code(character)));
    }
}

impl Tandy {
    /// Break has interrupted a read, which starts afresh if the program is continued.
    pub(crate) fn abandon_input(&mut self) {
        self.reader.keys.clear();
        if let Some(typing) = self.reader.typing.take() {
            self.lcd.cursor_shows = typing.cursor_showed;
        }
    }

    /// Prompts and reads a line. With `stay`, Enter leaves the cursor where it is.
    pub(crate) fn read_line(&mut self, context: &mut Context<'_>, prompt: &[u8], stay: bool) -> Outcome<String> {
        if self.reader.typing.is_none() {
            self.show(context, prompt);
            self.reader.typing = Some(Typing { column: self.lcd.column, cursor_showed: self.lcd.cursor_shows });
            self.lcd.cursor_shows = true;
        }
        self.sift_keys(context);
        let (line, _) = context.read_line(LINE, |context, edit| match edit {
            Edit::Append(character) => self.put_on_screen(context, code(character)),
            Edit::RubOut => self.rub_out(),
        })?;
        let start = self.reader.typing.map_or(0, |typing| typing.column);
        self.abandon_input();
        transcribe(context, start, &line);
        if !stay {
            self.end_row(context);
        }
        Ok(line)
    }

    pub(crate) fn input_items(
        &mut self,
        context: &mut Context<'_>,
        prompt: Vec<u8>,
        stay: i64,
        kinds: Vec<u8>,
    ) -> Outcome {
        loop {
            let line = self.read_line(context, &prompt, stay != 0)?;
            let reply = items::split(&line);
            let all_fit = reply
                .iter()
                .zip(&kinds)
                .all(|(item, &tag)| Kind::from_tag(tag.into()).is_some_and(|kind| fits(item, kind)));
            if all_fit && reply.len() == kinds.len() {
                self.reader.reply = reply.into_iter().map(str::to_owned).collect();
                return Ok(());
            }
            self.end_open_row(context);
            self.show(context, b"?Redo from start\r");
        }
    }

    pub(crate) fn reply_number(&mut self, _: &mut Context<'_>) -> Outcome<Number> {
        Ok(items::number(&self.reader.reply.pop_front().unwrap_or_default())?)
    }

    pub(crate) fn reply_text(&mut self, _: &mut Context<'_>) -> Outcome<Vec<u8>> {
        Ok(items::text(&self.reader.reply.pop_front().unwrap_or_default()).unwrap_or_default())
    }

    pub(crate) fn input_line(&mut self, context: &mut Context<'_>, prompt: Vec<u8>, stay: i64) -> Outcome<Vec<u8>> {
        Ok(items::encode(&self.read_line(context, &prompt, stay != 0)?))
    }

    pub(crate) fn input_bytes(&mut self, context: &mut Context<'_>, count: i64, file: i64) -> Outcome<Vec<u8>> {
        let count = fault::within(count, 1..=TEXT_LIMIT)?;
        if file != OMITTED {
            return self.file_bytes(context, file, count);
        }
        while self.reader.keys.len() < count {
            let code = self.wait_for_code(context)?;
            self.reader.keys.push(code);
        }
        Ok(std::mem::take(&mut self.reader.keys))
    }

    fn read<Value>(&mut self, context: &mut Context<'_>, parse: fn(&str) -> Result<Value, Fault>) -> Outcome<Value> {
        let DataItem(line, item) = context.metadata.data.get(self.reader.next_item).ok_or(fault::OUT_OF_DATA)?;
        let value = parse(item).inspect_err(|&error| {
            // A bad item is blamed on its DATA statement.
            if error == fault::SYNTAX {
                context.set_line(*line);
            }
        })?;
        self.reader.next_item += 1;
        Ok(value)
    }

    pub(crate) fn read_number(&mut self, context: &mut Context<'_>) -> Outcome<Number> {
        self.read(context, items::number)
    }

    pub(crate) fn read_text(&mut self, context: &mut Context<'_>) -> Outcome<Vec<u8>> {
        self.read(context, items::text)
    }

    pub(crate) fn restore(&mut self, _: &mut Context<'_>, item: i64) -> Outcome {
        self.reader.next_item = usize::try_from(item).unwrap_or(usize::MAX);
        Ok(())
    }
}
