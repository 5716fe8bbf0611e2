//! Lines to statements. Each statement is parsed alone, so one fault hides no other.

mod expression;
mod parts;
mod statement;

use chumsky::error::RichPattern;
use chumsky::prelude::*;
use vbc_ir::Fault;
use vbc_syntax::{Diagnostic, Diagnostics, MAX_NESTING, Severity, Span, parse_described, syntax_error};
use vbc_tandy_machine::{LetterKinds, fault};

use self::parts::{Rule, Tokens, led_by, line_number};
use crate::ast::{Action, Definition, Expression, Form, Name, PrintItem, Statement};
use crate::keywords::Word;
use crate::lexer::{Spanned, Token};
use crate::{hints, timing};

/// Four times what the machine has room for. A chain of operators is as deep a tree as it is long.
const MAX_TOKENS: usize = 1024;

/// A line that is ready to be parsed.
pub struct Line<'text> {
    pub number: u32,
    /// The text that the spans are in.
    pub text: &'text str,
    pub span: Span,
    pub tokens: Vec<Spanned<'text>>,
}

impl<'text> Line<'text> {
    pub fn new(number: u32, text: &'text str, span: Span) -> Line<'text> {
        Line { number, text, tokens: crate::lexer::tokens(&text[span.clone()], span.start), span }
    }
}

pub struct LineParser<'a> {
    statement: Rule<'a, Action>,
    /// What may follow THEN or ELSE.
    statement_or_line: Rule<'a, Action>,
}

impl<'a> LineParser<'a> {
    pub fn new() -> LineParser<'a> {
        let statement = statement::statement();
        LineParser { statement_or_line: line_number().map(Action::Goto).or(statement.clone()).boxed(), statement }
    }

    /// The statements of a line, of which there is at least one.
    pub fn parse(&self, line: &'a Line<'a>, diagnostics: &mut Diagnostics) -> Vec<Statement> {
        let mut statements = Vec::new();
        let mut previous = None;
        for tokens in cut(&line.tokens) {
            let leader = std::mem::replace(&mut previous, tokens.last().map(|&(token, _)| token));
            if tokens.is_empty() {
                continue;
            }
            let is_branch = matches!(leader, Some(Token::Word(Word::Then | Word::Else)));
            let rule = if is_branch { &self.statement_or_line } else { &self.statement };
            let first = statements.len();
            let mut add = |action| statements.push(describe(action, line.number, span_of(tokens), tokens));
            match parse_statement(rule, tokens, line.text, diagnostics) {
                Action::Next(counters) if counters.len() > 1 => {
                    counters.into_iter().for_each(|counter| add(Action::Next(vec![counter])));
                }
                Action::Faulty(done, fault) => add(salvage(tokens, fault).unwrap_or(Action::Faulty(done, fault))),
                action => add(action),
            }
            statements[first].follows_then = matches!(leader, Some(Token::Word(Word::Then | Word::Goto)));
        }
        if statements.is_empty() {
            statements.push(describe(Action::Nothing, line.number, line.span.clone(), &[]));
        }
        statements
    }
}

