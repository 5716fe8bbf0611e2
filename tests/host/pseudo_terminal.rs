//! A command at the far end of a pseudo-terminal, and the screen that a person would see.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::termios::{self, LocalModes};

/// Only a test that has already failed waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Terminal {
    child: Child,
    master: File,
    slave: File,
    parser: vt100::Parser,
    /// Every byte that the command has written.
    pub received: Vec<u8>,
}

impl Terminal {
    pub fn start(mut command: Command, columns: u16, rows: u16) -> Terminal {
        use rustix::fs::{Mode, OFlags};
        use rustix::pty::{self, OpenptFlags};

        let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        rustix::io::fcntl_setfd(&master, rustix::io::FdFlags::CLOEXEC).unwrap();
        pty::grantpt(&master).and_then(|()| pty::unlockpt(&master)).unwrap();
        let name = pty::ptsname(&master, Vec::new()).unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let slave = File::from(rustix::fs::open(name, flags, Mode::empty()).unwrap());
        let size = termios::Winsize { ws_row: rows, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 };
        termios::tcsetwinsize(&slave, size).unwrap();
        let end = || slave.try_clone().unwrap();
        command.env("COLORTERM", "truecolor").env_remove("NO_COLOR").stdin(end()).stdout(end()).stderr(end());
        let (child, parser) =
            (command.spawn().unwrap(), vt100::Parser::new(rows.try_into().unwrap(), columns.try_into().unwrap(), 0));
        Terminal { child, master: master.into(), slave, parser, received: Vec::new() }
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    /// The rows on the screen, without trailing blanks.
    pub fn text(&self) -> String {
        crate::support::tidy(&self.screen().rows(0, u16::MAX).collect::<Vec<_>>().join("\n"))
    }

    pub fn send(&mut self, keys: &str) -> &mut Terminal {
        self.master.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn signal(&mut self, signal: rustix::process::Signal) -> &mut Terminal {
        rustix::process::kill_process(rustix::process::Pid::from_child(&self.child), signal).unwrap();
        self
    }

    /// Takes in what comes within a moment, and says whether anything did.
    fn receive(&mut self) -> bool {
        let moment = Timespec { tv_sec: 0, tv_nsec: 20_000_000 };
        if poll(&mut [PollFd::new(&self.master, PollFlags::IN)], Some(&moment)) != Ok(1) {
            return false;
        }
        let mut bytes = [0; 1 << 14];
        let count = self.master.read(&mut bytes).unwrap();
        self.parser.process(&bytes[..count]);
        self.received.extend(&bytes[..count]);
        true
    }

    #[track_caller]
    pub fn wait_until(&mut self, mut is_so: impl FnMut(&mut Terminal) -> bool) -> &mut Terminal {
        let started = Instant::now();
        while !is_so(self) {
            let has_ended = self.child.try_wait().unwrap().is_some();
            let can_change = self.receive() || !has_ended;
            assert!((can_change && started.elapsed() < PATIENCE) || is_so(self), "waited in vain at:\n{}", self.text());
        }
        self
    }

    /// Waits for some text, whatever its spacing, since a TI's characters are two columns wide.
    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Terminal {
        self.wait_until(|terminal| terminal.text().replace(' ', "").contains(&text.replace(' ', "")))
    }

    pub fn is_raw(&self) -> bool {
        !termios::tcgetattr(&self.slave).unwrap().local_modes.contains(LocalModes::ICANON | LocalModes::ECHO)
    }

    /// Waits for the command to end, and requires it to have left the terminal as it found it.
    #[track_caller]
    pub fn finish(&mut self) -> ExitStatus {
        self.wait_until(|terminal| terminal.child.try_wait().unwrap().is_some());
        while self.receive() {}
        let screen = self.screen();
        assert!(!self.is_raw() && !screen.alternate_screen() && !screen.hide_cursor());
        assert_eq!([screen.fgcolor(), screen.bgcolor()], [vt100::Color::Default; 2]);
        self.child.wait().unwrap()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
