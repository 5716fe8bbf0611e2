//! A machine, its devices, and the program that is running on them.

use std::sync::Arc;

use vbc_abi::layout::{CLOCK, DEADLINE, FAULT, LINE, SIGNAL};
use vbc_abi::{Dialect, Effects, Fault, HostCall, Metadata, Signal, calls};
use vbc_devices::{Context, Devices, Interrupt, KeySource, Machine, Memory, Microseconds, SECOND, Wait};

use crate::common_calls::{COMMON_CALLS, Handler};
use crate::module::unknown_import;
use crate::{Debugger, Ending, Event, ModuleError, ModuleInfo};

/// The most machine time that one `run` is given. At full speed it takes from a fraction of a
/// millisecond, which hides the cost of yielding, to a tenth of a second, which Break can wait for.
const LONGEST_RUN: Microseconds = 2000 * SECOND;
/// The work that a host call counts as. One that only computes counts as 1.
const CALL_WORK: u32 = 32;
/// After this much work the module is asked to yield, so that its output streams.
const WORK_PER_RUN: u32 = CALL_WORK << 12;
/// A module that does this much work without yielding never will.
const RUNAWAY_WORK: u32 = CALL_WORK << 17;
/// A module that yields this often in a row without using its time is getting nowhere.
const RUNAWAY_YIELDS: u32 = 100;

/// Who carries out an import.
#[derive(Clone, Copy)]
enum Target {
    Common(Handler),
    Checkpoint,
    Machine(usize),
}

/// One computer, which outlives each program that it runs.
pub struct Session {
    pub devices: Devices,
    pub debugger: Debugger,
    /// The machine time at which a run is stopped.
    pub max_time: Option<Microseconds>,
    machine: Box<dyn Machine>,
    module: Arc<ModuleInfo>,
    imports: Vec<(&'static HostCall, Target)>,
    /// The machine time when the host last had control.
    now: Microseconds,
    /// The machine time that the current `run` may go on to.
    until: Microseconds,
    /// What the host calls of the current `run` add up to.
    work: u32,
    /// How many of the latest runs yielded with time to spare.
    idle_yields: u32,
    /// The program has cleared its variables since the host last asked.
    has_cleared: bool,
    /// Why the latest host call did not return, unless it faulted.
    interrupt: Option<Interrupt>,
}

impl Session {
    /// A session on the dialect's machine.
    pub fn new(dialect: Dialect, devices: Devices) -> Session {
        let machine: Box<dyn Machine> = match dialect {
            Dialect::Ti => Box::new(vbc_ti_machine::Ti::default()),
            Dialect::Sol => Box::new(vbc_sol_machine::Sol::default()),
            Dialect::Tandy => Box::new(vbc_tandy_machine::Tandy::default()),
        };
        Session::with_machine(dialect, machine, devices)
    }

    /// A session on `machine`, which must be the dialect's. Only that machine is linked in.
    pub fn with_machine(dialect: Dialect, machine: Box<dyn Machine>, devices: Devices) -> Session {
        Session {
            devices,
            debugger: Debugger::default(),
            max_time: None,
            machine,
            module: Arc::new(ModuleInfo { metadata: Metadata::empty(dialect), imports: Vec::new() }),
            imports: Vec::new(),
            now: 0,
            until: 0,
            work: 0,
            idle_yields: 0,
            has_cleared: false,
            interrupt: None,
        }
    }

    /// Makes this the module that runs, and resolves its imports. Loading a stopped program again,
    /// with its own region, lets it continue.
    pub fn load(&mut self, module: Arc<ModuleInfo>) -> Result<(), ModuleError> {
        let (wanted, present) = (module.metadata.dialect, self.metadata().dialect);
        if wanted != present {
            return Err(ModuleError(format!("it is for {}, not {}", wanted.title(), present.title())));
        }
        let common = COMMON_CALLS.iter().map(|&(call, handler)| (call, Target::Common(handler)));
        let own = self.machine.calls().iter().enumerate().map(|(index, &call)| (call, Target::Machine(index)));
        let offered = common.chain([(&calls::CHECKPOINT, Target::Checkpoint)]).chain(own);
        let resolve =
            |name: &String| offered.clone().find(|(call, _)| call.name == name).ok_or_else(|| unknown_import(name));
        self.imports = module.imports.iter().map(resolve).collect::<Result<_, _>>()?;
        self.module = module;
        self.abandon_wait();
        Ok(())
    }

    pub fn module(&self) -> &Arc<ModuleInfo> {
        &self.module
    }

    pub fn metadata(&self) -> &Metadata {
        &self.module.metadata
    }

    /// The module's host calls, in the order of [`ModuleInfo::imports`].
    pub fn imports(&self) -> impl Iterator<Item = &'static HostCall> {
        self.imports.iter().map(|&(call, _)| call)
    }

