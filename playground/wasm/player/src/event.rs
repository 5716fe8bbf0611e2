//! What JavaScript is told when it has control again.

use serde::Serialize;
use vbc_abi::Metadata;
use vbc_runtime::Ending;

use crate::exchange::reply_json;

/// Why a run has paused, other than for its time being used.
#[derive(Clone, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Pause {
    /// The program waits for someone to type.
    Waiting,
    /// The prompt waits for a command.
    Ready,
    /// The debugger holds the program before this line.
    Held {
        line: u32,
    },
    Over {
        status: u8,
        line: Option<u32>,
        cause: Option<String>,
        message: Option<String>,
        resumable: bool,
    },
}

impl Pause {
    pub fn over(ending: &Ending, metadata: &Metadata) -> Pause {
        let resumable = matches!(ending, Ending::Stopped { .. } | Ending::Broken { .. });
        let (cause, message) = (ending.message(None), ending.message(Some(metadata)));
        Pause::Over { status: ending.exit_status(), line: ending.line(), cause, message, resumable }
    }

    /// The run cannot go on, for a reason of vbc's own.
    pub fn refused(cause: String) -> Pause {
        Pause::Over { status: 2, line: None, cause: Some(cause.clone()), message: Some(cause), resumable: false }
    }

    pub fn is_resumable(&self) -> bool {
        matches!(self, Pause::Over { resumable: true, .. })
    }
}

/// Replies with the pause if there is one, and says whether there is.
pub fn reply_pause(pause: Option<Pause>) -> bool {
    pause.inspect(reply_json).is_some()
}
