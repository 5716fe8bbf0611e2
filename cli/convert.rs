//! `vbc convert`: turns a saved program into text, or text into a machine's saved form.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};
use vbc_abi::Dialect;
use vbc_dialects::FRONT_ENDS;
use vbc_syntax::ImageFormat;
use vbc_toolchain::{Basis, Source};

use crate::failure::{Failure, tell};
use crate::output;
use crate::source::{Reporter, SourceOptions};

/// The name of the one format that belongs to no machine.
const TEXT: &str = "text";

#[derive(Args)]
pub struct Arguments {
    /// A listing, a saved program, or a tape or disk image
    file: PathBuf,
    /// The file to write, or - for stdout
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The form to write [default: by the ending of OUT; else text for an image, and an image for text]
    #[arg(long, value_name = "FORMAT", value_parser = format_names())]
    to: Option<String>,
    #[command(flatten)]
    source: SourceOptions,
}

fn formats() -> impl Iterator<Item = (Dialect, &'static ImageFormat)> {
    FRONT_ENDS.iter().flat_map(|front_end| front_end.image_formats().iter().map(|format| (front_end.dialect(), format)))
}

fn format_names() -> PossibleValuesParser {
    let images = formats().map(|(_, format)| PossibleValue::new(format.name).help(format.description));
    PossibleValuesParser::new([PossibleValue::new(TEXT).help("A listing in UTF-8")].into_iter().chain(images))
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let path = &arguments.file;
    let mut source = arguments.source.load(path)?;
    let format = choose_format(arguments, &mut source).map_err(|cause| Failure::cannot("convert", path, cause))?;
    let reporter =
        if format.is_some() { Reporter::for_source(path, &source) } else { Reporter::new(path, &source.listing) };
    tell(&reporter.verdict(&source.file_faults())?);
    let product = match format {
        Some(format) => source
            .front_end()
            .write_image(&source.listing, &stored_name(arguments, &source), format.name)
            .map_err(|cause| Failure::cannot("convert", path, cause.0))?,
        None => source.listing.clean_text().into_bytes(),
    };
    output::write(&arguments.output, &product, &[path])?;
    Ok(ExitCode::SUCCESS)
}

/// The image format that is wanted, or none for text. Its machine settles a dialect that was in doubt.
fn choose_format(arguments: &Arguments, source: &mut Source) -> Result<Option<&'static ImageFormat>, String> {
    let ending = arguments.output.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let usual = source.front_end().image_formats().first().filter(|_| source.image.is_none());
    let candidates: Vec<(Dialect, &ImageFormat)> = match (arguments.to.as_deref(), ending.as_str()) {
        (Some(TEXT), _) | (None, "txt") => return Ok(None),
        (Some(name), _) => formats().filter(|(_, format)| format.name == name).collect(),
        // Listings and the Tandy's tokenised files share this ending, so it says nothing.
        (None, "bas") => return Ok(usual),
        (None, ending) => formats().filter(|(_, format)| format.extensions.contains(&ending)).collect(),
    };
    match candidates.iter().find(|(dialect, _)| *dialect == source.dialect).or(candidates.first()) {
        None => Ok(usual),
        Some(&(dialect, format)) if dialect == source.dialect || source.basis == Basis::Guess => {
            (source.dialect, source.basis) = (dialect, Basis::Format);
            Ok(Some(format))
        }
        Some((dialect, format)) => Err(format!(
            "it is {}, and `{}` is a format of {}; if it is meant for that machine, give `--dialect {dialect}`",
            source.dialect.title(),
            format.name,
            dialect.title()
        )),
    }
}

/// What the program is called inside the image: as it was, or as `--name` says, or after a file.
fn stored_name(arguments: &Arguments, source: &Source) -> String {
    if !source.name.is_empty() {
        return source.name.clone();
    }
    let namesake = if arguments.output == Path::new("-") { &arguments.file } else { &arguments.output };
    let from_file = || namesake.file_prefix().unwrap_or_default().to_string_lossy().to_ascii_uppercase();
    arguments.source.name.clone().unwrap_or_else(from_file)
}
