//! The Sol-20 running Extended Cassette BASIC under SOLOS.

mod prompt;

use vbc_decimal::Number;
use vbc_devices::{Array, ArrayError, Context, Exception, Fault, Frame, Machine, Outcome, Screen};

#[derive(Default)]
pub struct Sol {}

pub mod calls {
    vbc_devices::host_calls! { machine crate::Sol, prefix "sol"; }
}

impl Machine for Sol {
    fn start(&mut self, _: &mut Context<'_>) {}
    fn finish(&mut self, _: &mut Context<'_>) {}
    fn exception(&mut self, _: &mut Context<'_>, _: Exception, _: bool) -> Outcome<Number> {
        Err(Fault(0).into())
    }
    fn implicit_bound(&self, _: usize) -> Option<i64> {
        Some(10)
    }
    fn array_fault(&self, _: Array, _: ArrayError) -> Fault {
        Fault(0)
    }
    fn report(&mut self, _: &mut Context<'_>, _: Fault) {}
    fn explain(&self, _: Fault) -> String {
        String::new()
    }
    fn press_break(&mut self, _: &mut Context<'_>) -> bool {
        true
    }
    fn screen(&self) -> Screen {
        Screen { columns: 64, cells: Vec::new(), cursor: None }
    }
    fn frame(&self) -> Frame {
        Frame { width: 0, height: 0, palette: &[], pixels: Vec::new(), border: 0 }
    }
}
