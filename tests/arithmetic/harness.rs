//! A module of nothing but the routines, each of which can be called on its own.

use std::collections::HashMap;

use vbc_abi::Exception;
use vbc_assembler::{Body, Callee, ValType};
use vbc_decimal::{ArithmeticError, Format, Number};
use vbc_routines::Routine;
use wasm_encoder as encoder;
use wasmtime::{Caller, Engine, Func, Instance, Memory, Module, Store, Val};

/// Where the routines' tables go. Tests may use the memory below.
const TABLES: u32 = 32_768;

pub type Outcome = Result<Number, ArithmeticError>;

/// A routine of two numbers, and the Rust that it must agree with.
pub type Operator = (&'static str, Routine, fn(Format, Number, Number) -> Outcome);

pub const OPERATORS: [Operator; 4] = [
    ("+", Routine::Add, Format::add),
    ("-", Routine::Subtract, Format::subtract),
    ("*", Routine::Multiply, Format::multiply),
    ("/", Routine::Divide, Format::divide),
];

/// What the TI would go on with.
pub fn clamped(format: Format, outcome: Outcome) -> Number {
    outcome.unwrap_or_else(|(ArithmeticError::Overflow { negative } | ArithmeticError::DivisionByZero { negative })| {
        format.largest(negative)
    })
}

pub struct Routines {
    format: Format,
    /// Its data is the exception that the latest call raised.
    store: Store<Option<ArithmeticError>>,
    functions: Vec<Func>,
    memory: Memory,
}

impl Routines {
    pub fn new(format: Format) -> Routines {
        Routines::with(format, Vec::new())
    }

    /// The routines, and more functions for [`Routines::call_extra`].
    pub fn with(format: Format, extras: Vec<Body>) -> Routines {
        let routines = (0..Routine::KEYS).map(|key| Routine::from_key(key).unwrap().body(format));
        let bodies: Vec<Body> = routines.chain(extras).collect();
        let engine = Engine::default();
        let module = Module::new(&engine, link(&bodies)).expect("the routines are valid");
        let mut store = Store::new(&engine, None);
        let exception = Func::wrap(&mut store, move |mut caller: Caller<'_, _>, code: i64, negative: i64| -> i64 {
            let negative = [false, true][negative as usize];
            let error = match Exception::from_code(code) {
                Some(Exception::Overflow) => ArithmeticError::Overflow { negative },
                Some(Exception::DivisionByZero) => ArithmeticError::DivisionByZero { negative },
                other => panic!("a routine raised {other:?}"),
            };
            *caller.data_mut() = Some(error);
            clamped(format, Err(error)).bits()
        });
        let instance = Instance::new(&mut store, &module, &[exception.into()]).unwrap();
        let functions = (0..bodies.len()).map(|key| instance.get_func(&mut store, &key.to_string()).unwrap()).collect();
        let memory = instance.get_memory(&mut store, "memory").unwrap();
        Routines { format, store, functions, memory }
    }

    /// The routine's result, or 0 if it has none.
    pub fn call(&mut self, routine: Routine, arguments: &[i64]) -> i64 {
        let Callee::Routine(key) = routine.callee() else { unreachable!() };
        let function = self.functions[key as usize];
        let arguments: Vec<Val> = arguments.iter().map(|&argument| argument.into()).collect();
        let mut result = [Val::I64(0)];
        let count = usize::from(!matches!(routine, Routine::AssignText | Routine::Overwrite));
        function.call(&mut self.store, &arguments, &mut result[..count]).unwrap();
        result[0].unwrap_i64()
    }

    pub fn compute(&mut self, routine: Routine, operands: &[Number]) -> Outcome {
        let bits = self.call(routine, &operands.iter().map(|operand| operand.bits()).collect::<Vec<_>>());
        let outcome = self.store.data_mut().take().map_or(Ok(Number::from_bits(bits)), Err);
        assert_eq!(clamped(self.format, outcome).bits(), bits, "a routine gives what the exception gave");
        outcome
    }

    /// The result of one of the extra functions, and the last exception that it raised.
    pub fn call_extra(&mut self, index: usize, [first, second]: [Number; 2]) -> (Number, Option<ArithmeticError>) {
        let function = self.functions[Routine::KEYS as usize + index].typed(&self.store).unwrap();
        let bits = function.call(&mut self.store, (first.bits(), second.bits())).unwrap();
        (Number::from_bits(bits), self.store.data_mut().take())
    }

    pub fn memory(&mut self) -> &mut [u8] {
        &mut self.memory.data_mut(&mut self.store)[..TABLES as usize]
    }
}

fn link(bodies: &[Body]) -> Vec<u8> {
    let (mut types, mut imports) = (encoder::TypeSection::new(), encoder::ImportSection::new());
    let (mut functions, mut exports) = (encoder::FunctionSection::new(), encoder::ExportSection::new());
    let (mut code, mut tables) = (encoder::CodeSection::new(), Vec::new());
    types.ty().function([ValType::I64; 2], [ValType::I64]);
    imports.import("test", "exception", encoder::EntityType::Function(0));
    let mut addresses = HashMap::new();
    for (body, key) in bodies.iter().zip(0..) {
        let (parameters, result) = body.signature();
        types.ty().function(vec![ValType::I64; parameters], result);
        functions.function(key + 1);
        exports.export(&key.to_string(), encoder::ExportKind::Func, key + 1);
        let index_of = |callee| if let Callee::Routine(key) = callee { key + 1 } else { 0 };
        let address_of = |table: &'static [u8]| {
            *addresses.entry(table).or_insert_with(|| {
                tables.extend_from_slice(table);
                TABLES + (tables.len() - table.len()) as u32
            })
        };
        code.raw(&body.encode(index_of, address_of).bytes);
    }
    let (mut memories, mut data) = (encoder::MemorySection::new(), encoder::DataSection::new());
    memories.memory(encoder::MemoryType {
        minimum: 1,
        maximum: None,
        memory64: false,
        shared: false,
        page_size_log2: None,
    });
    exports.export("memory", encoder::ExportKind::Memory, 0);
    data.active(0, &encoder::ConstExpr::i32_const(TABLES as i32), tables);
    let mut module = encoder::Module::new();
    module.section(&types).section(&imports).section(&functions).section(&memories);
    module.section(&exports).section(&code).section(&data);
    module.finish()
}
