//! Renumbers a program's lines, with every reference to them.

use std::fmt;

use vbc_syntax::{FrontEnd, Listing, Span};

#[derive(Clone, Copy, Debug)]
pub struct Renumbering {
    /// The first new number.
    pub start: u32,
    pub step: u32,
    /// Lines below this keep their numbers.
    pub from: u32,
    /// What a reference to a missing line becomes. With none it stays as it is.
    pub missing: Option<u32>,
}

#[derive(Clone, Debug)]
pub struct Renumbered {
    pub listing: Listing,
    /// Each reference to a missing line: where it is in the old listing, and the number.
    pub dangling: Vec<(Span, u32)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RenumberError {
    ZeroStep,
    /// The new numbers would not all come after the lines that keep theirs.
    Overlap,
    OutOfRange {
        needed: u64,
        least: u32,
        greatest: u32,
    },
}

impl fmt::Display for RenumberError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RenumberError::ZeroStep => write!(out, "the step must be at least 1"),
            RenumberError::Overlap => write!(out, "that would change the order of the lines"),
            RenumberError::OutOfRange { needed, least, greatest } => {
                write!(out, "that needs a line {needed}, and line numbers go from {least} to {greatest}")
            }
        }
    }
}

impl std::error::Error for RenumberError {}

pub fn renumber(listing: &Listing, front_end: &dyn FrontEnd, plan: Renumbering) -> Result<Renumbered, RenumberError> {
    let numbers = new_numbers(listing, front_end, plan)?;
    let mut dangling = Vec::new();
    let mut lines = Vec::new();
    for (line, &number) in listing.lines.iter().zip(&numbers) {
        let old = listing.body(line);
        let (mut body, mut copied) = (String::new(), 0);
        for (span, target) in front_end.line_references(old) {
            let found = listing.lines.binary_search_by_key(&target, |line| line.number).ok();
            if found.is_none() {
                dangling.push((line.body.start + span.start..line.body.start + span.end, target));
            }
            if let Some(replacement) = found.map(|index| numbers[index]).or(plan.missing) {
                body += &old[copied..span.start];
                body += &replacement.to_string();
                copied = span.end;
            }
        }
        lines.push((number, body + &old[copied..]));
    }
    Ok(Renumbered { listing: Listing::from_lines(lines), dangling })
}

fn new_numbers(listing: &Listing, front_end: &dyn FrontEnd, plan: Renumbering) -> Result<Vec<u32>, RenumberError> {
    let (kept, moved) = listing.lines.split_at(listing.lines.partition_point(|line| line.number < plan.from));
    if plan.step == 0 {
        return Err(RenumberError::ZeroStep);
    }
    if !moved.is_empty() && kept.last().is_some_and(|line| line.number >= plan.start) {
        return Err(RenumberError::Overlap);
    }
    let (least, greatest) = front_end.line_numbers().into_inner();
    let number = |index: usize| u64::from(plan.start) + index as u64 * u64::from(plan.step);
    for needed in [number(0), number(moved.len().saturating_sub(1))] {
        if needed < least.into() || needed > greatest.into() {
            return Err(RenumberError::OutOfRange { needed, least, greatest });
        }
    }
    Ok(kept.iter().map(|line| line.number).chain((0..moved.len()).map(|index| number(index) as u32)).collect())
}
