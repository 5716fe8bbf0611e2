//! Packs a module with the programs that it chains to, and the files that it needs.
//!
//! Only a machine knows which file a name leads to, so each chain with a constant name is made on
//! a scratch machine, and what that reads is carried.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use vbc_abi::layout::{self, HEADER_END, REGION_END, REGION_START};
use vbc_abi::{Effects, HostCall};
use vbc_bundle::{Bundle, ChainedProgram, Overlay};
use vbc_devices::{Chain, Context, Devices, Interrupt, Machine, MemoryStorage, Settings, Storage, StorageError, Wait};
use vbc_ir::{Instruction, Operand, Operation, Program};
use vbc_runtime::{ModuleInfo, Session};
use wasm_encoder::{CustomSection, Section};

use crate::{BuildOptions, LowerOptions, Output, build_chained};

/// How often a scratch machine may wait, as for a tape to wind, before it has loaded a program.
const MAX_WAITS: usize = 1000;

type Files = BTreeMap<String, Vec<u8>>;

/// What there is to take along.
pub struct Luggage {
    /// Carried whether or not the program names them.
    pub files: Files,
    /// Where else to look for the programs that it chains to.
    pub nearby: Box<dyn Storage>,
    /// The disk or tape that it came from, which is left behind if it names no file.
    pub home_medium: Option<Vec<u8>>,
}

pub struct Bundled {
    /// The main module, with a [`Bundle`] if there is anything to put in one.
    pub module: Vec<u8>,
    /// A sentence for each chain that will, or may, fail for want of a compiler.
    pub warnings: Vec<String>,
}

pub fn bundle(main: &Output, luggage: Luggage, options: &BuildOptions) -> Bundled {
    let Luggage { files, nearby, home_medium } = luggage;
    let home_medium = home_medium.filter(|_| calls(&main.program, Effects::FILES).next().is_some());
    let storage = Overlay::new(Box::new(MemoryStorage { files: files.clone() }), nearby);
    let carried = Rc::new(RefCell::new(files.clone()));
    let settings = Settings { home_medium: home_medium.clone(), ..Settings::default() };
    let devices = Devices::new(settings, Box::new(Recorder { storage, read: carried.clone() }));
    let session = Session::new(main.program.dialect, devices);
    let mut packer = Packer { session, options, given: files, programs: Vec::new(), warnings: Vec::new() };
    packer.follow_chains(main, "");

    let bundle = Bundle { programs: packer.programs, files: carried.take(), home_medium };
    let mut module = main.module.clone();
    if bundle != Bundle::default() {
        CustomSection { name: Bundle::SECTION.into(), data: bundle.encode().into() }.append_to(&mut module);
    }
    Bundled { module, warnings: packer.warnings }
}

struct Packer<'options> {
    session: Session,
    options: &'options BuildOptions,
    /// The files that a computed name may lead to.
    given: Files,
    programs: Vec<ChainedProgram>,
    warnings: Vec<String>,
}

