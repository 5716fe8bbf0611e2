//! Ends the process if a module from outside spins, or costs too much to compile.
//!
//! The engine's own interruption would slow every loop of every program. A module that vbc built
//! comes back to the host within milliseconds, so watching from another thread is enough.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use vbc_runtime::Ending;

const INTERVAL: Duration = Duration::from_millis(100);
/// The processor time that a module may use without coming back to the host.
const LONGEST_SPIN: Duration = Duration::from_millis(600);
/// What compiling may take, as a fixed part and a part for each kilobyte of the module. It is about
/// ten times what tangled programs need.
const COMPILE_TIME: (Duration, Duration) = (Duration::from_millis(600), Duration::from_millis(15));
const COMPILE_MEMORY: (usize, usize) = (200 << 20, 128 << 10);
/// What running may add: the module's own memory, its open files and its unwritten output.
const RUNNING_MEMORY: usize = 300 << 20;

/// The pulse while the host has control.
const IN_HOST: u64 = 0;
/// The pulse while the module is being compiled.
const COMPILING: u64 = u64::MAX;

/// A number that is new each time that the module gets control.
#[derive(Default)]
pub struct Pulse {
    shared: Arc<AtomicU64>,
    entries: u64,
}

impl Pulse {
    #[inline]
    pub(super) fn enter_module(&mut self) {
        self.entries += 1;
        self.shared.store(self.entries, Relaxed);
    }

    #[inline]
    pub(super) fn leave_module(&self) {
        self.shared.store(IN_HOST, Relaxed);
    }
}

pub struct Watchdog {
    pulse: Pulse,
}

impl Watchdog {
    /// Watches over the compiling of a module of this size. `stop` must end the process.
    pub fn start(module_bytes: usize, stop: fn(Ending) -> !) -> Watchdog {
        let kilobytes = module_bytes >> 10;
        let compile_time = COMPILE_TIME.0 + COMPILE_TIME.1 * kilobytes as u32;
        let compile_memory = COMPILE_MEMORY.0 + COMPILE_MEMORY.1 * kilobytes;
        let shared = Arc::new(AtomicU64::new(COMPILING));
        let pulse = Pulse { shared: shared.clone(), entries: 0 };
        thread::spawn(move || {
            let (mut last, mut since) = (COMPILING, processor_time());
            while Arc::strong_count(&shared) > 1 {
                thread::sleep(INTERVAL);
                let spent = processor_time().saturating_sub(since);
                match shared.load(Relaxed) {
                    COMPILING if spent > compile_time || resident_bytes() > compile_memory => {
                        stop(Ending::Damaged("it costs far more to compile than a program of its size".to_owned()));
                    }
                    COMPILING => {}
                    _ if resident_bytes() > compile_memory + RUNNING_MEMORY => {
                        stop(Ending::Damaged("it uses far more memory than a program can".to_owned()));
                    }
                    pulse if pulse == IN_HOST || pulse != last => (last, since) = (pulse, since + spent),
                    _ if spent > LONGEST_SPIN => stop(Ending::Runaway),
                    _ => {}
                }
            }
        });
        Watchdog { pulse }
    }

    /// The module is compiled; its instance is to keep this pulse.
    pub fn into_pulse(self) -> Pulse {
        self.pulse.leave_module();
        self.pulse
    }
}

/// Processor time, so that a busy or suspended computer gets no honest module stopped.
#[cfg(unix)]
fn processor_time() -> Duration {
    rustix::time::clock_gettime(rustix::time::ClockId::ProcessCPUTime).try_into().unwrap_or_default()
}

/// Real time, slowed to allow for a busy computer.
#[cfg(not(unix))]
fn processor_time() -> Duration {
    static START: std::sync::LazyLock<std::time::Instant> = std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed() / 4
}

/// The memory that the process occupies, or 0 where the system does not say.
fn resident_bytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.strip_suffix("kB")?.trim().parse().ok());
    kilobytes.unwrap_or(0_usize) << 10
}
