//! The routines that describe, change, fill and read fields.

use vbc_devices::Storage;

use super::{Outcome, exactly};
use crate::handle::{Access, Handle};
use crate::table::Field;
use crate::value::{Kind, TEXT_LIMIT};
use crate::{Argument, CallError, DatabaseError};

/// `FGID(handle, name$, field)`
pub fn id(database: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let [name, id] = exactly(arguments)?;
    id.set_integer(database.table.fields[database.table.column_named(name.text()?)?].id.into())
}

/// `FGTYPE(handle, field, type)`
pub fn kind(database: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let [id, kind] = exactly(arguments)?;
    kind.set_integer(database.table.fields[database.column(id)?].kind as usize)
}

/// `FGNAME(handle, field, name$)`
pub fn name(database: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let [id, name] = exactly(arguments)?;
    name.text()?;
    *name = Argument::Text(database.table.fields[database.column(id)?].name.clone());
    Ok(())
}

/// `FCREATE(handle, name$, type, field)`
pub fn create(database: &mut Handle, arguments: &mut [Argument], storage: &mut dyn Storage) -> Outcome {
    let [name, kind, id] = exactly(arguments)?;
    let field = Field {
        name: new_name(database, name, None)?,
        kind: Kind::from_code(kind.integer()?).ok_or(DatabaseError::BadFieldType)?,
        id: database.table.free_id()?,
    };
    id.set_integer(field.id.into())?;
    Ok(database.change(storage, |table| table.add_field(field))?)
}

/// `FDELETE(handle, name$)`
pub fn delete(database: &mut Handle, arguments: &mut [Argument], storage: &mut dyn Storage) -> Outcome {
    let [name] = exactly(arguments)?;
    let column = database.table.column_named(name.text()?)?;
    Ok(database.change(storage, |table| table.remove_field(column))?)
}

/// `FRENAME(handle, old$, new$)`
pub fn rename(database: &mut Handle, arguments: &mut [Argument], storage: &mut dyn Storage) -> Outcome {
    let [old, new] = exactly(arguments)?;
    let column = database.table.column_named(old.text()?)?;
    let name = new_name(database, new, Some(column))?;
    Ok(database.change(storage, |table| table.fields[column].name = name)?)
}

/// `FPUT(handle, field, value)`
pub fn put(database: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let [id, value] = exactly(arguments)?;
    let open = database.open_record()?;
    open.access.permit(Access::Write)?;
    let column = database.column(id)?;
    let data = database.table.fields[column].kind.pack(value)?;
    let mut record = database.table.records[open.number].with_cell(column, &data);
    Ok(database.draft(|table| std::mem::swap(&mut table.records[open.number], &mut record))?)
}

/// `FGET(handle, field, variable)`
pub fn get(database: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let [id, variable] = exactly(arguments)?;
    let open = database.open_record()?;
    open.access.permit(Access::Read)?;
    fetch(database, open.number, id, variable)
}

/// `FRGET(handle, record, field, variable)`
pub fn get_from(database: &mut Handle, arguments: &mut [Argument], _: &mut dyn Storage) -> Outcome {
    let [number, id, variable] = exactly(arguments)?;
    database.access.permit(Access::Read)?;
    fetch(database, database.record_number(number)?, id, variable)
}

fn fetch(database: &Handle, number: usize, id: &Argument, variable: &mut Argument) -> Outcome {
    let column = database.column(id)?;
    database.table.fields[column].kind.unpack(database.table.records[number].cell(column), variable)
}

/// A name that no field has, unless it is the one being renamed.
fn new_name(database: &Handle, name: &Argument, renamed: Option<usize>) -> Result<Vec<u8>, CallError> {
    let name = name.text()?;
    match database.table.column_named(name) {
        _ if !(1..=TEXT_LIMIT).contains(&name.len()) => Err(DatabaseError::BadDataSize.into()),
        Ok(column) if Some(column) != renamed => Err(DatabaseError::FieldExists.into()),
        _ => Ok(name.into()),
    }
}
