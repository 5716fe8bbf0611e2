//! A run from start to exit, as `vbc run` makes it between pipes.

use std::sync::Arc;

use vbc_abi::Dialect;
use vbc_abi::layout::{REGION_END, REGION_START};
use vbc_bundle::{LinkedProgram, Manifest};
use vbc_devices::{Devices, KeySource, Machine, Memory, Microseconds, Settings, Storage, StorageError};
use vbc_runtime::{Ending, Event, ModuleInfo, Session};

use crate::console::{Console, fail, remark};
use crate::folder::{Folder, Unkept};
use crate::options::Options;
use crate::system;

pub struct Command {
    pub session: Session,
    manifest: Manifest,
    /// The index of the program that is running.
    program: usize,
    console: Console,
    options: Options,
}

impl Command {
    /// Sets the machine up as the arguments say, and starts the main program.
    pub fn new(region: &mut [u8], manifest_bytes: usize) -> Command {
        let mut manifest =
            Manifest::decode(&region[..manifest_bytes]).unwrap_or_else(|| fail("this command is damaged"));
        region[..manifest_bytes].fill(0);
        let mut options = Options::parse(&system::arguments()).unwrap_or_else(|cause| fail(&cause));
        let settings = Settings {
            seed: options.seed.unwrap_or_else(system::random),
            start_time: options.clock.unwrap_or_else(system::seconds_from_1970),
            ..Settings::default()
        };
        let storage: Box<dyn Storage> = match Folder::granted() {
            Some(folder) => Box::new(folder),
            None if options.screen.is_some() || options.printer.is_some() => {
                fail("--screen and --printer write to the granted folder, and the engine has granted none")
            }
            None => Box::new(Unkept::default()),
        };
        let mut devices = Devices::new(settings, storage);
        manifest.bundle.unpack(&mut devices);
        devices.keyboard.source = match (system::is_terminal(wasi::FD_STDIN), &options.keys) {
            (true, Some(_)) => KeySource::Closed,
            (true, None) | (false, Some(_)) => KeySource::PipeForWaits,
            (false, None) => KeySource::Pipe,
        };
        devices.keyboard.set_script(options.keys.take().unwrap_or_default());
        let info = describe(&manifest.programs[0]);
        let dialect = info.metadata.dialect;
        let mut session = Session::with_machine(dialect, machine(dialect), devices);
        session.max_time = options.max_time;
        let mut command = Command { session, manifest, program: 0, console: Console::new(), options };
        command.start(region, info);
        command
    }

    /// Puts the current program in a region that is all zeros, as instantiating its module would.
    fn start(&mut self, region: &mut [u8], info: ModuleInfo) {
        for (address, bytes) in &self.manifest.programs[self.program].constants {
            Memory::new(region).write(*address, bytes);
        }
        self.session.load(Arc::new(info)).unwrap_or_else(|cause| fail(&cause.0));
        self.session.start(region);
    }

    /// Deals with everything until a program has to run, and gives its index. `signal` is what the
    /// last one returned.
    pub fn go_on(&mut self, region: &mut [u8], signal: Option<i32>) -> usize {
        let mut event = signal.map_or(Event::Running, |signal| self.session.after_run(region, signal));
        loop {
            if !self.console.show(&mut self.session.devices) {
                event = Event::Over(Ending::Ended);
            }
            self.collect_printing();
            match event {
                Event::Running | Event::Held { .. } => {}
                Event::NeedsInput { .. } => self.console.feed(&mut self.session.devices.keyboard),
                Event::Chain(chain) => {
                    self.session.finish(region);
                    match self.manifest.bundle.position(&chain) {
                        Ok(position) => self.program = 1 + position,
                        Err(cause) => self.exit(Some(cause), 2),
                    }
                    Memory::new(region).zero(REGION_START, (REGION_END - REGION_START) as usize);
                    self.start(region, describe(&self.manifest.programs[self.program]));
                }
                Event::Over(ending) => {
                    self.session.finish(region);
                    self.exit(ending.message(Some(self.session.metadata())), ending.exit_status());
                }
            }
            match self.session.before_run(region, Microseconds::MAX) {
                Some(next) => event = next,
                None => return self.program,
            }
        }
    }

    /// Printing that no file is to keep is dropped as it comes, with a word about it.
    fn collect_printing(&mut self) {
        if self.options.printer.is_none() && !self.session.devices.printer.take().is_empty() {
            let (notes, note) =
                (&mut self.session.devices.notes, "the program uses the printer; `--printer FILE` keeps that");
            if !notes.iter().any(|said| said == note) {
                notes.push(note.to_owned());
            }
        }
    }

    fn exit(&mut self, message: Option<String>, status: u8) -> ! {
        self.collect_printing();
        let screen = self.session.machine().screen().text();
        let devices = &mut self.session.devices;
        devices.transcript.end_open_row();
        devices.printer.end_open_row();
        self.console.show(devices);
        if let Some(message) = message {
            remark(&message);
        }
        for (path, text) in [(&self.options.screen, screen), (&self.options.printer, devices.printer.take())] {
            let Some(path) = path else { continue };
            match devices.storage.write(path, text.as_bytes()) {
                Ok(()) => {}
                Err(StorageError::Refused(cause)) => fail(&format!("cannot write {path}: {cause}")),
                Err(_) => fail(&format!("cannot write {path}: there is no room for it")),
            }
        }
        system::exit(status)
    }
}

fn machine(dialect: Dialect) -> Box<dyn Machine> {
    match dialect {
        Dialect::Ti if cfg!(feature = "ti") => Box::new(vbc_ti_machine::Ti::default()),
        Dialect::Sol if cfg!(feature = "sol") => Box::new(vbc_sol_machine::Sol::default()),
        Dialect::Tandy if cfg!(feature = "tandy") => Box::new(vbc_tandy_machine::Tandy::default()),
        _ => fail("this command was linked with the runtime of another machine"),
    }
}

fn describe(program: &LinkedProgram) -> ModuleInfo {
    ModuleInfo { metadata: program.metadata.unpack(), imports: program.imports.clone() }
}
