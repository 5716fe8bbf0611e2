//! The TI's side of its prompt: the `>`, the editing keys, and programs on its devices.

use vbc_abi::NO_LINE;
use vbc_devices::prompt::{Conclusion, Keystroke, Location, Motion, Occasion, Prompting, Purpose, Trouble};
use vbc_devices::{Context, Fault, Key, Outcome};
use vbc_media::ti::charset;

use crate::console::WIDTH;
use crate::errors::{self, Refusal, Request};
use crate::video::{MARGIN, ROWS, RUNNING_BACKDROP, shown_as};
use crate::{OpenOptions, Ti};

/// Where the first character of a line is typed. The `>` is in the margin before it.
const HOME: (usize, usize) = (ROWS - 1, MARGIN);
const LAST_COLUMN: usize = MARGIN + WIDTH - 1;

/// The file number under which LIST writes to a device, if a program has left it free.
const LIST_FILE: i64 = 255;

impl Ti {
    /// An OLD that failed may have overwritten the program on the real machine. Says whether this was one.
    fn warn_after_old(&mut self, context: &mut Context<'_>, fault: Fault) -> bool {
        let is_from_old =
            (Request::Old.refused(Refusal::NoDevice).0..=Request::Old.refused(Refusal::BadFile).0).contains(&fault.0);
        if is_from_old {
            self.print_row(context, "* WARNING:");
            self.print_row(context, "  CHECK PROGRAM IN MEMORY");
        }
        is_from_old
    }

    /// Writes each row of a listing as a record.
    fn list_to(&mut self, context: &mut Context<'_>, device: Vec<u8>, listing: &[u8]) -> Outcome {
        self.open_file(context, LIST_FILE, device, OpenOptions::OUTPUT.and(OpenOptions::VARIABLE).bits(), 0)?;
        let printed = listing.split(|&code| code == b'\n').try_for_each(|row| {
            self.print_text(context, LIST_FILE, row.to_vec())?;
            self.end_print(context, LIST_FILE)
        });
        printed.and(self.close_file(context, LIST_FILE, 0))
    }
}

impl Prompting for Ti {
    fn come_back(&mut self, context: &mut Context<'_>, occasion: Occasion) {
        self.video.reset();
        match occasion {
            Occasion::SwitchedOn | Occasion::Erased => {
                self.debugging = Default::default();
                self.clear_screen(context).ok();
                self.print_row(context, "TI BASIC READY");
                self.new_row(context);
            }
            Occasion::Transferred => self.debugging.breakpoints.clear(),
            Occasion::Program(Conclusion::Ended) => {
                self.close_files_unattended(context);
                self.new_row(context);
                self.print_row(context, "** DONE **");
                self.new_row(context);
            }
            Occasion::Program(Conclusion::Failed) => {
                self.close_files_unattended(context);
                self.new_row(context);
            }
            Occasion::Statement(Conclusion::Ended | Conclusion::Failed) => self.new_row(context),
            Occasion::Typed | Occasion::Answered | Occasion::Program(_) | Occasion::Statement(_) => {}
        }
        if self.console.column > 0 {
            self.new_row(context);
        }
    }

    /// What is found wrong while a line is being read is said without a blank row above it.
    fn complain(&mut self, context: &mut Context<'_>, trouble: Trouble) {
        context.set_line(NO_LINE);
        let (fault, is_spaced) = match trouble {
            Trouble::Rejected(fault) => (fault, false),
            Trouble::Refused(fault) => (fault, true),
            Trouble::Device(fault) => (fault, self.warn_after_old(context, fault)),
            Trouble::CannotContinue => (errors::CANT_CONTINUE, false),
            Trouble::CannotRenumber | Trouble::MissingLine { .. } => (errors::BAD_LINE_NUMBER, false),
            Trouble::CannotLoad => {
                return self.complain(context, Trouble::Device(Request::Old.refused(Refusal::NoDevice)));
            }
            Trouble::TooLarge => (errors::MEMORY_FULL, true),
        };
        if is_spaced {
            self.print_error(context, fault);
        } else {
            self.honk(context);
            self.print_row(context, &format!("* {}", errors::describe(fault).0));
        }
        self.new_row(context);
    }

    /// Unlike PRINT, LIST scrolls as soon as a row is full.
    fn list_line(&mut self, context: &mut Context<'_>, text: &str) {
        self.print_row(context, text);
        if text.chars().count().is_multiple_of(WIDTH) {
            self.new_row(context);
        }
    }

    fn begin_typing(&mut self, context: &mut Context<'_>, is_new: bool) {
        if is_new {
            self.video.put(ROWS - 1, MARGIN - 1, b'>');
            context.devices.transcript.push('>');
        }
        self.prompt_cursor = Some(HOME);
    }

    /// F1 to F4 stand for FCTN with those digits.
    fn keystrokes(&self, key: Key) -> Vec<Keystroke> {
        Vec::from_iter(match key {
            Key::Function(1) => Some(Keystroke::Delete),
            Key::Function(2) => Some(Keystroke::Insert),
            Key::Function(3) => Some(Keystroke::Erase),
            Key::Function(4) => Some(Keystroke::Cancel),
            Key::Up => Some(Keystroke::Previous),
            Key::Down => Some(Keystroke::Next),
            _ => Keystroke::usual(key),
        })
    }

    fn echo(&mut self, _: &mut Context<'_>, motion: Motion) {
        let (row, column) = self.prompt_cursor.unwrap_or(HOME);
        if let Motion::Put(character) = motion {
            self.video.put(row, column, charset::code(character).unwrap_or(b'?'));
        }
        self.prompt_cursor = Some(match motion {
            Motion::Put(_) if column < LAST_COLUMN => (row, column + 1),
            Motion::Put(_) if row + 1 < ROWS => (row + 1, MARGIN),
            Motion::Put(_) => {
                self.video.scroll();
                HOME
            }
            Motion::Back if column > MARGIN => (row, column - 1),
            Motion::Back => (row.saturating_sub(1), LAST_COLUMN),
        });
    }

    fn end_typing(&mut self, context: &mut Context<'_>, text: &str) {
        self.prompt_cursor = None;
        context.devices.transcript.push_wrapped(charset::encode(text).into_iter().map(shown_as), WIDTH);
        self.new_row(context);
    }

    fn resume(&mut self) {
        self.video.backdrop = RUNNING_BACKDROP;
    }

    fn move_lines(&mut self, moved: &dyn Fn(u32) -> Option<u32>) {
        self.debugging.breakpoints = self.debugging.breakpoints.iter().copied().filter_map(moved).collect();
    }

    fn forget_run(&mut self, context: &mut Context<'_>) {
        self.close_files_unattended(context);
        self.abandon_typing(context);
        self.data = Default::default();
    }

    fn write_file(&mut self, context: &mut Context<'_>, place: &Location, file: &[u8]) -> Outcome {
        let name = charset::encode(&place.name);
        if place.is_text {
            return self.list_to(context, name, file);
        }
        Ok(self.save_program(context, &name, file.to_vec())?)
    }

    fn read_file(&mut self, context: &mut Context<'_>, place: &Location, _: Purpose) -> Outcome<Vec<u8>> {
        Ok(self.load_program(context, &charset::encode(&place.name))?)
    }
}
