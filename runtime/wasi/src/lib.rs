//! The runtime inside a WASI command: a console on the standard streams, and files in the folder
//! that the engine grants.
//!
//! It is built for `wasm32-unknown-unknown`, as the player is, and imports WASI preview 1 itself.
//! `vbc_toolchain::wasi` adds the programs, and a `_start` that calls the exports here.

#![allow(unsafe_code)]

mod command;
mod console;
mod folder;
mod options;
mod system;

use std::cell::RefCell;

use vbc_abi::HostCall;
use vbc_abi::layout::{REGION_END, REGION_START};

use command::Command;

thread_local! {
    static COMMAND: RefCell<Option<Command>> = const { RefCell::new(None) };
}

/// Lends the command, and the programs' region of memory.
#[inline]
fn with_command<Reply>(action: impl FnOnce(&mut Option<Command>, &mut [u8]) -> Reply) -> Reply {
    COMMAND.with_borrow_mut(|command| {
        let start = std::ptr::with_exposed_provenance_mut(REGION_START as usize);
        // SAFETY: this module is linked to keep its stack, data and heap above the region. The cell
        // refuses a second loan, and no program runs until this one is over.
        action(command, unsafe { std::slice::from_raw_parts_mut(start, (REGION_END - REGION_START) as usize) })
    })
}

/// Starts up, with a manifest of this length in the region. Gives the program to run first.
#[unsafe(no_mangle)]
extern "C" fn begin(manifest_bytes: usize) -> usize {
    with_command(|command, region| command.insert(Command::new(region, manifest_bytes)).go_on(region, None))
}

/// Takes the signal that a program's `run` returned. Gives the program to run next, or exits.
#[unsafe(no_mangle)]
extern "C" fn resume(signal: i32) -> usize {
    with_command(|command, region| command.as_mut().map_or(0, |command| command.go_on(region, Some(signal))))
}

/// Carries out the running program's import at `index`, on the first `arity` arguments.
#[unsafe(no_mangle)]
#[rustfmt::skip]
extern "C" fn host_call(
    index: usize, arity: usize, a: i64, b: i64, c: i64, d: i64, e: i64, f: i64, g: i64, h: i64, i: i64, j: i64,
) -> i64 {
    let arguments: [i64; HostCall::MAX_ARITY] = [a, b, c, d, e, f, g, h, i, j];
    with_command(|command, region| {
        command.as_mut().map_or(0, |command| command.session.call(index, region, &arguments[..arity]))
    })
}
