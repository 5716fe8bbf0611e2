//! Queries, which live in the program's own numeric arrays.
//!
//! Nothing records how the real library coded them, so this coding is vbc's, and is never stored:
//!
//! ```text
//! state  { NEXT_ROW | operation, modifier, field id, length, data }  END
//! ```
//!
//! A record matches if it meets every condition of any one row.

use std::cmp::Ordering;

use vbc_decimal::Number;

use crate::table::{Record, Table};
use crate::{Argument, CallError, DatabaseError, Precision};

/// The state until QEND, and after it.
const OPEN: u8 = b'q';
const ENDED: u8 = b'Q';
const NEXT_ROW: u8 = 0xFE;
const END: u8 = 0xFF;
/// The size of the real library's smallest query.
pub const LEAST_BYTES: usize = 7;

/// The test that each operation, by its number, makes of how the field compares.
pub const OPERATIONS: [fn(Ordering) -> bool; 6] =
    [Ordering::is_eq, Ordering::is_ne, Ordering::is_lt, Ordering::is_gt, Ordering::is_le, Ordering::is_ge];

// The bits of a modifier.
pub const WILD_CARDS: u8 = 2;
pub const ANY_CASE: u8 = 4;
pub const OTHER_FIELD: u8 = 8;

pub struct Condition {
    pub operation: u8,
    pub modifier: u8,
    pub field: u8,
    /// A value in its stored form or, with [`OTHER_FIELD`], a field's id.
    pub data: Vec<u8>,
}

pub struct Query {
    pub ended: bool,
    /// The last is the row being built, and may be empty.
    rows: Vec<Vec<Condition>>,
}

impl Query {
    pub fn new() -> Query {
        Query { ended: false, rows: vec![Vec::new()] }
    }

    pub fn add(&mut self, condition: Condition) {
        if let Some(row) = self.rows.last_mut() {
            row.push(condition);
        }
    }

    /// Makes later conditions an alternative to those so far.
    pub fn end_row(&mut self) {
        self.rows.retain(|row| !row.is_empty());
        self.rows.push(Vec::new());
    }

    pub fn load(array: &Argument) -> Result<Query, CallError> {
        let Argument::Array { precision, elements } = array else { return Err(CallError::ArgumentType) };
        let bytes =
            elements.iter().flat_map(|element| element.bits().to_le_bytes().into_iter().take(width(*precision)));
        Ok(Query::decode(bytes).ok_or(DatabaseError::Uninitialised)?)
    }

    fn decode(mut bytes: impl Iterator<Item = u8>) -> Option<Query> {
        let state = bytes.next().filter(|state| [OPEN, ENDED].contains(state))?;
        let mut query = Query { ended: state == ENDED, ..Query::new() };
        loop {
            match bytes.next()? {
                END => return Some(query),
                NEXT_ROW => query.rows.push(Vec::new()),
                operation => {
                    OPERATIONS.get(usize::from(operation))?;
                    let (modifier, field, length) = (bytes.next()?, bytes.next()?, bytes.next()?);
                    let data = bytes.by_ref().take(length.into()).collect();
                    query.add(Condition { operation, modifier, field, data });
                }
            }
        }
    }

    /// Puts the query in an array, taking at least `least` bytes, and says how many it took.
    pub fn store(&self, array: &mut Argument, least: usize) -> Result<usize, CallError> {
        let Argument::Array { precision, elements } = array else { return Err(CallError::ArgumentType) };
        let mut bytes = vec![if self.ended { ENDED } else { OPEN }];
        for (index, row) in self.rows.iter().enumerate() {
            bytes.extend((index > 0).then_some(NEXT_ROW));
            for Condition { operation, modifier, field, data } in row {
                bytes.extend([*operation, *modifier, *field, data.len() as u8]);
                bytes.extend(data);
            }
        }
        bytes.push(END);
        bytes.resize(bytes.len().max(least), 0);
        let chunks = bytes.chunks(width(*precision));
        let room = elements.get_mut(..chunks.len()).ok_or(DatabaseError::QueryOverflow)?;
        for (element, chunk) in room.iter_mut().zip(chunks) {
            let value = chunk.iter().rev().fold(0, |value, &byte| value << 8 | i64::from(byte));
            *element = Number::whole(if *precision == Precision::Integer { (value as i16).into() } else { value });
        }
        Ok(bytes.len())
    }

    /// Whether a record matches. A query with no conditions matches all.
    pub fn matches(&self, table: &Table, record: &Record) -> Result<bool, DatabaseError> {
        let mut rows = self.rows.iter().filter(|row| !row.is_empty()).peekable();
        let mut found = rows.peek().is_none();
        for row in rows {
            found |= row
                .iter()
                .try_fold(true, |all, condition| Ok::<_, DatabaseError>(all && condition.holds(table, record)?))?;
        }
        Ok(found)
    }
}

impl Condition {
    fn holds(&self, table: &Table, record: &Record) -> Result<bool, DatabaseError> {
        let has = |bit| self.modifier & bit != 0;
        let column = table.column_with_id(self.field.into())?;
        let other = match self.data[..] {
            [id] if has(OTHER_FIELD) => record.cell(table.column_with_id(id.into())?),
            _ => &self.data,
        };
        let (kind, data) = (table.fields[column].kind, record.cell(column));
        let order = if has(WILD_CARDS) {
            kind.compare_with_pattern(data, other, has(ANY_CASE))
        } else {
            kind.compare(data, other, has(ANY_CASE))
        };
        Ok(OPERATIONS[usize::from(self.operation)](order))
    }
}

/// How many bytes an element holds as a whole number of its type.
fn width(precision: Precision) -> usize {
    match precision {
        Precision::Integer | Precision::Single => 2,
        Precision::Double => 5,
    }
}
