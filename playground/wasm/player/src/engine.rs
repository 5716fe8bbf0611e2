//! The JavaScript engine, which instantiates and runs a program's module for the runtime.

#![allow(unsafe_code)]

use std::sync::Arc;

use vbc_abi::HostCall;
use vbc_abi::layout::{REGION_END, REGION_START};
use vbc_devices::Microseconds;
use vbc_runtime::{Event, ModuleInfo, Session};
use wasm_encoder::{
    CodeSection, EntityType, ExportKind, ExportSection, Function, FunctionSection, ImportSection, Module, TypeSection,
    ValType,
};

use crate::computer::with_computer;
use crate::exchange::take_text;

#[link(wasm_import_module = "engine")]
unsafe extern "C" {
    /// Instantiates `module` on the exports of `adapter`. If it cannot, it queues the reason.
    #[link_name = "instantiate"]
    safe fn engine_instantiate(module: *const u8, length: usize, adapter: *const u8, adapter_length: usize) -> bool;

    /// Calls the latest module's `run`, which makes host calls: the computer must not be in use.
    #[link_name = "run"]
    safe fn engine_run() -> i32;
}

/// The memory that belongs to the program.
///
/// # Safety
///
/// No two of these may be in use at once, nor one while the program runs.
pub(crate) unsafe fn region<'run>() -> &'run mut [u8] {
    let start = std::ptr::with_exposed_provenance_mut(REGION_START as usize);
    // SAFETY: this module is linked to keep its own stack, data and heap above the region.
    unsafe { std::slice::from_raw_parts_mut(start, (REGION_END - REGION_START) as usize) }
}

/// Makes `module` the one that runs, in a region that holds its constants and nothing else.
pub fn load(module: &[u8]) -> Result<(), String> {
    let info = Arc::new(ModuleInfo::read(module).map_err(|error| error.0)?);
    let adapter = with_computer(|computer, region| {
        // Nothing reads the heap before it is handed out and zeroed, which spares going over 64 MiB.
        let used = computer.session.metadata().heap.max(info.metadata.heap).clamp(REGION_START, REGION_END);
        computer.session.load(info).map_err(|error| error.0)?;
        region[..(used - REGION_START) as usize].fill(0);
        Ok::<_, String>(adapter(&computer.session))
    })?;
    if engine_instantiate(module.as_ptr(), module.len(), adapter.as_ptr(), adapter.len()) {
        Ok(())
    } else {
        Err(take_text())
    }
}

/// Lets the loaded program go on, at most until the machine time `until`.
pub fn step(until: Microseconds) -> Event {
    with_computer(|computer, region| computer.session.before_run(region, until)).unwrap_or_else(|| {
        let signal = engine_run();
        with_computer(|computer, region| computer.session.after_run(region, signal))
    })
}

/// A module that offers each of the program's imports as a call of [`host_call`]. Going through
/// JavaScript instead would make a BigInt of every argument.
fn adapter(session: &Session) -> Vec<u8> {
    let (mut types, mut imports) = (TypeSection::new(), ImportSection::new());
    let (mut functions, mut exports, mut code) = (FunctionSection::new(), ExportSection::new(), CodeSection::new());
    types.ty().function([&[ValType::I32; 2][..], &[ValType::I64; HostCall::MAX_ARITY]].concat(), [ValType::I64]);
    imports.import("runtime", "host_call", EntityType::Function(0));
    for (index, call) in (0..).zip(session.imports()) {
        let arity = call.arity() as u32;
        types.ty().function(vec![ValType::I64; call.arity()], Vec::from_iter(call.result.map(|_| ValType::I64)));
        functions.function(index + 1);
        exports.export(call.name, ExportKind::Func, index + 1);
        let mut function = Function::new([]);
        let mut body = function.instructions();
        body.i32_const(index.cast_signed()).i32_const(arity.cast_signed());
        for argument in 0..HostCall::MAX_ARITY as u32 {
            if argument < arity {
                body.local_get(argument)
            } else {
                body.i64_const(0)
            };
        }
        body.call(0);
        if call.result.is_none() {
            body.drop();
        }
        body.end();
        code.function(&function);
    }
    let mut module = Module::new();
    module.section(&types).section(&imports).section(&functions).section(&exports).section(&code);
    module.finish()
}

crate::exports! {
    fn host_call(
        index: usize, arity: usize, a: i64, b: i64, c: i64, d: i64, e: i64, f: i64, g: i64, h: i64, i: i64, j: i64,
    ) -> i64 {
        let arguments: [i64; HostCall::MAX_ARITY] = [a, b, c, d, e, f, g, h, i, j];
        with_computer(|computer, region| computer.session.call(index, region, &arguments[..arity]))
    }
}
