//! The terminal as the machine: a text program scrolls by, and any other gets the machine's screen.

mod editor;
mod keys;
mod modes;
mod monitor;
mod mosaic;
mod scroll;
mod sentry;
#[cfg(feature = "sound")]
mod sound;
mod tile;

use std::collections::VecDeque;
use std::io;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use crossterm::event::{self, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use vbc_devices::{Key, KeySource, Microseconds};
use vbc_runtime::{Ending, Event, Session};

pub use modes::{ignore_interrupt, restore};

use crate::failure::{Failure, tell};
use crate::host::{Computer, Console, Exit, Notes, Pace, Speed, TURN, feed_from_stdin};
use editor::Editor;
use keys::{HeldKeys, is_break, machine_key};
use modes::{ModeGuard, Modes};
use monitor::Monitor;
use scroll::{Overlay, Scroll};
use sentry::Sentry;

/// The least real time between two drawings of a running program's screen.
const REFRESH: Duration = Duration::from_millis(30);
/// The longest that a waiting program is left alone, so that its clock stays current.
const DOZE: Duration = Duration::from_millis(100);
/// How long a text program shows that its speed has changed.
const NOTICE: Duration = Duration::from_secs(2);

/// The value of `--display`.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Display {
    /// The screen for a program that positions, draws or polls, and otherwise text
    Auto,
    /// The transcript, as ordinary output
    Text,
    /// The machine's screen
    Screen,
}

/// The console of a run whose output is a terminal.
pub struct TerminalConsole {
    display: Display,
    /// What `--speed` asked for.
    speed: Speed,
    /// The user has switched between full speed and a pace.
    is_switched: bool,
    switched_at: Option<Instant>,
    /// Present while a program has the terminal.
    guard: Option<ModeGuard>,
    /// Present while the machine's screen shows.
    monitor: Option<Monitor>,
    drawn_at: Instant,
    scroll: Scroll,
    editor: Editor,
    /// Keys for a text program, which wait here until it is known whether they are part of a line.
    type_ahead: VecDeque<KeyEvent>,
    held: HeldKeys,
    breaks: usize,
    notes: Notes,
    #[cfg(feature = "sound")]
    loudspeaker: sound::Loudspeaker,
}

impl Console for TerminalConsole {
    fn play(&mut self, computer: &mut Computer) -> Result<Exit, Failure> {
        self.take_over(computer.session()).map_err(terminal_failure)?;
        let exit = self.take_turns(computer);
        // A program that is chained to goes on with the screen as it is.
        let given_back = match exit {
            Ok(Exit::Chain(_)) => Ok(()),
            _ => self.give_back(computer.session_mut()),
        };
        exit.and_then(|exit| given_back.map(|()| exit).map_err(terminal_failure))
    }

    fn show(&mut self, session: &mut Session) -> Result<(), Failure> {
        self.draw(session).map_err(terminal_failure)
    }
}

fn terminal_failure(error: io::Error) -> Failure {
    Failure::new(format_args!("cannot use the terminal: {error}"))
}

/// Running a program.
impl TerminalConsole {
    pub fn new(display: Display, speed: Speed) -> TerminalConsole {
        TerminalConsole {
            display,
            speed,
            is_switched: false,
            switched_at: None,
            guard: None,
            monitor: None,
            drawn_at: Instant::now(),
            scroll: Scroll::default(),
            editor: Editor::default(),
            type_ahead: VecDeque::new(),
            held: HeldKeys::default(),
            breaks: 0,
            notes: Notes::default(),
            #[cfg(feature = "sound")]
            loudspeaker: sound::Loudspeaker::default(),
        }
    }

    fn take_over(&mut self, session: &Session) -> io::Result<()> {
        let wants_screen = self.display == Display::Screen || (self.display == Display::Auto && session.is_live());
        if self.guard.is_none() || (wants_screen && self.monitor.is_none()) {
            self.guard = None;
            if wants_screen {
                self.scroll.end_row()?;
                self.monitor = Some(Monitor::default());
            }
            let raw = session.devices.settings.attended;
            let modes = Modes { raw, full_screen: wants_screen, catches_interrupt: !raw };
            self.guard = Some(ModeGuard::enter(modes)?);
        }
        Ok(())
    }

    fn give_back(&mut self, session: &mut Session) -> io::Result<()> {
        self.held.release_all(&mut session.devices.keyboard);
        self.editor.take();
        (self.guard, self.switched_at, self.breaks) = (None, None, 0);
        if let Some(monitor) = self.monitor.take() {
            session.devices.transcript.end_open_row();
            session.devices.transcript.take();
            monitor.leave_behind(session.machine())?;
        }
        self.draw(session)
    }