    /// Whether the program polls keys, draws or sounds, and so wants a screen and its own pace.
    pub fn is_live(&self) -> bool {
        self.imports().any(|call| call.effects.has(Effects::LIVE))
    }

    pub fn machine(&self) -> &dyn Machine {
        &*self.machine
    }

    /// The machine time.
    pub fn now(&self) -> Microseconds {
        self.now
    }

    /// Lets machine time pass while the program waits for someone to type.
    pub fn idle(&mut self, time: Microseconds) {
        self.now = self.now.saturating_add(time).min(self.limit().max(self.now));
    }

    /// Lends the machine and its context between runs, to read variables or to print.
    pub fn with_context<Reply>(
        &mut self,
        region: &mut [u8],
        action: impl FnOnce(&mut dyn Machine, &mut Context<'_>) -> Reply,
    ) -> Reply {
        let memory = Memory::new(region);
        self.devices.clock.set(self.now, memory.value(CLOCK));
        let mut context = Context { memory, metadata: &self.module.metadata, devices: &mut self.devices };
        let reply = action(&mut *self.machine, &mut context);
        self.now = self.now.max(context.now().min(self.limit()));
        reply
    }

    /// Readies the machine for the loaded program, as RUN does. The region must be as instantiated.
    pub fn start(&mut self, region: &mut [u8]) {
        self.debugger.is_holding = false;
        self.with_context(region, |machine, context| machine.start(context));
    }

    /// Closes the program's files, once it is over and will not be continued.
    pub fn finish(&mut self, region: &mut [u8]) {
        self.with_context(region, |machine, context| machine.finish(context));
    }

    /// Allows the program to go on until the machine time `until`. Gives `None` if the engine should
    /// now call `run`, and otherwise what happened instead.
    pub fn before_run(&mut self, region: &mut [u8], until: Microseconds) -> Option<Event> {
        let line = Memory::new(region).word(LINE);
        let ready = match self.interrupt {
            Some(Interrupt::Wait(Wait::Until(time))) => time.max(self.now),
            _ => self.now,
        };
        let until = until.min(self.limit()).min(ready.saturating_add(LONGEST_RUN));
        self.until = self.devices.keyboard.script().next_break(until).unwrap_or(until);
        self.now = self.now.max(ready.min(self.until));
        self.devices.keyboard.catch_up(self.now);
        if self.now >= self.limit() {
            return Some(Event::Over(self.ending_at_limit(line)));
        }
        if self.devices.keyboard.take_break() {
            if self.with_context(region, |machine, context| machine.press_break(context)) {
                self.abandon_wait();
                return Some(Event::Over(Ending::Broken { line }));
            }
            self.interrupt = None;
        }
        if self.now >= self.until {
            return Some(Event::Running);
        }
        (self.work, self.interrupt) = (0, None);
        let mut memory = Memory::new(region);
        let counted = memory.value(CLOCK);
        self.devices.clock.set(self.now, counted);
        memory.set_value(DEADLINE, counted.saturating_add_unsigned(self.until - self.now).min(i64::MAX / 2));
        None
    }

    /// Carries out the import at `index`, with as many arguments as it has.
    #[inline]
    pub fn call(&mut self, index: usize, region: &mut [u8], arguments: &[i64]) -> i64 {
        let Some(&(call, target)) = self.imports.get(index) else { return 0 };
        let limit = self.limit();
        let mut context =
            Context { memory: Memory::new(region), metadata: &self.module.metadata, devices: &mut self.devices };
        self.work = self.work.saturating_add(if call.effects.has(Effects::COMPUTES) { 1 } else { CALL_WORK });
        if self.work >= WORK_PER_RUN {
            context.memory.set_value(DEADLINE, 0);
        }
        // A module overshoots its deadline by an amount that depends on how it was optimised, so
        // nothing that it does past the limit may show.
        let outcome = match target {
            _ if context.now() >= limit || self.work >= RUNAWAY_WORK => Err(Interrupt::End),
            Target::Machine(index) => self.machine.call(index, &mut context, arguments),
            Target::Common(handler) => {
                self.has_cleared |= std::ptr::eq(call, &calls::CLEAR_VARIABLES);
                handler(&mut *self.machine, &mut context, arguments.try_into().unwrap_or([0; 2]))
            }
            Target::Checkpoint if self.debugger.holds_at(context.line()) => Err(Interrupt::Wait(Wait::Until(0))),
            Target::Checkpoint => Ok(0),
        };
        outcome.unwrap_or_else(|interrupt| {
            let signal = match interrupt {
                Interrupt::Fault(fault) => {
                    context.memory.set_word(FAULT, fault.0.into());
                    Signal::Faulted
                }
                // A module that turns its clock back could wait for ever for a time that has passed.
                Interrupt::Wait(_) if context.now() < self.now => {
                    self.work = RUNAWAY_WORK;
                    Signal::Ended
                }
                Interrupt::Wait(_) => Signal::Waiting,
                Interrupt::End | Interrupt::Chain(_) => Signal::Ended,
            };
            context.memory.set_word(SIGNAL, signal as u32);
            self.interrupt = Some(interrupt).filter(|_| signal != Signal::Faulted);
            0
        })
    }

    /// Whether the program has cleared its variables since this was last asked.
    pub fn take_cleared(&mut self) -> bool {
        std::mem::take(&mut self.has_cleared)
    }

    /// Whether the module keeps calling when it should long since have yielded. Its calls then do
    /// nothing, and an engine that can should trap.
    #[inline]
    pub fn is_runaway(&self) -> bool {
        self.work >= RUNAWAY_WORK
    }

    /// Decides what follows from the `code` that `run` returned.
    pub fn after_run(&mut self, region: &mut [u8], code: i32) -> Event {
        let memory = Memory::new(region);
        let (line, fault) = (memory.word(LINE), Fault(memory.word(FAULT) as u16));
        let started = self.now;
        self.now = started.max(self.devices.clock.at(memory.value(CLOCK)));
        if self.now >= self.limit() {
            self.now = self.limit();
            return Event::Over(self.ending_at_limit(line));
        }
        // A module yields when its time is used, or early when asked; no real call takes no time.
        let was_asked = self.work >= WORK_PER_RUN && self.now - started >= (self.work / CALL_WORK).into();
        let is_idle = code == Signal::Yielded as i32 && self.now < self.until && !was_asked;
        self.idle_yields = if is_idle { self.idle_yields + 1 } else { 0 };
        Event::Over(match (Signal::from_code(code), self.interrupt.take()) {
            _ if self.is_runaway() => Ending::Runaway,
            (Some(Signal::Yielded), _) if self.idle_yields < RUNAWAY_YIELDS => return Event::Running,
            (Some(Signal::Yielded), _) => Ending::Runaway,
            (Some(Signal::Waiting), Some(_)) if self.debugger.is_holding => return Event::Held { line },
            (Some(Signal::Waiting), Some(Interrupt::Wait(wait))) => return self.wait(wait, line),
            (Some(Signal::Waiting), _) => Ending::Damaged("it waits for nothing".to_owned()),
            (Some(Signal::Ended), Some(Interrupt::Chain(chain))) => return Event::Chain(chain),
            (Some(Signal::Ended), _) => Ending::Ended,
            (Some(Signal::Stopped), _) => Ending::Stopped { line },
            (Some(Signal::Faulted), _) => {
                self.with_context(region, |machine, context| machine.report(context, fault));
                Ending::Faulted { fault, line, explanation: self.machine.explain(fault) }
            }
            (None, _) => Ending::Damaged(format!("`run` returned {code}, which is no signal")),
        })
    }

    /// Decides who or what ends a wait: the host, the script, the clock, or nothing at all.
    fn wait(&mut self, wait: Wait, line: u32) -> Event {
        let keyboard = &self.devices.keyboard;
        let time = match wait {
            Wait::Until(time) => time,
            Wait::Poll => return Event::NeedsInput { line: false, wake: None },
            Wait::Input { line: wants_line, deadline } => {
                let scripted = keyboard.script().next_time();
                let wake = scripted.into_iter().chain(deadline).min();
                match (keyboard.source, wake) {
                    (KeySource::Closed, Some(time)) => time,
                    (KeySource::Closed, None) => match keyboard.script().end() {
                        Some(end) => end,
                        None => return Event::Over(Ending::OutOfInput { line }),
                    },
                    // Single keys come from the script while it lasts; lines come from the pipe.
                    (KeySource::PipeForWaits, Some(time)) if scripted.is_some() && !wants_line => time,
                    _ => {
                        let wake = wake.into_iter().chain(self.max_time).chain(keyboard.script().end()).min();
                        return Event::NeedsInput { line: wants_line, wake };
                    }
                }
            }
        };
        self.interrupt = Some(Interrupt::Wait(Wait::Until(time)));
        Event::Running
    }

    fn abandon_wait(&mut self) {
        self.interrupt = None;
        self.devices.keyboard.abandon_line();
        self.devices.clock.abandon_pause();
    }

    /// The machine time that no run goes past. Even the longest leaves the module room to count.
    pub fn limit(&self) -> Microseconds {
        let limit = self.max_time.unwrap_or(Microseconds::MAX).min(1 << 61);
        self.devices.keyboard.script().end().map_or(limit, |end| end.min(limit))
    }

    /// A key script's `end` is part of the plan; any other limit cuts the run short.
    fn ending_at_limit(&self, line: u32) -> Ending {
        let is_planned = self.devices.keyboard.script().end() == Some(self.limit());
        if is_planned { Ending::Ended } else { Ending::OutOfTime { line } }
    }
}
