//! Works out which dialect a program is in.

use vbc_abi::Dialect;
use vbc_syntax::{Evidence, FrontEnd, Listing, LowerOptions, Severity};

use crate::FRONT_ENDS;

/// What settled the dialect. Each is tried in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// `--dialect`.
    Given,
    /// `REM dialect: ti`.
    Remark,
    /// A name such as `game.ti.bas`.
    FileName,
    /// The machine's own saved format.
    Format,
    /// Something in the listing that marks the dialect out.
    Telltale,
    /// Nothing marks one out, and this fits at least as well as the others.
    Guess,
}

/// How many lines are read at first. Most programs give themselves away early.
const SAMPLE_LINES: usize = 100;
/// How much is read in all, which is more than any of the machines held.
const WEIGHED_BYTES: usize = 128 << 10;
/// A dialect that is this far behind on the sample is not tried on the rest.
const DECISIVE_LEAD: i64 = 10;

pub fn detect(listing: &Listing, file_name: &str, format: Option<Dialect>) -> (Dialect, Basis) {
    let marked =
        [(by_remark(&listing.text), Basis::Remark), (by_name(file_name), Basis::FileName), (format, Basis::Format)];
    marked.into_iter().find_map(|(dialect, basis)| Some((dialect?, basis))).unwrap_or_else(|| by_syntax(listing))
}

fn by_remark(text: &str) -> Option<Dialect> {
    text.to_ascii_lowercase().lines().find_map(|row| {
        let (before, after) = row.split_once("dialect:")?;
        let name = after.trim_start().split(|character: char| !character.is_ascii_alphabetic()).next()?;
        let before = before.trim_end();
        let is_remark = (before.ends_with("rem") || before.ends_with('\'')) && before.matches('"').count() % 2 == 0;
        name.parse().ok().filter(|_| is_remark)
    })
}

fn by_name(file_name: &str) -> Option<Dialect> {
    let last_part = file_name.rsplit(['/', '\\']).next()?;
    last_part.split('.').skip(1).find_map(|ending| ending.parse().ok())
}

/// A line that cannot be read outweighs a telltale, which may be a mere variable in another dialect.
fn score(evidence: Evidence) -> i64 {
    evidence.telltale_lines as i64 - 2 * evidence.faulty_lines as i64
}

fn by_syntax(listing: &Listing) -> (Dialect, Basis) {
    let sizes = listing.lines.iter().scan(0, |size, line| {
        *size += line.body.end - line.number_span.start;
        Some(*size)
    });
    let listing = &Listing::from_lines(listing.numbered().take(sizes.take_while(|&size| size < WEIGHED_BYTES).count()));
    let mut candidates: Vec<(&dyn FrontEnd, Evidence)> =
        FRONT_ENDS.iter().map(|&front_end| (front_end, Evidence::default())).collect();
    let (sample, rest) = listing.lines.split_at(SAMPLE_LINES.min(listing.lines.len()));
    for lines in [sample, rest] {
        if lines.is_empty() || candidates.len() == 1 && candidates[0].1.telltale_lines > 0 {
            break;
        }
        let part = Listing { text: listing.text.clone(), lines: lines.to_vec() };
        for (front_end, total) in &mut candidates {
            let evidence = front_end.evidence(&part);
            total.faulty_lines += evidence.faulty_lines;
            total.telltale_lines += evidence.telltale_lines;
        }
        let best = candidates.iter().map(|&(_, evidence)| score(evidence)).max().unwrap_or_default();
        candidates.retain(|&(_, evidence)| best - score(evidence) < DECISIVE_LEAD);
    }
    let best = candidates.iter().map(|&(_, evidence)| score(evidence)).max();
    candidates.retain(|&(_, evidence)| Some(score(evidence)) == best);
    // Where several read the listing equally well, some may still lack the range for its numbers.
    let fitting = candidates.iter().find(|(front_end, _)| candidates.len() > 1 && builds(*front_end, listing));
    let (front_end, evidence) = fitting.unwrap_or(&candidates[0]);
    (front_end.dialect(), if evidence.telltale_lines > 0 { Basis::Telltale } else { Basis::Guess })
}

fn builds(front_end: &dyn FrontEnd, listing: &Listing) -> bool {
    let mut diagnostics = Vec::new();
    listing.lines.iter().all(|line| front_end.line_numbers().contains(&line.number)) && {
        front_end.lower(listing, &LowerOptions::default(), &mut diagnostics);
        diagnostics.iter().all(|diagnostic| diagnostic.severity == Severity::Warning)
    }
}
