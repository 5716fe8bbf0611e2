//! Builds a crate of the workspace for `wasm32-unknown-unknown`.
//!
//! That takes rustup's target or, where there is none, Debian's compiler and its source of the
//! standard library, which is then built once and kept.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::process::{answer, cargo, run};
use crate::{Result, root};

const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
/// What Debian's route needs.
pub const DEBIAN_PACKAGES: &[&str] = &["rustc-web", "cargo-web", "rust-web-src", "lld"];

/// A program's module shares the runtime's memory, and owns all of it below this address.
const REGION_END: u32 = 64 << 20;
const STACK_BYTES: u32 = 4 << 20;
const DIALECTS: [&str; 3] = ["ti", "sol", "tandy"];

/// How hard the compiler works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// Unoptimised: soon built, but large and slow.
    Quick,
    /// As released.
    Small,
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Profile::Quick => "wasm32-quick",
            Profile::Small => "wasm32",
        }
    }
}

/// A way to compile for wasm32.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Toolchain {
    /// The usual compiler has the target.
    Installed,
    Debian,
}

impl Toolchain {
    /// The way that this computer has, or what to run to get one.
    pub fn find() -> Result<Toolchain> {
        let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
        let libraries = answer(Command::new(rustc).args(["--print", "target-libdir", "--target", TARGET]));
        if libraries.is_some_and(|folder| Path::new(&folder).is_dir()) {
            return Ok(Toolchain::Installed);
        }
        let sysroot = answer(Command::new(DEBIAN_RUSTC).args(["--print", "sysroot"]));
        let has_source = sysroot.is_some_and(|folder| Path::new(&folder).join("lib/rustlib/src/rust/library").is_dir());
        if has_source && Path::new(DEBIAN_CARGO).exists() && answer(Command::new("wasm-ld").arg("--version")).is_some()
        {
            return Ok(Toolchain::Debian);
        }
        let packages = DEBIAN_PACKAGES.join(" ");
        Err(format!(
            "Rust's wasm32 target is missing: run `rustup target add {TARGET}`, \
             or on Debian `apt-get install --no-install-recommends {packages}`"
        )
        .into())
    }
}

/// Builds the library of `package` as a module, working in `folder`, and gives the module's path.
///
/// The module exports its memory, and keeps its stack, data and heap above a program's region.
pub fn build(package: &str, profile: Profile, folder: &Path) -> Result<PathBuf> {
    build_with(package, "", profile, folder)
}

/// Puts the runtime of a WASI command in `destination`, as `vbc-wasi-DIALECT.wasm` for each machine.
pub fn build_wasi_runtimes(profile: Profile, folder: &Path, destination: &Path) -> Result {
    for dialect in DIALECTS {
        let built = build_with("vbc-wasi", dialect, profile, folder)?;
        fs::copy(built, destination.join(format!("vbc-wasi-{dialect}.wasm")))?;
    }
    Ok(())
}

fn build_with(package: &str, features: &str, profile: Profile, folder: &Path) -> Result<PathBuf> {
    let mut command = match Toolchain::find()? {
        Toolchain::Installed => isolated(cargo()),
        Toolchain::Debian => {
            let mut command = debian(cargo());
            command.env("CARGO_ENCODED_RUSTFLAGS", format!("--sysroot={}", debian_sysroot(folder)?.display()));
            command
        }
    };
    command.current_dir(root()).args(["rustc", "--locked", "--lib", "--crate-type", "cdylib", "--package", package]);
    command.args(["--profile", profile.name(), "--target", TARGET, "--target-dir"]).arg(folder);
    command.args(["--features", features]);
    // The linker puts the stack first, growing downward, so a long stack is what sets the region aside.
    command.arg("--").arg(format!("-Clink-arg=-zstack-size={}", REGION_END + STACK_BYTES));
    if profile == Profile::Small {
        // Otherwise every index and address in the code is padded to five bytes.
        command.arg("-Clink-arg=--compress-relocations");
    }
    run(&mut command)?;
    Ok(folder.join(TARGET).join(profile.name()).join(package.replace('-', "_")).with_extension("wasm"))
}

/// Drops what an outer cargo has set for the host's target, which a build script would inherit.
fn isolated(mut command: Command) -> Command {
    for name in ["RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS", "RUSTC_WORKSPACE_WRAPPER", "CARGO_BUILD_BUILD_DIR"] {
        command.env_remove(name);
    }
    command
}

fn debian(command: Command) -> Command {
    let mut command = isolated(command);
    // Any cargo would take rustup's compiler from the path, and Debian's has no linker of its own.
    command.env("RUSTC", DEBIAN_RUSTC).env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld");
    command
}

/// The standard library for Debian's compiler, built as the dependency of an empty crate.
fn debian_sysroot(folder: &Path) -> Result<PathBuf> {
    let version = answer(Command::new(DEBIAN_RUSTC).arg("--version")).unwrap_or_default();
    fs::create_dir_all(folder)?;
    // Its path is among the compiler's flags, so a second spelling would rebuild everything.
    let sysroot = folder.canonicalize()?.join("sysroot");
    let stamp = sysroot.join("version");
    if fs::read_to_string(&stamp).is_ok_and(|built_by| built_by == version) {
        return Ok(sysroot);
    }
    if sysroot.exists() {
        fs::remove_dir_all(&sysroot)?;
    }
    let (stub, libraries) = (sysroot.join("stub"), sysroot.join("lib/rustlib").join(TARGET).join("lib"));
    fs::create_dir_all(stub.join("src"))?;
    fs::create_dir_all(&libraries)?;
    fs::write(stub.join("Cargo.toml"), "[package]\nname = \"stub\"\nedition = \"2024\"\n[workspace]\n")?;
    fs::write(stub.join("src/lib.rs"), "")?;
    run(debian(Command::new(DEBIAN_CARGO))
        .current_dir(&stub)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "-Cpanic=abort -Cembed-bitcode=yes")
        .args(["build", "--release", "--target", TARGET, "--target-dir", "target", "-Zbuild-std=std,panic_abort"]))?;
    for entry in fs::read_dir(stub.join("target").join(TARGET).join("release/deps"))? {
        let entry = entry?;
        if entry.path().extension().is_some_and(|extension| extension == "rlib") {
            fs::rename(entry.path(), libraries.join(entry.file_name()))?;
        }
    }
    fs::remove_dir_all(stub)?;
    fs::write(stamp, version)?;
    Ok(sysroot)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_region_set_aside_is_the_one_that_programs_use() {
        assert_eq!(super::REGION_END, vbc_abi::layout::REGION_END);
    }

    #[test]
    fn every_dialect_gets_a_wasi_runtime() {
        assert_eq!(super::DIALECTS, vbc_abi::Dialect::ALL.map(vbc_abi::Dialect::name));
    }
}
