//! The table of the 28 routines. Each is a function named after it, in the module for its subject.

mod fields;
mod files;
mod queries;
mod records;

use std::fmt;

use vbc_devices::Storage;

use crate::handle::Handle;
use crate::{Argument, CallError, DatabaseError, Library};

type Outcome = Result<(), CallError>;

/// A routine of DBCALLS.LIB.
#[derive(Clone, Copy)]
pub struct Routine {
    name: &'static str,
    action: Action,
}

#[derive(Clone, Copy)]
enum Action {
    OnLibrary(fn(&mut Library, &mut [Argument], &mut dyn Storage) -> Outcome),
    /// The first argument is a handle, and the function gets the rest.
    OnDatabase(fn(&mut Handle, &mut [Argument], &mut dyn Storage) -> Outcome),
}

use Action::{OnDatabase, OnLibrary};

const fn routine(name: &'static str, action: Action) -> Routine {
    Routine { name, action }
}

impl Routine {
    pub const ALL: [Routine; 28] = [
        routine("DBCREATE", OnLibrary(files::create)),
        routine("DBOPEN", OnLibrary(files::open)),
        routine("DBCLOSE", OnLibrary(files::close)),
        routine("DBDELETE", OnLibrary(files::delete)),
        routine("DBERROR", OnLibrary(files::last_error)),
        routine("DBSORT", OnDatabase(records::sort)),
        routine("RNUMF", OnDatabase(records::count)),
        routine("RCREATE", OnDatabase(records::create)),
        routine("ROPEN", OnDatabase(records::open)),
        routine("RCLOSE", OnDatabase(records::close)),
        routine("RDELETE", OnDatabase(records::delete)),
        routine("RMOVE", OnDatabase(records::move_to)),
        routine("RFIND", OnDatabase(queries::find)),
        routine("FGID", OnDatabase(fields::id)),
        routine("FGTYPE", OnDatabase(fields::kind)),
        routine("FGNAME", OnDatabase(fields::name)),
        routine("FCREATE", OnDatabase(fields::create)),
        routine("FDELETE", OnDatabase(fields::delete)),
        routine("FRENAME", OnDatabase(fields::rename)),
        routine("FPUT", OnDatabase(fields::put)),
        // The manual counts 28 calls and describes 27. This one is in its example of FPUT.
        routine("FGPUT", OnDatabase(fields::put)),
        routine("FGET", OnDatabase(fields::get)),
        routine("FRGET", OnDatabase(fields::get_from)),
        routine("QSTART", OnDatabase(queries::start)),
        routine("QRSTART", OnDatabase(queries::part_rows)),
        routine("QFIELD", OnDatabase(queries::add_condition)),
        routine("QREND", OnDatabase(queries::part_rows)),
        routine("QEND", OnDatabase(queries::end)),
    ];

    pub fn named(name: &str) -> Option<Routine> {
        Routine::ALL.into_iter().find(|routine| routine.name.eq_ignore_ascii_case(name))
    }

    pub fn name(self) -> &'static str {
        self.name
    }

    pub(crate) fn perform(
        self,
        library: &mut Library,
        arguments: &mut [Argument],
        storage: &mut dyn Storage,
    ) -> Outcome {
        match (self.action, arguments) {
            (OnLibrary(action), arguments) => action(library, arguments, storage),
            (OnDatabase(_), []) => Err(CallError::ArgumentCount),
            (OnDatabase(action), [handle, rest @ ..]) => {
                let handle = library.slot(handle)?.as_mut().ok_or(DatabaseError::InvalidHandle)?;
                action(handle, rest, storage)
            }
        }
    }
}

impl fmt::Debug for Routine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}

impl Library {
    fn slot(&mut self, handle: &Argument) -> Result<&mut Option<Handle>, CallError> {
        let index = (handle.integer()? as usize).wrapping_sub(1);
        Ok(self.handles.get_mut(index).ok_or(DatabaseError::InvalidHandle)?)
    }
}

/// Exactly `COUNT` arguments.
fn exactly<const COUNT: usize>(arguments: &mut [Argument]) -> Result<&mut [Argument; COUNT], CallError> {
    arguments.try_into().map_err(|_| CallError::ArgumentCount)
}

/// `COUNT` arguments, and perhaps one more.
fn with_optional<const COUNT: usize>(
    arguments: &mut [Argument],
) -> Result<(&mut [Argument; COUNT], Option<&mut Argument>), CallError> {
    let split = arguments.split_first_chunk_mut().filter(|(_, rest)| rest.len() <= 1);
    split.map(|(required, rest)| (required, rest.first_mut())).ok_or(CallError::ArgumentCount)
}
