//! The host's view of a module's region of memory.

use vbc_abi::layout::{self, REGION_START};

/// The address of an array element or a string variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place(pub u32);

/// A module's region. Addresses come from the module, so a bad one reads as nothing and a write
/// to it is dropped.
pub struct Memory<'region> {
    bytes: &'region mut [u8],
}

impl<'region> Memory<'region> {
    /// `bytes` begin at [`REGION_START`].
    pub fn new(bytes: &'region mut [u8]) -> Memory<'region> {
        Memory { bytes }
    }

    fn range(address: u32, length: usize) -> Option<std::ops::Range<usize>> {
        let start = address.checked_sub(REGION_START)? as usize;
        Some(start..start.checked_add(length)?)
    }

    pub fn read(&self, address: u32, length: usize) -> &[u8] {
        Memory::range(address, length).and_then(|range| self.bytes.get(range)).unwrap_or_default()
    }

    pub fn read_mut(&mut self, address: u32, length: usize) -> &mut [u8] {
        Memory::range(address, length).and_then(|range| self.bytes.get_mut(range)).unwrap_or_default()
    }

    pub fn write(&mut self, address: u32, bytes: &[u8]) {
        let target = self.read_mut(address, bytes.len());
        if target.len() == bytes.len() {
            target.copy_from_slice(bytes);
        }
    }

    /// Zeroes a range, without touching pages that were never written and so cost no memory.
    pub fn zero(&mut self, address: u32, length: usize) {
        for page in self.read_mut(address, length).chunks_mut(4096) {
            if page.iter().fold(0, |any, &byte| any | byte) != 0 {
                page.fill(0);
            }
        }
    }

    pub fn word(&self, address: u32) -> u32 {
        self.read(address, 4).try_into().map_or(0, u32::from_le_bytes)
    }

    pub fn set_word(&mut self, address: u32, word: u32) {
        self.write(address, &word.to_le_bytes());
    }

    pub fn value(&self, address: u32) -> i64 {
        self.read(address, 8).try_into().map_or(0, i64::from_le_bytes)
    }

    pub fn set_value(&mut self, address: u32, value: i64) {
        self.write(address, &value.to_le_bytes());
    }

    /// The bytes that a text value views.
    pub fn text(&self, value: i64) -> &[u8] {
        let (address, length) = layout::text_parts(value);
        self.read(address, length as usize)
    }

    /// Makes a string variable view other bytes, until it is next assigned.
    pub fn point_text_at(&mut self, place: Place, address: u32, length: u32) {
        self.set_value(place.0, layout::text_value(address, length));
    }
}
