//! The ranges of the tracked values at one point. Copies share whatever they have in common.

use std::rc::Rc;

use super::range::Range;

const CHUNK: usize = 8;

#[derive(Clone, PartialEq)]
pub struct State(Vec<Rc<[Range; CHUNK]>>);

impl State {
    pub fn filled(slots: usize, range: Range) -> State {
        let shared = Rc::new([range; CHUNK]);
        let mut state = State(vec![shared; slots.div_ceil(CHUNK)]);
        // The spare slots of the last chunk must never seem to grow.
        (slots..slots.next_multiple_of(CHUNK)).for_each(|spare| state.set(spare, Range::UNKNOWN));
        state
    }

    pub fn get(&self, slot: usize) -> Range {
        self.0[slot / CHUNK][slot % CHUNK]
    }

    pub fn set(&mut self, slot: usize, range: Range) {
        if self.get(slot) != range {
            Rc::make_mut(&mut self.0[slot / CHUNK])[slot % CHUNK] = range;
        }
    }

    /// Joins `other` into this, and says whether anything grew. `grow` is given a slot, its old
    /// range and the joined one, and may choose a wider one.
    pub fn absorb(&mut self, other: &State, mut grow: impl FnMut(usize, Range, Range) -> Range) -> bool {
        let mut has_grown = false;
        for (index, (mine, theirs)) in self.0.iter_mut().zip(&other.0).enumerate() {
            if Rc::ptr_eq(mine, theirs) {
                continue;
            }
            let mut is_theirs = true;
            let mut grown: Option<[Range; CHUNK]> = None;
            for (offset, (&old, &added)) in mine.iter().zip(theirs.iter()).enumerate() {
                if added == old {
                    continue;
                }
                let mut new = old;
                if !added.is_within(old) {
                    new = grow(index * CHUNK + offset, old, old.join(added));
                    grown.get_or_insert_with(|| **mine)[offset] = new;
                }
                is_theirs &= new == added;
            }
            has_grown |= grown.is_some();
            if is_theirs {
                *mine = Rc::clone(theirs);
            } else if let Some(grown) = grown {
                *Rc::make_mut(mine) = grown;
            }
        }
        has_grown
    }
}
