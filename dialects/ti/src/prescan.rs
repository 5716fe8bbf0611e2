//! The scan that RUN makes before the first statement: it gives each name its meaning, in line
//! order, and counts FOR against NEXT. It reads tokens, so a faulty line declares its names too.

use std::collections::HashMap;

use vbc_abi::{Fault, NO_LINE};
use vbc_syntax::{Diagnostic, Span};
use vbc_ti_machine::{DEFAULT_BOUND, MAX_RANK, errors};

use crate::ast::{Declaration, Name, Statement};
use crate::lexer::Spanned;
use crate::parser::Line;
use crate::token::{Symbol, Token};

const MAX_BOUND: u32 = i16::MAX as u32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    Variable,
    /// Its upper bounds.
    Array(Vec<u32>),
    /// The name of its parameter.
    Function(Option<String>),
}

impl Meaning {
    /// How many values come in brackets after the name.
    fn rank(&self) -> usize {
        match self {
            Meaning::Variable => 0,
            Meaning::Array(bounds) => bounds.len(),
            Meaning::Function(parameter) => parameter.iter().len(),
        }
    }

    fn describe(&self) -> String {
        match (self, self.rank()) {
            (Meaning::Variable, _) => "a simple variable".to_owned(),
            (Meaning::Array(_), 1) => "an array with one subscript".to_owned(),
            (Meaning::Array(_), rank) => format!("an array with {rank} subscripts"),
            (Meaning::Function(_), 0) => "a function with no argument".to_owned(),
            (Meaning::Function(_), _) => "a function with one argument".to_owned(),
        }
    }
}

pub struct Entry {
    pub name: String,
    pub meaning: Meaning,
    /// The line that first mentions it.
    pub line: u32,
}

/// A reason for which RUN would stop before the first statement.
pub struct Failure {
    pub fault: Fault,
    /// The index of the line at fault.
    pub index: usize,
    /// The line that the console's message names.
    pub blamed: u32,
    /// How many entries had been made by then.
    pub entries: usize,
    pub diagnostic: Diagnostic,
}

#[derive(Default)]
pub struct Scan {
    /// In the order of their first mention.
    pub entries: Vec<Entry>,
    by_name: HashMap<String, usize>,
    pub base: Option<u32>,
    /// For the index of each FOR, that of the NEXT which balances it.
    pub loop_ends: HashMap<usize, usize>,
    pub failures: Vec<Failure>,
}

type Verdict = Result<(), (Fault, Diagnostic)>;

