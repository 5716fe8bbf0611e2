//! ON ERROR, and the traps for keys, the timer, Break and a restart.
//!
//! The machine decides whether a trap springs. A handler is whatever number the module gave it.

use vbc_decimal::Number;
use vbc_devices::{Context, Fault, Microseconds, Outcome, SECOND};

use crate::calls::{RESTART_EVENT, TIMER_EVENT, TRAP_OFF, TRAP_ON};
use crate::{Tandy, fault, kind};

const EVENTS: usize = RESTART_EVENT as usize + 1;
const KEYS: usize = 14;
/// What ERL gives for a statement typed at the prompt.
const DIRECT_LINE: u32 = 65_535;

#[derive(Default)]
pub struct ErrorTrap {
    handler: Option<i64>,
    /// Whether the handler is running, until RESUME.
    is_handling: bool,
    code: u16,
    line: u32,
}

impl ErrorTrap {
    /// A typed line that raises this fault again for the handler, if one is armed and has missed it.
    pub fn replay(&mut self, fault: Fault, line: u32) -> Option<String> {
        let handler = self.handler.take_if(|_| line == vbc_abi::NO_LINE && !self.is_handling)?;
        Some(format!("ON ERROR GOTO {handler}:ERROR {}", fault.0))
    }

    /// An error has ended the program. ERR and ERL can still be printed.
    pub fn give_up(&mut self, fault: Fault, line: u32) {
        (self.is_handling, self.code, self.line) = (false, fault.0, line);
    }
}

#[derive(Clone, Copy, Default)]
struct EventTrap {
    handler: Option<i64>,
    /// Whether the event is noticed: after ON or STOP.
    is_watched: bool,
    /// Whether it must wait: after STOP, and while its handler runs.
    is_held: bool,
    has_occurred: bool,
}

#[derive(Default)]
pub struct EventTraps {
    traps: [EventTrap; EVENTS],
    timer_period: Microseconds,
    timer_start: Microseconds,
    /// How many subroutines are running.
    depth: usize,
    /// The handlers among them, as `(depth, event)`.
    running: Vec<(usize, usize)>,
}

impl EventTraps {
    fn trap(&mut self, event: i64) -> Option<&mut EventTrap> {
        self.traps.get_mut(usize::try_from(event).ok()?)
    }

    /// Reports an event, and says whether a trap has claimed it.
    pub fn occur(&mut self, event: i64) -> bool {
        let trap = self.trap(event).filter(|trap| trap.is_watched && trap.handler.is_some());
        trap.map(|trap| trap.has_occurred = true).is_some()
    }

    fn due(&self) -> Option<usize> {
        self.traps.iter().position(|trap| trap.has_occurred && !trap.is_held && trap.handler.is_some())
    }
}

impl Tandy {
    pub(crate) fn arm_error_trap(&mut self, _: &mut Context<'_>, handler: i64) -> Outcome {
        self.errors.handler = Some(handler);
        Ok(())
    }

    /// Inside the handler, this gives up on the error being handled.
    pub(crate) fn disarm_error_trap(&mut self, context: &mut Context<'_>) -> Outcome {
        self.errors.handler = None;
        if self.errors.is_handling {
            context.set_line(self.errors.line);
            return Err(Fault(self.errors.code).into());
        }
        Ok(())
    }

    pub(crate) fn trap_error(&mut self, _: &mut Context<'_>, code: i64, line: i64) -> Outcome<i64> {
        let Some(handler) = self.errors.handler.filter(|_| !self.errors.is_handling) else { return Ok(-1) };
        self.errors = ErrorTrap { handler: Some(handler), is_handling: true, code: code as u16, line: line as u32 };
        Ok(handler)
    }

    pub(crate) fn resume(&mut self, _: &mut Context<'_>) -> Outcome {
        if !std::mem::take(&mut self.errors.is_handling) {
            // This one error cannot be trapped.
            self.errors.handler = None;
            return Err(fault::RESUME_WITHOUT_ERROR.into());
        }
        self.errors.code = 0;
        Ok(())
    }

