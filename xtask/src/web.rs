//! Builds the playground and the player, with npm and Vite.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::process::{answer, run};
use crate::wasm32::{self, Profile};
use crate::{Result, root};

/// The player, runtime and all, as one ES module. This is its name in the built site.
pub const PLAYER: &str = "vbc-player.js";

/// The crates that the scripts load, from `generated/PACKAGE.wasm`.
const PACKAGES: &[&str] = &["vbc-player", "vbc-playground"];
/// What builds and tests leave in the playground's folder.
const PRODUCTS: &[&str] = &["node_modules", "generated", "dist", "test-results"];

/// The playground's sources, with the examples in a folder beside them.
pub struct Site {
    folder: PathBuf,
}

impl Site {
    /// The one in the source tree.
    pub fn in_place() -> Site {
        Site { folder: root().join("playground") }
    }

    /// A copy under `folder`, for a build that must leave the source tree as it is.
    pub fn staged(folder: &Path) -> Result<Site> {
        for name in ["playground", "examples"] {
            mirror(&root().join(name), &folder.join(name))?;
        }
        Ok(Site { folder: folder.join("playground") })
    }

    /// Builds the site, with `wasm32_folder` for cargo to work in, and gives the folder that holds it.
    pub fn build(&self, profile: Profile, wasm32_folder: &Path) -> Result<PathBuf> {
        self.install_packages()?;
        let generated = self.folder.join("generated");
        fs::create_dir_all(&generated)?;
        for package in PACKAGES {
            fs::copy(wasm32::build(package, profile, wasm32_folder)?, generated.join(format!("{package}.wasm")))?;
        }
        wasm32::build_wasi_runtimes(profile, wasm32_folder, &generated)?;
        run(&mut self.script("build"))?;
        Ok(self.folder.join("dist"))
    }

    /// The command for one of the scripts in `package.json`.
    pub fn script(&self, name: &str) -> Command {
        let mut command = npm();
        command.current_dir(&self.folder).args(["run", "--silent", name]);
        command
    }

    /// Installs the npm packages, unless those of this lock file are there already.
    fn install_packages(&self) -> Result {
        find_node()?;
        let (lock, stamp) = (self.folder.join("package-lock.json"), self.folder.join("node_modules/.installed"));
        if fs::read(&stamp).ok() != Some(fs::read(&lock)?) {
            run(npm().current_dir(&self.folder).args(["ci", "--include=dev", "--no-audit", "--no-fund"]))?;
            fs::copy(lock, stamp)?;
        }
        Ok(())
    }
}

/// Succeeds if Node.js is here and new enough for Vite; otherwise says what to install.
pub fn find_node() -> Result {
    let version = answer(Command::new("node").arg("--version")).unwrap_or_default();
    let numbers: Vec<u32> = version.trim_start_matches('v').split('.').map_while(|part| part.parse().ok()).collect();
    if numbers.as_slice() >= [20, 19].as_slice() && answer(npm().arg("--version")).is_some() {
        return Ok(());
    }
    Err("the player and the playground are built with Node.js 20.19 or later and npm: \
         install them from https://nodejs.org"
        .into())
}

fn npm() -> Command {
    Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
}

/// Makes `copy` hold the sources in `original` and no others. Its own products are kept.
fn mirror(original: &Path, copy: &Path) -> Result {
    let sources = |folder: &Path| -> Result<Vec<fs::DirEntry>> {
        let entries = fs::read_dir(folder)?.collect::<std::io::Result<Vec<_>>>()?;
        Ok(entries.into_iter().filter(|entry| !PRODUCTS.iter().any(|name| entry.file_name() == *name)).collect())
    };
    fs::create_dir_all(copy)?;
    for stale in sources(copy)? {
        if stale.file_type()?.is_dir() { fs::remove_dir_all(stale.path()) } else { fs::remove_file(stale.path()) }?;
    }
    for entry in sources(original)? {
        if entry.path().is_dir() {
            mirror(&entry.path(), &copy.join(entry.file_name()))?;
        } else {
            fs::copy(entry.path(), copy.join(entry.file_name()))?;
        }
    }
    Ok(())
}
