//! A program's text, cut into numbered lines.

use vbc_abi::ListedLine;

use crate::Span;

/// A program as text. Every span in a diagnostic is a range of bytes in `text`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Listing {
    pub text: String,
    /// In line order, with no number twice.
    pub lines: Vec<ListingLine>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ListingLine {
    pub number: u32,
    pub number_span: Span,
    /// What follows the number and one blank, without the line's end.
    pub body: Span,
}

impl Listing {
    /// A listing of `(number, body)` pairs that are already in order.
    pub fn from_lines<Body: AsRef<str>>(lines: impl IntoIterator<Item = (u32, Body)>) -> Listing {
        let mut listing = Listing::default();
        for (number, body) in lines {
            let start = listing.text.len();
            listing.text += &number.to_string();
            let number_span = start..listing.text.len();
            listing.text += &format!(" {}\n", body.as_ref());
            let body = number_span.end + 1..listing.text.len() - 1;
            listing.lines.push(ListingLine { number, number_span, body });
        }
        listing
    }

    pub fn body(&self, line: &ListingLine) -> &str {
        &self.text[line.body.clone()]
    }

    /// The line with this number.
    pub fn line(&self, number: u32) -> Option<&ListingLine> {
        self.lines.binary_search_by_key(&number, |line| line.number).ok().map(|index| &self.lines[index])
    }

    /// The line whose number or body holds this offset, or ends at it.
    pub fn line_at(&self, offset: usize) -> Option<&ListingLine> {
        self.lines.iter().find(|line| (line.number_span.start..=line.body.end).contains(&offset))
    }

    /// Each line's number and body.
    pub fn numbered(&self) -> impl Iterator<Item = (u32, &str)> {
        self.lines.iter().map(|line| (line.number, self.body(line)))
    }

    /// The lines alone, in order, without whatever else the text holds.
    pub fn clean_text(&self) -> String {
        Listing::from_lines(self.numbered()).text
    }

    /// The lines as a module carries them.
    pub fn listed(&self) -> Vec<ListedLine> {
        self.numbered().map(|(number, body)| ListedLine(number, body.to_owned())).collect()
    }
}
