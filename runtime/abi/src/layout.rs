//! Where things are in a module's memory.
//!
//! All of a program's state is in one fixed region, which must be zero before the first `run`.
//! The module's data segment holds only constants, so a second instance can take over a run.

/// The first byte that a module uses; address 0 stays free to mean "none".
pub const REGION_START: u32 = 16;
/// One past the last byte that a module uses. A host sharing the memory keeps above it.
pub const REGION_END: u32 = 64 << 20;
/// The size of the region in WebAssembly pages, and the least memory that a module accepts.
pub const REGION_PAGES: u32 = REGION_END >> 16;

/// `i64`: microseconds of machine time that statements have cost so far.
pub const CLOCK: u32 = 16;
/// `i64`: the module yields soon after its clock reaches this.
pub const DEADLINE: u32 = 24;
/// `i32`: a [`Signal`](crate::Signal), or 0 while the program runs on.
pub const SIGNAL: u32 = 32;
/// `i32`: the BASIC line, valid in a host call and after `run` returns.
pub const LINE: u32 = 36;
/// `i32`: the latest [`Fault`](crate::Fault).
pub const FAULT: u32 = 40;
/// `i32`: how many bytes of the heap the host has handed out.
pub const HEAP_USED: u32 = 44;
/// The rest of the header belongs to the module.
pub const PRIVATE_HEADER: u32 = 48;
/// `i64`s: the subscripts or bounds of the array that a host call is about.
pub const SUBSCRIPTS: u32 = 128;
/// The most subscripts that an array can have.
pub const MAX_RANK: u32 = 16;
/// One past the header.
pub const HEADER_END: u32 = SUBSCRIPTS + 8 * MAX_RANK;

/// `i32` in an array's descriptor: the address of its first element.
pub const ARRAY_BASE: u32 = 0;
/// `i32` in an array's descriptor: its number of subscripts, or 0 until it is dimensioned.
pub const ARRAY_RANK: u32 = 4;
/// `i32`s in an array's descriptor: the elements along each subscript. The last varies fastest.
pub const ARRAY_EXTENTS: u32 = 8;

/// The size of a number, and of a text value.
pub const VALUE_BYTES: u32 = 8;
/// Texts are copied a word at a time, so each buffer has this much room past its limit.
pub const TEXT_SLACK: u32 = 8;

/// The size of a buffer for a text of up to `limit` bytes.
pub const fn text_buffer_bytes(limit: u32) -> u32 {
    limit.next_multiple_of(8) + TEXT_SLACK
}

/// The size of a string variable or element: a text value, then the buffer that assignment fills.
pub const fn text_slot_bytes(limit: u32) -> u32 {
    VALUE_BYTES + text_buffer_bytes(limit)
}

/// A text value: a view of `length` bytes at `address`. Zero is the empty text.
pub const fn text_value(address: u32, length: u32) -> i64 {
    (length as i64) << 32 | address as i64
}

/// The address and length of a text value.
pub const fn text_parts(value: i64) -> (u32, u32) {
    (value as u32, (value >> 32) as u32)
}