    fn take_turns(&mut self, computer: &mut Computer) -> Result<Exit, Failure> {
        let mut pace = Pace::new(self.speed(computer.session()), computer.session().now());
        let sentry = Sentry::default();
        if computer.session().devices.settings.attended {
            sentry.post();
        }
        loop {
            let began = computer.session().now();
            let (event, typed) = sentry.cover(self.breaks, || computer.step(pace.allowance(began)));
            let session = computer.session_mut();
            typed.into_iter().try_for_each(|typed| self.take_event(typed, session)).map_err(terminal_failure)?;
            match event? {
                Event::Chain(chain) => return Ok(Exit::Chain(chain)),
                Event::Over(ending) => {
                    self.wind_down(session, began, &pace, &ending);
                    return Ok(Exit::Over(ending));
                }
                Event::NeedsInput { wake, .. } => self.wait(session, began, &mut pace, wake),
                Event::Running | Event::Held { .. } => self.rest(session, began, &pace),
            }
            .map_err(terminal_failure)?;
            if self.breaks > 1 {
                return Ok(Exit::Over(Ending::Ended));
            }
            if pace.speed() != self.speed(session) {
                pace = Pace::new(self.speed(session), session.now());
            }
        }
    }

    /// Shows a turn's work, and lets real time catch up with it.
    fn rest(&mut self, session: &mut Session, began: Microseconds, pace: &Pace) -> io::Result<()> {
        self.sound(session, began, session.now(), pace);
        if self.monitor.is_none() || self.drawn_at.elapsed() >= REFRESH {
            self.draw(session)?;
        }
        self.listen(session, pace.lead(session.now()))
    }

    /// Waits a while for the key or line that the program wants.
    fn wait(
        &mut self,
        session: &mut Session,
        began: Microseconds,
        pace: &mut Pace,
        wake: Option<Microseconds>,
    ) -> io::Result<()> {
        if self.answer(session) {
            return Ok(());
        }
        self.draw(session)?;
        if session.devices.keyboard.source != KeySource::Live {
            feed_from_stdin(&mut session.devices.keyboard);
            self.heed_interrupt(session);
            return Ok(());
        }
        let now = session.now();
        let doze = if session.devices.speaker.busy_until() > now { TURN } else { DOZE };
        pace.start_waiting(now);
        self.listen(session, wake.map_or(doze, |wake| pace.real_time(wake.saturating_sub(now)).min(doze)))?;
        session.idle(pace.present().saturating_sub(now));
        self.sound(session, began, session.now(), pace);
        self.answer(session);
        Ok(())
    }

    /// Lets the last turn take its time, and a last sound play out as it did on the machine.
    fn wind_down(&mut self, session: &mut Session, began: Microseconds, pace: &Pace, ending: &Ending) {
        let is_heard = self.sound(session, began, session.now(), pace) && *ending == Ending::Ended;
        let end = if is_heard { session.devices.speaker.busy_until().min(session.limit()) } else { 0 };
        let mut time = session.now();
        while time < end && self.breaks == 0 && self.draw(session).and(self.listen(session, pace.lead(time))).is_ok() {
            let next = pace.present() + pace.machine_time(TURN);
            self.sound(session, time, next, pace);
            time = next;
        }
        std::thread::sleep(pace.lead(time));
    }

    /// Plays a span of machine time, and says whether anyone can hear it.
    #[cfg(feature = "sound")]
    fn sound(&mut self, session: &mut Session, since: Microseconds, until: Microseconds, pace: &Pace) -> bool {
        let Speed::Times(multiple) = pace.speed() else { return false };
        if self.loudspeaker.prepare(session, since) {
            // ALSA writes its complaints over the screen.
            self.monitor.iter_mut().for_each(Monitor::forget);
        }
        self.loudspeaker.play(&session.devices.speaker, since, until, multiple);
        self.loudspeaker.is_on()
    }

    #[cfg(not(feature = "sound"))]
    fn sound(&mut self, _: &mut Session, _: Microseconds, _: Microseconds, _: &Pace) -> bool {
        false
    }

    fn speed(&self, session: &Session) -> Speed {
        let asked = match self.speed {
            Speed::Auto if session.is_live() => Speed::ORIGINAL,
            Speed::Auto => Speed::Max,
            asked => asked,
        };
        match (asked, self.is_switched) {
            (_, false) => asked,
            (Speed::Max, true) => Speed::ORIGINAL,
            (_, true) => Speed::Max,
        }
    }
}

