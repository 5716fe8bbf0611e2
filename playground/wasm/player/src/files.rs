//! Disks and tapes, which JavaScript keeps.

use vbc_devices::{Storage, StorageError};

use crate::exchange::{take_bytes, take_text};

// Each gives one of the statuses below. What it reads, or why it was refused, is queued as an argument.
#[allow(unsafe_code)]
#[link(wasm_import_module = "files")]
unsafe extern "C" {
    safe fn read_file(path: *const u8, path_length: usize) -> u32;
    safe fn write_file(path: *const u8, path_length: usize, bytes: *const u8, length: usize) -> u32;
    safe fn remove_file(path: *const u8, path_length: usize) -> u32;
    /// Reads every path, one on each line.
    safe fn list_files() -> u32;
}

fn outcome(status: u32) -> Result<(), StorageError> {
    match status {
        0 => Ok(()),
        1 => Err(StorageError::NotFound),
        2 => Err(StorageError::Full),
        _ => Err(StorageError::Refused(take_text())),
    }
}

pub struct ScriptStorage;

impl Storage for ScriptStorage {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, StorageError> {
        outcome(read_file(path.as_ptr(), path.len())).map(|()| take_bytes())
    }

    fn write(&mut self, path: &str, bytes: &[u8]) -> Result<(), StorageError> {
        outcome(write_file(path.as_ptr(), path.len(), bytes.as_ptr(), bytes.len()))
    }

    fn remove(&mut self, path: &str) -> Result<(), StorageError> {
        outcome(remove_file(path.as_ptr(), path.len()))
    }

    fn list(&mut self, folder: &str) -> Vec<String> {
        let paths = outcome(list_files()).map(|()| take_text()).unwrap_or_default();
        let split = paths.lines().map(|path| path.rsplit_once('/').unwrap_or(("", path)));
        split.filter(|&(parent, _)| parent == folder).map(|(_, name)| name.to_owned()).collect()
    }

    fn describe(&self) -> String {
        "the tapes and disks that are kept here".to_owned()
    }
}
