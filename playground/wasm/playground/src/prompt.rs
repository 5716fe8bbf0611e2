//! The machine at its prompt, which is also how the page's buttons run a program.

use std::cell::RefCell;

use vbc_devices::Microseconds;
use vbc_player::computer::with_computer;
use vbc_player::engine;
use vbc_player::event::{Pause, reply_pause};
use vbc_player::exchange::{reply, take_text};
use vbc_prompt::{Engine, Prompt, Status};
use vbc_runtime::{Event, Session};

use crate::compiler;

pub struct ScriptEngine;

impl Engine for ScriptEngine {
    fn with_session<Reply>(&mut self, action: impl FnOnce(&mut Session, &mut [u8]) -> Reply) -> Reply {
        with_computer(|computer, region| action(&mut computer.session, region))
    }

    fn load(&mut self, module: &[u8]) -> Result<(), String> {
        engine::load(module)
    }

    fn step(&mut self, until: Microseconds) -> Event {
        engine::step(until)
    }
}

thread_local! {
    static PROMPT: RefCell<Option<Prompt>> = const { RefCell::new(None) };
}

pub fn with_prompt<Reply>(action: impl FnOnce(&mut Prompt) -> Reply) -> Reply {
    PROMPT.with_borrow_mut(|prompt| action(prompt.as_mut().expect("the prompt is started first")))
}

fn with_session<Reply>(action: impl FnOnce(&mut Session) -> Reply) -> Reply {
    with_computer(|computer, _| action(&mut computer.session))
}

fn set_stepping(stepping: bool) {
    with_session(|session| session.debugger.stepping = stepping);
}

vbc_player::exports! {
    fn start_prompt() {
        PROMPT.set(Some(Prompt::new(with_session(|session| session.metadata().dialect))));
    }

    fn advance_prompt(until: f64) -> bool {
        reply_pause(match with_prompt(|prompt| prompt.advance(&mut ScriptEngine, until as Microseconds)) {
            Status::Running => None,
            Status::NeedsInput { .. } => Some(Pause::Waiting),
            Status::Ready | Status::Left => Some(Pause::Ready),
            Status::Held { line } => Some(Pause::Held { line }),
            Status::Over(ending) => {
                set_stepping(false);
                Some(with_session(|session| Pause::over(&ending, session.metadata())))
            }
        })
    }

    /// Takes the editor's text. If that is no listing, replies with why.
    fn set_program() -> bool {
        let source = compiler::read(with_session(|session| session.metadata().dialect), &take_text(), true);
        let set = |listing| with_prompt(|prompt| prompt.set_program(&mut ScriptEngine, &listing));
        source.map(|source| set(source.listing)).map_err(reply).is_ok()
    }

    /// Replies with the program, if something typed has changed it.
    fn take_edited_program() -> bool {
        with_prompt(|prompt| prompt.take_edited().then(|| reply(prompt.program().clean_text())).is_some())
    }

    fn run_program(stepping: bool) {
        set_stepping(stepping);
        with_prompt(|prompt| prompt.run(&mut ScriptEngine));
    }

    fn continue_program(stepping: bool) {
        set_stepping(stepping);
        with_prompt(|prompt| prompt.resume(&mut ScriptEngine));
    }

    fn can_continue() -> bool {
        with_prompt(|prompt| prompt.can_continue())
    }
}