/// Output.
impl TerminalConsole {
    fn draw(&mut self, session: &mut Session) -> io::Result<()> {
        let text = session.devices.transcript.take();
        let speed = self.speed(session);
        if let Some(monitor) = &mut self.monitor {
            self.drawn_at = Instant::now();
            let quit = if self.breaks == 0 { "Ctrl-C: Break" } else { "Ctrl-C: quit" };
            return monitor.update(session.machine(), vec![speed.to_string(), "Ctrl-T: speed".into(), quit.into()]);
        }
        let notes = self.notes.take_new(session);
        if !notes.is_empty() {
            self.scroll.update(&text, Overlay::default())?;
            self.scroll.end_row()?;
            tell(&if self.guard.is_some() { notes.replace('\n', "\r\n") } else { notes });
            return Ok(());
        }
        let is_news = self.switched_at.is_some_and(|time| time.elapsed() < NOTICE);
        let status = if is_news { format!(" [{speed}]") } else { String::new() };
        self.scroll.update(&text, Overlay { typed: self.editor.halves(), status })
    }
}

/// Input.
impl TerminalConsole {
    /// Takes the events that there are, waiting this long for the first.
    fn listen(&mut self, session: &mut Session, mut patience: Duration) -> io::Result<()> {
        if !session.devices.settings.attended {
            std::thread::sleep(patience);
            self.heed_interrupt(session);
            return Ok(());
        }
        while event::poll(std::mem::take(&mut patience))? {
            self.take_event(event::read()?, session)?;
        }
        self.held.expire(&mut session.devices.keyboard);
        Ok(())
    }

    fn heed_interrupt(&mut self, session: &mut Session) {
        if self.guard.as_ref().is_some_and(ModeGuard::take_interrupt) {
            self.press_break(session);
        }
    }

    fn press_break(&mut self, session: &mut Session) {
        self.breaks += 1;
        self.type_ahead.clear();
        session.devices.keyboard.press_break();
    }

    fn take_event(&mut self, event: event::Event, session: &mut Session) -> io::Result<()> {
        match event {
            event::Event::Key(key) => self.take_key(key, session)?,
            event::Event::FocusLost => self.held.release_all(&mut session.devices.keyboard),
            event::Event::Resize(..) => self.monitor.iter_mut().for_each(Monitor::forget),
            _ => {}
        }
        Ok(())
    }

    fn take_key(&mut self, key: KeyEvent, session: &mut Session) -> io::Result<()> {
        let is_polled = session.is_live() && session.devices.keyboard.awaited_line().is_none();
        let keyboard = &mut session.devices.keyboard;
        let is_release = key.kind == KeyEventKind::Release;
        match (key.code, key.modifiers == KeyModifiers::CONTROL) {
            _ if is_release => self.held.take(key, keyboard),
            _ if is_break(key) => self.press_break(session),
            (KeyCode::Char('t'), true) | (KeyCode::F(12), _) => {
                (self.is_switched, self.switched_at) = (!self.is_switched, Some(Instant::now()));
            }
            (KeyCode::Char('z'), true) => {
                self.held.release_all(keyboard);
                self.monitor.iter_mut().for_each(Monitor::forget);
                self.scroll.update("", Overlay::default())?;
                self.guard.iter().try_for_each(ModeGuard::suspend)?;
            }
            _ if self.monitor.is_some() || is_polled => self.held.take(key, keyboard),
            _ => self.type_ahead.push_back(key),
        }
        Ok(())
    }

    /// Gives a waiting text program what has been typed for it, and says whether that is enough.
    fn answer(&mut self, session: &mut Session) -> bool {
        let now = session.now();
        let keyboard = &mut session.devices.keyboard;
        let Some((request, deadline)) = keyboard.awaited_line() else {
            let key = std::iter::from_fn(|| self.type_ahead.pop_front()).find_map(machine_key);
            return key.map(|key| keyboard.type_key(key)).is_some();
        };
        while let Some(event) = self.type_ahead.pop_front() {
            match machine_key(event) {
                Some(Key::Enter) => keyboard.type_text(&(self.editor.take() + "\n")),
                Some(Key::Character(END_OF_INPUT)) if self.editor.length() == 0 => keyboard.source = KeySource::Closed,
                _ => {
                    self.editor.edit(event, request.limit);
                    if !request.ends_at_limit || self.editor.length() < request.limit {
                        continue;
                    }
                    keyboard.type_text(&self.editor.take());
                }
            }
            return true;
        }
        if deadline.is_some_and(|deadline| now >= deadline) {
            keyboard.type_text(&self.editor.take());
        }
        false
    }
}

/// Ctrl-D.
const END_OF_INPUT: char = '\u{4}';
