//! What the interpreter finds by searching the program's text: lines, each FOR's NEXT, each IF's
//! ELSE, the functions and the DATA.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use vbc_abi::DataItem;
use vbc_media::sol::Word;
use vbc_sol_machine::Error;
use vbc_sol_machine::timing::Cycles;
use vbc_syntax::{Diagnostic, Diagnostics};

use crate::ast::{Separator, Statement};
use crate::cost;
use crate::lexer::{Lexeme, Name, Token};

#[derive(Clone, Copy)]
pub struct Line {
    /// The index of its first statement.
    pub first: usize,
    pub lines_before: usize,
}

#[derive(Clone)]
pub struct Function {
    /// From its DEF to its FNEND, or to the statement with its `=`.
    pub statements: Range<usize>,
}

/// An error that RUN finds before the program starts.
pub struct Refusal {
    pub error: Error,
    pub line: u32,
}

#[derive(Default)]
pub struct Outline {
    pub lines: BTreeMap<u32, Line>,
    /// The NEXT that each FOR goes to for its first test.
    pub nexts: BTreeMap<usize, usize>,
    pub functions: BTreeMap<Name, Function>,
    pub refusal: Option<Refusal>,
    pub data: Vec<DataItem>,
    /// The length of the program when semi-compiled.
    pub program_bytes: usize,
    /// The strings that some DIM names.
    pub sized_texts: BTreeSet<Name>,
    /// The cost of searching from the start of the program to each statement, and to its end.
    search_costs: Vec<Cycles>,
}

impl Outline {
    pub fn new(statements: &[Statement], diagnostics: &mut Diagnostics) -> Outline {
        let mut outline = Outline { search_costs: vec![0], ..Outline::default() };
        let mut search_cost = 0;
        for (index, statement) in statements.iter().enumerate() {
            search_cost += cost::searching(statement);
            outline.search_costs.push(search_cost);
            outline.program_bytes += statement.bytes();
            if statement.before == Separator::Line {
                outline.lines.insert(statement.line, Line { first: index, lines_before: outline.lines.len() });
            }
            match (statement.keyword(), statement.visible_keyword()) {
                (Some(Word::Data), Some(_)) => outline.gather_data(statement, diagnostics),
                (Some(Word::Data), None) => diagnostics.push(Diagnostic::warning(
                    statement.span.clone(),
                    "READ never finds a `DATA` that directly follows `THEN` or `ELSE`",
                )),
                (Some(Word::Dim), _) => outline.sized_texts.extend(text_names(statement)),
                _ => {}
            }
        }
        outline.pair_loops(statements);
        outline.find_functions(statements, diagnostics);
        outline
    }

    pub fn search_cost(&self, statements: Range<usize>) -> Cycles {
        self.search_costs[statements.end] - self.search_costs[statements.start]
    }

    /// A FOR takes the NEXT that balances it, as the manual's erratum has it, or else the first.
    fn pair_loops(&mut self, statements: &[Statement]) {
        let (mut unbalanced, mut unanswered): (Vec<usize>, Vec<usize>) = Default::default();
        for (index, statement) in statements.iter().enumerate() {
            if statement.keyword() == Some(Word::For) {
                unbalanced.push(index);
                unanswered.push(index);
            } else if statement.visible_keyword() == Some(Word::Next) {
                self.nexts.extend(unanswered.drain(..).map(|opening| (opening, index)));
                // A FOR that searches cannot see takes this NEXT without using it up.
                while let Some(opening) = unbalanced.pop() {
                    self.nexts.insert(opening, index);
                    if statements[opening].visible_keyword().is_some() {
                        break;
                    }
                }
            }
        }
    }

