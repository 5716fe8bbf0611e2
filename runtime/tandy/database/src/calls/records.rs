//! The routines that count, open, close, rearrange and sort records.

use vbc_devices::Storage;

use super::{Outcome, exactly, with_optional};
use crate::handle::{Access, Handle, OpenRecord};
use crate::table::{Record, SortKey};
use crate::{Argument, CallError, DatabaseError, Table};

/// `RNUMF(handle, count)`
pub fn count(database: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let [count] = exactly(arguments)?;
    count.set_integer(database.table.records.len())
}

/// `RCREATE(handle [, record])` inserts an empty record and opens it.
pub fn create(database: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let ([], number) = with_optional(arguments)?;
    let Table { fields, records, .. } = &database.table;
    let count = records.len();
    let number = number.map_or(Ok(count), |number| number.up_to(Table::MOST_RECORDS - 1))?;
    database.access.permit(Access::Write)?;
    database.expect_no_open_record()?;
    if fields.is_empty() {
        return Err(DatabaseError::NoFields.into());
    } else if count == Table::MOST_RECORDS {
        return Err(DatabaseError::TooManyRecords.into());
    } else if number > count {
        return Err(DatabaseError::RecordNotFound.into());
    }
    let mut empty = Some(Record::new(fields.iter().map(|_| &[][..])));
    database.draft(|table| match empty.take() {
        Some(record) => table.records.insert(number, record),
        None => drop(table.records.remove(number)),
    })?;
    database.record = Some(OpenRecord { number, access: database.access });
    Ok(())
}

/// `ROPEN(handle, record [, access])`
pub fn open(database: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let ([number], access) = with_optional(arguments)?;
    let access = access.map_or(Ok(database.access), |access| Access::from_argument(access))?;
    database.access.permit(access)?;
    database.expect_no_open_record()?;
    database.record = Some(OpenRecord { number: database.record_number(number)?, access });
    Ok(())
}

/// `RCLOSE(handle [, record])` gives the number of the record that it closed.
pub fn close(database: &mut Handle, arguments: &mut [Argument], storage: &mut dyn Storage) -> Outcome {
    let ([], number) = with_optional(arguments)?;
    let record = database.open_record()?;
    if let Some(number) = number {
        number.set_integer(record.number)?;
    }
    Ok(database.finish_record(storage)?)
}

/// `RDELETE(handle, record)`
pub fn delete(database: &mut Handle, arguments: &mut [Argument], storage: &mut dyn Storage) -> Outcome {
    let [number] = exactly(arguments)?;
    database.expect_no_open_record()?;
    let number = database.record_number(number)?;
    Ok(database.change(storage, |table| drop(table.records.remove(number)))?)
}

/// `RMOVE(handle, from, to)`: the records between close up.
pub fn move_to(database: &mut Handle, arguments: &mut [Argument], storage: &mut dyn Storage) -> Outcome {
    let [from, to] = exactly(arguments)?;
    database.expect_no_open_record()?;
    let (from, to) = (database.record_number(from)?, database.record_number(to)?);
    Ok(database.change(storage, |table| {
        let record = table.records.remove(from);
        table.records.insert(to, record);
    })?)
}

/// `DBSORT(handle, direction, field [, direction, field ...])`
pub fn sort(database: &mut Handle, arguments: &mut [Argument], storage: &mut dyn Storage) -> Outcome {
    let (pairs @ [_, ..], []) = arguments.as_chunks() else { return Err(CallError::ArgumentCount) };
    database.expect_no_open_record()?;
    let key = |[direction, field]: &[Argument; 2]| match (
        direction.integer()?,
        database.table.column_with_id(field.integer()?),
    ) {
        (direction @ (0 | 1), Ok(column)) => Ok(SortKey { descending: direction == 1, column }),
        _ => Err(CallError::from(DatabaseError::BadSortKey)),
    };
    let keys = pairs.iter().map(key).collect::<Result<_, _>>()?;
    // The manual's own program sorts a database that it opened only to read. The file stays as it is.
    if database.access == Access::Read {
        database.table.sort(keys);
        return Ok(());
    }
    Ok(database.change(storage, |table| table.sort(keys))?)
}
