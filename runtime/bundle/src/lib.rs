//! What a shipped program carries with it, since there is no compiler where it runs.
//!
//! A [`Bundle`] travels in a custom section of the main program's module. A WASI command holds it
//! in a [`Manifest`] instead.

mod manifest;
mod overlay;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use vbc_devices::{Chain, Devices, MemoryStorage};
use wasmparser::{Parser, Payload};

pub use manifest::{LinkedProgram, Manifest, PackedMetadata};
pub use overlay::Overlay;

/// The programs and files that go with a module.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bundle {
    pub programs: Vec<ChainedProgram>,
    /// By their paths in storage.
    pub files: BTreeMap<String, Vec<u8>>,
    /// The tape or disk image that the main program came from.
    pub home_medium: Option<Vec<u8>>,
}

/// A program that was compiled ahead of being chained to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ChainedProgram {
    /// It is known by what the machine loads, not by name, so that a file that has since been
    /// replaced never runs as its old self.
    pub file: Vec<u8>,
    pub start_line: Option<u32>,
    pub module: Vec<u8>,
}

impl Bundle {
    /// The name of the custom section.
    pub const SECTION: &str = "vbc.bundle";
    /// The section's first byte. The rest is in postcard's encoding.
    const VERSION: u8 = 1;

    /// The bundle in a module, which is empty if it has none. An error follows "cannot run FILE:".
    pub fn read(module: &[u8]) -> Result<Bundle, String> {
        for payload in Parser::new(0).parse_all(module) {
            if let Payload::CustomSection(section) = payload.map_err(|error| format!("it is damaged: {error}"))?
                && section.name() == Bundle::SECTION
            {
                return Bundle::decode(section.data());
            }
        }
        Ok(Bundle::default())
    }

    fn decode(section: &[u8]) -> Result<Bundle, String> {
        let bundle = match section {
            [Bundle::VERSION, rest @ ..] => postcard::from_bytes(rest).ok(),
            [version, ..] if *version > Bundle::VERSION => {
                return Err(format!("its `{}` section is of version {version}: upgrade vbc", Bundle::SECTION));
            }
            _ => None,
        };
        bundle.ok_or_else(|| format!("its `{}` section is damaged", Bundle::SECTION))
    }

    /// The content of the custom section.
    pub fn encode(&self) -> Vec<u8> {
        postcard::to_extend(self, vec![Bundle::VERSION]).expect("a bundle is plain data")
    }

    /// Which of [`Bundle::programs`] a chain leads to, or a message for the user.
    pub fn position(&self, chain: &Chain) -> Result<usize, String> {
        let is_wanted = |program: &ChainedProgram| program.file == chain.file && program.start_line == chain.start_line;
        self.programs.iter().position(is_wanted).ok_or_else(|| {
            format!(
                "cannot run {}: it was not compiled in, or has changed since; \
                 `vbc build --files DIR` takes in a folder's programs",
                chain.name.escape_debug()
            )
        })
    }

    /// Hands the medium to a machine, and puts the files beneath those in its storage.
    pub fn unpack(&mut self, devices: &mut Devices) {
        let own = std::mem::replace(&mut devices.storage, Box::new(MemoryStorage::default()));
        let carried = MemoryStorage { files: std::mem::take(&mut self.files) };
        devices.storage = Box::new(Overlay::new(own, Box::new(carried)));
        devices.settings.home_medium = self.home_medium.take().or(devices.settings.home_medium.take());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bundle() -> Bundle {
        let program = ChainedProgram { file: b"10 END".into(), start_line: None, module: vec![1, 2] };
        Bundle { programs: vec![program], files: [("A".into(), vec![3])].into(), home_medium: None }
    }

    #[test]
    fn version_one_stays_readable() {
        let section = b"\x01\x01\x0610 END\x00\x02\x01\x02\x01\x01A\x01\x03\x00";
        assert_eq!(bundle().encode(), section);
        assert_eq!(Bundle::decode(section), Ok(bundle()));
    }

    #[test]
    fn a_cut_or_newer_section_is_refused() {
        let section = bundle().encode();
        assert!((0..section.len()).all(|end| Bundle::decode(&section[..end]).unwrap_err().ends_with("is damaged")));
        assert!(Bundle::decode(&[2]).unwrap_err().ends_with("version 2: upgrade vbc"));
    }

    #[test]
    fn a_program_is_found_by_its_content() {
        let chain = |file: &[u8], start_line| Chain { name: "NEXT".into(), file: file.into(), start_line };
        assert_eq!(bundle().position(&chain(b"10 END", None)), Ok(0));
        assert!(bundle().position(&chain(b"10 END", Some(10))).is_err());
        assert!(bundle().position(&chain(b"10 STOP", None)).unwrap_err().starts_with("cannot run NEXT: "));
    }
}
