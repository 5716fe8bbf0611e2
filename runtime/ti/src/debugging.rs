//! TRACE and breakpoints. Both outlast a run, so that they can be set from the prompt.

use std::collections::BTreeSet;

use vbc_devices::{Context, Outcome};

use crate::{Ti, errors};

/// A line's number goes on a new row past this column, however short it is.
const LAST_TRACE_COLUMN: usize = 22;

#[derive(Default)]
pub struct Debugging {
    pub is_tracing: bool,
    pub breakpoints: BTreeSet<u32>,
}

impl Ti {
    pub(crate) fn set_trace(&mut self, _: &mut Context<'_>, on: i64) -> Outcome {
        self.debugging.is_tracing = on != 0;
        Ok(())
    }

    pub(crate) fn set_breakpoint(&mut self, context: &mut Context<'_>, line: i64, on: i64) -> Outcome {
        match u32::try_from(line).ok().filter(|&line| context.metadata.line_text(line).is_some()) {
            Some(line) if on != 0 => drop(self.debugging.breakpoints.insert(line)),
            Some(line) => drop(self.debugging.breakpoints.remove(&line)),
            None => self.warn(context, errors::BAD_LINE_NUMBER),
        }
        Ok(())
    }

    pub(crate) fn clear_breakpoints(&mut self, _: &mut Context<'_>) -> Outcome {
        self.debugging.breakpoints.clear();
        Ok(())
    }

    pub(crate) fn enter_line(&mut self, context: &mut Context<'_>) -> Outcome<i64> {
        let line = context.line();
        if self.debugging.is_tracing {
            if self.console.column > LAST_TRACE_COLUMN {
                self.new_row(context);
            }
            self.put_all(context, format!("<{line}>").as_bytes());
        }
        Ok(self.debugging.breakpoints.remove(&line).into())
    }

    pub(crate) fn announce_break(&mut self, context: &mut Context<'_>) -> Outcome {
        self.print_breakpoint(context);
        Ok(())
    }
}