impl Packer<'_> {
    /// Takes in all that a program can lead to. The main program has no `name`.
    fn follow_chains(&mut self, output: &Output, name: &str) {
        for (call, instruction) in calls(&output.program, Effects::CHAINS) {
            if let Err(trouble) = self.follow(output, call, instruction) {
                let place = instruction.line.map_or("a line".to_owned(), |line| format!("line {line}"));
                let warning = format!("{place}{}{name} chains to {trouble}", if name.is_empty() { "" } else { " of " });
                if !self.warnings.contains(&warning) {
                    self.warnings.push(warning);
                }
            }
        }
    }

    fn follow(&mut self, output: &Output, call: &HostCall, instruction: &Instruction) -> Result<(), String> {
        let mut region = vec![0; (REGION_END - REGION_START) as usize];
        let Some(arguments) = constant_arguments(&output.program, instruction, &mut region) else {
            return self.take_every_program(&output.program);
        };
        let info = ModuleInfo::read(&output.module).expect("the module was just built");
        self.session.load(Arc::new(info)).expect("the module is for this machine");
        self.session.start(&mut region);
        let outcome =
            self.session.with_context(&mut region, |machine, context| load(machine, context, call, &arguments));
        match outcome {
            Ok(Some(chain)) => self.take(&chain, &output.program),
            Ok(None) => Ok(()),
            Err(cause) => {
                let name = instruction.operands.iter().find_map(|operand| text_of(&output.program, operand));
                let name = String::from_utf8_lossy(name.unwrap_or_default());
                Err(format!("{name:?}, which is not compiled in: {cause}; `--files DIR` says where to look"))
            }
        }
    }

    fn take(&mut self, chain: &Chain, caller: &Program) -> Result<(), String> {
        if self.programs.iter().any(|taken| taken.file == chain.file && taken.start_line == chain.start_line) {
            return Ok(());
        }
        let lower = LowerOptions { start_line: chain.start_line, ..LowerOptions::default() };
        let output = build_chained(&chain.file, caller.dialect, &BuildOptions { lower, ..self.options.clone() })
            .map_err(|cause| format!("{}, which is not compiled in: {cause}", chain.name))?;
        let (file, module) = (chain.file.clone(), output.module.clone());
        self.programs.push(ChainedProgram { file, start_line: chain.start_line, module });
        self.follow_chains(&output, &chain.name);
        Ok(())
    }

    /// A computed name may be that of any file.
    fn take_every_program(&mut self, caller: &Program) -> Result<(), String> {
        if self.given.is_empty() {
            return Err("a name that is only known when it runs; `--files DIR` compiles in a folder's programs".into());
        }
        for (name, file) in self.given.clone() {
            // Those that do not build are data.
            self.take(&Chain { name, file, start_line: None }, caller).ok();
        }
        Ok(())
    }
}

/// The host calls that a program makes with this effect.
fn calls(program: &Program, effect: Effects) -> impl Iterator<Item = (&'static HostCall, &Instruction)> {
    program.instructions().filter_map(move |instruction| match instruction.operation {
        Operation::Host(call) if call.effects.has(effect) => Some((call, instruction)),
        _ => None,
    })
}

fn text_of<'program>(program: &'program Program, operand: &Operand) -> Option<&'program [u8]> {
    if let Operand::Text(text) = *operand { Some(&program.texts[text]) } else { None }
}

/// A call's arguments, with its texts placed in `region`, unless one is computed.
fn constant_arguments(program: &Program, instruction: &Instruction, region: &mut [u8]) -> Option<Vec<i64>> {
    let mut memory = vbc_devices::Memory::new(region);
    let mut address = HEADER_END;
    let argument = |operand: &Operand| {
        let Some(text) = text_of(program, operand) else { return Some(operand.number()?.bits()) };
        memory.write(address, text);
        let value = layout::text_value(address, text.len() as u32);
        address += text.len() as u32;
        Some(value)
    };
    instruction.operands.iter().map(argument).collect()
}

/// Makes a call, and gives the program that it chains to, if it does, or why it failed.
fn load(
    machine: &mut dyn Machine,
    context: &mut Context<'_>,
    call: &HostCall,
    arguments: &[i64],
) -> Result<Option<Box<Chain>>, String> {
    let index = machine.calls().iter().position(|&own| own == call).expect("a program calls its own machine");
    for _ in 0..MAX_WAITS {
        match machine.call(index, context, arguments) {
            Err(Interrupt::Chain(chain)) => return Ok(Some(chain)),
            Err(Interrupt::Fault(fault)) => return Err(machine.explain(fault)),
            Err(Interrupt::Wait(Wait::Until(time))) => context.spend(time.saturating_sub(context.now())),
            Err(Interrupt::Wait(_)) => break,
            Ok(_) | Err(Interrupt::End) => return Ok(None),
        }
    }
    Err("the machine waits for it in vain".to_owned())
}

/// Keeps a copy of each file that is read, and lets nothing be changed.
struct Recorder {
    storage: Overlay,
    read: Rc<RefCell<Files>>,
}

impl Storage for Recorder {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, StorageError> {
        self.storage.read(path).inspect(|file| drop(self.read.borrow_mut().insert(path.to_owned(), file.clone())))
    }

    fn write(&mut self, path: &str, _: &[u8]) -> Result<(), StorageError> {
        self.remove(path)
    }

    fn remove(&mut self, _: &str) -> Result<(), StorageError> {
        Err(StorageError::Refused("a build changes no files".to_owned()))
    }

    fn list(&mut self, folder: &str) -> Vec<String> {
        self.storage.list(folder)
    }
}