impl Scan {
    pub fn of(lines: &[Line]) -> Scan {
        let mut scan = Scan::default();
        let mut open_loops = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            let mut verdict = scan.line(line);
            match line.keyword() {
                Some(Symbol::For) => open_loops.push(index),
                Some(Symbol::Next) => match open_loops.pop() {
                    Some(start) => drop(scan.loop_ends.insert(start, index)),
                    None => verdict = Err(unbalanced(line, "this NEXT has no FOR of its own above it")),
                },
                _ => {}
            }
            scan.record(verdict, index, line.number);
        }
        if let Some(&index) = open_loops.last() {
            scan.record(Err(unbalanced(&lines[index], "this FOR has no NEXT of its own below it")), index, NO_LINE);
        }
        scan
    }

    pub fn entry(&self, name: &str) -> Option<&Entry> {
        self.by_name.get(name).map(|&index| &self.entries[index])
    }

    pub fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.entry(name).map(|entry| &entry.meaning)
    }

    fn record(&mut self, verdict: Verdict, index: usize, blamed: u32) {
        if let Err((fault, diagnostic)) = verdict {
            self.failures.push(Failure { fault, index, blamed, entries: self.entries.len(), diagnostic });
        }
    }

    fn line(&mut self, line: &Line) -> Verdict {
        let is_declaration = matches!(line.keyword(), Some(Symbol::Dim | Symbol::Option | Symbol::Def));
        match (&line.statement, &line.error) {
            (Statement::Def { name, parameter, .. }, _) => {
                let parameter = parameter.as_ref().map(|parameter| parameter.text.clone());
                self.declare(name, Meaning::Function(parameter.clone()), line.number)?;
                let equals = line.tokens.iter().position(|(token, _)| token.is(Symbol::Equals)).unwrap_or_default();
                self.mentions(&line.tokens[equals..], parameter.as_deref(), line.number)
            }
            (_, Some(error)) if is_declaration => Err((errors::INCORRECT_STATEMENT, error.clone())),
            (Statement::Dim(arrays), _) => arrays.iter().try_for_each(|array| self.dimension(array, line.number)),
            (Statement::OptionBase(base), _) => self.set_base(*base, line),
            _ => self.mentions(&line.tokens, None, line.number),
        }
    }

    fn set_base(&mut self, base: u32, line: &Line) -> Verdict {
        let objection = match self.entries.iter().find(|entry| matches!(entry.meaning, Meaning::Array(_))) {
            _ if self.base.is_some() => "a program can have only one OPTION BASE".to_owned(),
            Some(array) => format!("OPTION BASE must come before every array, and line {} has one", array.line),
            None => {
                self.base = Some(base);
                return Ok(());
            }
        };
        Err((errors::CANT_DO_THAT, Diagnostic::error(line.span.clone(), objection)))
    }

    fn dimension(&mut self, Declaration { name, bounds }: &Declaration, line: u32) -> Verdict {
        let allowed = self.base.unwrap_or(0)..=MAX_BOUND;
        if !bounds.iter().take(MAX_RANK).all(|bound| allowed.contains(bound)) {
            let message = format!("each bound of `{}` must be from {} to {MAX_BOUND}", name.text, allowed.start());
            return Err((errors::BAD_VALUE, Diagnostic::error(name.span.clone(), message)));
        }
        check_rank(bounds.len(), name.span.clone())?;
        self.declare(name, Meaning::Array(bounds.clone()), line)
    }

    fn declare(&mut self, name: &Name, meaning: Meaning, line: u32) -> Verdict {
        if let Some(earlier) = self.entry(&name.text) {
            let (fault, diagnostic) = conflict(earlier, name.span.clone());
            return Err((fault, diagnostic.with_hint("a name has one DIM or DEF, in a line above every use of it")));
        }
        self.by_name.insert(name.text.clone(), self.entries.len());
        self.entries.push(Entry { name: name.text.clone(), meaning, line });
        Ok(())
    }

    /// Takes in every name among `tokens`, apart from a function's own parameter.
    fn mentions(&mut self, tokens: &[Spanned], parameter: Option<&str>, line: u32) -> Verdict {
        for (index, (token, span)) in tokens.iter().enumerate() {
            let Token::Name(text) = token else { continue };
            let span = span.into_range();
            let unclosed = || {
                let message = format!("the bracket after `{text}` is never closed");
                (errors::INCORRECT_STATEMENT, Diagnostic::error(span.clone(), message))
            };
            let rank = bracketed_values(&tokens[index + 1..]).ok_or_else(unclosed)?;
            check_rank(rank, span.clone())?;
            match self.entry(text) {
                _ if parameter == Some(text) && rank == 0 => {}
                _ if parameter == Some(text) => {
                    return Err(conflict(&Entry { name: text.clone(), meaning: Meaning::Variable, line }, span));
                }
                Some(entry) if entry.meaning.rank() == rank => {}
                Some(entry) => return Err(conflict(entry, span)),
                None => {
                    let meaning = if rank == 0 { Meaning::Variable } else { Meaning::Array(vec![DEFAULT_BOUND; rank]) };
                    self.declare(&Name { text: text.clone(), span }, meaning, line)?;
                }
            }
        }
        Ok(())
    }
}

/// How many values are in the brackets that `tokens` may begin with, or nothing if those never close.
fn bracketed_values(tokens: &[Spanned]) -> Option<usize> {
    if !tokens.first().is_some_and(|(token, _)| token.is(Symbol::LeftBracket)) {
        return Some(0);
    }
    let (mut depth, mut values) = (0, 1);
    for (token, _) in tokens {
        match token.symbol() {
            Some(Symbol::LeftBracket) => depth += 1,
            Some(Symbol::RightBracket) if depth == 1 => return Some(values),
            Some(Symbol::RightBracket) => depth -= 1,
            Some(Symbol::Comma) if depth == 1 => values += 1,
            _ => {}
        }
    }
    None
}

fn check_rank(rank: usize, span: Span) -> Verdict {
    if rank <= MAX_RANK {
        return Ok(());
    }
    Err((
        errors::INCORRECT_STATEMENT,
        Diagnostic::error(span, format!("an array can have at most {MAX_RANK} subscripts")),
    ))
}

fn conflict(earlier: &Entry, span: Span) -> (Fault, Diagnostic) {
    let message = format!("`{}` is already {}, from line {}", earlier.name, earlier.meaning.describe(), earlier.line);
    (errors::NAME_CONFLICT, Diagnostic::error(span, message))
}

fn unbalanced(line: &Line, message: &str) -> (Fault, Diagnostic) {
    let hint = "TI BASIC counts FOR against NEXT before it runs, so jump to a loop's one NEXT instead of repeating it";
    (errors::FOR_NEXT_ERROR, Diagnostic::error(line.span.clone(), message).with_hint(hint))
}
