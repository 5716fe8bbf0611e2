//! What an OPEN asks for, as the bits of the console's own request to a device.

use vbc_media::ti::Layout;

/// The default is SEQUENTIAL, DISPLAY, UPDATE and FIXED.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct OpenOptions(u8);

impl OpenOptions {
    pub const RELATIVE: OpenOptions = OpenOptions(0x01);
    pub const UPDATE: OpenOptions = OpenOptions(0x00);
    pub const OUTPUT: OpenOptions = OpenOptions(0x02);
    pub const INPUT: OpenOptions = OpenOptions(0x04);
    pub const APPEND: OpenOptions = OpenOptions(0x06);
    pub const INTERNAL: OpenOptions = OpenOptions(0x08);
    pub const VARIABLE: OpenOptions = OpenOptions(0x10);

    #[must_use]
    pub const fn and(self, other: OpenOptions) -> OpenOptions {
        OpenOptions(self.0 | other.0)
    }

    pub const fn bits(self) -> i64 {
        self.0 as i64
    }

    pub(super) const fn from_bits(bits: i64) -> OpenOptions {
        OpenOptions(bits as u8)
    }

    /// UPDATE, OUTPUT, INPUT or APPEND.
    pub(super) const fn mode(self) -> OpenOptions {
        OpenOptions(self.0 & OpenOptions::APPEND.0)
    }

    /// Whether it has an option that is not a mode.
    pub const fn has(self, option: OpenOptions) -> bool {
        self.0 & option.0 != 0
    }

    pub(super) fn can_print(self) -> bool {
        self.mode() != OpenOptions::INPUT
    }

    pub(super) fn can_input(self) -> bool {
        matches!(self.mode(), OpenOptions::INPUT | OpenOptions::UPDATE)
    }

    pub(super) fn layout(self, length: u8) -> Layout {
        Layout { internal: self.has(OpenOptions::INTERNAL), variable: self.has(OpenOptions::VARIABLE), length }
    }
}
