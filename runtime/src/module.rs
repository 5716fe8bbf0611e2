//! What a host needs to know about a module, read from its bytes without running it.

use std::fmt;

use vbc_abi::{MEMORY_IMPORT, METADATA_SECTION, Metadata, MetadataError, NAMESPACE};
use wasmparser::{Parser, Payload, TypeRef};

/// A module's description of itself, and the host calls that it wants.
#[derive(Clone, Debug, PartialEq)]
pub struct ModuleInfo {
    pub metadata: Metadata,
    /// The names of its imported functions. [`Session::call`](crate::Session::call) takes an index into these.
    pub imports: Vec<String>,
}

/// Why a module is refused, in words that follow "cannot run FILE:".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleError(pub String);

impl fmt::Display for ModuleError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for ModuleError {}

impl From<MetadataError> for ModuleError {
    fn from(error: MetadataError) -> ModuleError {
        ModuleError(error.to_string())
    }
}

impl From<wasmparser::BinaryReaderError> for ModuleError {
    fn from(error: wasmparser::BinaryReaderError) -> ModuleError {
        ModuleError(format!("it is damaged at byte {}: {}", error.offset(), error.message()))
    }
}

impl ModuleInfo {
    /// The size of the largest module that is read.
    pub const MAX_BYTES: usize = 32 << 20;

    /// Whether a file is WebAssembly, whoever made it.
    pub fn is_module(file: &[u8]) -> bool {
        file.starts_with(b"\0asm")
    }

    /// Refuses what vbc did not build. The engine still has to validate the code.
    pub fn read(module: &[u8]) -> Result<ModuleInfo, ModuleError> {
        if module.len() > ModuleInfo::MAX_BYTES {
            return Err(ModuleError(format!("it is over the limit of {} MiB", ModuleInfo::MAX_BYTES >> 20)));
        }
        let (mut metadata, mut imports, mut objection) = (None, Vec::new(), None);
        for payload in Parser::new(0).parse_all(module) {
            match payload? {
                Payload::CustomSection(section) if section.name() == METADATA_SECTION => {
                    metadata = Some(Metadata::decode(section.data())?);
                }
                Payload::ImportSection(section) => {
                    for import in section.into_imports() {
                        let import = import?;
                        match (import.module, import.name, import.ty) {
                            (NAMESPACE, MEMORY_IMPORT, TypeRef::Memory(_)) => {}
                            (NAMESPACE, name, TypeRef::Func(_)) if imports.len() < MAX_IMPORTS => {
                                imports.push(name.to_owned());
                            }
                            (namespace, name, _) => {
                                objection.get_or_insert_with(|| unknown_import(&format!("{namespace}.{name}")));
                            }
                        }
                    }
                }
                Payload::StartSection { .. } => objection = Some(ModuleError("it has a start function".to_owned())),
                Payload::MemorySection(_) => objection = Some(ModuleError("it has a memory of its own".to_owned())),
                _ => {}
            }
        }
        match (metadata, objection) {
            (Some(metadata), _) if metadata.text_limit > MAX_TEXT_LIMIT => {
                Err(ModuleError(format!("it asks for strings longer than {MAX_TEXT_LIMIT} bytes")))
            }
            (Some(metadata), None) => Ok(ModuleInfo { metadata, imports }),
            (Some(_), Some(objection)) => Err(objection),
            (None, _) => Err(ModuleError(format!(
                "it has no `{METADATA_SECTION}` section, so it is not a module that `vbc build` made for this host \
                 (a WASI command is for `wasmtime run`)"
            ))),
        }
    }
}

/// The longest string that the Sol can dimension. It bounds the work and the output of a host call.
const MAX_TEXT_LIMIT: u32 = 65_535;
/// More than all the machines have between them.
const MAX_IMPORTS: usize = 1000;

pub(crate) fn unknown_import(name: &str) -> ModuleError {
    let name: String = name.chars().take(60).flat_map(char::escape_debug).collect();
    ModuleError(format!("it imports `{name}`, which this vbc does not supply"))
}
