//! A program's variables by name, for a debugger to show and for the prompt to carry between modules.

use std::collections::BTreeMap;

use vbc_abi::layout::{REGION_END, VALUE_BYTES};
use vbc_decimal::Number;
use vbc_devices::{Array, Context, Place};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(Number),
    /// In the machine's own character codes.
    Text(Vec<u8>),
}

impl Value {
    /// The value of the variable or element at `place`.
    pub fn read(context: &Context<'_>, place: Place, is_text: bool) -> Value {
        if is_text {
            Value::Text(context.text_at(place).iter().copied().take(context.text_limit()).collect())
        } else {
            Value::Number(context.number_at(place))
        }
    }

    /// Leaves an equal value alone, since a string may be a view of a file's buffer.
    fn write(&self, context: &mut Context<'_>, place: Place, is_text: bool) {
        match self {
            Value::Number(number) if !is_text => context.set_number_at(place, *number),
            Value::Text(text) if is_text && context.text_at(place) != text => context.set_text_at(place, text),
            _ => {}
        }
    }
}

/// An array that has been dimensioned.
#[derive(Clone, Debug, PartialEq)]
pub struct ArrayValue {
    /// The number of elements along each subscript.
    pub extents: Vec<u32>,
    /// The last subscript varies fastest.
    pub elements: Vec<Value>,
}

/// Values copied out of a module's memory.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Variables {
    /// The program's own.
    pub scalars: BTreeMap<String, Value>,
    /// The front end's. Some are labels, which mean nothing in another module.
    pub hidden: BTreeMap<String, Value>,
    pub arrays: BTreeMap<String, ArrayValue>,
}

impl Variables {
    /// Takes in every variable and array that the module has, and keeps those that it has not.
    pub fn read_from(&mut self, context: &Context<'_>) {
        for entry in &context.metadata.variables {
            let values = if entry.hidden { &mut self.hidden } else { &mut self.scalars };
            values.insert(entry.name.clone(), Value::read(context, Place(entry.address), entry.text));
        }
        for (index, entry) in context.metadata.arrays.iter().enumerate() {
            let (array, extents) = (Array(index), context.extents(Array(index)));
            if extents.is_empty() {
                self.arrays.remove(&entry.name);
                continue;
            }
            let count = extents.iter().copied().fold(1, u32::saturating_mul).min(REGION_END / VALUE_BYTES);
            let elements = (0..count).map(|at| Value::read(context, context.element(array, at), entry.text)).collect();
            self.arrays.insert(entry.name.clone(), ArrayValue { extents, elements });
        }
    }

    /// Gives these values to the variables and arrays of the same names. The module must have been
    /// built with checkpoints. An array that does not fit the module is left undimensioned.
    pub fn write_to(&self, context: &mut Context<'_>) {
        let metadata = context.metadata;
        for entry in &metadata.variables {
            let values = if entry.hidden { &self.hidden } else { &self.scalars };
            if let Some(value) = values.get(&entry.name) {
                value.write(context, Place(entry.address), entry.text);
            }
        }
        for (index, entry) in metadata.arrays.iter().enumerate() {
            let (array, Some(value)) = (Array(index), self.arrays.get(&entry.name)) else { continue };
            if context.extents(array) != value.extents {
                let bound = |&extent: &u32| i64::from(extent) + i64::from(metadata.array_origin) - 1;
                context.reshape(array, &[]);
                if context.dimension(array, &value.extents.iter().map(bound).collect::<Vec<_>>()).is_err() {
                    continue;
                }
            }
            for (at, element) in (0..).zip(&value.elements) {
                element.write(context, context.element(array, at), entry.text);
            }
        }
    }
}
