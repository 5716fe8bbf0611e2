//! A stopped program's memory, kept while typed statements have the use of the region.

use vbc_abi::layout::{HEAP_USED, REGION_END, REGION_START};
use vbc_devices::Context;

const PAGE_BYTES: usize = 4096;

/// The pages that are not all zero, by address.
pub struct Snapshot(Vec<(u32, Vec<u8>)>);

impl Snapshot {
    pub fn take(context: &Context<'_>) -> Snapshot {
        let end = context.metadata.heap.saturating_add(context.memory.word(HEAP_USED)).clamp(REGION_START, REGION_END);
        let pages = context.memory.read(REGION_START, (end - REGION_START) as usize).chunks(PAGE_BYTES);
        let addressed = (REGION_START..).step_by(PAGE_BYTES).zip(pages);
        let used = addressed.filter(|(_, page)| **page != [0; PAGE_BYTES][..page.len()]);
        Snapshot(used.map(|(address, page)| (address, page.to_vec())).collect())
    }

    /// Puts it back under a new instance of the same module.
    pub fn restore(&self, context: &mut Context<'_>) {
        for (address, page) in &self.0 {
            context.memory.write(*address, page);
        }
    }
}
