//! The Tandy 600 as a host for compiled programs.

pub mod calls;
mod prompt;

use vbc_decimal::Number;
use vbc_devices::{Array, ArrayError, Context, Exception, Fault, Frame, Machine, Outcome, Screen};

/// The machine.
#[derive(Default)]
pub struct Tandy {}

impl Machine for Tandy {
    fn start(&mut self, _: &mut Context<'_>) {}

    fn finish(&mut self, _: &mut Context<'_>) {}

    fn exception(&mut self, _: &mut Context<'_>, _: Exception, _: bool) -> Outcome<Number> {
        Err(Fault(6).into())
    }

    fn implicit_bound(&self, _: usize) -> Option<i64> {
        Some(10)
    }

    fn array_fault(&self, _: Array, _: ArrayError) -> Fault {
        Fault(9)
    }

    fn report(&mut self, _: &mut Context<'_>, _: Fault) {}

    fn explain(&self, fault: Fault) -> String {
        format!("error {}", fault.0)
    }

    fn press_break(&mut self, _: &mut Context<'_>) -> bool {
        true
    }

    fn screen(&self) -> Screen {
        Screen { columns: 80, cells: Vec::new(), cursor: None }
    }

    fn frame(&self) -> Frame {
        Frame { width: 480, height: 128, palette: &[[0; 3]], pixels: vec![0; 480 * 128], border: 0 }
    }
}
