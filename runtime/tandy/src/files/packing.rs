//! Carries random files' buffers, and the strings fielded in them, from one module to the next.
//! The prompt needs this, since each typed line is a module with a heap of its own.

use std::collections::BTreeMap;

use vbc_abi::layout;
use vbc_devices::{Array, Context, Place};

use super::Files;
use crate::workspace::element_count;

#[derive(Default)]
pub struct Packed {
    /// What each file number's buffer holds.
    buffers: BTreeMap<i64, Vec<u8>>,
    /// By a string's name, with its index if it is an element.
    fields: BTreeMap<(String, Option<u32>), Field>,
}

struct Field {
    file: i64,
    offset: u32,
    length: u32,
}

/// Every string variable and element of the module.
fn strings<'run>(context: &Context<'run>) -> Vec<(&'run str, Option<u32>, Place)> {
    let metadata = context.metadata;
    let scalars = metadata.variables.iter().filter(|entry| entry.text);
    let elements = metadata.arrays.iter().enumerate().filter(|(_, entry)| entry.text).flat_map(|(index, entry)| {
        let array = Array(index);
        (0..element_count(context, array)).map(move |at| (entry.name.as_str(), Some(at), context.element(array, at)))
    });
    scalars.map(|entry| (entry.name.as_str(), None, Place(entry.address))).chain(elements).collect()
}

impl Files {
    pub fn pack(&mut self, context: &Context<'_>) {
        let buffers = std::mem::take(&mut self.buffers);
        if buffers.is_empty() {
            return;
        }
        for (name, index, place) in strings(context) {
            let (address, length) = layout::text_parts(context.memory.value(place.0));
            let field = buffers.iter().find_map(|(&file, &(start, size))| {
                let offset = address.checked_sub(start).filter(|&offset| (offset as usize) < size)?;
                Some(Field { file, offset, length })
            });
            match field {
                Some(field) => self.packed.fields.insert((name.to_owned(), index), field),
                None => self.packed.fields.remove(&(name.to_owned(), index)),
            };
        }
        let contents = |(file, (start, size))| (file, context.memory.read(start, size).to_vec());
        self.packed.buffers = buffers.into_iter().map(contents).collect();
    }

    pub fn unpack(&mut self, context: &mut Context<'_>) {
        for (file, bytes) in std::mem::take(&mut self.packed.buffers) {
            if let Some(start) = context.allocate(bytes.len() as u32) {
                context.memory.write(start, &bytes);
                self.buffers.insert(file, (start, bytes.len()));
            }
        }
        if self.buffers.is_empty() {
            return;
        }
        for (name, index, place) in strings(context) {
            if let Some(field) = self.packed.fields.get(&(name.to_owned(), index))
                && let Some((start, _)) = self.buffers.get(&field.file)
            {
                context.memory.point_text_at(place, start + field.offset, field.length);
            }
        }
    }
}
