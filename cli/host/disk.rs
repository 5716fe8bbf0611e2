//! The `--files` folder: a program's disks and tapes, and all of this computer that it can reach.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read, Write};
use std::path::PathBuf;

use vbc_devices::{Quota, Storage, StorageError, check_path};

/// Begins the name of a file that is still being written.
const UNFINISHED: &str = ".vbc-unfinished-";

pub struct DiskStorage {
    root: PathBuf,
    quota: Quota,
}

impl DiskStorage {
    /// The folder need not exist; it is made at the first write.
    pub fn new(root: PathBuf) -> DiskStorage {
        DiskStorage { root, quota: Quota::default() }
    }

    /// Where a name leads, and what is there. No step of the way may be a symbolic link.
    fn resolve(&self, path: &str) -> Result<(PathBuf, Option<Metadata>), StorageError> {
        check_path(path)?;
        let (mut place, mut found) = (self.root.clone(), None);
        for name in path.split('/') {
            place.push(name);
            found = match fs::symlink_metadata(&place).map_err(storage_error) {
                Ok(found) if found.is_symlink() => return Err(refused(path, "is reached by a symbolic link")),
                Ok(found) => Some(found),
                Err(StorageError::NotFound) => None,
                Err(error) => return Err(error),
            };
        }
        Ok((place, found))
    }

    fn resolve_file(&self, path: &str) -> Result<(PathBuf, Option<Metadata>), StorageError> {
        match self.resolve(path)? {
            (_, Some(found)) if !found.is_file() => Err(refused(path, "is not a plain file")),
            resolved => Ok(resolved),
        }
    }

    /// Replacing or removing a file needs no permission on the file itself, so that is checked here.
    fn resolve_changeable(&self, path: &str) -> Result<(PathBuf, Option<Metadata>), StorageError> {
        match self.resolve_file(path)? {
            (_, Some(found)) if found.permissions().readonly() => Err(refused(path, "is read-only")),
            resolved => Ok(resolved),
        }
    }
}

impl Storage for DiskStorage {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, StorageError> {
        let (place, _) = self.resolve_file(path)?;
        let mut bytes = Vec::new();
        let file = File::open(place).map_err(storage_error)?;
        file.take(Quota::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(storage_error)?;
        if bytes.len() > Quota::FILE_BYTES {
            return Err(refused(path, &format!("is over the limit of {} MiB", Quota::FILE_BYTES >> 20)));
        }
        Ok(bytes)
    }

    fn write(&mut self, path: &str, bytes: &[u8]) -> Result<(), StorageError> {
        let (place, old) = self.resolve_changeable(path)?;
        let quota = self.quota.after(old.as_ref().map(|old| old.len() as usize), Some(bytes.len()))?;
        let folder = place.parent().unwrap_or(&self.root);
        let replace = || {
            fs::create_dir_all(folder)?;
            let mut file =
                tempfile::Builder::new().prefix(UNFINISHED).make_in(folder, |path| File::create_new(path))?;
            file.as_file().write_all(bytes)?;
            if let Some(old) = old {
                file.as_file_mut().set_permissions(old.permissions())?;
            }
            file.persist(&place).map_err(|failed| failed.error)
        };
        replace().map_err(storage_error)?;
        self.quota = quota;
        Ok(())
    }

    fn remove(&mut self, path: &str) -> Result<(), StorageError> {
        let (place, old) = self.resolve_changeable(path)?;
        fs::remove_file(place).map_err(storage_error)?;
        self.quota = self.quota.after(old.map(|old| old.len() as usize), None)?;
        Ok(())
    }

    fn list(&mut self, folder: &str) -> Vec<String> {
        let place = if folder.is_empty() { Some(self.root.clone()) } else { self.resolve(folder).ok().map(|at| at.0) };
        let entries = place.and_then(|place| fs::read_dir(place).ok()).into_iter().flatten().flatten();
        let files = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_file()));
        let names = files.filter_map(|entry| entry.file_name().into_string().ok());
        let mut names: Vec<String> = names.filter(|name| !name.starts_with(UNFINISHED)).collect();
        names.sort();
        names
    }

    fn describe(&self) -> String {
        format!("the folder {} (`--files DIR` chooses another)", self.root.display())
    }
}

fn refused(path: &str, reason: &str) -> StorageError {
    StorageError::Refused(format!("`{path}` {reason}"))
}

fn storage_error(error: io::Error) -> StorageError {
    match error.kind() {
        ErrorKind::NotFound => StorageError::NotFound,
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => StorageError::Full,
        _ => StorageError::Refused(error.to_string()),
    }
}
