//! Commands from someone at a terminal, with history and line editing from rustyline.

use std::collections::VecDeque;

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use vbc_devices::{Key, KeySource};
use vbc_prompt::Prompt;

use super::Processor;
use crate::failure::Failure;

/// What came of asking for a line.
enum Reply {
    Line(String),
    /// Ctrl-C.
    Cancelled,
    /// Ctrl-D.
    End,
}

pub struct Typist {
    editor: DefaultEditor,
    /// The further lines of something that was pasted.
    pasted: VecDeque<String>,
}

impl Typist {
    pub fn new() -> Result<Typist, Failure> {
        // It would lose the program, if it came while a line was being compiled.
        crate::terminal::ignore_interrupt();
        Ok(Typist { editor: DefaultEditor::new().map_err(terminal_failure)?, pasted: VecDeque::new() })
    }

    /// Gives the prompt the line that it waits for, and says whether there was one.
    pub fn type_command(&mut self, prompt: &mut Prompt, processor: &mut Processor) -> Result<bool, Failure> {
        // Ctrl-D may have ended a program's input, but that is not the end of the user's.
        processor.computer.session_mut().devices.keyboard.source = KeySource::Live;
        let (fixed, offered) = prompt.offered_line().unwrap_or_default();
        let lead = processor.show_all_but_last_row()? + &fixed;
        let reply = self.ask(&lead, &offered)?;
        if let Reply::Line(line) = &reply {
            self.editor.add_history_entry((fixed + line).trim()).map_err(terminal_failure)?;
            prompt.enter_line(processor, Some(line));
        } else {
            prompt.enter_line(processor, None);
        }
        Ok(!matches!(reply, Reply::End))
    }

    /// Waits for Enter where a machine waits for its recorder to be made ready.
    pub fn answer_device(&mut self, processor: &mut Processor) -> Result<(), Failure> {
        let lead = processor.show_all_but_last_row()?;
        let reply = self.ask(&lead, "")?;
        processor.is_row_ended = true;
        let keyboard = &mut processor.computer.session_mut().devices.keyboard;
        match reply {
            Reply::Line(line) => keyboard.type_key(line.chars().next().map_or(Key::Enter, Key::Character)),
            Reply::Cancelled | Reply::End => keyboard.press_break(),
        }
        Ok(())
    }

    pub fn confirm_leaving(&mut self, processor: &mut Processor) -> Result<bool, Failure> {
        processor.show()?;
        self.pasted.clear();
        Ok(match self.ask("vbc: the program is not saved. Leave anyway? [y/N] ", "")? {
            Reply::Line(answer) => answer.trim_start().starts_with(['y', 'Y']),
            Reply::Cancelled => false,
            Reply::End => true,
        })
    }

    fn ask(&mut self, lead: &str, offered: &str) -> Result<Reply, Failure> {
        if let Some(line) = self.pasted.pop_front() {
            return Ok(Reply::Line(line));
        }
        match self.editor.readline_with_initial(lead, (offered, "")) {
            Ok(text) => {
                self.pasted = text.lines().map(str::to_owned).collect();
                Ok(Reply::Line(self.pasted.pop_front().unwrap_or_default()))
            }
            Err(ReadlineError::Interrupted) => Ok(Reply::Cancelled),
            Err(ReadlineError::Eof) => Ok(Reply::End),
            Err(error) => Err(terminal_failure(error)),
        }
    }
}

fn terminal_failure(error: ReadlineError) -> Failure {
    Failure::new(format_args!("cannot use the terminal: {error}"))
}
