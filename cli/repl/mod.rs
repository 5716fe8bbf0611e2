//! `vbc repl`: a machine's READY prompt, at a terminal or fed from a pipe.

mod processor;
mod typist;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use vbc_devices::{KeySource, Microseconds};
use vbc_prompt::{Prompt, Status};
use vbc_runtime::{Ending, Session};
use vbc_toolchain::Source;

use crate::failure::{Failure, tell};
use crate::host::feed_from_stdin;
use crate::run::RunOptions;
use crate::source::{self, Reporter, SourceOptions};
use processor::Processor;
use typist::Typist;

#[derive(Args)]
pub struct Arguments {
    /// A program to start with: a listing, a saved program, or a tape or disk image
    #[arg(required_unless_present = "dialect")]
    file: Option<PathBuf>,
    #[command(flatten)]
    source: SourceOptions,
    #[command(flatten)]
    run: RunOptions,
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let (source, home_medium) = first_program(arguments)?;
    let mut processor = Processor::new(arguments.run.session(source.dialect, home_medium)?, arguments.run.console())?;
    processor.computer.set_recorder(arguments.run.recorder(arguments.file.as_deref())?);
    let mut prompt = Prompt::new(source.dialect);
    prompt.set_program(&mut processor, &source.listing);

    let typist = if io::stdin().is_terminal() && io::stdout().is_terminal() { Some(Typist::new()?) } else { None };
    let status = converse(&mut prompt, &mut processor, typist);
    prompt.close_files(&mut processor);
    processor.computer.session_mut().devices.transcript.end_open_row();
    let recorded = processor.computer.finish_recording();
    processor.show().and(recorded).and(status)
}

/// The program that is in memory at the start, and the image that it came from.
fn first_program(arguments: &Arguments) -> Result<(Source, Option<Vec<u8>>), Failure> {
    let Some(path) = &arguments.file else {
        let dialect = arguments.source.dialect.expect("clap wants a dialect when there is no file");
        return Ok((Source::from_listing(dialect, Default::default()), None));
    };
    let file = source::read(path)?;
    let source = arguments.source.pick(path, arguments.source.open(path, &file)?)?;
    tell(&Reporter::for_source(path, &source).verdict(&source.file_faults())?);
    let home_medium = source.image.map(|_| file);
    Ok((source, home_medium))
}

/// Goes on until the user leaves or the script ends.
fn converse(prompt: &mut Prompt, processor: &mut Processor, mut typist: Option<Typist>) -> Result<ExitCode, Failure> {
    loop {
        let status = prompt.advance(processor, Microseconds::MAX);
        processor.check()?;
        let wants_to_leave = match (status, &mut typist) {
            (Status::Running | Status::Held { .. }, _) => false,
            (Status::Over(ending), typist) => {
                processor.report(&ending)?;
                let session = processor.computer.session();
                let is_starved = typist.is_none() && matches!(ending, Ending::OutOfInput { .. });
                if is_starved || session.now() >= session.limit() {
                    return Ok(ending.exit_status().into());
                }
                false
            }
            (Status::Left, _) => true,
            (Status::Ready, Some(typist)) => !typist.type_command(prompt, processor)?,
            (Status::NeedsInput { .. }, Some(typist)) => typist.answer_device(processor).map(|()| false)?,
            (Status::Ready | Status::NeedsInput { .. }, None) => {
                processor.show()?;
                !bring_keys(processor.computer.session_mut())
            }
        };
        if wants_to_leave {
            let one_to_ask = typist.as_mut().filter(|_| prompt.is_unsaved());
            if one_to_ask.map_or(Ok(true), |typist| typist.confirm_leaving(processor))? {
                return Ok(ExitCode::SUCCESS);
            }
        }
    }
}

/// Reads more of stdin or, after its end, waits for the key script's next step. False if there is neither.
fn bring_keys(session: &mut Session) -> bool {
    if session.devices.keyboard.source != KeySource::Closed {
        feed_from_stdin(&mut session.devices.keyboard);
        return true;
    }
    let Some(time) = session.devices.keyboard.script().next_time() else { return false };
    session.idle(time.saturating_sub(session.now()));
    session.now() >= time
}
