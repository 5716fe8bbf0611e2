//! An open database, which keeps its file in step with its table.

use vbc_devices::Storage;

use crate::{Argument, CallError, DatabaseError, Table};

/// What a database or record is open for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    Both,
}

impl Access {
    pub fn from_argument(argument: &Argument) -> Result<Access, CallError> {
        match argument.integer()? {
            0 => Ok(Access::Read),
            1 => Ok(Access::Write),
            2 => Ok(Access::Both),
            _ => Err(DatabaseError::InvalidAccess.into()),
        }
    }

    pub fn permit(self, wanted: Access) -> Result<(), DatabaseError> {
        if self == wanted || self == Access::Both { Ok(()) } else { Err(DatabaseError::AccessDenied) }
    }
}

#[derive(Clone, Copy)]
pub struct OpenRecord {
    pub number: usize,
    pub access: Access,
}

pub struct Handle {
    pub name: String,
    pub access: Access,
    pub table: Table,
    pub record: Option<OpenRecord>,
    /// Whether the open record has changes that the file lacks.
    unsaved: bool,
}

impl Handle {
    pub fn new(name: String, access: Access, table: Table) -> Handle {
        Handle { name, access, table, record: None, unsaved: false }
    }

    /// Changes the table and its file, or neither.
    pub fn change(&mut self, storage: &mut dyn Storage, edit: impl FnOnce(&mut Table)) -> Result<(), DatabaseError> {
        self.access.permit(Access::Write)?;
        let mut table = self.table.clone();
        edit(&mut table);
        storage.write(&self.name, &table.write()?)?;
        (self.table, self.unsaved) = (table, false);
        Ok(())
    }

    /// Makes a change to the open record, which is stored when that is closed. `swap` both makes
    /// the change and, if it proves too large, takes it back.
    pub fn draft(&mut self, mut swap: impl FnMut(&mut Table)) -> Result<(), DatabaseError> {
        swap(&mut self.table);
        self.table.check_size().inspect_err(|_| swap(&mut self.table))?;
        self.unsaved = true;
        Ok(())
    }

    /// Stores and closes the open record, if there is one.
    pub fn finish_record(&mut self, storage: &mut dyn Storage) -> Result<(), DatabaseError> {
        if self.unsaved {
            self.change(storage, |_| ())?;
        }
        self.record = None;
        Ok(())
    }

    pub fn open_record(&self) -> Result<OpenRecord, DatabaseError> {
        self.record.ok_or(DatabaseError::NoOpenRecord)
    }

    pub fn expect_no_open_record(&self) -> Result<(), DatabaseError> {
        if self.record.is_none() { Ok(()) } else { Err(DatabaseError::RecordAlreadyOpen) }
    }

    /// The number of a record that exists.
    pub fn record_number(&self, argument: &Argument) -> Result<usize, CallError> {
        let number = usize::try_from(argument.integer()?).ok().filter(|&number| number < self.table.records.len());
        Ok(number.ok_or(DatabaseError::RecordNotFound)?)
    }

    /// The column of the field whose id is given.
    pub fn column(&self, argument: &Argument) -> Result<usize, CallError> {
        Ok(self.table.column_with_id(argument.integer()?)?)
    }
}
