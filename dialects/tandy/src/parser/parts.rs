//! The small parsers that expressions and statements are made of.

use chumsky::input::MappedInput;
use chumsky::prelude::*;
use vbc_syntax::Mismatch;

use crate::ast::{LineNumber, Name};
use crate::keywords::Word;
use crate::lexer::{EQUALS, Spanned, Token};

pub type Tokens<'a> = MappedInput<'a, Token<'a>, SimpleSpan, &'a [Spanned<'a>]>;
pub type Extra<'a> = extra::Err<Mismatch<'a, Token<'a>>>;
pub type Rule<'a, Output> = Boxed<'a, 'a, Tokens<'a>, Output, Extra<'a>>;

/// A parser of tokens that can be used more than once.
pub trait Part<'a, Output>: Parser<'a, Tokens<'a>, Output, Extra<'a>> + Clone + 'a {}

impl<'a, Output, Any: Parser<'a, Tokens<'a>, Output, Extra<'a>> + Clone + 'a> Part<'a, Output> for Any {}

pub fn word<'a>(word: Word) -> impl Part<'a, ()> {
    just(Token::Word(word)).ignored()
}

pub fn symbol<'a>(symbol: char) -> impl Part<'a, ()> {
    just(Token::Symbol(symbol)).ignored()
}

/// A symbol that is allowed, but is too unlikely a mend to be named among what was expected.
pub fn unadvertised<'a>(symbol: char) -> impl Part<'a, ()> {
    select! { Token::Symbol(found) if found == symbol => () }
}

pub fn equals<'a>() -> impl Part<'a, ()> {
    just(EQUALS).ignored()
}

/// A word that has a meaning in one statement without being reserved, such as the AS of OPEN.
///
/// `label` is the word in backquotes. A `#` that follows it closely is taken with it.
pub fn unreserved<'a>(label: &'static str) -> impl Part<'a, ()> {
    let spelling = label.trim_matches('`');
    select! { Token::Name(name) if name.trim_end_matches('#').eq_ignore_ascii_case(spelling) => () }.labelled(label)
}

/// Whether `part` is there.
pub fn flag<'a>(part: impl Part<'a, ()>) -> impl Part<'a, bool> {
    part.or_not().map(|found| found.is_some())
}

pub fn name<'a>() -> impl Part<'a, Name> {
    let name = select! { Token::Name(name) => name }.labelled("a name");
    name.map_with(|name, extra| Name::new(name, SimpleSpan::into_range(extra.span())))
}

pub fn function_name<'a>() -> impl Part<'a, Name> {
    let name = select! { Token::Function(name) => name }.labelled("a name that begins with `FN`");
    name.map_with(|name, extra| Name::new(name, SimpleSpan::into_range(extra.span())))
}

pub fn line_number<'a>() -> impl Part<'a, LineNumber> {
    let number = any().filter_map(Token::line_number).labelled("a line number");
    number.map_with(|number, extra| LineNumber { number, span: SimpleSpan::into_range(extra.span()) })
}

/// One or more, with commas between them.
pub fn list<'a, Item: 'a>(item: impl Part<'a, Item>) -> Rule<'a, Vec<Item>> {
    item.separated_by(symbol(',')).at_least(1).collect().boxed()
}

pub fn bracketed<'a, Inside: 'a>(inside: impl Part<'a, Inside>) -> Rule<'a, Inside> {
    inside.delimited_by(symbol('('), symbol(')')).boxed()
}

/// A list in brackets, or nothing. Once a bracket has opened, there is no going back.
pub fn optional_list<'a, Item: 'a>(item: impl Part<'a, Item>) -> Rule<'a, Vec<Item>> {
    let listed = list(item).delimited_by(unadvertised('('), symbol(')'));
    listed.or(unadvertised('(').not().map(|()| Vec::new())).boxed()
}

/// `[, item]`.
pub fn after_comma<'a, Item: 'a>(item: impl Part<'a, Item>) -> Rule<'a, Option<Item>> {
    symbol(',').ignore_then(item).or_not().boxed()
}

/// `[first][,[second][,third]]`.
pub fn up_to_three<'a, Item: 'a>(item: impl Part<'a, Item>) -> Rule<'a, [Option<Item>; 3]> {
    let later = after_comma(item.clone().or_not()).map(Option::flatten);
    group((item.or_not(), later.clone(), later)).map(<[_; 3]>::from).boxed()
}

/// A statement that begins with `keyword`.
pub fn led_by<'a, Output: 'a>(keyword: Word, rest: impl Part<'a, Output>) -> Rule<'a, Output> {
    select! { Token::Word(found) if found == keyword => () }.ignore_then(rest).boxed()
}

/// A statement that is just `keyword`.
pub fn bare<'a, Output: Clone + 'a>(keyword: Word, output: Output) -> Rule<'a, Output> {
    led_by(keyword, empty().to(output))
}
