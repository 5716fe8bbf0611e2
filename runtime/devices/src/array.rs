//! Arrays, whose storage and shape the host manages for the module.

use vbc_abi::ArrayEntry;
use vbc_abi::layout::{self, ARRAY_BASE, ARRAY_EXTENTS, ARRAY_RANK, MAX_RANK};
use vbc_decimal::Number;

use crate::{Context, Place};

/// An array, by its index in the metadata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Array(pub usize);

/// What can go wrong with an array. Each machine has its own errors for these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArrayError {
    AlreadyDimensioned,
    /// An upper bound is below the first subscript.
    EmptyExtent,
    OutOfMemory,
    /// The number of subscripts is not the array's, or is one that first use cannot give it.
    WrongRank,
    /// This subscript, already rounded, is outside its extent.
    OutOfBounds(Number),
}

impl<'run> Context<'run> {
    fn array_entry(&self, array: Array) -> Option<&'run ArrayEntry> {
        self.metadata.arrays.get(array.0).filter(|entry| entry.descriptor < layout::REGION_END)
    }

    fn element_bytes(&self, entry: &ArrayEntry) -> u32 {
        if entry.text { layout::text_slot_bytes(self.text_limit() as u32) } else { layout::VALUE_BYTES }
    }

    /// The number of elements along each subscript; empty until the array is dimensioned.
    pub fn extents(&self, array: Array) -> Vec<u32> {
        let Some(entry) = self.array_entry(array) else { return Vec::new() };
        let rank = self.memory.word(entry.descriptor + ARRAY_RANK).min(MAX_RANK);
        (0..rank).map(|axis| self.memory.word(entry.descriptor + ARRAY_EXTENTS + 4 * axis)).collect()
    }

    /// Gives a new array zeroed storage, by its upper bounds.
    pub fn dimension(&mut self, array: Array, bounds: &[i64]) -> Result<(), ArrayError> {
        let entry = self.array_entry(array).filter(|entry| bounds.len() <= entry.max_rank as usize);
        let entry = entry.ok_or(ArrayError::WrongRank)?;
        if !self.extents(array).is_empty() {
            return Err(ArrayError::AlreadyDimensioned);
        }
        let mut bytes = self.element_bytes(entry);
        let mut extents = Vec::new();
        for &bound in bounds {
            let extent = bound.saturating_sub(i64::from(self.metadata.array_origin) - 1);
            if extent < 1 {
                return Err(ArrayError::EmptyExtent);
            }
            let extent = u32::try_from(extent).map_err(|_| ArrayError::OutOfMemory)?;
            bytes = bytes.checked_mul(extent).ok_or(ArrayError::OutOfMemory)?;
            extents.push(extent);
        }
        let base = entry.reserved.or_else(|| self.allocate(bytes)).ok_or(ArrayError::OutOfMemory)?;
        self.memory.zero(base, bytes as usize);
        self.memory.set_word(entry.descriptor + ARRAY_BASE, base);
        self.reshape(array, &extents);
        Ok(())
    }

    /// Changes the shape but not the storage, which the caller must know to be large enough.
    pub fn reshape(&mut self, array: Array, extents: &[u32]) {
        let Some(entry) = self.array_entry(array) else { return };
        self.memory.set_word(entry.descriptor + ARRAY_RANK, extents.len() as u32);
        for axis in 0..entry.max_rank.min(MAX_RANK) {
            let extent = extents.get(axis as usize).copied().unwrap_or(0);
            self.memory.set_word(entry.descriptor + ARRAY_EXTENTS + 4 * axis, extent);
        }
    }

    /// The place of the element at `index` in storage order.
    pub fn element(&self, array: Array, index: u32) -> Place {
        let Some(entry) = self.array_entry(array) else { return Place(0) };
        let base = self.memory.word(entry.descriptor + ARRAY_BASE);
        Place(base.saturating_add(index.saturating_mul(self.element_bytes(entry))))
    }

    /// The place of the element with these rounded subscripts.
    pub fn locate(&self, array: Array, subscripts: &[Number]) -> Result<Place, ArrayError> {
        let extents = self.extents(array);
        let mut index: u32 = 0;
        for (&subscript, &extent) in subscripts.iter().zip(&extents) {
            let offset = subscript
                .as_whole()
                .and_then(|whole| u32::try_from(whole - i64::from(self.metadata.array_origin)).ok());
            let offset = offset.filter(|&offset| offset < extent).ok_or(ArrayError::OutOfBounds(subscript))?;
            index = index.saturating_mul(extent).saturating_add(offset);
        }
        // The machines check each subscript as they come to it, before they know how many there are.
        if extents.len() != subscripts.len() {
            return Err(ArrayError::WrongRank);
        }
        Ok(self.element(array, index))
    }
}
