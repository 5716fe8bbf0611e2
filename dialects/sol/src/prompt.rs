//! The commands of the READY prompt.

use vbc_devices::prompt::Command;
use vbc_syntax::{Commands, Draft, Listing};

impl Commands for crate::SolBasic {
    fn interpret(&self, _: &str, _: &Listing) -> Command {
        unimplemented!("this machine has no prompt yet")
    }

    fn draft(&self, number: u32, body: &str) -> Draft {
        Draft::numbered(number, body)
    }
}
