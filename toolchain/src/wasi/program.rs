//! Moves a program's module into the runtime's.
//!
//! Its types and functions keep their order, so each index in its code grows by a fixed amount.
//! Each import becomes a function that calls the runtime's `host_call`.

use vbc_abi::{HostCall, RUN_EXPORT};
use vbc_bundle::{LinkedProgram, PackedMetadata};
use vbc_runtime::ModuleInfo;
use wasm_encoder::{BlockType, Encode, Function, Instruction, ValType};
use wasmparser::{Data, DataKind, FuncType, FunctionBody, Operator, Parser, Payload, TypeRef};

use super::LinkError;
use super::runtime::Runtime;

/// Where a module's first type and function now are.
#[derive(Clone, Copy)]
struct Offsets {
    types: u32,
    functions: u32,
}

/// Gives what the runtime must know of the program, and the new index of its `run`.
pub(super) fn add(module: &[u8], runtime: &mut Runtime<'_>) -> Result<(LinkedProgram, u32), LinkError> {
    let offsets = Offsets { types: runtime.next_type(), functions: runtime.next_function() };
    let ModuleInfo { metadata, imports } = ModuleInfo::read(module).map_err(|error| error.0)?;
    let (mut constants, mut entry) = (Vec::new(), None);
    let (mut types, mut signatures) = (Vec::new(), Vec::new().into_iter());
    for payload in Parser::new(0).parse_all(module) {
        match payload? {
            Payload::TypeSection(section) => {
                types = section.into_iter_err_on_gc_types().collect::<Result<_, _>>()?;
                for signature in &types {
                    runtime.add_type(&value_types(signature.params())?, &value_types(signature.results())?);
                }
            }
            Payload::ImportSection(section) => {
                for import in section.into_imports() {
                    let TypeRef::Func(index) = import?.ty else { continue };
                    let signature = types.get(index as usize).ok_or_else(|| unsupported("an import of no type"))?;
                    let position = runtime.next_function() - offsets.functions;
                    let forwarder = forwarder(position, signature, runtime.export("host_call")?);
                    runtime.add_function(offsets.types + index, &forwarder.into_raw_body());
                }
            }
            Payload::FunctionSection(section) => {
                signatures = section.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter();
            }
            Payload::ExportSection(section) => {
                entry = section.into_iter().flatten().find(|export| export.name == RUN_EXPORT);
            }
            Payload::CodeSectionEntry(body) => {
                let signature = signatures.next().ok_or_else(|| unsupported("a function of no type"))?;
                runtime.add_function(offsets.types + signature, &relocate(module, &body, offsets)?);
            }
            Payload::DataSection(section) => {
                constants = section.into_iter().map(|data| constant(&data?)).collect::<Result<_, _>>()?;
            }
            Payload::Version { .. }
            | Payload::CustomSection(_)
            | Payload::DataCountSection { .. }
            | Payload::CodeSectionStart { .. }
            | Payload::End(_) => {}
            _ => return Err(unsupported("a table or a global")),
        }
    }
    let entry = entry.ok_or_else(|| unsupported("nothing to run"))?;
    let program = LinkedProgram { metadata: PackedMetadata::pack(metadata), imports, constants };
    Ok((program, offsets.functions + entry.index))
}

fn unsupported(what: &str) -> LinkError {
    LinkError(format!("the module has {what}, unlike any that vbc builds"))
}

fn value_types(types: &[wasmparser::ValType]) -> Result<Vec<ValType>, LinkError> {
    let convert = |kind: &wasmparser::ValType| match kind {
        wasmparser::ValType::I32 => Ok(ValType::I32),
        wasmparser::ValType::I64 => Ok(ValType::I64),
        wasmparser::ValType::F32 => Ok(ValType::F32),
        wasmparser::ValType::F64 => Ok(ValType::F64),
        _ => Err(unsupported("a vector or a reference")),
    };
    types.iter().map(convert).collect()
}

/// The function that stands for the import at `index`.
fn forwarder(index: u32, signature: &FuncType, host_call: u32) -> Function {
    let arity = signature.params().len();
    let mut function = Function::new([]);
    let mut code = function.instructions();
    code.i32_const(index as i32).i32_const(arity as i32);
    for argument in 0..HostCall::MAX_ARITY {
        if argument < arity {
            code.local_get(argument as u32)
        } else {
            code.i64_const(0)
        };
    }
    code.call(host_call);
    if signature.results().is_empty() {
        code.drop();
    }
    code.end();
    function
}

/// A function's body, with new indices. All that has none is copied as it is.
fn relocate(module: &[u8], body: &FunctionBody<'_>, offsets: Offsets) -> Result<Vec<u8>, LinkError> {
    use wasmparser::BlockType::FuncType as Typed;
    let block = |index| BlockType::FunctionType(offsets.types + index);
    let (mut moved, mut copied_to) = (Vec::new(), body.range().start);
    let mut operators = body.get_operators_reader()?;
    while !operators.eof() {
        let (operator, position) = operators.read_with_offset()?;
        let instruction = match operator {
            Operator::Call { function_index } => Instruction::Call(offsets.functions + function_index),
            Operator::ReturnCall { function_index } => Instruction::ReturnCall(offsets.functions + function_index),
            Operator::Block { blockty: Typed(index) } => Instruction::Block(block(index)),
            Operator::Loop { blockty: Typed(index) } => Instruction::Loop(block(index)),
            Operator::If { blockty: Typed(index) } => Instruction::If(block(index)),
            _ => continue,
        };
        moved.extend(&module[copied_to..position]);
        instruction.encode(&mut moved);
        copied_to = operators.original_position();
    }
    moved.extend(&module[copied_to..body.range().end]);
    Ok(moved)
}

/// The programs share one region, so the runtime copies a program's constants there as it starts.
fn constant(data: &Data<'_>) -> Result<(u32, Vec<u8>), LinkError> {
    if let DataKind::Active { offset_expr, .. } = &data.kind
        && let Operator::I32Const { value } = offset_expr.get_operators_reader().read()?
    {
        return Ok((value.cast_unsigned(), data.data.to_vec()));
    }
    Err(unsupported("data with no fixed address"))
}
