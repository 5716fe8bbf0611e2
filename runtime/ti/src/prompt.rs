//! The TI's side of the command prompt.

use vbc_devices::prompt::{Keystroke, Location, Motion, Occasion, Prompting, Trouble};
use vbc_devices::{Context, Key, Outcome};

impl Prompting for crate::Ti {
    fn come_back(&mut self, _: &mut Context<'_>, _: Occasion) {
        unimplemented!("this machine has no prompt yet")
    }

    fn complain(&mut self, _: &mut Context<'_>, _: Trouble) {
        unimplemented!("this machine has no prompt yet")
    }

    fn list_line(&mut self, _: &mut Context<'_>, _: &str) {
        unimplemented!("this machine has no prompt yet")
    }

    fn begin_typing(&mut self, _: &mut Context<'_>, _: bool) {
        unimplemented!("this machine has no prompt yet")
    }

    fn keystrokes(&self, _: Key) -> Vec<Keystroke> {
        unimplemented!("this machine has no prompt yet")
    }

    fn echo(&mut self, _: &mut Context<'_>, _: Motion) {
        unimplemented!("this machine has no prompt yet")
    }

    fn end_typing(&mut self, _: &mut Context<'_>, _: &str) {
        unimplemented!("this machine has no prompt yet")
    }

    fn forget_run(&mut self, _: &mut Context<'_>) {
        unimplemented!("this machine has no prompt yet")
    }

    fn write_file(&mut self, _: &mut Context<'_>, _: &Location, _: &[u8]) -> Outcome {
        unimplemented!("this machine has no prompt yet")
    }

    fn read_file(&mut self, _: &mut Context<'_>, _: &Location) -> Outcome<Vec<u8>> {
        unimplemented!("this machine has no prompt yet")
    }
}
