//! One storage laid over another.

use vbc_devices::{Storage, StorageError};

/// Files come from the lower storage where the upper has none, and only the upper is changed.
pub struct Overlay {
    upper: Box<dyn Storage>,
    lower: Box<dyn Storage>,
    /// The lower files that were removed. They are back in the next run.
    hidden: Vec<String>,
}

impl Overlay {
    pub fn new(upper: Box<dyn Storage>, lower: Box<dyn Storage>) -> Overlay {
        Overlay { upper, lower, hidden: Vec::new() }
    }

    fn is_hidden(&self, path: &str) -> bool {
        self.hidden.iter().any(|hidden| hidden == path)
    }
}

impl Storage for Overlay {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, StorageError> {
        match self.upper.read(path) {
            Err(StorageError::NotFound) if !self.is_hidden(path) => self.lower.read(path),
            outcome => outcome,
        }
    }

    fn write(&mut self, path: &str, bytes: &[u8]) -> Result<(), StorageError> {
        self.upper.write(path, bytes)
    }

    fn remove(&mut self, path: &str) -> Result<(), StorageError> {
        let was_lower = self.lower.read(path).is_ok() && !self.is_hidden(path);
        match self.upper.remove(path) {
            Err(StorageError::NotFound) if was_lower => {}
            outcome => outcome?,
        }
        self.hidden.extend(was_lower.then(|| path.to_owned()));
        Ok(())
    }

    fn list(&mut self, folder: &str) -> Vec<String> {
        let mut names = self.upper.list(folder);
        for name in self.lower.list(folder) {
            let path = if folder.is_empty() { name.clone() } else { format!("{folder}/{name}") };
            // A machine that is blind to case must not find the lower of two spellings first.
            if !self.is_hidden(&path) && !names.iter().any(|other| other.eq_ignore_ascii_case(&name)) {
                names.push(name);
            }
        }
        names.sort();
        names
    }

    fn describe(&self) -> String {
        self.upper.describe()
    }
}

#[cfg(test)]
mod tests {
    use vbc_devices::MemoryStorage;

    use super::*;

    fn overlay() -> Overlay {
        let storage = |paths: &[&str], content: &str| {
            Box::new(MemoryStorage { files: paths.iter().map(|&path| (path.into(), content.into())).collect() })
        };
        Overlay::new(storage(&["BOTH", "c"], "upper"), storage(&["A", "BOTH", "C", "DISK/D"], "lower"))
    }

    #[test]
    fn the_upper_file_wins() {
        let mut overlay = overlay();
        assert_eq!([overlay.read("A"), overlay.read("BOTH")], [Ok(b"lower".into()), Ok(b"upper".into())]);
        assert_eq!(overlay.list(""), ["A", "BOTH", "c"]);
    }

    #[test]
    fn a_removed_file_does_not_show_through() {
        let mut overlay = overlay();
        for path in ["BOTH", "DISK/D"] {
            assert_eq!([overlay.remove(path), overlay.remove(path)], [Ok(()), Err(StorageError::NotFound)]);
            assert_eq!(overlay.read(path), Err(StorageError::NotFound));
        }
        assert!(overlay.list("DISK").is_empty());
        overlay.write("DISK/D", b"new").unwrap();
        assert_eq!((overlay.read("DISK/D"), overlay.list("DISK")), (Ok(b"new".into()), vec!["D".to_owned()]));
    }
}
