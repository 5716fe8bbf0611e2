//! The routines that build a query in an array, and RFIND, which runs it.

use vbc_devices::Storage;

use super::{Outcome, exactly, with_optional};
use crate::handle::{Access, Handle};
use crate::query::{Condition, LEAST_BYTES, OPERATIONS, OTHER_FIELD, Query};
use crate::{Argument, CallError, DatabaseError};

/// `QSTART(handle, query() [, size])`
pub fn start(_: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let ([array], size) = with_optional(arguments)?;
    let least = match size.map_or(Ok(0), |size| size.up_to(usize::MAX))? {
        1..LEAST_BYTES => return Err(DatabaseError::QueryOverflow.into()),
        size => size.max(LEAST_BYTES),
    };
    Query::new().store(array, least).map(drop)
}

/// `QRSTART(handle, query())` and `QREND(handle, query())`. Real programs use either without the other.
pub fn part_rows(_: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let [array] = exactly(arguments)?;
    let mut query = unfinished(array)?;
    query.end_row();
    query.store(array, LEAST_BYTES).map(drop)
}

/// `QFIELD(handle, query(), field, operation, modifier, value)`
pub fn add_condition(database: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let [array, id, operation, modifier, value] = exactly(arguments)?;
    let mut query = unfinished(array)?;
    let table = &database.table;
    let field = &table.fields[database.column(id)?];
    let (operation, modifier) = (operation.up_to(OPERATIONS.len() - 1)? as u8, modifier.up_to(15)? as u8);
    let data = if modifier & OTHER_FIELD == 0 {
        field.kind.pack(value)?
    } else {
        // The manual says in one place that this is an id, and in another a name.
        let column =
            if let Argument::Text(name) = value { table.column_named(name)? } else { database.column(value)? };
        let other = Some(&table.fields[column]).filter(|other| other.kind == field.kind);
        vec![other.ok_or(DatabaseError::BadFieldType)?.id]
    };
    query.add(Condition { operation, modifier, field: field.id, data });
    query.store(array, LEAST_BYTES).map(drop)
}

/// `QEND(handle, query() [, size])`
pub fn end(_: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let ([array], size) = with_optional(arguments)?;
    let mut query = Query::load(array)?;
    query.ended = true;
    let bytes = query.store(array, LEAST_BYTES)?;
    size.map_or(Ok(()), |size| size.set_integer(bytes))
}

/// `RFIND(handle, start, direction, query(), found)`. Real programs use it without QEND.
pub fn find(database: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let [start, direction, array, found] = exactly(arguments)?;
    let (backward, query) = (direction.up_to(1)? == 1, Query::load(array)?);
    database.access.permit(Access::Read)?;
    let mut number = database.record_number(start)?;
    while let Some(record) = database.table.records.get(number) {
        if query.matches(&database.table, record)? {
            return found.set_integer(number);
        }
        number = if backward { number.wrapping_sub(1) } else { number + 1 };
    }
    Err(DatabaseError::RecordNotFound.into())
}

fn unfinished(array: &Argument) -> Result<Query, CallError> {
    Ok(Some(Query::load(array)?).filter(|query| !query.ended).ok_or(DatabaseError::Uninitialised)?)
}
