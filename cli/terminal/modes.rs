//! The terminal's modes, which are put back however the process ends.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use crossterm::event::{
    DisableFocusChange, EnableFocusChange, KeyboardEnhancementFlags, PopKeyboardEnhancementFlags,
    PushKeyboardEnhancementFlags,
};
use crossterm::terminal::{self, DisableLineWrap, EnableLineWrap, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, queue, style};

/// What is changed from the way that the shell left it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Modes {
    /// Keys arrive one at a time, unechoed.
    pub raw: bool,
    /// The alternate screen shows, and keys are reported going up where the terminal can do that.
    pub full_screen: bool,
    /// The next SIGINT is only noted. That is how Ctrl-C comes when the terminal is not raw.
    pub catches_interrupt: bool,
}

static CURRENT: Mutex<Modes> = Mutex::new(Modes { raw: false, full_screen: false, catches_interrupt: false });
static WAS_INTERRUPTED: AtomicBool = AtomicBool::new(false);
static HOOKS: Once = Once::new();
static IGNORES_INTERRUPT: AtomicBool = AtomicBool::new(false);

/// Keeps a Ctrl-C from ending the process in the moments when nothing is reading it as a key.
pub fn ignore_interrupt() {
    IGNORES_INTERRUPT.store(true, Ordering::Relaxed);
    HOOKS.call_once(restore_on_panic_and_signals);
}

/// Keeps the modes in force until it is dropped.
pub struct ModeGuard(());

impl ModeGuard {
    pub fn enter(modes: Modes) -> io::Result<ModeGuard> {
        HOOKS.call_once(restore_on_panic_and_signals);
        let guard = ModeGuard(());
        change(&mut current(), modes)?;
        Ok(guard)
    }

    /// Whether a SIGINT has been caught since this was last asked.
    pub fn take_interrupt(&self) -> bool {
        WAS_INTERRUPTED.swap(false, Ordering::Relaxed)
    }

    /// Stops the process as Ctrl-Z does, with the terminal as the shell expects it, until it is resumed.
    pub fn suspend(&self) -> io::Result<()> {
        let modes = *current();
        change(&mut current(), Modes::default())?;
        #[cfg(unix)]
        rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
        change(&mut current(), modes)
    }
}

impl Drop for ModeGuard {
    fn drop(&mut self) {
        restore();
    }
}

/// Puts the terminal back. Whatever ends the process without unwinding must call this first.
pub fn restore() {
    _ = change(&mut current(), Modes::default());
}

fn current() -> MutexGuard<'static, Modes> {
    CURRENT.lock().unwrap_or_else(PoisonError::into_inner)
}

fn change(current: &mut Modes, wanted: Modes) -> io::Result<()> {
    match (current.raw, wanted.raw) {
        (false, true) => terminal::enable_raw_mode()?,
        (true, false) => terminal::disable_raw_mode()?,
        _ => {}
    }
    let mut codes = Vec::new();
    if current.full_screen {
        if current.raw && cfg!(unix) {
            queue!(codes, PopKeyboardEnhancementFlags, DisableFocusChange)?;
        }
        queue!(codes, style::ResetColor, EnableLineWrap, LeaveAlternateScreen, cursor::Show)?;
    }
    if wanted.full_screen {
        queue!(codes, EnterAlternateScreen, DisableLineWrap, cursor::Hide)?;
        // Asking whether the terminal can do this would wait on those that never answer.
        if wanted.raw && cfg!(unix) {
            let flags = KeyboardEnhancementFlags::DISAMBIGUATE_ESCAPE_CODES
                | KeyboardEnhancementFlags::REPORT_EVENT_TYPES
                | KeyboardEnhancementFlags::REPORT_ALTERNATE_KEYS;
            queue!(codes, PushKeyboardEnhancementFlags(flags), EnableFocusChange)?;
        }
    }
    *current = wanted;
    send(&codes)
}

/// Writes to the terminal at once.
pub fn send(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes)?;
    stdout.flush()
}

fn restore_on_panic_and_signals() {
    // The message would be lost with the alternate screen if unwinding did the restoring.
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        restore();
        report(panic);
    }));
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
        let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM]) else { return };
        std::thread::spawn(move || {
            for signal in signals.forever() {
                if signal == SIGINT && std::mem::take(&mut current().catches_interrupt) {
                    WAS_INTERRUPTED.store(true, Ordering::Relaxed);
                    continue;
                }
                if signal == SIGINT && IGNORES_INTERRUPT.load(Ordering::Relaxed) {
                    continue;
                }
                // Both stay locked, so that nothing is drawn or changed after this.
                let (mut modes, _stdout) = (current(), io::stdout().lock());
                _ = change(&mut modes, Modes::default());
                _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
}