    pub(crate) fn check_resumed(&mut self, _: &mut Context<'_>) -> Outcome {
        if self.errors.is_handling { Err(fault::NO_RESUME.into()) } else { Ok(()) }
    }

    pub(crate) fn error_code(&mut self, _: &mut Context<'_>) -> Outcome<i64> {
        Ok(self.errors.code.into())
    }

    pub(crate) fn error_line(&mut self, _: &mut Context<'_>) -> Outcome<i64> {
        Ok(self.errors.line.min(DIRECT_LINE).into())
    }

    pub(crate) fn key_event(&mut self, _: &mut Context<'_>, key: i64) -> Outcome<i64> {
        fault::within(key, 1..=KEYS)?;
        Ok(key)
    }

    pub(crate) fn timer_event(&mut self, context: &mut Context<'_>, seconds: Number) -> Outcome<i64> {
        let seconds = kind::rounded(seconds, 1..=86_400).ok_or(fault::ILLEGAL_CALL)?;
        (self.events.timer_period, self.events.timer_start) = (seconds.unsigned_abs() * SECOND, context.now());
        Ok(TIMER_EVENT)
    }

    pub(crate) fn set_event_handler(&mut self, _: &mut Context<'_>, event: i64, handler: i64) -> Outcome {
        if let Some(trap) = self.events.trap(event) {
            trap.handler = (handler >= 0).then_some(handler);
        }
        Ok(())
    }

    pub(crate) fn switch_event(&mut self, context: &mut Context<'_>, event: i64, action: i64) -> Outcome {
        let Some(trap) = self.events.trap(event) else { return Ok(()) };
        let was_watched = trap.is_watched;
        // STOP holds back a trap that is on; it does not turn one on.
        trap.is_watched = action == TRAP_ON || (was_watched && action != TRAP_OFF);
        trap.is_held = action != TRAP_ON;
        trap.has_occurred &= trap.is_watched;
        if event == TIMER_EVENT && !was_watched {
            self.events.timer_start = context.now();
        }
        Ok(())
    }

    pub(crate) fn switch_key(&mut self, context: &mut Context<'_>, key: i64, action: i64) -> Outcome {
        let event = self.key_event(context, key)?;
        if action == TRAP_ON {
            self.settle_key(context, event);
        }
        self.switch_event(context, event, action)
    }

    pub(crate) fn event_is_due(&mut self, context: &mut Context<'_>) -> Outcome<i64> {
        let (period, elapsed) = (self.events.timer_period, context.now().saturating_sub(self.events.timer_start));
        if period > 0 && elapsed >= period {
            self.events.timer_start += elapsed - elapsed % period;
            self.events.occur(TIMER_EVENT);
        }
        if self.events.traps[1..=KEYS].iter().any(|trap| trap.is_watched) {
            self.sift_keys(context);
        }
        Ok((!self.errors.is_handling && self.events.due().is_some()).into())
    }

    pub(crate) fn take_event(&mut self, _: &mut Context<'_>) -> Outcome<i64> {
        let Some(event) = self.events.due() else { return Ok(-1) };
        self.events.depth += 1;
        self.events.running.retain(|&(_, running)| running != event);
        self.events.running.push((self.events.depth, event));
        let trap = &mut self.events.traps[event];
        (trap.has_occurred, trap.is_held) = (false, true);
        Ok(trap.handler.unwrap_or(-1))
    }

    pub(crate) fn enter_subroutine(&mut self, _: &mut Context<'_>) -> Outcome {
        self.events.depth += 1;
        Ok(())
    }

    pub(crate) fn leave_subroutine(&mut self, _: &mut Context<'_>) -> Outcome {
        let depth = self.events.depth;
        if let Some((_, event)) = self.events.running.pop_if(|running| running.0 == depth) {
            self.events.traps[event].is_held = false;
        }
        self.events.depth = depth.saturating_sub(1);
        Ok(())
    }
}
