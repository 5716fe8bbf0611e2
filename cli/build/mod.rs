//! `vbc build`: compiles a program to a file.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use vbc_toolchain::{Contents, Source};

use crate::failure::{Failure, tell};
use crate::source::{self, CompilerOptions, SourceOptions};
use crate::{output, ship};

#[derive(Args)]
pub struct Arguments {
    /// A listing, a saved program, or a tape or disk image
    file: PathBuf,
    /// The file to write, or - for stdout [default: beside FILE; stdout with --emit]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write a stage of the compiler as text, instead of the module
    #[arg(long, value_name = "STAGE")]
    emit: Option<Stage>,
    /// What is to run the result
    #[arg(long, default_value = "host")]
    target: Target,
    /// A folder of files and programs to carry inside the result, laid out as for `vbc run --files`
    #[arg(long, value_name = "DIR", conflicts_with = "emit")]
    files: Option<PathBuf>,
    #[command(flatten)]
    source: SourceOptions,
    #[command(flatten)]
    compiler: CompilerOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// The intermediate representation, after the passes
    Ir,
    /// WebAssembly text
    Wat,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// A small module for `vbc run` or the web player
    Host,
    /// A self-contained command for wasmtime, Node.js or any other WASI engine
    Wasi,
    /// A self-contained web page
    Html,
}

impl Target {
    fn extension(self) -> &'static str {
        match self {
            Target::Host | Target::Wasi => "wasm",
            Target::Html => "html",
        }
    }
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let path = &arguments.file;
    let file = source::read(path)?;
    let contents = arguments.source.open(path, &file)?;
    let home_medium = matches!(&contents, Contents::Image { image, .. } if image.is_medium()).then_some(file);
    let source = arguments.source.pick(path, contents)?;
    let (compiled, report) = source::compile(path, &source, arguments.compiler)?;
    tell(&report);
    let destination = destination(arguments, &source)?;
    let bundled = || ship::bundle(path, &compiled, arguments.files.as_deref(), home_medium, arguments.compiler);
    let product = match (arguments.emit, arguments.target) {
        (Some(Stage::Ir), _) => compiled.program.to_string().into_bytes(),
        (Some(Stage::Wat), _) => vbc_toolchain::wat(&compiled.module).into_bytes(),
        (None, Target::Host) if arguments.files.is_none() => compiled.module,
        (None, Target::Host) => bundled()?,
        (None, Target::Wasi) => ship::wasi(&bundled()?, source.dialect)?,
        (None, Target::Html) => ship::html(&bundled()?, &title(path, &source))?,
    };
    output::write(&destination, &product, &[path])?;
    Ok(ExitCode::SUCCESS)
}

/// The program's name on its tape or disk, or else its file's, without endings such as `.ti.bas`.
fn title(path: &Path, source: &Source) -> String {
    let stem = path.file_prefix().filter(|_| path != "-").unwrap_or("program".as_ref());
    if source.name.is_empty() { stem.to_string_lossy().into_owned() } else { source.name.clone() }
}

/// A program picked from a tape or disk gives its own name to the output, so that its neighbours
/// can be built beside it.
fn destination(arguments: &Arguments, source: &Source) -> Result<PathBuf, Failure> {
    let extension = arguments.target.extension();
    Ok(match &arguments.output {
        Some(path) => path.clone(),
        None if arguments.emit.is_some() => "-".into(),
        None if arguments.file == Path::new("-") => return Err(Failure::new("give `-o` to name the output")),
        None if arguments.source.name.is_some() && !source.name.is_empty() => {
            let name = source.name.replace(|next: char| !next.is_ascii_alphanumeric() && next != '-', "_");
            arguments.file.with_file_name(format!("{name}.{extension}"))
        }
        None => arguments.file.with_extension(extension),
    })
}
