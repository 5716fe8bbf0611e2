//! Writes what a command makes, so that a failure loses nothing.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use crate::failure::Failure;

/// Writes a file whole or not at all, and never over one of `inputs`. The path `-` is stdout.
pub fn write(path: &Path, bytes: &[u8], inputs: &[&Path]) -> Result<(), Failure> {
    if path == "-" {
        return print(bytes);
    }
    refuse_input(path, inputs)?;
    replace(path, bytes).map_err(|error| Failure::cannot("write", path, error))
}

/// Fails if `path` leads to one of `inputs`, by whatever links.
pub fn refuse_input(path: &Path, inputs: &[&Path]) -> Result<(), Failure> {
    if inputs.iter().any(|input| input.is_file() && is_same_file(path, input).unwrap_or(false)) {
        return Err(Failure::cannot("write", path, "it is the input; give another name"));
    }
    Ok(())
}

/// Writes to stdout. It is no failure if the reader has had enough, as `head` does.
pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format_args!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

#[cfg(unix)]
fn is_same_file(one: &Path, other: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    let identity = |path| fs::metadata(path).map(|found| (found.dev(), found.ino()));
    Ok(identity(one)? == identity(other)?)
}

#[cfg(not(unix))]
fn is_same_file(one: &Path, other: &Path) -> io::Result<bool> {
    Ok(one.canonicalize()? == other.canonicalize()?)
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        // A device or a pipe cannot be replaced, and has nothing to lose.
        Some(old) if !old.is_file() => return fs::write(path, bytes),
        Some(old) if old.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        _ => {}
    }
    // Going through a symbolic link keeps the link.
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new().prefix(".vbc-unfinished-").make_in(folder, |name| File::create_new(name));
    let draft = draft.map_err(|error| match error.kind() {
        ErrorKind::NotFound => io::Error::other(format!("there is no folder {}", folder.display())),
        kind => kind.into(),
    })?;
    draft.as_file().write_all(bytes)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(target).map(drop).map_err(|failed| failed.error)
}
