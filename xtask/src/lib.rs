//! The builds that cargo alone cannot do, for `cargo xtask` and for vbc's build script.

pub mod folder;
pub mod process;
pub mod wasm32;
pub mod web;

use std::path::Path;

/// An error is a message for whoever ran the build, and says what to do about it.
pub type Result<Value = ()> = std::result::Result<Value, Box<dyn std::error::Error>>;

/// The top of the source tree.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is a folder of the source tree")
}