/// Cuts a line into statements: at colons, round ELSE, and after the THEN or GOTO of an IF.
///
/// A colon straight after THEN or ELSE leaves an empty statement, so no bare line number can follow.
fn cut<'a>(tokens: &'a [Spanned<'a>]) -> Vec<&'a [Spanned<'a>]> {
    let (mut statements, mut start) = (Vec::new(), 0);
    for (index, (token, _)) in tokens.iter().enumerate() {
        let in_condition = tokens[start].0 == Token::Word(Word::If);
        match token {
            Token::Symbol(':') | Token::Remark => statements.push(&tokens[start..index]),
            Token::Word(Word::Else) => statements.extend([&tokens[start..index], &tokens[index..=index]]),
            Token::Word(Word::Then | Word::Goto) if in_condition => statements.push(&tokens[start..=index]),
            _ => continue,
        }
        start = if *token == Token::Word(Word::Goto) { index } else { index + 1 };
    }
    statements.push(&tokens[start..]);
    statements
}

/// The statements that outlive a syntax error: an IF still has its ELSE, and the machine reads what
/// a DEF defines only when the function is called.
fn salvage<'a>(tokens: &'a [Spanned<'a>], fault: Fault) -> Option<Action> {
    let faulty = Expression { form: Form::Faulty(fault), span: span_of(tokens) };
    match tokens[0].0 {
        Token::Word(Word::If) => Some(Action::If(faulty)),
        Token::Word(Word::Def) => {
            let heading = led_by(Word::Def, statement::function_heading()).lazy();
            let (name, parameters) = heading.parse(input(tokens)).into_output()?;
            Some(Action::DefineFunction(Definition { name, parameters, body: faulty }))
        }
        _ => None,
    }
}

fn input<'a>(tokens: &'a [Spanned<'a>]) -> Tokens<'a> {
    let end = span_of(tokens).end;
    tokens.split_token_span((end..end).into())
}

fn span_of(tokens: &[Spanned<'_>]) -> Span {
    tokens[0].1.start..tokens[tokens.len() - 1].1.end
}

pub fn describe(action: Action, line: u32, span: Span, tokens: &[Spanned<'_>]) -> Statement {
    let (mut initials, mut calls_functions) = (0, false);
    // The letters after DEFINT are not names.
    for (token, _) in tokens.iter().filter(|_| !matches!(action, Action::DefineKind { .. })) {
        if let Token::Name(written) | Token::Function(written) = token {
            let name = Name::new(written, 0..0);
            initials |= if name.tag.is_none() { LetterKinds::letter(name.initial()) } else { 0 };
            calls_functions |= matches!(token, Token::Function(_));
        }
    }
    Statement {
        action,
        span,
        line,
        follows_then: false,
        initials,
        calls_functions,
        microseconds: timing::statement(tokens),
    }
}

fn parse_statement<'a>(
    rule: &Rule<'a, Action>,
    tokens: &'a [Spanned<'a>],
    text: &str,
    diagnostics: &mut Diagnostics,
) -> Action {
    let span = span_of(tokens);
    if tokens.len() > MAX_TOKENS || nesting(tokens) > MAX_NESTING {
        let label = format!("the limits are {MAX_NESTING} levels of brackets and signs, and {MAX_TOKENS} tokens");
        diagnostics.push(Diagnostic::error(span, "the statement is too complex").with_label(label));
        return Action::Faulty(None, fault::OUT_OF_MEMORY);
    }
    let error = match parse_described(rule, || input(tokens)) {
        Ok(action) => return action,
        Err((_, error)) => error,
    };
    let mut diagnostic = syntax_error(&error, text);
    let (read, unread) = tokens.split_at(tokens.partition_point(|(_, span)| span.start < diagnostic.span.start));
    diagnostic.hint = hints::for_syntax_error(tokens, read.len());

    let beginning = rule.clone().then(any().repeated().count()).parse(input(tokens)).into_output();
    let done = beginning.and_then(|(action, left)| done_before_error(action, &tokens[tokens.len() - left..], unread));
    let lacks_operand = unread.is_empty()
        && read.last().is_some_and(|&(token, _)| token.is_operator() || matches!(token, Token::Symbol(',' | '(')))
        && error.expected().any(|pattern| *pattern == RichPattern::Label(expression::LABEL.into()));
    let action = match done {
        // The machine never looks at what follows the line number of a jump.
        Some(jump @ (Action::Goto(_) | Action::Gosub(_))) => {
            diagnostic.severity = Severity::Warning;
            diagnostic.label = Some("the machine ignores the rest of the statement".to_owned());
            jump
        }
        done => Action::Faulty(done.map(Box::new), if lacks_operand { fault::MISSING_OPERAND } else { fault::SYNTAX }),
    };
    diagnostics.push(diagnostic);
    action
}

/// What the interpreter has carried out by the time that it meets a syntax error.
///
/// `action` is what the statement begins with, and `left` comes after that. The error is at `unread`.
fn done_before_error(action: Action, left: &[Spanned<'_>], unread: &[Spanned<'_>]) -> Option<Action> {
    match action {
        Action::Print(to, mut items) => {
            if matches!(items.last(), Some(PrintItem::Value(_))) && left.first()?.0.is_operator() {
                items.pop();
            }
            items.push(PrintItem::Semicolon);
            Some(Action::Print(to, items))
        }
        Action::Goto(_) | Action::Gosub(_) => Some(action),
        Action::Let(..) | Action::Read(_) | Action::Dim(_) | Action::Device(_) | Action::File(_) => {
            (left.len() == unread.len()).then_some(action)
        }
        _ => None,
    }
}

/// A bound on how deeply the parser recurs, which it does for each bracket and each sign.
fn nesting(tokens: &[Spanned<'_>]) -> usize {
    let (mut depth, mut deepest, mut outer) = (0, 0, Vec::new());
    let mut follows_value = false;
    for &(token, _) in tokens {
        match token {
            Token::Symbol('(') => {
                outer.push(depth);
                depth += 1;
            }
            Token::Symbol(')') => depth = outer.pop().unwrap_or(0),
            Token::Symbol(',' | ';') => depth = outer.last().map_or(0, |outside| outside + 1),
            Token::Symbol('+' | '-') | Token::Word(Word::Not) if !follows_value => depth += 1,
            _ => {}
        }
        follows_value = !token.is_operator() && !matches!(token, Token::Symbol('(' | ',' | ';'));
        deepest = deepest.max(depth);
    }
    deepest
}
