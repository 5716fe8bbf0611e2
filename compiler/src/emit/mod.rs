//! Writes a prepared program as a WebAssembly module.
//!
//! The program is cut into *regions*, each one function of bounded size, which the exported
//! *driver* calls. Every variable has a home in memory that each assignment keeps current, so a
//! region can return at the start of any block and be entered there again.

mod driver;
mod layout;
mod linker;
mod plan;
mod support;
mod writer;

use vbc_ir::Program;

use self::layout::Layout;
use self::plan::Plan;
use self::support::Supports;
use crate::CompileError;
use crate::analysis::fractions::Fractions;

/// What every function of the module is written from.
struct Context<'program> {
    program: &'program Program,
    layout: Layout,
    plan: Plan,
    fractions: Fractions,
    unpacked_sites: writer::Sites,
}

/// Encodes a prepared program. The same program always gives the same bytes.
pub fn emit(program: &Program) -> Result<Vec<u8>, CompileError> {
    let (plan, fractions) = (Plan::of(program), Fractions::of(program));
    let unpacked_sites = writer::choose_sites(program, &plan, &fractions);
    let context = Context { program, layout: Layout::of(program)?, plan, fractions, unpacked_sites };
    let mut supports = Supports::default();
    let regions = context.plan.regions.iter().map(|&region| writer::write(&context, &mut supports, region)).collect();
    Ok(linker::link(&context, driver::write(&context), regions, &supports))
}
