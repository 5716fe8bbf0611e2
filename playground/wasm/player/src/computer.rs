//! The one computer that an instance holds, and its clock.

use std::cell::RefCell;

use vbc_devices::{Devices, Frame, Microseconds, Mixer, Settings};
use vbc_runtime::Session;

use crate::engine;
use crate::exchange::{take_bytes, take_dialect};
use crate::files::ScriptStorage;

pub(crate) const SAMPLE_RATE: u32 = 44_100;

pub struct Computer {
    pub session: Session,
    pub(crate) mixer: Mixer,
    /// The picture that JavaScript already has.
    pub(crate) shown: Option<Frame>,
}

thread_local! {
    static COMPUTER: RefCell<Option<Computer>> = const { RefCell::new(None) };
}

/// Lends the computer, and the program's region of memory.
#[inline]
pub fn with_computer<Reply>(action: impl FnOnce(&mut Computer, &mut [u8]) -> Reply) -> Reply {
    COMPUTER.with_borrow_mut(|computer| {
        // SAFETY: the region is lent only with the computer, whose cell refuses a second loan. A
        // program is paused in a host call, or not running, for as long as the loan lasts.
        #[allow(unsafe_code)]
        let region = unsafe { engine::region() };
        action(computer.as_mut().expect("the computer is switched on first"), region)
    })
}

// Machine time crosses as an `f64` of microseconds, which spares JavaScript a BigInt.
crate::exports! {
    /// Takes a dialect, a tape and a home medium; an empty medium is absent.
    fn switch_on(seed: f64, start_time: f64, attended: bool) {
        let dialect = take_dialect();
        let [tape, home_medium] = [(); 2].map(|()| Some(take_bytes()).filter(|bytes| !bytes.is_empty()));
        let settings = Settings { seed: seed as u64, start_time: start_time as i64, attended, tape, home_medium };
        let session = Session::new(dialect, Devices::new(settings, Box::new(ScriptStorage)));
        COMPUTER.set(Some(Computer { session, mixer: Mixer::new(SAMPLE_RATE), shown: None }));
    }

    /// The machine time.
    fn now() -> f64 {
        with_computer(|computer, _| computer.session.now() as f64)
    }

    /// Lets machine time pass while nothing runs.
    fn idle(time: f64) {
        with_computer(|computer, _| computer.session.idle(time as Microseconds));
    }

    /// Ends any run at this machine time.
    fn set_max_time(time: f64) {
        with_computer(|computer, _| computer.session.max_time = Some(time as Microseconds));
    }

    /// Whether the program polls keys, draws or sounds.
    fn is_live() -> bool {
        with_computer(|computer, _| computer.session.is_live())
    }
}
