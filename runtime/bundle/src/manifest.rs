//! What the linker tells the runtime inside a WASI command.
//!
//! The two always come from the same build of vbc, so this has no version.

use serde::{Deserialize, Serialize};
use vbc_abi::{ArrayEntry, Metadata, VariableEntry};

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
#[derive(Debug, Serialize, Deserialize)]
pub struct LinkedProgram {
    pub metadata: PackedMetadata,
    /// The names of its host calls.
    pub imports: Vec<String>,
    /// Its data segments, each with its address.
    pub constants: Vec<(u32, Vec<u8>)>,
}

/// [`Metadata`] in postcard's encoding, which spares every command a reader of JSON. That cannot
/// leave fields out as variables and arrays do, so they go as tuples.
#[derive(Debug, Serialize, Deserialize)]
pub struct PackedMetadata {
    rest: Metadata,
    variables: Vec<(String, u32, bool, bool)>,
    arrays: Vec<(String, u32, u32, bool, Option<u32>)>,
}

impl PackedMetadata {
    pub fn pack(mut metadata: Metadata) -> PackedMetadata {
        let variable = |VariableEntry { name, address, text, hidden }| (name, address, text, hidden);
        let array =
            |ArrayEntry { name, descriptor, max_rank, text, reserved }| (name, descriptor, max_rank, text, reserved);
        PackedMetadata {
            variables: metadata.variables.drain(..).map(variable).collect(),
            arrays: metadata.arrays.drain(..).map(array).collect(),
            rest: metadata,
        }
    }

    pub fn unpack(&self) -> Metadata {
        let variable = |(name, address, text, hidden)| VariableEntry { name, address, text, hidden };
        let array =
            |(name, descriptor, max_rank, text, reserved)| ArrayEntry { name, descriptor, max_rank, text, reserved };
        Metadata {
            variables: self.variables.iter().cloned().map(variable).collect(),
            arrays: self.arrays.iter().cloned().map(array).collect(),
            ..self.rest.clone()
        }
    }
}

impl Manifest {
    pub fn encode(&self) -> Vec<u8> {
        postcard::to_allocvec(self).expect("a manifest is plain data")
    }

    pub fn decode(bytes: &[u8]) -> Option<Manifest> {
        postcard::from_bytes(bytes).ok()
    }
}
