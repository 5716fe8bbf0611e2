//! The commands of TI BASIC's prompt.

use vbc_devices::prompt::Command;
use vbc_syntax::{Commands, Draft, Listing};

impl Commands for crate::TiBasic {
    fn interpret(&self, _: &str, _: &Listing) -> Command {
        unimplemented!("this machine has no prompt yet")
    }

    fn draft(&self, number: u32, body: &str) -> Draft {
        Draft::numbered(number, body)
    }
}
