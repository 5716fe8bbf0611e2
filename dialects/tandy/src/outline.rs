//! A whole program as one row of statements, with what their order in the text decides.

use std::collections::{BTreeMap, HashMap};

use vbc_abi::NO_LINE;
use vbc_syntax::{Diagnostics, Listing};

use crate::ast::{Action, Statement};
use crate::parser::{Line, LineParser, describe};

/// The position of a statement in an [`Outline`].
pub type Index = usize;

pub struct Outline {
    /// The listing's, then any typed at the prompt. Each of the two ends in [`Action::RunOut`].
    pub statements: Vec<Statement>,
    /// Where the line typed at the prompt begins.
    pub immediate: Option<Index>,
    line_starts: BTreeMap<u32, Index>,
    /// Where an IF, an ELSE or a FOR goes when it passes over what follows it.
    skips: HashMap<Index, Index>,
    /// The FOR that each NEXT belongs to, as far as the text shows.
    openers: HashMap<Index, Index>,
}

pub fn lines(listing: &Listing) -> Vec<Line<'_>> {
    listing.lines.iter().map(|line| Line::new(line.number, &listing.text, line.body.clone())).collect()
}

impl Outline {
    pub fn new(listing: &Listing, immediate: Option<&str>, diagnostics: &mut Diagnostics) -> Outline {
        let lines = lines(listing);
        let typed = immediate.map(|text| Line::new(NO_LINE, text, 0..text.len()));
        let parser = LineParser::new();
        let mut outline = Outline {
            statements: Vec::new(),
            immediate: None,
            line_starts: BTreeMap::new(),
            skips: HashMap::new(),
            openers: HashMap::new(),
        };
        for line in &lines {
            outline.line_starts.insert(line.number, outline.statements.len());
            outline.add_line(parser.parse(line, diagnostics));
        }
        outline.close(0);
        if let Some(line) = &typed {
            let start = *outline.immediate.insert(outline.statements.len());
            // Its spans are not in the listing, and the machine reports its faults anyway.
            outline.add_line(parser.parse(line, &mut Vec::new()));
            outline.close(start);
        }
        outline
    }

    /// Adds a line, and gives each ELSE in it to the nearest IF that has none.
    fn add_line(&mut self, statements: Vec<Statement>) {
        let (start, end) = (self.statements.len(), self.statements.len() + statements.len());
        let mut open = Vec::new();
        for (index, statement) in (start..).zip(&statements) {
            match statement.action {
                Action::If(_) => open.push(index),
                Action::Else => self.skips.extend(open.pop().map(|condition| (condition, index + 1))),
                _ => continue,
            }
            self.skips.insert(index, end);
        }
        self.statements.extend(statements);
    }

    /// Ends the part that began at `start`.
    fn close(&mut self, start: Index) {
        let line = self.statements.last().map_or(NO_LINE, |last| last.line);
        self.statements.push(describe(Action::RunOut, line, 0..0, &[]));
        self.pair_loops(start);
    }

    /// Pairs FOR with NEXT as brackets pair. A FOR left over takes the first NEXT that could be its.
    fn pair_loops(&mut self, start: Index) {
        let mut open: Vec<(Index, &str)> = Vec::new();
        let mut open_counts: HashMap<&str, usize> = HashMap::new();
        for (index, statement) in self.statements.iter().enumerate().skip(start) {
            match &statement.action {
                Action::For(header) => {
                    open.push((index, &header.counter.stem));
                    *open_counts.entry(&header.counter.stem).or_default() += 1;
                }
                Action::Next(counters) if counters.iter().all(|name| open_counts.get(&*name.stem) > Some(&0)) => {
                    while let Some((opener, counter)) = open.pop() {
                        open_counts.entry(counter).and_modify(|count| *count -= 1);
                        if counters.iter().all(|name| name.stem == counter) {
                            self.skips.insert(opener, index + 1);
                            self.openers.insert(index, opener);
                            break;
                        }
                    }
                }
                _ => {}
            }
        }
        let mut nearest: HashMap<Option<&str>, Index> = HashMap::new();
        for (index, statement) in self.statements.iter().enumerate().skip(start).rev() {
            match &statement.action {
                Action::Next(counters) => drop(nearest.insert(counters.first().map(|name| &*name.stem), index)),
                Action::For(header) => {
                    if let Some(next) = nearest.get(&Some(&*header.counter.stem)).or(nearest.get(&None)) {
                        self.skips.entry(index).or_insert(next + 1);
                    }
                }
                _ => {}
            }
        }
    }

    pub fn actions(&self) -> impl Iterator<Item = &Action> {
        self.statements.iter().map(|statement| &statement.action)
    }

    pub fn line_start(&self, number: u32) -> Option<Index> {
        self.line_starts.get(&number).copied()
    }

    pub fn begins_line(&self, index: Index) -> bool {
        self.line_start(self.statements[index].line) == Some(index)
    }

    /// The line after a missing one, which may be what was meant.
    pub fn line_after(&self, number: u32) -> Option<u32> {
        self.line_starts.range(number..).next().map(|(&number, _)| number)
    }

    /// Every IF and ELSE has one, and so has a FOR with a NEXT after it.
    pub fn skip(&self, index: Index) -> Option<Index> {
        self.skips.get(&index).copied()
    }

    pub fn opener(&self, next: Index) -> Option<Index> {
        self.openers.get(&next).copied()
    }

    /// Where RESUME NEXT goes if this statement fails.
    ///
    /// The interpreter looks for a colon, and so passes over the first statement after a THEN.
    pub fn after_failure(&self, mut index: Index) -> Index {
        while self.statements.get(index + 1).is_some_and(|next| next.follows_then) {
            index += 1;
        }
        if matches!(self.statements[index].action, Action::RunOut) { index } else { index + 1 }
    }
}
