//! Runs one compiled program, and those that it carries and chains to.

use std::cell::RefCell;

use vbc_bundle::Bundle;
use vbc_devices::{Chain, Microseconds};
use vbc_runtime::{Ending, Event, ModuleInfo};

use crate::computer::with_computer;
use crate::engine;
use crate::event::{Pause, reply_pause};
use crate::exchange::{reply_result, take_bytes};

#[derive(Default)]
struct Program {
    module: Vec<u8>,
    bundle: Bundle,
    /// How the run ended, once it has.
    ended: Option<Pause>,
}

thread_local! {
    static PROGRAM: RefCell<Program> = RefCell::default();
}

fn start(module: &[u8]) -> Result<(), String> {
    engine::load(module)?;
    with_computer(|computer, region| computer.session.start(region));
    Ok(())
}

fn finish() {
    with_computer(|computer, region| computer.session.finish(region));
}

impl Program {
    fn advance(&mut self, until: Microseconds) -> Option<Pause> {
        if self.ended.is_some() {
            return Some(Pause::Ready);
        }
        self.ended = match engine::step(until) {
            Event::Running | Event::Held { .. } => None,
            Event::NeedsInput { .. } => return Some(Pause::Waiting),
            Event::Chain(chain) => self.chain(&chain).err().map(Pause::refused),
            Event::Over(ending) => Some(end(&ending)),
        };
        self.ended.clone()
    }

    fn chain(&self, chain: &Chain) -> Result<(), String> {
        finish();
        start(&self.bundle.programs[self.bundle.position(chain)?].module)
    }
}

/// Files stay open only for someone who may continue the program.
fn end(ending: &Ending) -> Pause {
    let (pause, is_attended) = with_computer(|computer, _| {
        (Pause::over(ending, computer.session.metadata()), computer.session.devices.settings.attended)
    });
    if !(is_attended && pause.is_resumable()) {
        finish();
    }
    pause
}

crate::exports! {
    /// Takes a module, and replies with its dialect.
    fn open_program() -> bool {
        let module = take_bytes();
        reply_result(ModuleInfo::read(&module).map_err(|error| error.0).and_then(|info| {
            PROGRAM.set(Program { bundle: Bundle::read(&module)?, module, ended: None });
            Ok(info.metadata.dialect.name().into())
        }))
    }

    fn start_program() -> bool {
        PROGRAM.with_borrow_mut(|program| {
            with_computer(|computer, _| program.bundle.unpack(&mut computer.session.devices));
            reply_result(start(&program.module).map(|()| Vec::new()))
        })
    }

    fn advance_program(until: f64) -> bool {
        reply_pause(PROGRAM.with_borrow_mut(|program| program.advance(until as Microseconds)))
    }

    fn resume_program() {
        PROGRAM.with_borrow_mut(|program| program.ended.take_if(|pause| pause.is_resumable()));
    }
}