    fn find_functions(&mut self, statements: &[Statement], diagnostics: &mut Diagnostics) {
        let is_marker = |index: &usize| matches!(statements[*index].visible_keyword(), Some(Word::Def | Word::FnEnd));
        let last_line = statements.last().map_or(0, |statement| statement.line);
        let mut from = 0;
        while let Some(index) = (from..statements.len()).find(is_marker) {
            let statement = &statements[index];
            let mut refuse = |error, line, diagnostic| {
                diagnostics.extend(diagnostic);
                self.refusal.get_or_insert(Refusal { error, line });
            };
            let blame = |message: &str| Diagnostic::error(statement.span.clone(), message);
            from = index + 1;
            let name = match statement.tokens().take(4).collect::<Vec<_>>()[..] {
                [Token::Word(Word::Def), Token::Word(Word::Fn), &Token::Name(name), Token::Word(Word::Open)] => name,
                [Token::Word(Word::Def), ..] => {
                    refuse(Error::Syntax, statement.line, None);
                    continue;
                }
                _ => {
                    refuse(Error::Declaration, statement.line, Some(blame("this `FNEND` ends no function")));
                    continue;
                }
            };
            if self.functions.contains_key(&name) {
                refuse(Error::DoubleDefinition, statement.line, Some(blame(&format!("`FN{name}` is already defined"))));
            }
            // Any `=` in the rest of the line makes it a one-line function.
            let equals = rest_of_line(statements, index).find(|&later| statements[later].has(Word::Equal));
            match equals.or_else(|| (from..statements.len()).find(is_marker)) {
                Some(end) if equals.is_some() || statements[end].keyword() == Some(Word::FnEnd) => from = end + 1,
                next_definition => {
                    let line = next_definition.map_or(last_line, |next| statements[next].line);
                    let hint = "end it with `FNEND`, or give its value after `=`";
                    refuse(Error::Declaration, line, Some(blame(&format!("`FN{name}` has no end")).with_hint(hint)));
                }
            }
            self.functions.entry(name).or_insert(Function { statements: index..from });
        }
    }

    /// READ takes what it can from the start of an item, and goes on in the statement only if a comma follows.
    fn gather_data(&mut self, statement: &Statement, diagnostics: &mut Diagnostics) {
        for item in statement.lexemes[1..].split(|lexeme| lexeme.token == Token::Comma) {
            let (text, taken) = data_item(item).unwrap_or_default();
            self.data.push(DataItem(statement.line, text));
            if taken == 0 || taken < item.len() {
                let span = item.first().zip(item.last()).map(|(first, last)| first.span.start..last.span.end);
                let message = "READ cannot take this as a number or a string";
                let diagnostic = Diagnostic::warning(span.unwrap_or(statement.span.clone()), message);
                return diagnostics.push(diagnostic.with_hint("a string in `DATA` needs quotes"));
            }
        }
    }
}

/// The text of the constant that an item starts with, and how many tokens that takes.
fn data_item(item: &[Lexeme]) -> Option<(String, usize)> {
    Some(match (&item.first()?.token, item.get(1).map(|second| &second.token)) {
        (Token::Text(text), _) => (format!("\"{}\"", String::from_utf8_lossy(text)), 1),
        (Token::Number(number), _) => (data_number(*number), 1),
        (Token::Word(Word::Plus), Some(Token::Number(number))) => (data_number(*number), 2),
        (Token::Word(Word::Minus), Some(Token::Number(number))) => (data_number(-*number), 2),
        _ => return None,
    })
}

/// The machine reads no exponent below -126, so the two smallest decades keep a zero after the point.
fn data_number(number: vbc_decimal::Number) -> String {
    let parts = number.parts().trimmed();
    match usize::try_from(-126 - parts.exponent - parts.digits()) {
        Ok(zeros) => {
            format!("{}.{}{}E-126", if parts.negative { "-" } else { "" }, "0".repeat(zeros), parts.coefficient)
        }
        Err(_) => number.to_string(),
    }
}

fn text_names(statement: &Statement) -> impl Iterator<Item = Name> {
    statement.tokens().filter_map(|token| match token {
        Token::Name(name) if name.is_text => Some(*name),
        _ => None,
    })
}

/// The statement at `index`, and those after it in its line.
pub fn rest_of_line(statements: &[Statement], index: usize) -> Range<usize> {
    let others = statements[index..].iter().take_while(|statement| statement.after != Separator::Line).count();
    index..index + others + 1
}

/// The statement after the ELSE of the IF at `index`. An ELSE belongs to the nearest IF.
pub fn alternative(statements: &[Statement], index: usize) -> Option<usize> {
    let mut depth = 0;
    let before_else = rest_of_line(statements, index).find(|&later| {
        depth += i32::from(statements[later].keyword() == Some(Word::If));
        depth -= i32::from(statements[later].after == Separator::Else);
        depth == 0
    });
    before_else.map(|before_else| before_else + 1)
}
