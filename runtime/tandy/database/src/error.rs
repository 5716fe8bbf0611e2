//! The ways in which a call fails, under the numbers that ERR and DBERROR give.

use std::fmt;

use vbc_devices::StorageError;

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallError {
    Database(DatabaseError),
    ArgumentCount,
    ArgumentType,
    ArgumentValue,
}

/// The cause of BASIC's error 91, with the number that DBERROR gives for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DatabaseError {
    FileNotFound = 2,
    TooManyOpenFiles = 4,
    AccessDenied = 5,
    InvalidHandle = 6,
    OutOfMemory = 8,
    BadFileFormat = 11,
    InvalidAccess = 12,
    FileTooBig = 20,
    BadFileName = 22,
    RecordAlreadyOpen = 64,
    NoOpenRecord = 65,
    RecordNotFound = 66,
    FieldNotFound = 67,
    TooManyFields = 68,
    NoFields = 69,
    Uninitialised = 70,
    BadDataSize = 71,
    FieldExists = 72,
    BadSortKey = 73,
    QueryOverflow = 74,
    BadFieldType = 75,
    TooManyRecords = 76,
    RecordTooBig = 77,
}

impl CallError {
    /// The number that ERR gives.
    pub fn code(self) -> u16 {
        match self {
            CallError::Database(_) => 91,
            CallError::ArgumentCount => 92,
            CallError::ArgumentType => 93,
            CallError::ArgumentValue => 94,
        }
    }
}

impl From<DatabaseError> for CallError {
    fn from(error: DatabaseError) -> CallError {
        CallError::Database(error)
    }
}

impl From<StorageError> for DatabaseError {
    fn from(error: StorageError) -> DatabaseError {
        match error {
            StorageError::NotFound => DatabaseError::FileNotFound,
            StorageError::Full => DatabaseError::OutOfMemory,
            StorageError::Refused(_) => DatabaseError::BadFileName,
        }
    }
}

impl fmt::Display for CallError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            CallError::Database(error) => write!(out, "{error} (DBERROR {})", error as u8),
            CallError::ArgumentCount => out.write_str("the call has the wrong number of arguments"),
            CallError::ArgumentType => out.write_str("an argument of the call has the wrong type"),
            CallError::ArgumentValue => out.write_str("an argument of the call is out of range"),
        }
    }
}

impl fmt::Display for DatabaseError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            DatabaseError::FileNotFound => "the database was not found",
            DatabaseError::TooManyOpenFiles => "too many databases are open",
            DatabaseError::AccessDenied => "the database is in use, or was not opened for this",
            DatabaseError::InvalidHandle => "no open database has this handle",
            DatabaseError::OutOfMemory => "there is no room to store the database",
            DatabaseError::BadFileFormat => "the file is damaged, or is not a FILE database",
            DatabaseError::InvalidAccess => "the access is not 0, 1 or 2",
            DatabaseError::FileTooBig => "the database would pass 64 KB",
            DatabaseError::BadFileName => "the file name cannot be used",
            DatabaseError::RecordAlreadyOpen => "a record is still open",
            DatabaseError::NoOpenRecord => "no record is open",
            DatabaseError::RecordNotFound => "there is no such record",
            DatabaseError::FieldNotFound => "there is no such field",
            DatabaseError::TooManyFields => "the database has too many fields",
            DatabaseError::NoFields => "the database has no fields yet",
            DatabaseError::Uninitialised => "the array holds no query that can be used here",
            DatabaseError::BadDataSize => "a field name is empty, or a date array has fewer than 7 elements",
            DatabaseError::FieldExists => "a field already has this name",
            DatabaseError::BadSortKey => "a sort key has no such direction or field",
            DatabaseError::QueryOverflow => "the query does not fit its array",
            DatabaseError::BadFieldType => "the field type is not 1, 2 or 3, or two compared fields differ in type",
            DatabaseError::TooManyRecords => "the database has too many records",
            DatabaseError::RecordTooBig => "the record would pass 4,095 bytes",
        })
    }
}

impl std::error::Error for CallError {}
impl std::error::Error for DatabaseError {}
