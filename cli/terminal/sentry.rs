//! Hears Ctrl-C while one turn of a program goes on and on, as inverting a large matrix can.
//!
//! A raw terminal sends no signal, and the console reads keys only between turns.

use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::{self, Event};

use super::keys::is_break;
use super::modes::restore;

const LONG_TURN: Duration = Duration::from_millis(250);

struct Turn {
    began: Instant,
    breaks: usize,
    /// What has been read in the console's place.
    events: Vec<Event>,
}

#[derive(Default)]
pub struct Sentry {
    turn: Arc<Mutex<Option<Turn>>>,
}

impl Sentry {
    /// Starts a watch that lasts as long as the sentry does.
    pub fn post(&self) {
        let watched = Arc::downgrade(&self.turn);
        thread::spawn(move || {
            while let Some(turn) = watched.upgrade() {
                thread::sleep(LONG_TURN);
                turn.lock().unwrap_or_else(PoisonError::into_inner).iter_mut().for_each(Turn::listen);
            }
        });
    }

    /// Takes a turn, after this many presses of Break. Also gives the events that were read meanwhile.
    pub fn cover<Reply>(&self, breaks: usize, turn: impl FnOnce() -> Reply) -> (Reply, Vec<Event>) {
        let lock = || self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        *lock() = Some(Turn { began: Instant::now(), breaks, events: Vec::new() });
        let reply = turn();
        (reply, lock().take().map(|turn| turn.events).unwrap_or_default())
    }
}

impl Turn {
    fn listen(&mut self) {
        while self.began.elapsed() > LONG_TURN
            && event::poll(Duration::ZERO).unwrap_or(false)
            && let Ok(event) = event::read()
        {
            self.breaks += usize::from(matches!(event, Event::Key(key) if is_break(key)));
            if self.breaks > 1 {
                restore();
                std::process::exit(0);
            }
            self.events.push(event);
        }
    }
}
