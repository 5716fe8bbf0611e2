//! The parts of `vbc` that are built for wasm32: the WASI runtimes, and the site with its player.
//!
//! `build.rs` embeds those that it can. `VBC_PARTS` names a folder to read them from instead.

use std::borrow::Cow;
use std::path::Path;

use crate::failure::Failure;

include!(concat!(env!("OUT_DIR"), "/embedded.rs"));

pub const PLAYER: &str = "vbc-player.js";
pub const PAGE: &str = "index.html";

const REINSTALL: &str = "in vbc's source folder, run `VBC_EMBED=yes cargo install --locked --path .`";

/// A part by its path, if there is one.
pub fn find(name: &str) -> Option<Cow<'static, [u8]>> {
    match std::env::var_os("VBC_PARTS") {
        Some(folder) => std::fs::read(Path::new(&folder).join(name)).ok().map(Cow::Owned),
        None => EMBEDDED.iter().find(|part| part.0 == name).map(|part| Cow::Borrowed(part.1)),
    }
}

/// A part that `feature` needs, or what to run to get it.
pub fn require(name: &str, feature: &str) -> Result<Cow<'static, [u8]>, Failure> {
    find(name).ok_or_else(|| match (std::env::var_os("VBC_PARTS"), OBSTACLE) {
        (Some(folder), _) => Failure::new(format_args!(
            "{feature} needs {name}, which is not in {} (VBC_PARTS); `cargo xtask playground` builds playground/dist, which has it",
            folder.display()
        )),
        (None, Some(obstacle)) => Failure::new(format_args!(
            "{feature} needs a part that could not be built with this vbc\n  1. {obstacle}\n  2. {REINSTALL}"
        )),
        (None, None) => Failure::new(format_args!(
            "{feature} needs the wasm32 parts, which this build of vbc leaves out\n  \
             1. run `rustup target add wasm32-unknown-unknown`{}\n  2. {REINSTALL}",
            if name.ends_with(".wasm") { "" } else { ", and install Node.js" }
        )),
    })
}
