//! Gathers the functions that the driver reaches, and encodes the module's sections.

use rustc_hash::FxHashMap;
use vbc_abi::layout::REGION_PAGES;
use vbc_abi::{HostCall, MEMORY_IMPORT, METADATA_SECTION, NAMESPACE, RUN_EXPORT};
use vbc_assembler::{Body, Callee, ValType};
use vbc_routines::Routine;
use wasm_encoder::{
    BranchHints, CodeSection, ConstExpr, CustomSection, DataSection, EntityType, ExportKind, ExportSection,
    FunctionSection, ImportSection, MemoryType, Module, NameMap, NameSection, TypeSection,
};

use super::Context;
use super::support::Supports;

struct Function {
    /// The driver has none, since only the host calls it.
    callee: Option<Callee>,
    name: String,
    body: Body,
}

pub fn link(context: &Context, driver: Body, regions: Vec<Body>, supports: &Supports) -> Vec<u8> {
    let (host_calls, functions) = gather(context, driver, regions, supports);
    let first_function = host_calls.len() as u32;
    let imported = host_calls.iter().map(|&call| Some(Callee::Host(call)));
    let indices: FxHashMap<_, _> = imported.chain(functions.iter().map(|function| function.callee)).zip(0..).collect();

    let mut signatures = Signatures::default();
    let mut imports = ImportSection::new();
    let memory = MemoryType {
        minimum: REGION_PAGES.into(),
        maximum: None,
        memory64: false,
        shared: false,
        page_size_log2: None,
    };
    imports.import(NAMESPACE, MEMORY_IMPORT, memory);
    for call in host_calls {
        let signature = signatures.index_of((call.arity(), call.result.map(|_| ValType::I64)));
        imports.import(NAMESPACE, call.name, EntityType::Function(signature));
    }

    let (mut declarations, mut code) = (FunctionSection::new(), CodeSection::new());
    let (mut hints, mut names) = (BranchHints::new(), NameMap::new());
    let mut tables = Tables { start: context.layout.tables, bytes: Vec::new(), placed: Vec::new() };
    for (index, function) in (first_function..).zip(&functions) {
        declarations.function(signatures.index_of(function.body.signature()));
        let encoded = function.body.encode(|callee| indices[&Some(callee)], |table| tables.address_of(table));
        code.raw(&encoded.bytes);
        if !encoded.hints.is_empty() {
            hints.function_hints(index, encoded.hints);
        }
        names.append(index, &function.name);
    }

    let mut data = DataSection::new();
    for (address, bytes) in [&context.layout.constants, &(tables.start, tables.bytes)] {
        if !bytes.is_empty() {
            data.active(0, &ConstExpr::i32_const(*address as i32), bytes.iter().copied());
        }
    }
    let mut exports = ExportSection::new();
    exports.export(RUN_EXPORT, ExportKind::Func, first_function);
    let mut name_section = NameSection::new();
    name_section.functions(&names);
    let metadata = context.layout.metadata(context.program).encode();

    let mut module = Module::new();
    module.section(&signatures.section).section(&imports).section(&declarations).section(&exports);
    if !hints.is_empty() {
        module.section(&hints);
    }
    module.section(&code).section(&data).section(&name_section);
    module.section(&CustomSection { name: METADATA_SECTION.into(), data: metadata.into() });
    module.finish()
}

/// The imports and the functions, each in the order of its first call.
fn gather(
    context: &Context,
    driver: Body,
    regions: Vec<Body>,
    supports: &Supports,
) -> (Vec<&'static HostCall>, Vec<Function>) {
    let mut functions = vec![Function { callee: None, name: RUN_EXPORT.to_owned(), body: driver }];
    for (index, body) in (0..).zip(regions) {
        functions.push(Function { callee: Some(Callee::Region(index)), name: format!("region{index}"), body });
    }
    let (mut host_calls, mut keys) = (Vec::<&'static HostCall>::new(), Vec::new());
    let mut explored = 0;
    while let Some(function) = functions.get(explored) {
        let known_keys = keys.len();
        for callee in function.body.callees() {
            match callee {
                Callee::Host(call) if !host_calls.contains(&call) => host_calls.push(call),
                Callee::Routine(key) if !keys.contains(&key) => keys.push(key),
                _ => {}
            }
        }
        for &key in &keys[known_keys..] {
            let (name, body) = match Routine::from_key(key) {
                Some(routine) => (format!("{routine:?}"), routine.body(context.program.format())),
                None => (format!("{:?}", supports.get(key)), supports.get(key).body(context)),
            };
            functions.push(Function { callee: Some(Callee::Routine(key)), name: identifier(&name), body });
        }
        explored += 1;
    }
    (host_calls, functions)
}

/// `Round(HalfUp)` as `Round.HalfUp`, which the text format can show without quotes.
fn identifier(name: &str) -> String {
    let words: Vec<&str> = name.split(|each: char| !each.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join(".")
}

#[derive(Default)]
struct Signatures {
    section: TypeSection,
    known: Vec<(usize, Option<ValType>)>,
}

impl Signatures {
    fn index_of(&mut self, signature: (usize, Option<ValType>)) -> u32 {
        let index = self.known.iter().position(|&known| known == signature).unwrap_or_else(|| {
            self.section.ty().function(vec![ValType::I64; signature.0], signature.1);
            self.known.push(signature);
            self.known.len() - 1
        });
        index as u32
    }
}

/// The constant tables that functions have asked for.
struct Tables {
    start: u32,
    bytes: Vec<u8>,
    placed: Vec<(&'static [u8], u32)>,
}

impl Tables {
    fn address_of(&mut self, table: &'static [u8]) -> u32 {
        if let Some(&(_, address)) = self.placed.iter().find(|&&(placed, _)| placed == table) {
            return address;
        }
        let address = self.start + self.bytes.len() as u32;
        self.bytes.extend(table);
        self.placed.push((table, address));
        address
    }
}
