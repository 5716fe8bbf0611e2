//! INPUT: reading lines, and handing out the values in them.

use vbc_decimal::Number;
use vbc_devices::{Context, Edit, LineRequest, Outcome};
use vbc_media::sol::byte_of;

use crate::Sol;
use crate::memory::POSITION;
use crate::scan::scan_typed_number;
use crate::timing::{self, Cycles};
use crate::video::code;

/// The most characters that can be typed in a line.
pub(crate) const LONGEST_TYPED_LINE: usize = 130;
pub(crate) const PLAIN_REQUEST: LineRequest =
    LineRequest { limit: LONGEST_TYPED_LINE, ends_at_limit: false, time_limit: None };

/// What came after the latest value.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Separator {
    Comma,
    #[default]
    LineEnd,
    /// Anything else, or there was no value.
    Bad,
}

/// The INPUT statement in progress.
#[derive(Default)]
pub(crate) struct Input {
    /// What is left of the typed line.
    rest: Vec<u8>,
    separator: Separator,
    /// How to read the next line. A statement's limits hold only for its first.
    request: Option<LineRequest>,
    stays_on_row: bool,
}

pub(crate) fn code_of(character: char) -> u8 {
    byte_of(character).unwrap_or(b'?')
}

impl Sol {
    /// Reads a line and echoes it, leaving the cursor at its end.
    pub(crate) fn read_line(&mut self, context: &mut Context<'_>, request: LineRequest) -> Outcome<Vec<u8>> {
        let outcome = context.read_line(request, |context, edit| {
            timing::spend(context, timing::TYPED_CHARACTER);
            match edit {
                Edit::Append(character) => self.send(context, code_of(character)),
                Edit::RubOut => {
                    let column = self.column();
                    self.send(context, code::RUB_OUT);
                    self.memory.set(POSITION, column.saturating_sub(1));
                }
            }
        });
        self.scribe.send(&mut context.devices.transcript);
        let line: Vec<u8> = outcome?.0.chars().map(code_of).collect();
        // The interpreter counts the return as a column, though it is not sent.
        self.memory.set(POSITION, self.column().wrapping_add(1));
        self.last_key = line.last().copied().filter(|_| line.len() == request.limit).unwrap_or(code::RETURN);
        Ok(line)
    }

    pub(crate) fn input_begin(
        &mut self,
        context: &mut Context<'_>,
        prompt: Vec<u8>,
        stays_on_row: i64,
        characters: i64,
        tenths: i64,
    ) -> Outcome {
        prompt.into_iter().for_each(|byte| self.send_from_string(context, byte));
        self.scribe.send(&mut context.devices.transcript);
        let limit = usize::try_from(characters).ok().filter(|limit| (1..=LONGEST_TYPED_LINE).contains(limit));
        let request = LineRequest {
            limit: limit.unwrap_or(LONGEST_TYPED_LINE),
            ends_at_limit: limit.is_some(),
            time_limit: (tenths > 0).then(|| timing::microseconds(tenths as Cycles * timing::INPUT_TICK)),
        };
        self.input = Input { request: Some(request), stays_on_row: stays_on_row != 0, ..Input::default() };
        Ok(())
    }

    pub(crate) fn input_line(&mut self, context: &mut Context<'_>) -> Outcome {
        if let Some(request) = self.input.request {
            self.input.rest = self.read_line(context, request)?;
            self.input.request = None;
            self.end_input_row(context);
        }
        Ok(())
    }

    pub(crate) fn input_key(&mut self, context: &mut Context<'_>) -> Outcome {
        self.input_line(context)
    }

    fn end_input_row(&mut self, context: &mut Context<'_>) {
        if !self.input.stays_on_row {
            self.new_line(context);
        }
    }

    pub(crate) fn input_number(&mut self, _: &mut Context<'_>, old: Number) -> Outcome<Number> {
        let input = &mut self.input;
        input.separator = Separator::Bad;
        let Some((number, length)) = scan_typed_number(&input.rest) else { return Ok(old) };
        match input.rest.get(length) {
            None => input.separator = Separator::LineEnd,
            Some(b',') => {
                input.separator = Separator::Comma;
                input.rest.drain(..=length);
            }
            Some(_) => {}
        }
        Ok(number)
    }

    /// A string takes all that is left, commas and quotes too.
    pub(crate) fn input_text(&mut self, _: &mut Context<'_>) -> Outcome<Vec<u8>> {
        self.input.separator = Separator::LineEnd;
        Ok(std::mem::take(&mut self.input.rest))
    }

    pub(crate) fn input_refused(&mut self, context: &mut Context<'_>, is_last: i64) -> Outcome<i64> {
        match (self.input.separator, is_last != 0) {
            (Separator::LineEnd, true) | (Separator::Comma, false) => {}
            (Separator::LineEnd, false) => {
                self.say(context, b"??");
                self.input.request = Some(PLAIN_REQUEST);
            }
            _ => {
                self.end_input_row(context);
                self.say(context, b"INPUT ERROR, RETYPE ");
                return Ok(1);
            }
        }
        Ok(0)
    }
}
