//! `vbc list`: prints a program's listing, or the catalogue of a tape or disk.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use vbc_runtime::ModuleInfo;
use vbc_syntax::{CatalogueEntry, Image, Listing};
use vbc_toolchain::Contents;

use crate::failure::{Failure, tell};
use crate::output;
use crate::source::{self, Reporter, SourceOptions, printable};

#[derive(Args)]
pub struct Arguments {
    /// A listing, a saved program, a tape or disk image, or a built .wasm
    file: PathBuf,
    #[command(flatten)]
    source: SourceOptions,
}

pub fn execute(Arguments { file: path, source: options }: &Arguments) -> Result<ExitCode, Failure> {
    let file = source::read(path)?;
    let text = if ModuleInfo::is_module(&file) {
        let module = ModuleInfo::read(&file).map_err(|cause| Failure::cannot("list", path, cause))?;
        Listing::from_lines(module.metadata.listing.into_iter().map(|line| (line.0, line.1))).text
    } else {
        match options.open(path, &file)? {
            Contents::Image { image, .. } if image.is_medium() && options.name.is_none() => catalogue(&image),
            contents => {
                let source = options.pick(path, contents)?;
                tell(&Reporter::new(path, &source.listing).verdict(&source.file_faults())?);
                source.listing.clean_text()
            }
        }
    };
    // A pipe gets every character, so that what it carries is the same program.
    let text = if io::stdout().is_terminal() { text.lines().map(|row| printable(row) + "\n").collect() } else { text };
    output::print(text.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

fn catalogue(image: &Image) -> String {
    let describe = |entry: &CatalogueEntry| {
        let contents = match &entry.program {
            Ok(listing) => counted(listing.lines.len(), "line"),
            Err(reason) => reason.0.clone(),
        };
        [&entry.name, &entry.kind, &entry.bytes.to_string(), &contents].map(|cell| printable(cell))
    };
    let heading = ["NAME", "KIND", "BYTES", "CONTENTS"].map(str::to_owned);
    let rows: Vec<[String; 4]> = [heading].into_iter().chain(image.entries.iter().map(describe)).collect();
    let [names, kinds, sizes] =
        [0, 1, 2].map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let mut text = format!("{}, {}\n", image.kind, counted(image.entries.len(), "file"));
    for [name, kind, bytes, contents] in rows {
        text += &format!("{name:names$}  {kind:kinds$}  {bytes:>sizes$}  {contents}\n");
    }
    text
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
