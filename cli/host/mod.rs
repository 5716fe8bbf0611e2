//! A machine on this computer: wasmtime for its processor, and real files, pipes and time around it.

mod computer;
mod disk;
mod engine;
mod pace;
mod piped;
mod recorder;
mod watchdog;

pub use computer::{Computer, Console, Exit, Notes};
pub use disk::DiskStorage;
pub use engine::{Compiled, Instance};
pub use pace::{Pace, Speed, TURN};
pub use piped::{PipedConsole, feed_from_stdin};
pub use recorder::{Recorder, RecordingOptions};
pub use watchdog::Watchdog;
