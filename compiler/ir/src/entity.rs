//! Typed indices, and the tables that they index.

use std::fmt;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// An index into one kind of [`Table`].
pub trait Entity: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! entity {
    ($(#[$doc:meta])* $name:ident, $prefix:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl Entity for $name {
            fn new(index: usize) -> Self {
                $name(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(out, "{}{}", $prefix, self.0)
            }
        }
    };
}

entity!(
    #[doc = "A basic block."]
    BlockId,
    "block"
);
entity!(
    #[doc = "A scalar variable or a temporary."]
    VariableId,
    "%"
);
entity!(
    #[doc = "An array."]
    ArrayId,
    "array"
);
entity!(
    #[doc = "One FOR statement."]
    LoopId,
    "loop"
);
entity!(
    #[doc = "A constant text."]
    TextId,
    "text"
);

/// A vector that only `Id` can index.
#[derive(Clone, Debug, PartialEq)]
pub struct Table<Id, Item> {
    items: Vec<Item>,
    id: PhantomData<Id>,
}

impl<Id: Entity, Item> Table<Id, Item> {
    pub fn push(&mut self, item: Item) -> Id {
        self.items.push(item);
        Id::new(self.items.len() - 1)
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The ids that exist now. It does not borrow the table.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Id> + use<Id, Item> {
        (0..self.items.len()).map(Id::new)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Id, &Item)> {
        self.ids().zip(&self.items)
    }

    pub fn values(&self) -> std::slice::Iter<'_, Item> {
        self.items.iter()
    }

    pub fn values_mut(&mut self) -> std::slice::IterMut<'_, Item> {
        self.items.iter_mut()
    }

    /// A side table with `value` for each id of this one.
    pub fn parallel<Other: Clone>(&self, value: Other) -> Table<Id, Other> {
        Table { items: vec![value; self.items.len()], id: PhantomData }
    }
}

impl<Id, Item> Default for Table<Id, Item> {
    fn default() -> Self {
        Table { items: Vec::new(), id: PhantomData }
    }
}

impl<Id, Item> FromIterator<Item> for Table<Id, Item> {
    fn from_iter<Items: IntoIterator<Item = Item>>(items: Items) -> Self {
        Table { items: items.into_iter().collect(), id: PhantomData }
    }
}

impl<Id: Entity, Item> Index<Id> for Table<Id, Item> {
    type Output = Item;

    fn index(&self, id: Id) -> &Item {
        &self.items[id.index()]
    }
}

impl<Id: Entity, Item> IndexMut<Id> for Table<Id, Item> {
    fn index_mut(&mut self, id: Id) -> &mut Item {
        &mut self.items[id.index()]
    }
}
