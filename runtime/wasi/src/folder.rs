//! Where a command keeps its disks and tapes: in the granted folder, laid out as `--files` is.

use vbc_devices::{MemoryStorage, Quota, Storage, StorageError, check_path};
use wasi::Errno;

use crate::console::remark;
use crate::system::{self, Grant};

/// Begins the name of a file that is still being written.
const UNFINISHED: &str = ".vbc-unfinished-";

pub struct Folder {
    grant: Grant,
    quota: Quota,
}

impl Folder {
    pub fn granted() -> Option<Folder> {
        Grant::first().map(|grant| Folder { grant, quota: Quota::default() })
    }

    /// The size of a plain file, or `None` if there is nothing of that name.
    fn size(&self, path: &str) -> Result<Option<usize>, StorageError> {
        check_path(path)?;
        let folder = path.split_once('/').and_then(|(folder, _)| self.grant.status(folder).ok());
        if folder.is_some_and(|folder| folder.filetype == wasi::FILETYPE_SYMBOLIC_LINK) {
            return Err(StorageError::Refused(format!("`{path}` is reached by a symbolic link")));
        }
        match self.grant.status(path) {
            Ok(status) if status.filetype == wasi::FILETYPE_REGULAR_FILE => {
                Ok(Some(status.size.try_into().unwrap_or(usize::MAX)))
            }
            Ok(_) => Err(StorageError::Refused(format!("`{path}` is not a plain file"))),
            Err(wasi::ERRNO_NOENT) => Ok(None),
            Err(error) => Err(storage_error(error)),
        }
    }

    /// As [`Folder::size`], for a file that is to be replaced or removed. That needs no permission
    /// on the file itself, and WASI shows none, so opening it to write is the test.
    fn changeable_size(&self, path: &str) -> Result<Option<usize>, StorageError> {
        let size = self.size(path)?;
        if size.is_some() {
            self.grant.open(path, 0, wasi::RIGHTS_FD_WRITE).map_err(storage_error)?;
        }
        Ok(size)
    }

    fn replace(&self, path: &str, bytes: &[u8]) -> Result<(), Errno> {
        if let Some((folder, _)) = path.split_once('/')
            && self.grant.status(folder).is_err()
        {
            self.grant.make_folder(folder)?;
        }
        let unfinished = format!("{UNFINISHED}{}", system::random());
        let file = self.grant.open(&unfinished, wasi::OFLAGS_CREAT | wasi::OFLAGS_EXCL, wasi::RIGHTS_FD_WRITE)?;
        let written = system::write_all(file.0, bytes);
        drop(file);
        written.and_then(|()| self.grant.rename(&unfinished, path)).inspect_err(|_| _ = self.grant.remove(&unfinished))
    }
}

impl Storage for Folder {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, StorageError> {
        let size = self.size(path)?.ok_or(StorageError::NotFound)?;
        if size > Quota::FILE_BYTES {
            return Err(StorageError::Refused(format!(
                "`{path}` is over the limit of {} MiB",
                Quota::FILE_BYTES >> 20
            )));
        }
        let file = self.grant.open(path, 0, wasi::RIGHTS_FD_READ).map_err(storage_error)?;
        let (mut bytes, mut filled) = (vec![0; size], 0);
        while filled < bytes.len() {
            match system::read(file.0, &mut bytes[filled..]).map_err(storage_error)? {
                0 => bytes.truncate(filled),
                count => filled += count,
            }
        }
        Ok(bytes)
    }

    fn write(&mut self, path: &str, bytes: &[u8]) -> Result<(), StorageError> {
        let quota = self.quota.after(self.changeable_size(path)?, Some(bytes.len()))?;
        self.replace(path, bytes).map_err(storage_error)?;
        self.quota = quota;
        Ok(())
    }

    fn remove(&mut self, path: &str) -> Result<(), StorageError> {
        let size = self.changeable_size(path)?;
        self.grant.remove(path).map_err(storage_error)?;
        self.quota = self.quota.after(size, None)?;
        Ok(())
    }

    fn list(&mut self, folder: &str) -> Vec<String> {
        let path = if folder.is_empty() { "." } else { folder };
        let opened = self.grant.open(path, wasi::OFLAGS_DIRECTORY, wasi::RIGHTS_FD_READDIR);
        let entries = opened.and_then(|folder| folder.entries()).unwrap_or_default().into_iter();
        let files =
            entries.filter(|(name, kind)| *kind == wasi::FILETYPE_REGULAR_FILE && !name.starts_with(UNFINISHED));
        let mut names: Vec<String> = files.map(|(name, _)| name).collect();
        names.sort();
        names
    }

    fn describe(&self) -> String {
        "the folder that the engine grants".to_owned()
    }
}

fn storage_error(error: Errno) -> StorageError {
    match error {
        wasi::ERRNO_NOENT => StorageError::NotFound,
        wasi::ERRNO_NOSPC | wasi::ERRNO_DQUOT | wasi::ERRNO_FBIG => StorageError::Full,
        _ => StorageError::Refused(system::explain(error)),
    }
}

/// The storage of a command that has been granted no folder. It says so at the first write.
#[derive(Default)]
pub struct Unkept {
    files: MemoryStorage,
    has_warned: bool,
}

impl Storage for Unkept {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, StorageError> {
        self.files.read(path)
    }

    fn write(&mut self, path: &str, bytes: &[u8]) -> Result<(), StorageError> {
        if !std::mem::replace(&mut self.has_warned, true) {
            remark("no folder is granted, so files last only for this run; `wasmtime run --dir .` grants one");
        }
        self.files.write(path, bytes)
    }

    fn remove(&mut self, path: &str) -> Result<(), StorageError> {
        self.files.remove(path)
    }

    fn list(&mut self, folder: &str) -> Vec<String> {
        self.files.list(folder)
    }

    fn describe(&self) -> String {
        "this command, which has no folder (`wasmtime run --dir .` grants one)".to_owned()
    }
}
