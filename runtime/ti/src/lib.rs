//! The TI-99/4A as a host for compiled programs.

pub mod calls;
pub mod prompt;

use vbc_decimal::Number;
use vbc_devices::{Array, ArrayError, Cell, Context, Exception, Fault, Frame, Machine, Outcome, Screen};

/// A TI-99/4A console.
#[derive(Default)]
pub struct Ti {}

impl Machine for Ti {
    fn start(&mut self, _: &mut Context<'_>) {}

    fn finish(&mut self, _: &mut Context<'_>) {}

    fn exception(&mut self, context: &mut Context<'_>, _: Exception, negative: bool) -> Outcome<Number> {
        Ok(context.format().largest(negative))
    }

    fn implicit_bound(&self, _: usize) -> Option<i64> {
        None
    }

    fn array_fault(&self, _: Array, _: ArrayError) -> Fault {
        Fault(1)
    }

    fn report(&mut self, _: &mut Context<'_>, _: Fault) {}

    fn explain(&self, _: Fault) -> String {
        String::new()
    }

    fn press_break(&mut self, _: &mut Context<'_>) -> bool {
        true
    }

    fn screen(&self) -> Screen {
        let blank = Cell { character: ' ', ink: [0; 3], paper: [0; 3], drawn: false };
        Screen { columns: 32, cells: vec![blank; 768], cursor: None }
    }

    fn frame(&self) -> Frame {
        Frame { width: 256, height: 192, palette: &[[0; 3]], pixels: vec![0; 256 * 192], border: 0 }
    }
}

impl Ti {
    fn end_row(&mut self, context: &mut Context<'_>) -> Outcome {
        context.devices.transcript.end_row();
        Ok(())
    }
}
