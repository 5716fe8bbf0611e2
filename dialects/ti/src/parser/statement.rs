//! Statements. TI BASIC has one to a line.

use chumsky::prelude::*;

use super::expression::{arguments, bracketed, expression, followed_by, reference};
use super::parts::{Part, any_symbol, list, name, required, symbol};
use crate::ast::{Declaration, Expression, FileClause, Jump, Name, OpenOption, PrintItem, Statement, Target};
use crate::token::Symbol::{self, Colon, Comma, Equals, Hash, LeftBracket, RightBracket, Semicolon};
use crate::token::Token;

type Value<'a> = Part<'a, Expression>;

pub fn line<'a>() -> Part<'a, Statement> {
    let value = expression();
    let groups = [declarations(&value), control(&value), files(&value), console(&value), others(&value)];
    let statement = choice(groups).labelled("a statement").boxed();
    required(statement).then_ignore(required(end().boxed())).map(|found| found.unwrap_or(Statement::Broken)).boxed()
}

/// A statement made of a keyword and then `rest`.
fn after<'a>(keyword: Symbol, rest: Part<'a, Statement>) -> Part<'a, Statement> {
    symbol(keyword).ignore_then(rest).boxed()
}

fn alone<'a>(keyword: Symbol, statement: Statement) -> Part<'a, Statement> {
    symbol(keyword).to(statement).boxed()
}

/// `part`, unless the line ends here.
fn unless_ended<'a, Output: 'a>(part: Part<'a, Output>) -> Part<'a, Option<Output>> {
    end().map(|()| None).or(part.map(Some)).boxed()
}

fn target<'a>() -> Part<'a, Target> {
    select! { Token::LineNumber(number) => number }
        .map_with(|number, extra| Target { number, span: SimpleSpan::into_range(extra.span()) })
        .labelled("a line number")
        .boxed()
}

fn declarations<'a>(value: &Value<'a>) -> Part<'a, Statement> {
    let raw = select! { Token::Raw(text) => text };
    let bound = select! {
        Token::Number(digits) if digits.bytes().all(|digit| digit.is_ascii_digit()) => digits.parse().unwrap_or(u32::MAX)
    };
    let bounds = list(bound.labelled("a whole number").boxed()).delimited_by(symbol(LeftBracket), symbol(RightBracket));
    let array = name().then(bounds).map(|(name, bounds)| Declaration { name, bounds }).boxed();
    let base = select! { Token::Number(digit) if digit == "0" || digit == "1" => u32::from(digit == "1") };
    let parameter = name().delimited_by(symbol(LeftBracket), symbol(RightBracket));
    let has_body = any().rewind().labelled("an expression");
    let function = name().then(parameter.or_not()).then_ignore(symbol(Equals).then(has_body)).then(value.clone());
    choice([
        after(Symbol::Rem, raw.to(Statement::Remark).boxed()),
        after(Symbol::Data, raw.map(Statement::Data).boxed()),
        after(Symbol::Dim, list(array).map(Statement::Dim).boxed()),
        after(Symbol::Option, after(Symbol::Base, base.labelled("0 or 1").map(Statement::OptionBase).boxed())),
        after(Symbol::Def, function.map(|((name, parameter), body)| Statement::Def { name, parameter, body }).boxed()),
    ])
    .boxed()
}

fn control<'a>(value: &Value<'a>) -> Part<'a, Statement> {
    let jump = choice([
        symbol(Symbol::Goto).to(Jump::Goto).boxed(),
        symbol(Symbol::Gosub).to(Jump::Gosub).boxed(),
        symbol(Symbol::Go)
            .ignore_then(symbol(Symbol::To).to(Jump::Goto).or(symbol(Symbol::Sub).to(Jump::Gosub)))
            .boxed(),
    ]);
    let on = value.clone().then(required(jump.clone().then(list(required(target()))).boxed()));
    let branches = required(symbol(Symbol::Then).ignore_then(target()).boxed())
        .then(symbol(Symbol::Else).ignore_then(required(target())).or_not());
    let decision = value.clone().then(branches);
    let range = followed_by(value.clone(), symbol(Symbol::To))
        .then(value.clone())
        .then(symbol(Symbol::Step).ignore_then(value.clone()).or_not());
    let count = name().then_ignore(symbol(Equals)).then(range);
    choice([
        jump.then(required(target())).map(|(jump, target)| Statement::Jump(jump, target)).boxed(),
        after(
            Symbol::If,
            decision.map(|(condition, (then, otherwise))| Statement::If { condition, then, otherwise }).boxed(),
        ),
        after(Symbol::On, on.map(|(index, jump)| Statement::On { index, jump }).boxed()),
        after(
            Symbol::For,
            count.map(|(counter, ((start, limit), step))| Statement::For { counter, start, limit, step }).boxed(),
        ),
        after(Symbol::Next, name().map(Statement::Next).boxed()),
        alone(Symbol::Return, Statement::Return),
        alone(Symbol::End, Statement::End),
        alone(Symbol::Stop, Statement::End),
    ])
    .boxed()
}

