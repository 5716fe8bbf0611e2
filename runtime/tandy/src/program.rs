//! The statements that treat a program as a whole: RUN and LOAD of a file, MERGE, SAVE, LIST, NEW.

use vbc_abi::ListedLine;
use vbc_decimal::Number;
use vbc_devices::{Chain, Context, Interrupt, Outcome};
use vbc_media::tandy::{self as saved, Line};

use crate::calls::{OMITTED, PRINTER, SCREEN};
use crate::files::{Device, FileName};
use crate::{Tandy, fault, items};

/// What a statement that ended the run wants done with the program. Only a prompt can oblige.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    New,
    /// Replace it with this listing or tokenised file.
    Load(Vec<u8>),
    /// Add the lines of this listing.
    Merge(Vec<u8>),
    /// A line of `None` is the one written `.`.
    Edit(Option<u32>),
    Renumber {
        new_first: Option<u32>,
        old_first: Option<u32>,
        step: Option<u32>,
    },
    Continue,
    Leave,
}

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
fn read_program(context: &mut Context<'_>, name: &[u8]) -> Outcome<(FileName, Vec<u8>)> {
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
    /// What the statement that ended the latest run asked for.
    pub fn take_request(&mut self) -> Option<Request> {
        self.request.take()
    }

    fn end_with(&mut self, request: Request) -> Outcome {
        self.request = Some(request);
        Err(Interrupt::End)
    }

    pub(crate) fn load(&mut self, context: &mut Context<'_>, name: Vec<u8>, run: i64, keep_files: i64) -> Outcome {
        self.files.flush(context)?;
        let (name, file) = read_program(context, &name)?;
        if run == 0 {
            self.clear(context)?;
            return self.end_with(Request::Load(file));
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
        self.end_with(Request::Merge(file))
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
        Ok(name.write(context, &file)?)
    }

    pub(crate) fn list(&mut self, context: &mut Context<'_>, first: Number, last: Number, device: Vec<u8>) -> Outcome {
        let channel = match Device::named(&device) {
            Some(Device::Screen) => SCREEN,
            Some(Device::Printer) => PRINTER,
            _ => return Err(fault::BAD_FILE_NAME.into()),
        };
        let last = if last.bits() == OMITTED { u32::MAX } else { line_number(last).unwrap_or(0) };
        let range = line_number(first).unwrap_or(0)..=last;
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
        self.end_with(Request::New)
    }

    pub(crate) fn leave(&mut self, context: &mut Context<'_>) -> Outcome {
        self.close_all(context)?;
        self.end_with(Request::Leave)
    }

    pub(crate) fn edit(&mut self, context: &mut Context<'_>, line: Number) -> Outcome {
        let line = line_number(line);
        if line.is_some_and(|line| context.metadata.line_text(line).is_none()) {
            return Err(fault::UNDEFINED_LINE.into());
        }
        self.end_with(Request::Edit(line))
    }

    pub(crate) fn renumber(
        &mut self,
        _: &mut Context<'_>,
        new_first: Number,
        old_first: Number,
        step: Number,
    ) -> Outcome {
        let [new_first, old_first, step] = [new_first, old_first, step].map(line_number);
        self.end_with(Request::Renumber { new_first, old_first, step })
    }

    pub(crate) fn continue_program(&mut self, _: &mut Context<'_>) -> Outcome {
        self.end_with(Request::Continue)
    }
}
