//! Modules under wasmtime.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use vbc_abi::layout::{REGION_END, REGION_PAGES, REGION_START};
use vbc_abi::{HostCall, RUN_EXPORT};
use vbc_runtime::{Ending, ModuleError, ModuleInfo, Session};
use wasmtime::{
    Caller, Config, Engine, Extern, ExternType, Func, FuncType, Memory, MemoryType, Module, Store, StoreLimits,
    StoreLimitsBuilder, Trap, TypedFunc,
};

use super::watchdog::Pulse;

const REGION: Range<usize> = REGION_START as usize..REGION_END as usize;
const MAX_TABLE_ELEMENTS: usize = 1 << 16;

static ENGINE: LazyLock<Result<Engine, String>> = LazyLock::new(|| {
    let mut config = Config::new();
    config.wasm_branch_hinting(true).wasm_multi_memory(false).wasm_memory64(false);
    // Nothing reads a backtrace, and what serves one slows the start.
    config.wasm_backtrace_max_frames(None).generate_address_map(false).native_unwind_info(cfg!(windows));
    Engine::new(&config).map_err(|error| format!("{error:#}"))
});

/// What a host call can reach.
struct Host {
    /// Present while this is the instance that runs.
    session: Option<Box<Session>>,
    memory: Option<Memory>,
    limits: StoreLimits,
    pulse: Pulse,
}

/// A module with a memory of its own, ready to run or to go on.
pub struct Instance {
    store: Store<Host>,
    memory: Memory,
    run: TypedFunc<(), i32>,
    info: Arc<ModuleInfo>,
    arities: Vec<usize>,
}

/// A module as machine code, which can be instantiated any number of times.
pub struct Compiled {
    module: Module,
    info: Arc<ModuleInfo>,
}

impl Compiled {
    /// Validates and compiles a module, which may be anybody's.
    pub fn new(module: &[u8]) -> Result<Compiled, ModuleError> {
        let info = Arc::new(ModuleInfo::read(module)?);
        let engine = ENGINE.as_ref().map_err(|cause| ModuleError(format!("wasmtime cannot start: {cause}")))?;
        Ok(Compiled { module: Module::from_binary(engine, module).map_err(because("it is damaged"))?, info })
    }

    pub fn instantiate(&self) -> Result<Instance, ModuleError> {
        let (module, engine) = (&self.module, self.module.engine());
        let limits = StoreLimitsBuilder::new().tables(1).table_elements(MAX_TABLE_ELEMENTS).build();
        let mut store = Store::new(engine, Host { session: None, memory: None, limits, pulse: Pulse::default() });
        store.limiter(|host| &mut host.limits);
        let memory = Memory::new(&mut store, MemoryType::new(REGION_PAGES, Some(REGION_PAGES)))
            .map_err(because("there is no room for its memory"))?;
        store.data_mut().memory = Some(memory);

        let (mut imports, mut arities) = (Vec::new(), Vec::new());
        for import in module.imports() {
            imports.push(match import.ty() {
                ExternType::Func(signature) => {
                    let function = host_function(&mut store, arities.len(), &signature);
                    arities.push(signature.params().len());
                    Extern::Func(function.ok_or_else(|| wrong_type(import.name()))?)
                }
                _ => Extern::Memory(memory),
            });
        }
        let instance = wasmtime::Instance::new(&mut store, module, &imports).map_err(because("it does not link"))?;
        let run = instance.get_typed_func(&mut store, RUN_EXPORT).map_err(because("it cannot be started"))?;
        Ok(Instance { store, memory, run, info: self.info.clone(), arities })
    }
}

impl Instance {
    pub fn new(module: &[u8]) -> Result<Instance, ModuleError> {
        Compiled::new(module)?.instantiate()
    }

    pub fn info(&self) -> &ModuleInfo {
        &self.info
    }

    /// Loads the module into a session.
    pub(super) fn link(&self, session: &mut Session) -> Result<(), ModuleError> {
        session.load(self.info.clone())?;
        let mismatch = session.imports().zip(&self.arities).find(|(call, arity)| call.arity() != **arity);
        mismatch.map_or(Ok(()), |(call, _)| Err(wrong_type(call.name)))
    }

    /// Where the session is kept while this instance is the one that runs.
    pub(super) fn session_slot(&mut self) -> &mut Option<Box<Session>> {
        &mut self.store.data_mut().session
    }

    pub(super) fn session(&self) -> &Session {
        self.store.data().session.as_ref().expect("the running instance has the session")
    }

    /// The session, and the module's region of memory.
    pub(super) fn parts(&mut self) -> (&mut Session, &mut [u8]) {
        let (memory, host) = self.memory.data_and_store_mut(&mut self.store);
        (host.session.as_mut().expect("the running instance has the session"), &mut memory[REGION])
    }

    /// Lets a watchdog see whether the module is stuck.
    pub fn set_pulse(&mut self, pulse: Pulse) {
        self.store.data_mut().pulse = pulse;
    }

    /// Calls the module's `run`, and gives its signal.
    pub(super) fn run(&mut self) -> Result<i32, Ending> {
        self.store.data_mut().pulse.enter_module();
        let signal = self.run.call(&mut self.store, ());
        self.store.data().pulse.leave_module();
        signal.map_err(|error| match error.downcast_ref() {
            Some(Trap::Interrupt) => Ending::Runaway,
            _ => Ending::Damaged(error.root_cause().to_string()),
        })
    }
}

fn because(what: &str) -> impl Fn(wasmtime::Error) -> ModuleError {
    move |error| {
        let cause: String =
            error.root_cause().to_string().chars().take(200).filter(|next| !next.is_control()).collect();
        ModuleError(format!("{what}: {cause}"))
    }
}

fn wrong_type(name: &str) -> ModuleError {
    ModuleError(format!("it imports `{}` with the wrong type", name.escape_debug()))
}

#[inline]
fn call(caller: &mut Caller<'_, Host>, index: usize, arguments: &[i64]) -> wasmtime::Result<i64> {
    let Some(memory) = caller.data().memory else { return Ok(0) };
    let (memory, Host { session: Some(session), pulse, .. }) = memory.data_and_store_mut(caller) else { return Ok(0) };
    pulse.leave_module();
    let reply = session.call(index, &mut memory[REGION], arguments);
    pulse.enter_module();
    if session.is_runaway() { Err(Trap::Interrupt.into()) } else { Ok(reply) }
}

/// The function for the import at `index`. A typed one is several times faster to call than a
/// dynamic one, so there is one for each arity.
fn host_function(store: &mut Store<Host>, index: usize, signature: &FuncType) -> Option<Func> {
    macro_rules! by_arity {
        ($($arity:literal => ($($argument:ident)*),)*) => {
            match (signature.params().len(), signature.results().len()) {
                $(
                    ($arity, 0) => Some(Func::wrap(store, move |mut caller: Caller<'_, Host>, $($argument: i64),*| {
                        call(&mut caller, index, &[$($argument),*]).map(drop)
                    })),
                    ($arity, 1) => Some(Func::wrap(store, move |mut caller: Caller<'_, Host>, $($argument: i64),*| {
                        call(&mut caller, index, &[$($argument),*])
                    })),
                )*
                _ => None,
            }
        };
    }
    const { assert!(HostCall::MAX_ARITY == 10) };
    by_arity! {
        0 => (),
        1 => (a),
        2 => (a b),
        3 => (a b c),
        4 => (a b c d),
        5 => (a b c d e),
        6 => (a b c d e f),
        7 => (a b c d e f g),
        8 => (a b c d e f g h),
        9 => (a b c d e f g h i),
        10 => (a b c d e f g h i j),
    }
}
