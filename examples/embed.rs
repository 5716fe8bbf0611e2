//! Runs a built module in a wasmtime host of one's own: `cargo run --example embed game.wasm BOB Y`.

use std::sync::Arc;

use vbc_abi::layout::{REGION_END, REGION_PAGES, REGION_START};
use vbc_abi::{MEMORY_IMPORT, NAMESPACE, RUN_EXPORT};
use vbc_devices::{Devices, KeySource, MemoryStorage, SECOND, Settings};
use vbc_runtime::{Ending, Event, ModuleInfo, Session};
use wasmtime::{Engine, FuncType, Linker, Memory, MemoryType, Module, Result, Store, Val, ValType, bail};

const REGION: std::ops::Range<usize> = REGION_START as usize..REGION_END as usize;

/// Runs a module with this typed at its keyboard. Gives what it printed, and how it ended.
pub fn run(wasm: &[u8], typed: &str) -> Result<(String, Ending)> {
    // The session is the machine: screen, keyboard, clock and files.
    let info = Arc::new(ModuleInfo::read(wasm)?);
    let mut devices = Devices::new(Settings::default(), Box::new(MemoryStorage::default()));
    devices.keyboard.pipe(typed);
    devices.keyboard.source = KeySource::Closed;
    let mut session = Session::new(info.metadata.dialect, devices);
    session.max_time = Some(3600 * SECOND);
    session.load(info)?;
    let calls: Vec<_> = session.imports().collect();

    // The engine gives the module a memory, and forwards each import to the session.
    let engine = Engine::default();
    let mut store = Store::new(&engine, session);
    let memory = Memory::new(&mut store, MemoryType::new(REGION_PAGES, Some(REGION_PAGES)))?;
    let mut linker = Linker::<Session>::new(&engine);
    linker.define(&store, NAMESPACE, MEMORY_IMPORT, memory)?;
    for (index, call) in calls.into_iter().enumerate() {
        let signature = FuncType::new(&engine, vec![ValType::I64; call.arity()], call.result.map(|_| ValType::I64));
        linker.func_new(NAMESPACE, call.name, signature, move |mut caller, arguments, results| {
            let arguments: Vec<i64> = arguments.iter().map(Val::unwrap_i64).collect();
            let (bytes, session) = memory.data_and_store_mut(&mut caller);
            results.fill(Val::I64(session.call(index, &mut bytes[REGION], &arguments)));
            Ok(())
        })?;
    }
    let instance = linker.instantiate(&mut store, &Module::new(&engine, wasm)?)?;
    let resume = instance.get_typed_func::<(), i32>(&mut store, RUN_EXPORT)?;

    // The module never blocks. It returns whenever it has a reason to, and is called again.
    let (bytes, session) = memory.data_and_store_mut(&mut store);
    session.start(&mut bytes[REGION]);
    loop {
        let (bytes, session) = memory.data_and_store_mut(&mut store);
        let instead = session.before_run(&mut bytes[REGION], u64::MAX);
        let signal = if instead.is_none() { resume.call(&mut store, ())? } else { 0 };
        let (bytes, session) = memory.data_and_store_mut(&mut store);
        match instead.unwrap_or_else(|| session.after_run(&mut bytes[REGION], signal)) {
            Event::Over(ending) => {
                session.finish(&mut bytes[REGION]);
                return Ok((session.devices.transcript.take(), ending));
            }
            Event::Chain(next) => bail!("the program goes on to {}", next.name),
            _ => {}
        }
    }
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, lines @ ..] = arguments.as_slice() else { bail!("usage: embed MODULE.wasm [LINE]...") };
    let (transcript, ending) = run(&std::fs::read(module)?, &lines.join("\n"))?;
    println!("{transcript}[{ending:?}]");
    Ok(())
}
