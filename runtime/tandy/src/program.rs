//! The statements that treat a program as a whole: RUN and LOAD of a file, MERGE, SAVE, LIST, NEW.

use vbc_abi::ListedLine;
use vbc_decimal::Number;
use vbc_devices::prompt::{Command, Purpose};
use vbc_devices::{Chain, Context, Interrupt, Outcome};
use vbc_media::tandy::{self as saved, Line};

use crate::calls::{CURRENT_LINE, PRINTER, SCREEN};
use crate::files::{Device, FileName};
use crate::{Tandy, fault, items};

fn line_number(number: Number) -> Option<u32> {
    u32::try_from(number.as_whole()?).ok()
}

/// A line as LIST shows it, which is what is left of it after tokenising.
fn listed(line: &ListedLine) -> Vec<u8> {
    let image = saved::encode(&[saved_line(line)]).ok();
    let tidied = image.and_then(|image| saved::decode(&image).ok()?.pop());
    items::encode(&format!("{} {}", line.0, tidied.as_ref().map_or(&line.1, |line| &line.text)))
}

fn saved_line(line: &ListedLine) -> Line {
    Line { number: line.0 as u16, text: line.1.clone() }
}

/// Reads a program's file, by its name with or without `.BAS`.
pub(crate) fn read_program(context: &mut Context<'_>, name: &[u8]) -> Outcome<(FileName, Vec<u8>)> {
    let as_given = FileName::parse(name)?;
    let completed = as_given.or_extension("BAS");
    let name = if !completed.exists(context) && as_given.exists(context) { as_given } else { completed };
    let file = name.read(context)?;
    let first = file.iter().find(|byte| byte.is_ascii_graphic());
    if !saved::is_tokenised(&file) && first.is_some_and(|byte| !byte.is_ascii_digit()) {
        return Err(fault::DIRECT_STATEMENT.into());
    }
    Ok((name, file))
}

impl Tandy {
    /// The line that a statement names, if it names one.
    fn line_named(&self, number: Number) -> Option<u32> {
        if number.bits() == CURRENT_LINE { Some(self.current_line) } else { line_number(number) }
    }

    /// Ends the run with something to be done to the program. Only a prompt can oblige.
    fn end_with(&mut self, request: Command) -> Outcome {
        self.request = Some(request);
        Err(Interrupt::End)
    }

    pub(crate) fn load(&mut self, context: &mut Context<'_>, name: Vec<u8>, run: i64, keep_files: i64) -> Outcome {
        self.files.flush(context)?;
        let (name, file) = read_program(context, &name)?;
        self.tracing = false;
        if run == 0 {
            self.clear(context)?;
            return self.end_with(Command::Take { file, purpose: Purpose::Replace });
        }
        self.files.outlive_program = keep_files != 0;
        Err(Interrupt::Chain(Box::new(Chain { name: name.to_string(), file, start_line: None })))
    }

    pub(crate) fn merge(&mut self, context: &mut Context<'_>, name: Vec<u8>) -> Outcome {
        self.files.flush(context)?;
        let (_, file) = read_program(context, &name)?;
        if saved::is_tokenised(&file) {
            return Err(fault::BAD_FILE_MODE.into());
        }
        self.clear(context)?;
        self.end_with(Command::Take { file, purpose: Purpose::Merge })
    }

    pub(crate) fn save(&mut self, context: &mut Context<'_>, name: Vec<u8>, form: i64) -> Outcome {
        let name = FileName::parse(&name)?.or_extension("BAS");
        self.files.require_closed(&name)?;
        let listing = &context.metadata.listing;
        let file = if form == i64::from(b'A') {
            listing.iter().flat_map(|line| listed(line).into_iter().chain(*b"\r\n")).collect()
        } else {
            saved::encode(&listing.iter().map(saved_line).collect::<Vec<_>>()).map_err(|error| {
                context.note(format!("{name} cannot be saved: {error}"));
                fault::DEVICE_ERROR
            })?
        };
        if form == i64::from(b'P') {
            context.note(format!("{name} is saved unprotected: the machine's cipher is not known"));
        }
        name.write(context, &file)?;
        self.request = Some(Command::Saved);
        Ok(())
    }

    pub(crate) fn list(&mut self, context: &mut Context<'_>, first: Number, last: Number, device: Vec<u8>) -> Outcome {
        let channel = match Device::named(&device) {
            Some(Device::Screen) => SCREEN,
            Some(Device::Printer) => PRINTER,
            _ => return Err(fault::BAD_FILE_NAME.into()),
        };
        // `LIST .` goes on to the end of the program.
        let is_open_ended = (first.bits(), last.bits()) == (CURRENT_LINE, CURRENT_LINE);
        let last = self.line_named(last).filter(|_| !is_open_ended);
        let range = self.line_named(first).unwrap_or(0)..=last.unwrap_or(u32::MAX);
        if channel == SCREEN {
            self.end_open_row(context);
        }
        for line in context.metadata.listing.iter().filter(|line| range.contains(&line.0)) {
            self.send(context, channel, &listed(line))?;
            self.print_newline(context, channel)?;
        }
        Err(Interrupt::End)
    }

    pub(crate) fn erase_program(&mut self, context: &mut Context<'_>) -> Outcome {
        self.tracing = false;
        self.restart(context)?;
        self.end_with(Command::New)
    }

    pub(crate) fn leave(&mut self, context: &mut Context<'_>) -> Outcome {
        self.close_all(context)?;
        self.end_with(Command::Leave)
    }

    pub(crate) fn edit(&mut self, context: &mut Context<'_>, line: Number) -> Outcome {
        let line = self.line_named(line).filter(|&line| context.metadata.line_text(line).is_some());
        self.end_with(Command::Edit(line.ok_or(fault::UNDEFINED_LINE)?))
    }

    pub(crate) fn renumber(
        &mut self,
        _: &mut Context<'_>,
        new_first: Number,
        old_first: Number,
        step: Number,
    ) -> Outcome {
        let [first, step] = [new_first, step].map(|number| line_number(number).unwrap_or(10));
        self.end_with(Command::Renumber { first, step, from: line_number(old_first).unwrap_or(0), missing: None })
    }

    pub(crate) fn continue_program(&mut self, _: &mut Context<'_>) -> Outcome {
        self.end_with(Command::Continue)
    }
}
