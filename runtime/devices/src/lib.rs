//! What the three machines share: the [`Machine`] trait, the view of a module's memory, and the
//! clock, keyboard, speaker, storage and transcript. None of it touches the operating system.

mod array;
mod clock;
mod context;
mod display;
pub mod font;
mod keyboard;
mod machine;
mod memory;
pub mod prompt;
mod script;
mod speaker;
mod storage;
pub mod table;
mod transcript;

pub use array::{Array, ArrayError};
pub use clock::{Clock, Microseconds, SECOND, parse_seconds};
pub use context::{Context, Devices, Settings};
pub use display::{Cell, Colour, Frame, Screen};
pub use keyboard::{Edit, Joystick, Key, KeySource, Keyboard, LineEnd, LineRequest};
pub use machine::{Callable, Chain, Interrupt, Machine, Outcome, Wait};
pub use memory::{Memory, Place};
pub use script::{Script, ScriptError};
pub use speaker::{Mixer, Speaker, Voice};
pub use storage::{MemoryStorage, Quota, Storage, StorageError, check_path};
pub use transcript::Transcript;
pub use vbc_abi::{Exception, Fault};
