//! The state that belongs to one run: what CLEAR and RUN reset, DEFtype, TRON and FRE.

use vbc_abi::NO_LINE;
use vbc_devices::{Array, Context, Outcome, Place};

use crate::calls::RESTART_EVENT;
use crate::{Kind, Tandy};

/// About what BASIC has left of its 64 KB segment before a program is loaded.
const WORKSPACE_BYTES: usize = 60_000;
/// A line's link, number and end.
const LINE_OVERHEAD: usize = 5;

/// The kind of a variable or array, by its name in the metadata.
fn kind_of(name: &str) -> Kind {
    name.chars().find_map(Kind::from_tag).unwrap_or(Kind::Double)
}

pub fn element_count(context: &Context<'_>, array: Array) -> u32 {
    context.extents(array).into_iter().reduce(u32::saturating_mul).unwrap_or(0)
}

impl Tandy {
    pub(crate) fn clear(&mut self, context: &mut Context<'_>) -> Outcome {
        self.errors = Default::default();
        self.events = Default::default();
        self.letter_kinds = Default::default();
        self.reader.next_item = 0;
        self.files.clear(context)
    }

    pub(crate) fn restart(&mut self, context: &mut Context<'_>) -> Outcome {
        self.random = Default::default();
        self.abandon_input();
        self.clear(context).and(self.close_library(context))
    }

    pub(crate) fn define_kind(&mut self, _: &mut Context<'_>, letters: i64, kind: i64) -> Outcome {
        self.letter_kinds.define(letters as u32, Kind::from_code(kind));
        Ok(())
    }

    pub(crate) fn has_kinds(&mut self, _: &mut Context<'_>, letters: i64, low: i64, high: i64) -> Outcome<i64> {
        Ok((self.letter_kinds.only(letters as u32).planes() == [low, high]).into())
    }

    pub(crate) fn set_tracing(&mut self, _: &mut Context<'_>, on: i64) -> Outcome {
        self.tracing = on != 0;
        Ok(())
    }

    pub(crate) fn trace(&mut self, context: &mut Context<'_>) -> Outcome {
        if self.tracing && context.line() != NO_LINE {
            self.show(context, format!("[{}]", context.line()).as_bytes());
        }
        Ok(())
    }

    pub(crate) fn announce_break(&mut self, context: &mut Context<'_>) -> Outcome {
        self.announce(context, "Break");
        Ok(())
    }

    /// The machine does not keep the screen while BASIC is suspended.
    pub(crate) fn reactivate(&mut self, context: &mut Context<'_>) -> Outcome {
        self.erase_screen(context);
        self.events.occur(RESTART_EVENT);
        Ok(())
    }

    /// An estimate of what the machine would have left. Nothing here runs out when it reaches 0.
    pub(crate) fn free_bytes(&mut self, context: &mut Context<'_>) -> Outcome<i64> {
        let metadata = context.metadata;
        let listing = metadata.listing.iter().map(|line| line.1.len() + LINE_OVERHEAD);
        let size = |name, place| match kind_of(name) {
            Kind::Text => Kind::Text.bytes() + context.text_at(place).len(),
            kind => kind.bytes(),
        };
        let variables = metadata.variables.iter().filter(|variable| !variable.hidden);
        let variables = variables.map(|variable| variable.name.len() + size(&variable.name, Place(variable.address)));
        let elements = metadata.arrays.iter().enumerate().flat_map(|(index, array)| {
            let (context, size) = (&*context, &size);
            (0..element_count(context, Array(index)))
                .map(move |at| size(&array.name, context.element(Array(index), at)))
        });
        Ok(listing.chain(variables).chain(elements).try_fold(WORKSPACE_BYTES, usize::checked_sub).unwrap_or(0) as i64)
    }
}
