//! The routines that make, open, close and delete databases, and DBERROR.

use vbc_devices::Storage;
use vbc_media::tandy::charset;

use super::{Outcome, exactly};
use crate::handle::{Access, Handle};
use crate::{Argument, CallError, DatabaseError, Library, Table};

const MOST_OPEN: usize = 16;

/// `DBCREATE(name$, handle)` replaces any file of that name.
pub fn create(library: &mut Library, arguments: &mut [Argument], storage: &mut dyn Storage) -> Outcome {
    let [name, handle] = exactly(arguments)?;
    let name = library.claim(name, Access::Both)?;
    let slot = library.free_slot(handle)?;
    let mut database = Handle::new(name, Access::Both, Table::default());
    database.change(storage, |_| ())?;
    *slot = Some(database);
    Ok(())
}

/// `DBOPEN(name$, access, handle)`
pub fn open(library: &mut Library, arguments: &mut [Argument], storage: &mut dyn Storage) -> Outcome {
    let [name, access, handle] = exactly(arguments)?;
    let access = Access::from_argument(access)?;
    let name = library.claim(name, access)?;
    let table = Table::read(&storage.read(&name).map_err(DatabaseError::from)?)?;
    *library.free_slot(handle)? = Some(Handle::new(name, access, table));
    Ok(())
}

/// `DBCLOSE(handle)` closes the database even if its open record cannot be stored.
pub fn close(library: &mut Library, arguments: &mut [Argument], storage: &mut dyn Storage) -> Outcome {
    let [handle] = exactly(arguments)?;
    Ok(library.slot(handle)?.take().ok_or(DatabaseError::InvalidHandle)?.finish_record(storage)?)
}

/// `DBDELETE(name$)`
pub fn delete(library: &mut Library, arguments: &mut [Argument], storage: &mut dyn Storage) -> Outcome {
    let [name] = exactly(arguments)?;
    Ok(storage.remove(&library.claim(name, Access::Write)?).map_err(DatabaseError::from)?)
}

/// `DBERROR(code)`
pub fn last_error(library: &mut Library, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let [code] = exactly(arguments)?;
    code.set_integer(library.last_error.map_or(0, |error| error as usize))
}

impl Library {
    /// The name of a file that may be used so. Only readers can share one.
    fn claim(&self, name: &Argument, access: Access) -> Result<String, CallError> {
        let name: String = name.text()?.trim_ascii().iter().map(u8::to_ascii_uppercase).map(charset::to_char).collect();
        let clashes = |other: &Handle| other.name == name && (access, other.access) != (Access::Read, Access::Read);
        if name.is_empty() {
            Err(DatabaseError::BadFileName.into())
        } else if self.handles.iter().flatten().any(clashes) {
            Err(DatabaseError::AccessDenied.into())
        } else {
            Ok(name)
        }
    }

    /// A place for another open database, whose number goes to `handle`.
    fn free_slot(&mut self, handle: &mut Argument) -> Result<&mut Option<Handle>, CallError> {
        self.handles.resize_with(MOST_OPEN, || None);
        let index = self.handles.iter().position(Option::is_none).ok_or(DatabaseError::TooManyOpenFiles)?;
        handle.set_integer(index + 1)?;
        Ok(&mut self.handles[index])
    }
}
