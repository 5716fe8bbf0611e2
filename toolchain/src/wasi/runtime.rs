//! The runtime's module, and what the linker adds to the ends of its sections.

use vbc_abi::layout::REGION_START;
use wasm_encoder::{ConstExpr, Encode, ExportKind, ExportSection, Instruction, Module, RawSection, SectionId, ValType};
use wasmparser::{BinaryReader, ExternalKind, Parser, Payload, TypeRef};

use super::LinkError;

/// The byte that begins a function's type.
const FUNCTION_TYPE: u8 = 0x60;

/// The content of a section that is a list.
#[derive(Default)]
struct List {
    count: u32,
    entries: Vec<u8>,
}

impl List {
    fn read(section: &[u8]) -> Result<List, LinkError> {
        let mut reader = BinaryReader::new(section, 0);
        Ok(List { count: reader.read_var_u32()?, entries: section[reader.current_position()..].to_vec() })
    }

    /// Adds the entry that `write` encodes, and gives its index.
    fn push(&mut self, write: impl FnOnce(&mut Vec<u8>)) -> u32 {
        write(&mut self.entries);
        self.count += 1;
        self.count - 1
    }

    fn content(&self) -> Vec<u8> {
        let mut content = Vec::new();
        self.count.encode(&mut content);
        content.extend(&self.entries);
        content
    }
}

#[derive(Default)]
pub(super) struct Runtime<'module> {
    /// Each section's id and original content, in order.
    sections: Vec<(u8, &'module [u8])>,
    imported_functions: u32,
    exports: Vec<(&'module str, u32)>,
    types: List,
    functions: List,
    code: List,
    data: List,
}

impl<'module> Runtime<'module> {
    pub fn read(module: &'module [u8]) -> Result<Runtime<'module>, LinkError> {
        let mut runtime = Runtime::default();
        for payload in Parser::new(0).parse_all(module) {
            let payload = payload?;
            let Some((id, range)) = payload.as_section() else { continue };
            let content = module.get(range).ok_or_else(|| "the runtime is cut short".to_owned())?;
            match payload {
                Payload::CustomSection(_) => continue,
                Payload::TypeSection(_) => runtime.types = List::read(content)?,
                Payload::FunctionSection(_) => runtime.functions = List::read(content)?,
                Payload::CodeSectionStart { .. } => runtime.code = List::read(content)?,
                Payload::DataSection(_) => runtime.data = List::read(content)?,
                Payload::ImportSection(imports) => {
                    for import in imports.into_imports() {
                        runtime.imported_functions += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                    }
                }
                Payload::ExportSection(exports) => {
                    for export in exports {
                        let export = export?;
                        runtime
                            .exports
                            .extend((export.kind == ExternalKind::Func).then_some((export.name, export.index)));
                    }
                }
                _ => {}
            }
            runtime.sections.push((id, content));
        }
        Ok(runtime)
    }

    /// The index of a function that the runtime exports.
    pub fn export(&self, name: &str) -> Result<u32, LinkError> {
        let found = self.exports.iter().find(|export| export.0 == name);
        found.map(|export| export.1).ok_or_else(|| format!("the runtime has no `{name}`").into())
    }

    /// The index that the next type gets.
    pub fn next_type(&self) -> u32 {
        self.types.count
    }

    /// The index that the next function gets.
    pub fn next_function(&self) -> u32 {
        self.imported_functions + self.functions.count
    }

    pub fn add_type(&mut self, parameters: &[ValType], results: &[ValType]) -> u32 {
        self.types.push(|entry| {
            entry.push(FUNCTION_TYPE);
            parameters.encode(entry);
            results.encode(entry);
        })
    }

    /// `body` has the locals and the instructions.
    pub fn add_function(&mut self, signature: u32, body: &[u8]) -> u32 {
        self.code.push(|entry| body.encode(entry));
        self.imported_functions + self.functions.push(|entry| signature.encode(entry))
    }

    /// The finished module, which exports only what WASI asks for.
    pub fn into_command(mut self, start: u32, manifest: &[u8]) -> Vec<u8> {
        self.data.push(|entry| {
            // An active segment of the first memory.
            entry.push(0);
            ConstExpr::extended([Instruction::I32Const(REGION_START as i32)]).encode(entry);
            manifest.encode(entry);
        });
        let lists = [
            (SectionId::Type, self.types.content()),
            (SectionId::Function, self.functions.content()),
            (SectionId::Code, self.code.content()),
            (SectionId::Data, self.data.content()),
            (SectionId::DataCount, List { count: self.data.count, entries: Vec::new() }.content()),
        ];
        let mut exports = ExportSection::new();
        exports.export("memory", ExportKind::Memory, 0).export("_start", ExportKind::Func, start);
        let mut command = Module::new();
        for (id, original) in self.sections {
            match lists.iter().find(|list| list.0 as u8 == id) {
                Some((_, data)) => command.section(&RawSection { id, data }),
                None if id == SectionId::Export as u8 => command.section(&exports),
                None => command.section(&RawSection { id, data: original }),
            };
        }
        command.finish()
    }
}
