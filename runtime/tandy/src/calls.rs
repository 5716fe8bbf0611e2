//! The calls that a compiled Tandy program makes to its machine.

use crate::Tandy;

vbc_devices::host_calls! {
    machine Tandy, prefix "tandy";
}
