//! DBCALLS.LIB, the Tandy 600's library for the databases of its FILE application.
//!
//! A [`Library`] carries out a [`Routine`] on a list of [`Argument`]s, in which it also leaves the
//! results. Each finished change is stored at once, as it was in the machine's RAM files, and a
//! call that fails changes nothing. `docs/database.md` describes the calls and the file.

mod argument;
mod calls;
mod error;
mod format;
mod handle;
mod query;
mod table;
#[cfg(test)]
mod tests;
mod value;

pub use argument::{Argument, Precision};
pub use calls::Routine;
pub use error::{CallError, DatabaseError};
pub use table::Table;

use vbc_devices::Storage;

use crate::handle::Handle;

/// The library's state from one call to the next.
#[derive(Default)]
pub struct Library {
    /// The open databases. A program knows each by its index plus one.
    handles: Vec<Option<Handle>>,
    last_error: Option<DatabaseError>,
}

impl Library {
    /// Makes a call. Files are named to `storage` as the program spells them, in upper case.
    pub fn call(
        &mut self,
        routine: Routine,
        arguments: &mut [Argument],
        storage: &mut dyn Storage,
    ) -> Result<(), CallError> {
        let outcome = routine.perform(self, arguments, storage);
        if let Err(CallError::Database(error)) = outcome {
            self.last_error = Some(error);
        }
        outcome
    }

    /// Closes every database, storing any record that is still open.
    pub fn close_all(&mut self, storage: &mut dyn Storage) -> Result<(), CallError> {
        let mut outcome = Ok(());
        for mut handle in self.handles.drain(..).flatten() {
            outcome = outcome.and(handle.finish_record(storage));
        }
        Ok(outcome?)
    }
}
