//! Foreign, damaged and hostile modules are refused or stopped.

use vbc_abi::layout::{CLOCK, HEAP_USED, LINE, REGION_PAGES, SUBSCRIPTS, text_value};
use vbc_abi::{Dialect, MEMORY_IMPORT, METADATA_SECTION, Metadata, NAMESPACE, RUN_EXPORT, Signal};
use vbc_devices::{Devices, KeySource, Memory, MemoryStorage, Settings};
use vbc_runtime::{ModuleInfo, Session};
use wasm_encoder::{
    BlockType, CodeSection, CustomSection, EntityType, ExportKind, ExportSection, Function, FunctionSection,
    ImportSection, InstructionSink, MemArg, MemoryType, Module, TypeSection, ValType,
};

use crate::support::{Output, Scratch, build};

fn run(module: &[u8]) -> Output {
    Scratch::new().write("a.wasm", module).vbc(&["run", "a.wasm", "--max-time", "100"])
}

/// A module that describes itself as vbc's do, and does what a test wants.
struct Forgery {
    metadata: Metadata,
    pages: u32,
    /// The namespace, name and arity of function 0, which gives no result. `run` is function 1.
    import: (&'static str, &'static str, usize),
}

impl Forgery {
    fn new() -> Forgery {
        let metadata = ModuleInfo::read(&build("tandy", "10 END\n")).unwrap().metadata;
        Forgery { metadata, pages: REGION_PAGES, import: (NAMESPACE, "clear_variables", 0) }
    }

