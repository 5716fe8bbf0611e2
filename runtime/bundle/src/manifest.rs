//! What the linker tells the runtime inside a WASI command.
//!
//! The two always come from the same build of vbc, so this has no version.

use serde::{Deserialize, Serialize};

use crate::Bundle;

/// It lies at the start of the programs' region until the runtime has read it.
#[derive(Debug, Serialize, Deserialize)]
pub struct Manifest {
    /// The main program, then those of the bundle.
    pub programs: Vec<LinkedProgram>,
    /// Its modules are empty, since their code is in the command.
    pub bundle: Bundle,
}

/// All of a module but its code.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct LinkedProgram {
    /// The content of its metadata section.
    pub metadata: Vec<u8>,
    /// The names of its host calls.
    pub imports: Vec<String>,
    /// Its data segments, each with its address.
    pub constants: Vec<(u32, Vec<u8>)>,
}

impl Manifest {
    pub fn encode(&self) -> Vec<u8> {
        postcard::to_allocvec(self).expect("a manifest is plain data")
    }

    pub fn decode(bytes: &[u8]) -> Option<Manifest> {
        postcard::from_bytes(bytes).ok()
    }
}
