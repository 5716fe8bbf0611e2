//! Reading a line at the prompt, with the modes that EDIT and NUMBER start.

use vbc_devices::prompt::{Command, Keystroke, Occasion, Trouble};
use vbc_dialects::limits::MAX_LINE_CHARACTERS;
use vbc_syntax::Draft;

use crate::editor::Editor;
use crate::{Activity, Engine, Prompt, Status};

/// What a line is being typed for.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Command,
    /// To change this line of the program.
    Edit(u32),
    /// To be this line, after which the next number is offered.
    Number {
        line: u32,
        step: u32,
    },
}

pub struct Typing {
    pub mode: Mode,
    /// What the line held to begin with.
    draft: Draft,
    editor: Editor,
}

impl Typing {
    /// Leaves the line on the screen as it stands.
    pub fn close(&mut self, engine: &mut impl Engine) {
        self.editor.move_to_end();
        self.show(engine);
        engine.with_machine(|machine, context| machine.end_typing(context, &self.editor.text()));
    }

    fn show(&mut self, engine: &mut impl Engine) {
        let motions = self.editor.redraw();
        engine.with_machine(|machine, context| motions.into_iter().for_each(|motion| machine.echo(context, motion)));
    }

    /// Applies the keys that have come, up to the one that ends the line.
    fn read(&mut self, engine: &mut impl Engine) -> Option<Keystroke> {
        engine.with_machine(|machine, context| {
            while let Ok(key) = context.wait_key() {
                let end = machine.keystrokes(key).into_iter().find(|&keystroke| self.editor.press(keystroke));
                if end.is_some() {
                    return end;
                }
            }
            let keyboard = &mut context.devices.keyboard;
            if keyboard.take_break() {
                return Some(Keystroke::Cancel);
            }
            // The last line of a pipe need not have a line end.
            (keyboard.is_exhausted() && self.editor.text() != self.draft.text).then_some(Keystroke::Enter)
        })
    }
}

impl Prompt {
    /// For a host with a line editor of its own: the fixed start of the line that the prompt is
    /// waiting for, and the rest, which can be changed.
    pub fn offered_line(&self) -> Option<(String, String)> {
        if let Activity::Typing(typing) = &self.activity { Some(typing.editor.parts()) } else { None }
    }

    /// Enters `text` in place of the part of the offered line that can be changed. None cancels the line.
    pub fn enter_line(&mut self, engine: &mut impl Engine, text: Option<&str>) {
        match std::mem::replace(&mut self.activity, Activity::after(Occasion::Typed)) {
            Activity::Typing(mut typing) => {
                typing.editor.press(Keystroke::Erase);
                for character in text.unwrap_or_default().chars() {
                    typing.editor.press(Keystroke::Type(character));
                }
                typing.close(engine);
                // The host has shown the line already.
                engine.with_session(|session, _| session.devices.transcript.take());
                self.finish_typing(engine, &typing, if text.is_some() { Keystroke::Enter } else { Keystroke::Cancel });
            }
            other => self.activity = other,
        }
    }

    pub(crate) fn begin_typing(&self, engine: &mut impl Engine, mode: Mode) -> Typing {
        let (draft, is_new) = match mode {
            Mode::Command => (Draft::default(), true),
            Mode::Edit(line) | Mode::Number { line, .. } => match self.program.body(line) {
                Some(body) => (self.front_end.draft(line, body), false),
                None => (Draft::numbered(line, ""), true),
            },
        };
        engine.with_machine(|machine, context| machine.begin_typing(context, is_new));
        Typing { mode, editor: Editor::new(&draft), draft }
    }

    pub(crate) fn take_keys(&mut self, engine: &mut impl Engine, mut typing: Typing) -> Status {
        let Some(end) = typing.read(engine) else {
            typing.show(engine);
            self.activity = Activity::Typing(typing);
            return Status::Ready;
        };
        typing.close(engine);
        self.finish_typing(engine, &typing, end);
        Status::Running
    }

    fn finish_typing(&mut self, engine: &mut impl Engine, typing: &Typing, end: Keystroke) {
        let text = typing.editor.text();
        let is_blank = typing.editor.parts().1.trim().is_empty();
        let command = match (typing.mode, end) {
            (_, Keystroke::Cancel) => return self.activity = Activity::after(Occasion::Typed),
            (Mode::Number { .. }, _) if is_blank => return self.activity = Activity::after(Occasion::Typed),
            _ if typing.editor.has_overflowed() => {
                engine.note(format!("a line is over the limit of {MAX_LINE_CHARACTERS} characters, and is left out"));
                Command::Complain(Trouble::TooLarge)
            }
            // A line number and an arrow key is the short way to say EDIT.
            (Mode::Command, Keystroke::Previous | Keystroke::Next) if text.trim().parse::<u32>().is_ok() => {
                self.front_end.interpret(&format!("EDIT {text}"), self.program())
            }
            _ if text == typing.draft.text => Command::Nothing,
            _ => self.front_end.interpret(&text, self.program()),
        };
        if typing.mode == Mode::Command {
            return self.activity = Activity::Obeying(command);
        }
        let is_accepted = !matches!(command, Command::Complain(_));
        self.obey(engine, command);
        if let Activity::Returning(_, mode @ Mode::Command) = &mut self.activity {
            let last = *self.front_end.line_numbers().end();
            *mode = match (typing.mode, end) {
                (Mode::Number { .. }, _) if !is_accepted => Some(typing.mode),
                (Mode::Number { line, step }, _) => {
                    line.checked_add(step).filter(|&line| line <= last).map(|line| Mode::Number { line, step })
                }
                (Mode::Edit(line), Keystroke::Previous) if is_accepted => {
                    self.program.numbers().rfind(|&number| number < line).map(Mode::Edit)
                }
                (Mode::Edit(line), Keystroke::Next) if is_accepted => {
                    self.program.numbers().find(|&number| number > line).map(Mode::Edit)
                }
                _ => None,
            }
            .unwrap_or(Mode::Command);
        }
    }
}
