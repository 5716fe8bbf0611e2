//! `cargo xtask dist`: a `vbc` with everything inside it, and the release archive.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use xtask::folder::{empty, files};
use xtask::process::{answer, cargo, run};
use xtask::{Result, root};

/// Each shell, and where under a prefix such as `/usr/local` it looks for completions.
const COMPLETIONS: &[(&str, &str)] = &[
    ("bash", "share/bash-completion/completions/vbc"),
    ("fish", "share/fish/vendor_completions.d/vbc.fish"),
    ("zsh", "share/zsh/site-functions/_vbc"),
    ("powershell", "share/powershell/vbc.ps1"),
];

/// Builds `target/dist/vbc` round the built site, and gives the archive beside it.
pub fn build(site: &Path) -> Result<PathBuf> {
    let target = std::env::var_os("CARGO_TARGET_DIR").map_or(root().join("target"), PathBuf::from);
    let target = std::path::absolute(target)?;
    let mut build = cargo();
    build.current_dir(root()).env("VBC_EMBED", site).env("CARGO_TARGET_DIR", &target);
    // Only this crate is stripped, so that its dependencies are those of any release build.
    run(build.args(["rustc", "--release", "--locked", "--bin", "vbc", "--", "-Cstrip=symbols"]))?;

    let (dist, program) = (root().join("target/dist"), format!("vbc{EXE_SUFFIX}"));
    empty(&dist)?;
    let vbc = dist.join(&program);
    fs::copy(target.join("release").join(&program), &vbc)?;

    let name = format!("vbc-{}-{ARCH}-{OS}", env!("CARGO_PKG_VERSION"));
    let prefix = dist.join(&name);
    fs::copy(&vbc, place(prefix.join("bin").join(program))?)?;
    run(Command::new(&vbc).arg("man").arg(prefix.join("share/man/man1")))?;
    for (shell, path) in COMPLETIONS {
        let script = answer(Command::new(&vbc).args(["completions", shell])).ok_or("`vbc completions` failed")?;
        fs::write(place(prefix.join(path))?, script + "\n")?;
    }
    for document in documents()? {
        fs::copy(root().join(&document), place(prefix.join("share/doc/vbc").join(document))?)?;
    }

    let archive = format!("{name}.tar.gz");
    run(Command::new("tar").current_dir(&dist).args(["-czf", &archive, &name]))?;
    fs::remove_dir_all(prefix)?;
    Ok(dist.join(archive))
}

/// The manual and the examples, by their paths in the source tree.
fn documents() -> Result<Vec<PathBuf>> {
    let mut documents = vec![PathBuf::from("README.md"), PathBuf::from("LICENSE")];
    for folder in ["docs", "examples"].map(Path::new) {
        documents.extend(files(&root().join(folder))?.into_iter().map(|file| folder.join(file)));
    }
    Ok(documents)
}

/// Makes the folder that a file is to be in.
fn place(file: PathBuf) -> Result<PathBuf> {
    file.parent().map_or(Ok(()), fs::create_dir_all)?;
    Ok(file)
}