fn print_items<'a>(value: &Value<'a>) -> Part<'a, Vec<PrintItem>> {
    let separator = choice([
        symbol(Semicolon).to(PrintItem::Semicolon),
        symbol(Comma).to(PrintItem::Comma),
        symbol(Colon).to(PrintItem::Colon),
    ]);
    // The console prints an item that a keyword follows, and only then finds the keyword wrong.
    let keyword = select! { Token::Symbol(keyword) if keyword.begins_clause() => () };
    let follower = choice((separator.clone().ignored(), end(), keyword)).rewind().boxed();
    let tab = symbol(Symbol::Tab).ignore_then(followed_by(bracketed(value.clone()), follower.clone()));
    // It does the same before a name, as in `PRINT "SUM" S`, which other BASICs allow.
    let before_name = select! { Token::Name(_) => () }.rewind().then(required(follower.clone())).ignored();
    let item = follower.clone().not().ignore_then(followed_by(value.clone(), follower.or(before_name).boxed()));
    choice((separator, tab.map(PrintItem::Tab), item.map(PrintItem::Value))).repeated().collect().boxed()
}

fn console<'a>(value: &Value<'a>) -> Part<'a, Statement> {
    let variables = list(required(reference(value.clone())));
    let input = value.clone().then_ignore(symbol(Colon)).or_not().then(variables.clone());
    let print = print_items(value).map(|items| Statement::Print { file: None, items });
    choice([
        any_symbol(&[Symbol::Print, Symbol::Display]).ignore_then(print).boxed(),
        after(Symbol::Input, input.map(|(prompt, variables)| Statement::Input { prompt, variables }).boxed()),
        after(Symbol::Read, variables.map(Statement::Read).boxed()),
        after(Symbol::Restore, target().or_not().map(Statement::Restore).boxed()),
    ])
    .boxed()
}

fn open_option<'a>(value: &Value<'a>) -> Part<'a, OpenOption> {
    use Symbol::*;
    let size = symbol(Comma).ignored().or(end()).not().ignore_then(value.clone());
    let sized = any_symbol(&[Sequential, Relative, Fixed, Variable]).then(size.or_not());
    let plain =
        any_symbol(&[Display, Internal, Input, Output, Update, Append, Permanent]).map(|keyword| (keyword, None));
    sized
        .or(plain)
        .map_with(|(keyword, size), extra| OpenOption { keyword, size, span: extra.span().into_range() })
        .labelled("an option, such as `INPUT` or `FIXED`")
        .boxed()
}

fn files<'a>(value: &Value<'a>) -> Part<'a, Statement> {
    let number = symbol(Hash).ignore_then(value.clone()).boxed();
    let record = symbol(Comma).then(symbol(Symbol::Rec)).ignore_then(value.clone());
    let clause = number.clone().then(record.or_not()).map(|(number, record)| FileClause { number, record }).boxed();
    let options = symbol(Comma).ignore_then(open_option(value)).repeated().collect();
    let open = symbol(Hash).ignore_then(followed_by(value.clone(), symbol(Colon))).then(value.clone()).then(options);
    let close = number.then(symbol(Colon).then(symbol(Symbol::Delete)).or_not());
    let print = clause.clone().then(symbol(Colon).ignore_then(print_items(value)).or_not());
    let further = symbol(Comma).then(any().rewind()).ignore_then(required(reference(value.clone())));
    let variables = required(symbol(Colon).ignore_then(reference(value.clone())).boxed())
        .then(further.repeated().collect::<Vec<_>>())
        .map(|(first, others)| [vec![first], others].concat());
    let input = clause.clone().then(variables).then(symbol(Comma).or_not());
    choice([
        after(Symbol::Open, open.map(|((file, name), options)| Statement::Open { file, name, options }).boxed()),
        after(Symbol::Close, close.map(|(file, delete)| Statement::Close { file, deletes: delete.is_some() }).boxed()),
        after(
            Symbol::Print,
            print.map(|(file, items)| Statement::Print { file: Some(file), items: items.unwrap_or_default() }).boxed(),
        ),
        after(
            Symbol::Input,
            input
                .map(|((file, variables), comma)| Statement::InputFile { file, variables, is_pending: comma.is_some() })
                .boxed(),
        ),
        after(Symbol::Restore, clause.map(Statement::RestoreFile).boxed()),
        after(Symbol::Delete, value.clone().map(Statement::Delete).boxed()),
    ])
    .boxed()
}

fn others<'a>(value: &Value<'a>) -> Part<'a, Statement> {
    let assigned = required(symbol(Equals).boxed()).ignore_then(value.clone());
    let assignment =
        reference(value.clone()).then(assigned).map(|(variable, value)| Statement::Let { variable, value });
    let subprogram = select! { Token::Subprogram(text) => text }
        .map_with(|text, extra| Name { text, span: SimpleSpan::into_range(extra.span()) })
        .labelled("the name of a subprogram");
    let call = required(subprogram.boxed()).then(arguments(value.clone()).or_not());
    let breakpoints = any_symbol(&[Symbol::Break, Symbol::Unbreak]).then(unless_ended(list(target())));
    choice([
        symbol(Symbol::Let).or_not().ignore_then(assignment).boxed(),
        after(Symbol::Call, call.map(|(name, arguments)| Statement::Call { name, arguments }).boxed()),
        after(Symbol::Randomize, unless_ended(value.clone()).map(Statement::Randomize).boxed()),
        alone(Symbol::Trace, Statement::Trace(true)),
        alone(Symbol::Untrace, Statement::Trace(false)),
        breakpoints
            .map(|(keyword, lines)| Statement::Breakpoints {
                sets: keyword == Symbol::Break,
                lines: lines.unwrap_or_default(),
            })
            .boxed(),
        end().to(Statement::Remark).boxed(),
    ])
    .boxed()
}
