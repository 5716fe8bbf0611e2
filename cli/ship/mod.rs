//! Programs for people who have no vbc, and the other things that a release has in it.

pub mod manual;
mod parts;
pub mod playground;

use std::collections::BTreeMap;
use std::path::Path;

use vbc_abi::Dialect;
use vbc_bundle::Overlay;
use vbc_devices::{Storage, StorageError};
use vbc_toolchain::{Luggage, Output};

use crate::failure::{Failure, tell};
use crate::host::DiskStorage;
use crate::run::USUAL_FILES;
use crate::source::{CompilerOptions, printable};

/// The most that `--files` may add to a program.
const MAX_CARRIED_BYTES: usize = 16 << 20;

/// Packs the program from `path` with all in the folder `files`, and with what it chains to.
pub fn bundle(
    path: &Path,
    compiled: &Output,
    files: Option<&Path>,
    home_medium: Option<Vec<u8>>,
    compiler: CompilerOptions,
) -> Result<Vec<u8>, Failure> {
    let beside = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let folder = |path: &Path| Box::new(DiskStorage::new(path.to_owned()));
    let nearby = Box::new(Overlay::new(folder(Path::new(USUAL_FILES)), folder(beside)));
    let files = files.map(read_folder).transpose()?.unwrap_or_default();
    let bundled = vbc_toolchain::bundle(compiled, Luggage { files, nearby, home_medium }, &compiler.for_toolchain());
    for warning in bundled.warnings {
        tell(&format!("vbc: warning: {}\n", printable(&warning)));
    }
    Ok(bundled.module)
}

/// All that a program could reach with `vbc run --files`, apart from hidden files.
fn read_folder(root: &Path) -> Result<BTreeMap<String, Vec<u8>>, Failure> {
    let entries = root.read_dir().map_err(|cause| Failure::cannot("read", root, cause))?.flatten();
    let folders =
        entries.filter(|entry| entry.path().is_dir()).filter_map(|entry| entry.file_name().into_string().ok());
    let is_shown = |name: &String| !name.starts_with('.');
    let (mut storage, mut files, mut size) = (DiskStorage::new(root.to_owned()), BTreeMap::new(), 0);
    for folder in folders.chain([String::new()]).filter(is_shown) {
        for name in storage.list(&folder).into_iter().filter(is_shown) {
            let path = if folder.is_empty() { name } else { format!("{folder}/{name}") };
            let file = storage.read(&path).map_err(|error| match error {
                StorageError::Refused(cause) => Failure::cannot("read", &root.join(&path), cause),
                _ => Failure::cannot("read", &root.join(&path), "it has gone"),
            })?;
            size += file.len();
            if size > MAX_CARRIED_BYTES {
                let limit = format_args!("it is over the limit of {} MiB", MAX_CARRIED_BYTES >> 20);
                return Err(Failure::cannot("carry", root, limit));
            }
            files.insert(path, file);
        }
    }
    Ok(files)
}

/// A module as a WASI command.
pub fn wasi(module: &[u8], dialect: Dialect) -> Result<Vec<u8>, Failure> {
    let runtime = parts::require(&format!("vbc-wasi-{dialect}.wasm"), "--target wasi")?;
    vbc_toolchain::wasi(module, &runtime)
        .map_err(|cause| Failure::new(format_args!("cannot link the command: {cause}")))
}

/// A module as a page that plays it.
pub fn html(module: &[u8], title: &str) -> Result<Vec<u8>, Failure> {
    let player = parts::require(parts::PLAYER, "--target html")?;
    Ok(vbc_toolchain::html(module, title, &String::from_utf8_lossy(&player)).into_bytes())
}
