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

    /// Where the files are, to follow "there is no such file in".
    fn describe(&self) -> String {
        "the stored files".to_owned()
    }
}

/// Refuses a path that is not `FILE` or `FOLDER/FILE`, or that any host might read as leading elsewhere.
pub fn check_path(path: &str) -> Result<(), StorageError> {
    let is_plain = |name: &str| {
        !name.trim_matches(['.', ' ']).is_empty()
            && name.len() <= 200
            && !name.contains(|next: char| next.is_control() || next == '\\' || (cfg!(windows) && next == ':'))
    };
    if path.split('/').count() <= 2 && path.split('/').all(is_plain) {
        return Ok(());
    }
    Err(StorageError::Refused(format!("`{}` is not a name that a file can have", path.escape_debug())))
}

/// What a run has added to its storage, which is limited so that a runaway program fills no real disk.
#[derive(Clone, Copy, Debug, Default)]
pub struct Quota {
    bytes: usize,
    files: usize,
}

impl Quota {
    /// The size of the largest file.
    pub const FILE_BYTES: usize = 16 << 20;
    /// The most bytes that a run can add.
    pub const ADDED_BYTES: usize = 64 << 20;
    /// The most files that a run can add.
    pub const ADDED_FILES: usize = 2000;

    /// The quota once a file has gone from one size to another, `None` being no file.
    pub fn after(self, old: Option<usize>, new: Option<usize>) -> Result<Quota, StorageError> {
        let size = new.unwrap_or(0);
        let bytes = self.bytes.saturating_add(size).saturating_sub(old.unwrap_or(0));
        let files = (self.files + usize::from(new.is_some())).saturating_sub(usize::from(old.is_some()));
        let fits = size <= Quota::FILE_BYTES && bytes <= Quota::ADDED_BYTES && files <= Quota::ADDED_FILES;
        if fits { Ok(Quota { bytes, files }) } else { Err(StorageError::Full) }
    }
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
        check_path(path)?;
        let held = Quota { bytes: self.files.values().map(Vec::len).sum(), files: self.files.len() };
        held.after(self.files.get(path).map(Vec::len), Some(bytes.len()))?;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_is_one_or_two_plain_names() {
        for path in ["A", "DSK1/A.B", "..A", "A B"] {
            assert_eq!(check_path(path), Ok(()), "{path}");
        }
        for path in ["", "/A", "A/", "A/B/C", "..", "../A", "A/..", ". ", "A\\B", "A\0", &"A".repeat(201)] {
            assert!(check_path(path).is_err(), "{path}");
        }
    }

    #[test]
    fn a_quota_counts_what_is_added_and_removed() {
        let add = |quota: Quota, size| quota.after(None, Some(size));
        assert!(add(Quota::default(), Quota::FILE_BYTES + 1).is_err());
        let full = [Quota::FILE_BYTES; 4].into_iter().try_fold(Quota::default(), add).unwrap();
        assert!(add(full, 1).is_err());
        assert!(full.after(Some(9), Some(9)).is_ok());
        assert!(add(full.after(Some(9), None).unwrap(), 9).is_ok());
        let crowded = [0; Quota::ADDED_FILES].into_iter().try_fold(Quota::default(), add).unwrap();
        assert!(add(crowded, 0).is_err());
    }
}
