//! Where disks and tapes are kept between runs.

use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StorageError {
    NotFound,
    /// There is no room, or the file would pass a limit.
    Full,
    /// The name is not allowed, or the host would not do it. The text says why.
    Refused(String),
}

/// Whole files, named `FILE` or `FOLDER/FILE`. Nothing outside the store can be named.
pub trait Storage {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, StorageError>;

    /// Replaces the file entirely or, on failure, not at all.
    fn write(&mut self, path: &str, bytes: &[u8]) -> Result<(), StorageError>;

    fn remove(&mut self, path: &str) -> Result<(), StorageError>;

    /// The names of the files in a folder (`""` is the top), in order.
    fn list(&mut self, folder: &str) -> Vec<String>;
}

/// Storage that lasts as long as the value does.
#[derive(Clone, Debug, Default)]
pub struct MemoryStorage {
    pub files: BTreeMap<String, Vec<u8>>,
}

impl Storage for MemoryStorage {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, StorageError> {
        self.files.get(path).cloned().ok_or(StorageError::NotFound)
    }

    fn write(&mut self, path: &str, bytes: &[u8]) -> Result<(), StorageError> {
        self.files.insert(path.to_owned(), bytes.to_vec());
        Ok(())
    }

    fn remove(&mut self, path: &str) -> Result<(), StorageError> {
        self.files.remove(path).map(drop).ok_or(StorageError::NotFound)
    }

    fn list(&mut self, folder: &str) -> Vec<String> {
        let split = self.files.keys().map(|path| path.rsplit_once('/').unwrap_or(("", path)));
        split.filter(|&(parent, _)| parent == folder).map(|(_, name)| name.to_owned()).collect()
    }
}
