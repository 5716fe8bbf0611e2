//! Links a module, and those in its bundle, with the runtime into one WASI command.
//!
//! The programs' functions go after the runtime's, whose code therefore needs no change. Nor does
//! the runtime call a program: the `_start` that is made here asks it which one to run next.
//!
//! ```text
//! program = begin(length of the manifest)
//! loop { program = resume(run of that program) }
//! ```

mod program;
mod runtime;

use vbc_abi::layout::{REGION_END, REGION_START};
use vbc_bundle::{Bundle, Manifest};
use wasm_encoder::{BlockType, Function, ValType};

use runtime::Runtime;

/// Why a module cannot be linked.
struct LinkError(String);

impl From<wasmparser::BinaryReaderError> for LinkError {
    fn from(error: wasmparser::BinaryReaderError) -> LinkError {
        LinkError(format!("a module is damaged: {error}"))
    }
}

impl From<String> for LinkError {
    fn from(cause: String) -> LinkError {
        LinkError(cause)
    }
}

/// The command for a module that vbc built. `runtime` is the `vbc-wasi` crate, built for wasm32
/// with the feature of the module's dialect.
pub fn wasi(module: &[u8], runtime: &[u8]) -> Result<Vec<u8>, String> {
    link(module, runtime).map_err(|error| error.0)
}

fn link(module: &[u8], runtime: &[u8]) -> Result<Vec<u8>, LinkError> {
    let mut runtime = Runtime::read(runtime)?;
    let mut bundle = Bundle::read(module)?;
    let chained: Vec<_> = bundle.programs.iter_mut().map(|program| std::mem::take(&mut program.module)).collect();
    let (mut programs, mut entries) = (Vec::new(), Vec::new());
    for module in [module].into_iter().chain(chained.iter().map(Vec::as_slice)) {
        let (program, entry) = program::add(module, &mut runtime)?;
        programs.push(program);
        entries.push(entry);
    }
    let manifest = Manifest { programs, bundle }.encode();
    if manifest.len() > (REGION_END - REGION_START) as usize {
        return Err(format!("what it carries is over the limit of {} MiB", REGION_END >> 20).into());
    }
    let start = start(&runtime, &entries, manifest.len())?;
    let signature = runtime.add_type(&[], &[]);
    let start = runtime.add_function(signature, &start.into_raw_body());
    Ok(runtime.into_command(start, &manifest))
}

/// The command's entry. It never returns: the runtime ends the process.
fn start(runtime: &Runtime<'_>, entries: &[u32], manifest_bytes: usize) -> Result<Function, LinkError> {
    const PROGRAM: u32 = 0;
    let mut function = Function::new([(1, ValType::I32)]);
    let mut code = function.instructions();
    code.i32_const(manifest_bytes as i32).call(runtime.export("begin")?).local_set(PROGRAM);
    code.loop_(BlockType::Empty);
    for (program, &entry) in (0..).zip(entries) {
        code.local_get(PROGRAM).i32_const(program).i32_eq().if_(BlockType::Empty);
        code.call(entry).call(runtime.export("resume")?).local_set(PROGRAM).br(1).end();
    }
    code.end().unreachable().end();
    Ok(function)
}
