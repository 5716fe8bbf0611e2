//! What a session tells its host.

use vbc_abi::{Fault, Metadata, NO_LINE};
use vbc_devices::{Chain, Microseconds};

/// Why the host has control. After any event but `Over` and `Chain`, it simply goes round again.
#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// Some or all of the time allowed was used.
    Running,
    /// The program wants a key, or a whole `line`. With a pipe, read more of it or close it. With a
    /// live keyboard, pass on keys and report the time that passes with `Session::idle`; the program
    /// has something to do at the machine time `wake` even if no key comes.
    NeedsInput { line: bool, wake: Option<Microseconds> },
    /// The debugger holds the program before this line. Going round again lets it go on.
    Held { line: u32 },
    /// Call `finish`; compile this leniently, in the same dialect; then `load` and `start` it.
    Chain(Box<Chain>),
    /// The run is over, unless the ending can be continued from. Call `finish` to close its files.
    Over(Ending),
}

/// How a run ended. The machine has already printed its own message.
#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Ended,
    /// The program stopped itself. Going round again continues it.
    Stopped {
        line: u32,
    },
    /// The Break key stopped it. Going round again continues it.
    Broken {
        line: u32,
    },
    /// A BASIC error that the program did not trap.
    Faulted {
        fault: Fault,
        line: u32,
        explanation: String,
    },
    /// Machine time reached the limit.
    OutOfTime {
        line: u32,
    },
    /// The program waits for a key that can never come.
    OutOfInput {
        line: u32,
    },
    /// The module runs on without counting time, as none that vbc built does.
    Runaway,
    /// The module trapped or broke the protocol, as none that vbc built does.
    Damaged(String),
}

impl Ending {
    /// The exit status of a command that ends so.
    pub fn exit_status(&self) -> u8 {
        match self {
            Ending::Ended | Ending::Stopped { .. } | Ending::Broken { .. } => 0,
            Ending::Faulted { .. } => 1,
            Ending::Damaged(_) => 2,
            Ending::OutOfTime { .. } | Ending::OutOfInput { .. } | Ending::Runaway => 3,
        }
    }

    /// The line that the program was in, if it was in one.
    pub fn line(&self) -> Option<u32> {
        match *self {
            Ending::Stopped { line }
            | Ending::Broken { line }
            | Ending::Faulted { line, .. }
            | Ending::OutOfTime { line }
            | Ending::OutOfInput { line } => Some(line).filter(|&line| line < NO_LINE),
            Ending::Ended | Ending::Runaway | Ending::Damaged(_) => None,
        }
    }

    /// What vbc says about an ending that is a failure, with the source line beneath if it is known.
    pub fn message(&self, metadata: Option<&Metadata>) -> Option<String> {
        let cause = match self {
            Ending::Ended | Ending::Stopped { .. } | Ending::Broken { .. } => return None,
            Ending::Faulted { explanation, .. } => explanation.clone(),
            Ending::OutOfTime { .. } => "the run reached its limit of machine time (--max-time)".to_owned(),
            Ending::OutOfInput { .. } => "the program wants more input, and there is none".to_owned(),
            Ending::Runaway => "stopped the module, which runs on without counting machine time".to_owned(),
            Ending::Damaged(cause) => format!("stopped the module, which is damaged: {cause}"),
        };
        let source = self.line().and_then(|line| Some((line, metadata?.line_text(line)?)));
        Some(match source {
            Some((line, text)) => {
                let text: String = text.trim().chars().map(|next| if next.is_control() { ' ' } else { next }).collect();
                format!("line {line}: {cause}\n    {line} {text}")
            }
            None => cause,
        })
    }
}
