//! A database in memory.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::DatabaseError;
use crate::value::Kind;

/// The fields and records of a database. A copy is cheap, since it shares the records.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub(crate) fields: Vec<Field>,
    pub(crate) records: Vec<Record>,
    /// The keys of the latest sort, which FILE remembers.
    pub(crate) sort_keys: Vec<SortKey>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Field {
    /// Its column when the database was opened. It stays when an earlier field is deleted.
    pub id: u8,
    pub kind: Kind,
    pub name: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SortKey {
    pub descending: bool,
    pub column: usize,
}

/// A record as it is stored: for each column, a length byte and the data.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Record(pub Rc<[u8]>);

impl Record {
    pub fn new<'data>(cells: impl Iterator<Item = &'data [u8]>) -> Record {
        Record(cells.flat_map(|cell| [cell.len() as u8].into_iter().chain(cell.iter().copied())).collect())
    }

    pub fn cells(&self) -> impl Iterator<Item = &[u8]> {
        let mut rest = &self.0[..];
        std::iter::from_fn(move || {
            let (&length, after) = rest.split_first()?;
            let (cell, after) = after.split_at_checked(length.into())?;
            rest = after;
            Some(cell)
        })
    }

    pub fn cell(&self, column: usize) -> &[u8] {
        self.cells().nth(column).unwrap_or_default()
    }

    pub fn with_cell(&self, column: usize, data: &[u8]) -> Record {
        Record::new(self.cells().enumerate().map(|(index, cell)| if index == column { data } else { cell }))
    }
}

impl Table {
    pub(crate) const MOST_FIELDS: usize = u8::MAX as usize;
    pub(crate) const MOST_RECORDS: usize = 4096;

    pub(crate) fn column_with_id(&self, id: i16) -> Result<usize, DatabaseError> {
        self.fields.iter().position(|field| i16::from(field.id) == id).ok_or(DatabaseError::FieldNotFound)
    }

    pub(crate) fn column_named(&self, name: &[u8]) -> Result<usize, DatabaseError> {
        self.fields.iter().position(|field| field.name.eq_ignore_ascii_case(name)).ok_or(DatabaseError::FieldNotFound)
    }

    /// The id that the next new field gets.
    pub(crate) fn free_id(&self) -> Result<u8, DatabaseError> {
        let free = |&id: &u8| self.fields.iter().all(|field| field.id != id);
        (0..Table::MOST_FIELDS as u8).find(free).ok_or(DatabaseError::TooManyFields)
    }

    pub(crate) fn add_field(&mut self, field: Field) {
        self.fields.push(field);
        for record in &mut self.records {
            *record = Record::new(record.cells().chain([&[][..]]));
        }
    }

    pub(crate) fn remove_field(&mut self, column: usize) {
        self.fields.remove(column);
        for record in &mut self.records {
            *record = Record::new(record.cells().take(column).chain(record.cells().skip(column + 1)));
        }
        self.sort_keys.retain(|key| key.column != column);
        for key in self.sort_keys.iter_mut().filter(|key| key.column > column) {
            key.column -= 1;
        }
    }

    /// Sorts without regard to case. Records that tie keep their order.
    pub(crate) fn sort(&mut self, keys: Vec<SortKey>) {
        self.records.sort_by(|left, right| {
            let mut orders = keys.iter().map(|&SortKey { descending, column }| {
                let order = self.fields[column].kind.compare(left.cell(column), right.cell(column), true);
                if descending { order.reverse() } else { order }
            });
            orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        });
        self.sort_keys = keys;
    }
}
