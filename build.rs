//! Embeds the parts of `vbc` that are built for wasm32, as `VBC_EMBED` says:
//!
//! - unset: in a release build, which `cargo install` makes, those that this computer can build;
//! - `yes`: those that it can build, in any profile;
//! - `no`: none;
//! - a folder: the site that `cargo xtask playground` has built there, which holds them all.
//!
//! A part that cannot be built fails nothing. `cli/ship/parts.rs` gives the reason when it is wanted.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use xtask::folder::{empty, files};
use xtask::wasm32::{self, Profile};
use xtask::web::Site;
use xtask::{Result, root};

/// What the parts are built from.
const SOURCES: &[&str] =
    &["Cargo.lock", "compiler", "dialects", "examples", "media", "playground", "runtime", "toolchain"];

fn main() -> Result {
    println!("cargo::rerun-if-env-changed=VBC_EMBED");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let usual = if env::var("PROFILE")? == "release" { "yes" } else { "no" };
    let choice = env::var("VBC_EMBED").ok().filter(|choice| !choice.is_empty());
    let (folder, obstacle) = match choice.as_deref().unwrap_or(usual) {
        "no" => (None, None),
        "yes" => {
            SOURCES.iter().for_each(|source| watch(&root().join(source)));
            let (folder, obstacle) = build_parts(&out)?;
            (Some(folder), obstacle)
        }
        folder => {
            watch(folder.as_ref());
            (Some(std::path::absolute(folder)?), None)
        }
    };
    if let Some(obstacle) = &obstacle {
        println!("cargo::warning=vbc is built without some of its wasm32 parts, since {obstacle}");
    }

    let mut code = format!("const OBSTACLE: Option<&str> = {obstacle:?};\nstatic EMBEDDED: &[(&str, &[u8])] = &[\n");
    if let Some(folder) = folder {
        for file in files(&folder)? {
            let name = file.to_string_lossy().replace('\\', "/");
            writeln!(code, "    ({name:?}, include_bytes!({:?})),", folder.join(file))?;
        }
    }
    Ok(fs::write(out.join("embedded.rs"), code + "];\n")?)
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}

/// Gives the folder of those parts that could be built, and what stopped the rest. It works under
/// `out` alone, since the source tree may be cargo's own copy.
fn build_parts(out: &Path) -> Result<(PathBuf, Option<String>)> {
    let (wasm32_folder, partial) = (out.join("wasm32"), out.join("partial"));
    empty(&partial)?;
    // These come first, since they can do without Node.js.
    let site = wasm32::build_wasi_runtimes(Profile::Small, &wasm32_folder, &partial)
        .and_then(|()| Site::staged(&out.join("staged"))?.build(Profile::Small, &wasm32_folder));
    Ok(site.map_or_else(|obstacle| (partial, Some(obstacle.to_string())), |site| (site, None)))
}
