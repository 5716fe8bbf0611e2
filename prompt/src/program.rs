//! The program in the machine's memory.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use vbc_syntax::Listing;

#[derive(Default)]
pub struct Program {
    listing: Listing,
    /// It has changed since it was loaded or saved.
    pub is_unsaved: bool,
    /// It has changed since the host last asked.
    pub is_edited: bool,
}

impl Program {
    pub fn listing(&self) -> &Listing {
        &self.listing
    }

    pub fn body(&self, number: u32) -> Option<&str> {
        self.listing.line(number).map(|line| self.listing.body(line))
    }

    pub fn numbers(&self) -> impl DoubleEndedIterator<Item = u32> {
        self.listing.lines.iter().map(|line| line.number)
    }

    /// Takes another program, which exists somewhere else too.
    pub fn load(&mut self, listing: &Listing) {
        self.change(Listing::from_lines(listing.numbered()));
        self.is_unsaved = false;
    }

    /// Takes a changed form of the program.
    pub fn change(&mut self, listing: Listing) {
        if listing != self.listing {
            (self.is_unsaved, self.is_edited) = (!listing.lines.is_empty(), true);
            self.listing = listing;
        }
    }

    /// The program with these lines as well, each in place of any that has its number.
    pub fn with<'text>(&'text self, lines: impl IntoIterator<Item = (u32, &'text str)>) -> Listing {
        Listing::from_lines(self.listing.numbered().chain(lines).collect::<BTreeMap<_, _>>())
    }

    pub fn without(&self, numbers: &RangeInclusive<u32>) -> Listing {
        Listing::from_lines(self.listing.numbered().filter(|(number, _)| !numbers.contains(number)))
    }
}
