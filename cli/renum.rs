//! `vbc renum`: renumbers a program's lines, with every reference to them.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use vbc_dialects::{Renumbered, Renumbering, renumber};
use vbc_syntax::{Diagnostic, Span};

use crate::failure::{Failure, tell};
use crate::output;
use crate::source::{Reporter, SourceOptions};

#[derive(Args)]
pub struct Arguments {
    /// A listing, a saved program, or a tape or disk image
    file: PathBuf,
    /// The first new line number
    #[arg(long, value_name = "N", default_value_t = 10)]
    start: u32,
    /// The gap between new line numbers
    #[arg(long, value_name = "N", default_value_t = 10)]
    step: u32,
    /// Leave the lines before this one as they are
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    from: u32,
    /// The listing to write, or - for stdout
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    #[command(flatten)]
    source: SourceOptions,
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let path = &arguments.file;
    let source = arguments.source.load(path)?;
    let plan = Renumbering { start: arguments.start, step: arguments.step, from: arguments.from, missing: None };
    let renumbered = renumber(&source.listing, source.front_end(), plan)
        .map_err(|cause| Failure::cannot("renumber", path, cause))?;
    let mut diagnostics = source.file_faults();
    diagnostics.extend(renumbered.dangling.iter().map(|reference| warn_of_dangling(reference, &renumbered)));
    tell(&Reporter::for_source(path, &source).verdict(&diagnostics)?);
    output::write(&arguments.output, renumbered.listing.text.as_bytes(), &[path])?;
    Ok(ExitCode::SUCCESS)
}

fn warn_of_dangling((span, number): &(Span, u32), renumbered: &Renumbered) -> Diagnostic {
    let warning = Diagnostic::warning(span.clone(), format!("there is no line {number}")).with_label("left as it is");
    if renumbered.listing.line(*number).is_some() {
        return warning.with_hint(format!("the renumbered program has a line {number}, so this now goes there"));
    }
    warning
}
