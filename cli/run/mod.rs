//! `vbc run`: compiles a program if it must, and runs it.

mod options;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use vbc_abi::Metadata;
use vbc_bundle::Bundle;
use vbc_devices::SECOND;
use vbc_runtime::{Ending, ModuleInfo};

pub use options::{RunOptions, USUAL_FILES, parse_clock};
pub use vbc_devices::parse_seconds;

use crate::failure::{Failure, tell};
use crate::host::{Computer, Instance, Watchdog};
use crate::source::{self, Built, CompilerOptions, SourceOptions};

#[derive(Args)]
pub struct Arguments {
    /// A listing, a saved program, a tape or disk image, or a built .wasm
    file: PathBuf,
    #[command(flatten)]
    source: SourceOptions,
    #[command(flatten)]
    compiler: CompilerOptions,
    #[command(flatten)]
    run: RunOptions,
    /// Say on stderr how much machine time the run took
    #[arg(long)]
    stats: bool,
}

pub fn execute(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let path = &arguments.file;
    let file = source::read(path)?;
    let watchdog = ModuleInfo::is_module(&file).then(|| Watchdog::start(file.len(), abandon));
    let built = module_of(path, file, &arguments.source, arguments.compiler)?;
    tell(&built.report);
    let mut instance = Instance::new(&built.module).map_err(|cause| Failure::cannot("run", path, cause))?;
    if let Some(watchdog) = watchdog {
        instance.set_pulse(watchdog.into_pulse());
    }
    let mut session = arguments.run.session(instance.info().metadata.dialect, built.home_medium)?;
    Bundle::read(&built.module).map_err(|cause| Failure::cannot("run", path, cause))?.unpack(&mut session.devices);
    let mut computer = Computer::new(session, instance).map_err(|cause| Failure::cannot("run", path, cause))?;
    computer.set_recorder(arguments.run.recorder(Some(path))?);

    let mut console = arguments.run.console();
    let ending = computer.run(&mut *console, arguments.compiler);
    computer.session_mut().devices.transcript.end_open_row();
    let shown = console.show(computer.session_mut());
    // The screen may be written to stdout, after the transcript, and recording may add a note.
    let recorded = computer.finish_recording().and(console.show(computer.session_mut()));
    drop(console);

    let (ending, session) = (ending?, computer.session());
    report(&ending, Some(session.metadata()));
    recorded.and(shown)?;
    if arguments.stats {
        tell(&format!("vbc: machine time {}.{:06} s\n", session.now() / SECOND, session.now() % SECOND));
    }
    Ok(ending.exit_status().into())
}

/// The module that a file is, or compiles to.
pub fn module_of(
    path: &Path,
    file: Vec<u8>,
    source: &SourceOptions,
    compiler: CompilerOptions,
) -> Result<Built, Failure> {
    if ModuleInfo::is_module(&file) {
        return Ok(Built { module: file, home_medium: None, report: String::new() });
    }
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("wasm")) {
        return Err(Failure::cannot("run", path, "it does not begin as a WebAssembly module does"));
    }
    source::build(path, &file, source, compiler)
}

fn report(ending: &Ending, metadata: Option<&Metadata>) {
    if let Some(message) = ending.message(metadata) {
        tell(&format!("vbc: {message}\n"));
    }
}

/// Ends the process from the watchdog's thread.
fn abandon(ending: Ending) -> ! {
    crate::terminal::restore();
    report(&ending, None);
    std::process::exit(ending.exit_status().into())
}
