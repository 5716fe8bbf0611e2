//! What the prompt needs from its host.

use vbc_devices::{Context, Machine, Microseconds};
use vbc_runtime::{Event, Session};

/// A session, and something that runs WebAssembly on it.
pub trait Engine {
    /// Lends the session and the module's region of memory.
    fn with_session<Reply>(&mut self, action: impl FnOnce(&mut Session, &mut [u8]) -> Reply) -> Reply;

    /// Loads a module into the session and instantiates it on a zeroed region, without starting it.
    fn load(&mut self, module: &[u8]) -> Result<(), String>;

    /// Lets the module go on once, at most until the machine time `until`.
    fn step(&mut self, until: Microseconds) -> Event;

    /// Lends the machine between runs.
    fn with_machine<Reply>(&mut self, action: impl FnOnce(&mut dyn Machine, &mut Context<'_>) -> Reply) -> Reply {
        self.with_session(|session, region| session.with_context(region, action))
    }

    /// Has vbc say something in its own voice.
    fn note(&mut self, note: String) {
        self.with_session(|session, _| session.devices.notes.push(note));
    }
}
