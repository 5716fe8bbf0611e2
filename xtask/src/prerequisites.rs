//! What the tests need beyond cargo: installs what it may, and says how to get the rest.

use std::process::Command;

use xtask::Result;
use xtask::process::{answer, run};
use xtask::wasm32::{DEBIAN_PACKAGES, Toolchain};
use xtask::web::find_node;

/// The names that the browser tests look for too, in `playground/playwright.config.ts`.
const BROWSERS: &[&str] = &["chromium", "chromium-browser", "google-chrome"];

pub fn install() -> Result {
    find_node()?;
    if Toolchain::find().is_err() {
        answer(Command::new("rustup").args(["target", "add", "wasm32-unknown-unknown"]));
    }
    let mut packages = Vec::new();
    if Toolchain::find().is_err() {
        packages.extend(DEBIAN_PACKAGES);
    }
    if find_browser().is_err() {
        packages.push("chromium");
    }
    if !packages.is_empty() && may_use_apt() {
        run(Command::new("apt-get").arg("update"))?;
        run(Command::new("apt-get")
            .env("DEBIAN_FRONTEND", "noninteractive")
            .args(["install", "--yes", "--no-install-recommends"])
            .args(packages))?;
    }
    Toolchain::find()?;
    find_browser()
}

fn find_browser() -> Result {
    let starts = |name: &&str| answer(Command::new(name).arg("--version")).is_some();
    if std::env::var_os("CHROMIUM").is_some() || BROWSERS.iter().any(starts) {
        return Ok(());
    }
    Err("the browser tests need Chromium or Chrome: set CHROMIUM to its path, \
         or on Debian run `apt-get install chromium`"
        .into())
}

fn may_use_apt() -> bool {
    let is_root = answer(Command::new("id").arg("-u")).is_some_and(|user| user == "0");
    is_root && answer(Command::new("apt-get").arg("--version")).is_some()
}
