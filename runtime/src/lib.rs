//! Runs a vbc module on its machine, under any engine.
//!
//! A [`Session`] holds all the policy. An engine only instantiates the module, forwards its imports
//! to [`Session::call`], and repeats this until the [`Event`] is `Over`:
//!
//! ```text
//! let event = match session.before_run(region, until) {
//!     Some(event) => event,
//!     None => session.after_run(region, run()),
//! };
//! ```
//!
//! `region` is always the module's memory from `REGION_START` to `REGION_END`.

mod common_calls;
mod debugger;
mod event;
mod module;
mod session;
mod variables;

pub use debugger::Debugger;
pub use event::{Ending, Event};
pub use module::{ModuleError, ModuleInfo};
pub use session::Session;
pub use variables::{ArrayValue, Value, Variables};
