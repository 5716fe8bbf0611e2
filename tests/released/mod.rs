//! What was built for a released version of the ABI must run on every later vbc.
//!
//! The files beside this one are never regenerated. A new version adds its own.

use vbc_abi::{Dialect, HostCall};
use vbc_devices::{Devices, MemoryStorage, Settings};
use vbc_runtime::Session;

use crate::support::Scratch;

#[test]
fn modules_of_version_1_still_run() {
    for (text, transcript) in [
        (include_str!("ti-1.wat"), "? 2\nROOT 2  1.414213562"),
        (include_str!("sol-1.wat"), "?2\nROOT 1 1.4142136"),
        // This one chains to a program in its bundle.
        (include_str!("tandy-1.wat"), "? 2\n1.414\nTWO"),
    ] {
        let scratch = Scratch::new();
        scratch.write("old.wasm", wat::parse_str(text).unwrap());
        scratch.vbc_typing(&["run", "old.wasm"], "2\n").exits(0).prints(transcript);
    }
}

#[test]
fn every_host_call_of_version_1_keeps_its_types() {
    let signature = |call: &&HostCall| format!("{}\t{:?}\t{:?}", call.name, call.parameters, call.result);
    let offered = Dialect::ALL.map(|dialect| {
        let devices = Devices::new(Settings::default(), Box::new(MemoryStorage::default()));
        Session::new(dialect, devices).machine().calls()
    });
    let offered: Vec<String> = offered.concat().iter().map(signature).collect();
    let lost = include_str!("calls-1.tsv").lines().filter(|row| !offered.iter().any(|call| call == row));
    assert_eq!(lost.collect::<Vec<_>>(), [""; 0]);
}
