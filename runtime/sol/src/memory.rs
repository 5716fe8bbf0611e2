//! The 8080's address space, on a Sol with 48K of RAM.
//!
//! Neither the interpreter nor the SOLOS ROM is in it. The variables of theirs that programs PEEK
//! and POKE are, and the rest of the machine keeps them here.

use std::ops::Range;

/// The interpreter's code and variables.
pub(crate) const INTERPRETER: Range<u16> = 0..vbc_media::sol::program::ADDRESS;
pub(crate) const LINE_LENGTH: u16 = 0x286D;
pub(crate) const ZONE_WIDTH: u16 = 0x286E;
/// The column that BASIC believes it is printing in, which POS gives.
pub(crate) const POSITION: u16 = 0x286F;

pub(crate) const ROM: Range<u16> = 0xC000..0xC800;
pub(crate) const INPUT_PORT: u16 = 0xC806;
pub(crate) const OUTPUT_PORT: u16 = 0xC807;
pub(crate) const CURSOR_COLUMN: u16 = 0xC808;
pub(crate) const CURSOR_ROW: u16 = 0xC809;
/// The row of video memory that SOLOS believes is at the top of the screen.
pub(crate) const TOP_ROW: u16 = 0xC80A;
pub(crate) const DISPLAY_SPEED: u16 = 0xC80B;
/// How far the display is through an escape sequence.
pub(crate) const ESCAPE_STATE: u16 = 0xC80C;

/// Nothing is fitted above it, so there the bus reads as all ones.
pub(crate) const VIDEO: Range<u16> = 0xCC00..0xD000;

pub(crate) struct Memory {
    bytes: Vec<u8>,
}

impl Default for Memory {
    fn default() -> Memory {
        let mut memory = Memory { bytes: vec![0; VIDEO.end.into()] };
        memory.fill(VIDEO, b' ');
        memory.set(VIDEO.start, b' ' | crate::video::INVERSE);
        memory.set(LINE_LENGTH, 63);
        memory.set(ZONE_WIDTH, 14);
        memory
    }
}

impl Memory {
    pub fn get(&self, address: u16) -> u8 {
        self.bytes.get(usize::from(address)).copied().unwrap_or(0xFF)
    }

    pub fn set(&mut self, address: u16, value: u8) {
        if let Some(byte) = self.bytes.get_mut(usize::from(address)).filter(|_| !ROM.contains(&address)) {
            *byte = value;
        }
    }

    pub fn word(&self, address: u16) -> u16 {
        u16::from_le_bytes([self.get(address), self.get(address.wrapping_add(1))])
    }

    pub fn read(&self, address: u16, length: u16) -> Vec<u8> {
        (0..length).map(|offset| self.get(address.wrapping_add(offset))).collect()
    }

    pub fn write(&mut self, address: u16, bytes: &[u8]) {
        (0..=u16::MAX).zip(bytes).for_each(|(offset, &byte)| self.set(address.wrapping_add(offset), byte));
    }

    pub fn fill(&mut self, addresses: Range<u16>, value: u8) {
        addresses.for_each(|address| self.set(address, value));
    }
}
