//! CALL, and the console's ten subprograms.

use std::ops::RangeInclusive;

use vbc_ir::{HostCall, Operand, Rounding};
use vbc_ti_machine::{calls as host, errors};

use super::Lowering;
use super::arguments::Reader;
use super::expression::MAX_INTEGER;
use crate::ast::{Arguments, Name};
use crate::subprogram::Subprogram;

const ROWS: RangeInclusive<i32> = 1..=24;
const COLUMNS: RangeInclusive<i32> = 1..=32;
const COLOURS: RangeInclusive<i32> = 1..=16;
const CHARACTER_SETS: RangeInclusive<i32> = 1..=16;
const DEFINABLE_CODES: RangeInclusive<i32> = 32..=159;
const DURATIONS: RangeInclusive<i32> = -4250..=4250;
const VOLUMES: RangeInclusive<i32> = 0..=30;
/// The machine decides which frequencies are tones and which are noises.
const FREQUENCIES: RangeInclusive<i32> = -65_535..=65_535;
const MAX_VOICES: i64 = 4;

impl Lowering<'_> {
    pub(super) fn call(&mut self, name: Option<&Name>, arguments: Option<&Arguments>) {
        // The console takes all that comes before a bracket for the name.
        let name = name.filter(|_| arguments.is_some() || self.line().error.is_none());
        let Some(name) = name else { return self.builder.raise(errors::BAD_NAME) };
        let Some(subprogram) = Subprogram::named(&name.text) else {
            return self.fail(errors::BAD_NAME, &name.span, format!("the console has no subprogram `{}`", name.text));
        };
        let keyword = format!("CALL {}", name.text);
        let mut reader = Reader::new(self, &keyword, &name.span, arguments);
        match subprogram {
            Subprogram::Char => {
                let operands = [reader.integer(DEFINABLE_CODES), reader.text()];
                reader.tell(host::define_character(), &operands);
            }
            Subprogram::Clear => reader.tell(host::clear_screen(), &[]),
            Subprogram::Color => {
                let operands = [reader.integer(CHARACTER_SETS), reader.integer(COLOURS), reader.last_integer(COLOURS)];
                reader.tell(host::colour_set(), &operands);
            }
            Subprogram::Screen => {
                let colour = reader.last_integer(COLOURS);
                reader.tell(host::colour_screen(), &[colour]);
            }
            Subprogram::Hchar => reader.draw(host::draw_across()),
            Subprogram::Vchar => reader.draw(host::draw_down()),
            Subprogram::Gchar => {
                let operands = [reader.integer(ROWS), reader.integer(COLUMNS)];
                reader.set_variables(&[(host::character_at(), &operands)]);
            }
            Subprogram::Key => {
                let unit = reader.integer(0..=5);
                reader.set_variables(&[(host::scan_keys(), &[unit]), (host::key_status(), &[])]);
            }
            Subprogram::Joyst => {
                let unit = reader.integer(1..=4);
                reader.set_variables(&[(host::scan_joystick(), &[unit]), (host::joystick_height(), &[])]);
            }
            Subprogram::Sound => reader.sound(),
        }
        reader.expect_close();
        self.expect_end();
    }
}

impl Reader<'_, '_> {
    fn tell(&mut self, call: &'static HostCall, operands: &[Operand]) {
        self.lowering.builder.tell(call, operands);
    }

    fn draw(&mut self, call: &'static HostCall) {
        let (row, column, code) = (self.integer(ROWS), self.integer(COLUMNS), self.last_integer(0..=MAX_INTEGER));
        let count = if self.is_finished() { Operand::ONE } else { self.last_integer(0..=MAX_INTEGER) };
        self.tell(call, &[row, column, code, count]);
    }

    /// Finds a variable for each question, and only then asks them.
    fn set_variables(&mut self, questions: &[(&'static HostCall, &[Operand])]) {
        let places: Vec<_> = questions.iter().map(|_| self.variable()).collect();
        for (&(call, operands), place) in questions.iter().zip(places) {
            let answer = self.lowering.builder.ask(call, operands);
            self.lowering.store(place, answer);
        }
    }

    /// A duration or a frequency, whose sign the console takes off before it rounds.
    fn signed(&mut self, range: RangeInclusive<i32>) -> Operand {
        let number = self.number();
        self.expect_more();
        self.lowering.builder.checked_integer(number, Rounding::HalfAway, range, errors::BAD_VALUE)
    }

    fn sound(&mut self) {
        let duration = self.signed(DURATIONS);
        for index in 0..MAX_VOICES {
            let frequency = self.signed(FREQUENCIES);
            self.tell(host::add_voice(), &[Operand::integer(index), frequency]);
            let volume = self.last_integer(VOLUMES);
            self.tell(host::set_volume(), &[volume]);
            if self.is_finished() {
                break;
            }
        }
        self.expect_close();
        self.tell(host::play_sound(), &[duration]);
    }
}