    fn run(&self, body: impl FnOnce(&mut InstructionSink<'_>)) -> Output {
        let (namespace, name, arity) = self.import;
        let mut types = TypeSection::new();
        types.ty().function(vec![ValType::I64; arity], []);
        types.ty().function([], [ValType::I32]);
        let memory = MemoryType {
            minimum: self.pages.into(),
            maximum: None,
            memory64: false,
            shared: false,
            page_size_log2: None,
        };
        let mut imports = ImportSection::new();
        imports.import(NAMESPACE, MEMORY_IMPORT, memory).import(namespace, name, EntityType::Function(0));
        let mut function = Function::new([(LOCALS, ValType::I64)]);
        body(&mut function.instructions());
        function.instructions().i32_const(Signal::Ended as i32).end();
        let mut module = Module::new();
        module.section(&types).section(&imports).section(FunctionSection::new().function(1));
        module.section(ExportSection::new().export(RUN_EXPORT, ExportKind::Func, 1));
        module.section(CodeSection::new().function(&function));
        module.section(&CustomSection { name: METADATA_SECTION.into(), data: self.metadata.encode().into() });
        run(&module.finish())
    }
}

const LOCALS: u32 = 2000;
const WORD: MemArg = MemArg { offset: 0, align: 0, memory_index: 0 };

#[test]
fn what_vbc_did_not_build_is_refused() {
    run(&Module::new().finish()).exits(2).says("no `vbc` section");
    run(b"10 PRINT 1\n").exits(2).says("does not begin as a WebAssembly module");
    run(b"\0asm\x0d\0\x01\0").exits(2).says("cannot run a.wasm");
    let forgery = Forgery::new();
    forgery.run(|_| {}).exits(0);
    let importing = |import| Forgery { import, metadata: forgery.metadata.clone(), ..forgery }.run(|_| {}).exits(2);
    importing(("wasi_snapshot_preview1", "path_open", 0)).says("imports `wasi_snapshot_preview1.path_open`");
    importing((NAMESPACE, "\u{1b}[2J", 0)).says("imports `\\u{1b}[2J`");
    importing((NAMESPACE, "clear_variables", 3)).says("wrong type");
}

#[test]
fn a_module_cannot_ask_for_more() {
    Forgery { pages: 65_536, ..Forgery::new() }.run(|_| {}).exits(2).says("does not link");
    let mut forgery = Forgery::new();
    let growth_fails = forgery.run(|code| _ = code.i32_const(1).memory_grow(0).return_());
    growth_fails.exits(2).says("returned -1");
    forgery.metadata.text_limit = u32::MAX;
    forgery.run(|_| {}).exits(2).says("longer");
    forgery.metadata.abi += 1;
    forgery.run(|_| {}).exits(2).says("upgrade vbc");
}

#[test]
fn a_module_that_traps_or_breaks_the_protocol_is_stopped() {
    let forgery = Forgery::new();
    forgery.run(|code| _ = code.unreachable()).exits(2).says("damaged");
    forgery.run(|code| _ = code.call(1).drop()).exits(2).says("stack");
    forgery.run(|code| _ = code.i32_const(-8).i64_load(WORD).drop()).exits(2).says("out of bounds");
    forgery.run(|code| _ = code.i32_const(Signal::Waiting as i32).return_()).exits(2).says("waits for nothing");
}

#[test]
fn a_module_that_does_not_count_its_time_is_stopped() {
    let forgery = Forgery::new();
    let stopped = |output: Output| output.exits(3).says("without counting machine time");
    stopped(forgery.run(|code| _ = code.loop_(BlockType::Empty).br(0).end()));
    stopped(forgery.run(|code| _ = code.loop_(BlockType::Empty).call(0).br(0).end()));
    stopped(forgery.run(|code| _ = code.i32_const(Signal::Yielded as i32).return_()));
    stopped(forgery.run(|code| {
        code.i32_const(CLOCK as i32).i64_const(i64::MIN).i64_store(WORD).i32_const(Signal::Yielded as i32).return_();
    }));
}

#[test]
fn a_module_that_turns_its_clock_back_is_stopped() {
    let mut forgery = Forgery { import: (NAMESPACE, "sol.pause", 1), ..Forgery::new() };
    forgery.metadata.dialect = Dialect::Sol;
    let output = forgery.run(|code| {
        code.i32_const(CLOCK as i32).i64_const(0).i64_store(WORD).i64_const(1).call(0);
        code.i32_const(CLOCK as i32).i64_const(1_000_000).i64_store(WORD).i32_const(Signal::Waiting as i32).return_();
    });
    output.exits(3).says("without counting machine time");
}

#[test]
fn a_small_module_that_is_very_costly_to_compile_is_stopped() {
    // Each of the loops needs a parameter for each of the locals.
    let output = Forgery::new().run(|code| {
        (0..LOCALS).for_each(|_| _ = code.loop_(BlockType::Empty));
        (0..LOCALS).for_each(|local| _ = code.local_get(local).i64_const(1).i64_add().local_set(local));
        (0..LOCALS).for_each(|local| _ = code.local_get(local).i64_eqz().br_if(0).end());
    });
    output.exits(2).says("costs far more to compile");
}

/// Calls come in any order with awkward arguments, while the module scribbles on its header and arrays.
#[test]
fn no_arguments_make_a_machine_panic() {
    let awkward =
        [0, 1, 2, -1, 33, 255, 256, 65_536, 1 << 31, i64::MAX, i64::MIN, text_value(4096, 9), text_value(16, u32::MAX)];
    let mut random = fastrand::Rng::with_seed(1);
    let tables = [
        ("ti", vbc_ti_machine::calls::ALL),
        ("sol", vbc_sol_machine::calls::ALL),
        ("tandy", vbc_tandy_machine::calls::ALL),
    ];
    for (dialect, calls) in tables {
        let mut info =
            ModuleInfo::read(&build(dialect, "10 DIM A(5),B(2,2)\n20 A(1)=B(1,1)\n30 READ C$\n40 DATA 1,X\n")).unwrap();
        let common = ["exception", "dimension", "locate", "clear_variables"];
        info.imports = calls.iter().map(|call| call.name).chain(common).map(str::to_owned).collect();
        let mut devices = Devices::new(Settings::default(), Box::new(MemoryStorage::default()));
        devices.keyboard.source = KeySource::Closed;
        let mut session = Session::new(info.metadata.dialect, devices);
        session.load(info.into()).unwrap();
        let arities: Vec<usize> = session.imports().map(|call| call.arity()).collect();
        let mut region = vec![0; 1 << 20];
        session.start(&mut region);
        for _ in 0..20_000 {
            let index = random.usize(..arities.len());
            let mut argument = || if random.u8(..8) == 0 { random.i64(..) } else { random.choice(awkward).unwrap() };
            let arguments: Vec<i64> = (0..arities[index]).map(|_| argument()).collect();
            if random.u8(..20) == 0 {
                let descriptors = session.metadata().arrays.iter().map(|array| array.descriptor + 4 * random.u32(..4));
                let targets: Vec<u32> = descriptors.chain([LINE, HEAP_USED, SUBSCRIPTS]).collect();
                let word = random.choice(awkward).unwrap() as u32;
                Memory::new(&mut region).set_word(random.choice(targets).unwrap(), word);
            }
            session.call(index, &mut region, &arguments);
            session.devices.transcript.take();
        }
        session.finish(&mut region);
        assert!(!session.machine().screen().cells.iter().any(|cell| cell.character.is_control()), "{dialect}");
    }
}

#[test]
fn a_damaged_module_never_crashes_vbc() {
    let module = build("tandy", "10 DIM A(9):FOR I=1 TO 9:A(I)=I/3:B$=B$+STR$(A(I)):NEXT:PRINT B$\n");
    let mut random = fastrand::Rng::with_seed(2);
    for round in 0..40 {
        let (mut damaged, at) = (module.clone(), random.usize(8..module.len()));
        if round % 4 == 0 {
            damaged.truncate(at);
        } else {
            damaged[at] ^= 1 << random.u8(..8);
        }
        let output = run(&damaged);
        assert!((0..=3).contains(&output.status) && output.stderr.len() < 400, "byte {at}: {output:?}");
    }
}
